using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace MyGame;

public sealed class Crumbs : Wave
{
    private readonly Callback toss;

    public Crumbs(Rpg game)
        : base(game, "crumbs") => toss = Define(Toss);

    public override void OnStart(StageObject self) => self.Timer.Every(0.3, toss);

    private void Toss(Call call)
    {
        var from = new Vec2(460, Random.Between(110, 230));
        var crumb = Shoot(call.Subject, "effects/sparkle", from);
        crumb.Physics = new() { Speed = 4, Direction = new Vec2(-1, 0).Angle };
    }
}
