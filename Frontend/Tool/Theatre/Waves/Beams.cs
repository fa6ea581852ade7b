using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Limelight marks where the soul is, and a moment later lights it.</summary>
internal sealed class Beams : HouseWave
{
    private readonly Beam beam;
    private readonly Callback aim;

    public Beams(Rpg game)
        : base(game, "beams")
    {
        beam = new(game, "beam") { Size = new(30, 202), Glow = Palette.Gold, Sound = "beam" };
        aim = Define(Aim);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(Paced(0.9), aim);

    private void Aim(Call call)
    {
        var lit = Spawn(call.Subject, beam.Create(new(Dodging.AnySoul().Position.X, Dodging.Arena.Position.Y)));
        lit.Rotation = Angle.FromDegrees(((call.Count % 3) - 1) * 14);
    }
}
