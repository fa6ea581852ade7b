using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>A band across the arena that is outlined first, and burns a moment later.</summary>
internal sealed class Beam : Bullet
{
    private readonly Callback ignite;
    private readonly Callback douse;

    public Beam(Rpg game, string name)
        : base(game, name)
    {
        ignite = Define(Ignite);
        douse = Define(Douse);
    }

    public required Vec2 Size { get; init; }

    public required Color Glow { get; init; }

    public required Symbol Sound { get; init; }

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (self.IsCollidable || self.Bullet.Damage == 0)
        {
            canvas.Fill(default, self.Size, Glow.Faded(0.8));
            canvas.Fill(new(5, 0), self.Size - new Vec2(10, 0), Palette.Cream);
        }
        else
        {
            canvas.Fill(default, self.Size, Glow.Faded(0.12));
            canvas.Border(default, self.Size, 2, Palette.Red.Faded(Game.Frame / 8 % 2 == 0 ? 1 : 0.55));
        }
    }

    protected override void OnCreate(StageObject self)
    {
        base.OnCreate(self);
        (self.Size, self.Scale, self.Layer) = (Size, Vec2.One, Layers.AboveArena);
        (self.Collider, self.IsCollidable, self.Bullet.BreaksOnHit) = (Collider.Box(new(4, 0), Size - new Vec2(8, 0)), false, false);
        self.Timer.After(0.8, ignite);
        self.Timer.After(1.1, douse);
    }

    private void Ignite(Call call)
    {
        var self = call.Subject;
        self.IsCollidable = true;
        Game.PlaySound(Sound, 0.7);
    }

    private void Douse(Call call)
    {
        var self = call.Subject;
        (self.IsCollidable, self.Bullet.Damage) = (false, 0);
        self.Graphics = new() { GrowAxes = new(-0.2, 0), RemovesWhenShrunk = true };
    }
}
