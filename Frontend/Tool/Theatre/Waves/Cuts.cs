using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>The Author crosses the soul out in red pencil. The way out is between the strokes.</summary>
internal sealed class Cuts : HouseWave
{
    private readonly Beam stroke;
    private readonly Callback cross;

    public Cuts(Rpg game)
        : base(game, "cuts")
    {
        (Duration, ArenaSize) = (7, new(170, 170));
        stroke = new(game, "stroke") { Size = new(14, 260), Glow = Palette.Red, Sound = "slash" };
        cross = Define(Cross);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.95, cross);

    private void Cross(Call call)
    {
        var target = Dodging.AnySoul().Position;
        for (var i = 0; i < 2; i++)
        {
            var line = Spawn(call.Subject, stroke.Create(target));
            line.Rotation = Angle.FromDegrees(((call.Count + 1) * 45) + (i * 90));
        }
    }
}
