using Reprise.Core;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Tests.Frontend.Theatre;

public class WaveTests
{
    private static readonly string[][] Waves =
    [
        .. Of("house", "tickets aisle shush beams sparks ovation"),
        .. Of("review", "stars column"),
        .. Of("masks", "pies laughter tears daggers bouquets"),
        .. Of("deadline", "typing blots cuts rewrite clock ink"),
    ];

    [TestCaseSource(nameof(Waves))]
    public void A_wave_hurts_a_soul_that_stands_still_and_can_be_dodged(string encounter, string wave)
    {
        var game = new Marigold();
        bool Hurts(int seed, Ending style)
        {
            game.Start(new StartConditions { Seed = (ulong)seed }.With(Rpg.EncounterOption, encounter).With(Rpg.WaveOption, wave));
            var wasHit = false;
            foreach (var inputs in new Understudy(game, style).Play().TakeWhile(_ => !game.IsOver))
            {
                Assert.That(game.Frame, Is.LessThan(wave is "bouquets" or "ink" ? 1000 : 700));
                game.Advance(inputs, present: false);
                wasHit |= game.Battle.Dodging.Soul is { Exists: true, Soul.IsInvulnerable: true };
            }

            return wasHit;
        }

        Assert.That(Enumerable.Range(0, 8).Any(seed => Hurts(seed, Ending.Defeat)));
        Assert.That(Enumerable.Range(0, 3).Any(seed => !Hurts(seed, Ending.Spare)));
    }

    private static IEnumerable<string[]> Of(string encounter, string waves) => waves.Split(' ').Select(wave => new[] { encounter, wave });
}
