using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Effects;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Pages fan out, and then the Author takes it all back. Whoever remembers their steps can retrace them.</summary>
internal sealed class Rewrite : HouseWave
{
    private const double Turning = 4;
    private const double Interval = 0.45;

    private static readonly AnimatedGlitch Tremor = new() { Offset = 5, TimeoutBase = 0.1, IsAlwaysGlitched = true };

    private readonly Bullet page;
    private readonly Callback scatter;
    private readonly Callback hesitate;
    private readonly Callback rewind;

    public Rewrite(Rpg game)
        : base(game, "rewrite")
    {
        (Duration, ArenaSize) = (2 * Turning, new(170, 150));
        page = new(game, "page") { Sprite = "bullets/page" };
        scatter = Define(Scatter);
        hesitate = Define(Hesitate);
        rewind = Define(Rewind);
    }

    public override void OnStart(StageObject self)
    {
        self.Timer.EveryInstant(Interval, scatter, count: 8);
        self.Timer.After(Turning - 0.6, hesitate);
        self.Timer.After(Turning, rewind);
    }

    private void Scatter(Call call)
    {
        for (var i = -1; i <= 1; i++)
        {
            var sheet = Spawn(call.Subject, page.Create(Corner + new Vec2(Room.X / 2, -50)));
            var sway = Angle.FromDegrees(call.Count * 70).Sin * 16;
            (sheet.Physics, sheet.Bullet.VanishesOffScreen) = (new() { Speed = 2.5, Direction = Angle.Down + Angle.FromDegrees(sway + (i * 30)) }, false);

            // It goes when it is back where it came from.
            Expire(sheet, 2 * (Turning - (call.Count * Interval)));
        }
    }

    private void Hesitate(Call call)
    {
        Game.PlaySound("rewind");
        Dodging.Arena.SetEffect(Tremor);
    }

    private void Rewind(Call call)
    {
        Dodging.Arena.RemoveEffect();
        foreach (var child in Game.Battle.Root.Children)
        {
            if (child.Behaviour == page)
            {
                (child.Physics, child.Color) = (child.Physics with { Speed = -child.Physics.Speed }, Palette.Blue);
            }
        }
    }
}
