using Reprise.Core;

namespace Reprise.Tests.Core.Physics;

/// <summary>
/// CI runs this in Debug and without intrinsics too. It has the shapes, joints and mover that the party game lacks.
/// </summary>
public sealed class PhysicsGoldenTests
{
    [Test]
    public void A_game_that_uses_everything_keeps_its_outcome()
    {
        var game = new Scrapyard();
        game.Start(new() { Seed = 18 });
        while (game.Frame < 600)
        {
            game.Advance(Buttons.None);
        }

        Assert.That($"{game.Digest():x16}", Is.EqualTo("153d5551b37415ae"));
    }
}
