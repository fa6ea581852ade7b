using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;
using Reprise.Tests.Updates;

namespace Reprise.Tests.Frontend.Theatre;

/// <summary>The waves that need the held rewind, and those that fight it. All run under the sync test.</summary>
internal sealed class RewindWaveTests
{
    private readonly Marigold game = new();

    private int Health => Enumerable.Range(0, game.Party.Count).Sum(hero => game.Party[hero].Health);

    [Test]
    public void Nowhere_is_safe_from_the_bouquets_curtain_without_rewinding(
        [Values(Buttons.None, Buttons.Left, Buttons.Right)] Buttons across, [Values(Buttons.Up, Buttons.Down)] Buttons down)
    {
        Start("masks", "bouquets");
        var before = Health;

        while (!game.IsOver)
        {
            game.Advance(across | down, present: false);
        }

        Assert.That((Health < before, game.Flags.Has("bouquets caught")), Is.EqualTo((true, false)));
    }

    [Test]
    public void A_bouquet_stays_caught_through_a_rewind_and_a_save()
    {
        var run = Start("masks", "bouquets");
        var bouquets = (Bouquets)game.Behaviours["bouquets"];
        var first = bouquets.NextRing;

        run.Hold(18, Buttons.Left | Buttons.Down).Hold(30, Buttons.Left).Hold(100).Hold(60, Buttons.Back);
        Playthrough.Resume(game, run.Save()).Hold(60, Buttons.Back).Hold(1);

        Assert.That(bouquets.NextRing, Is.Not.EqualTo(first).And.Not.Null);
        Assert.That(bouquets.TicksOf(All("bouquets")[0]), Is.LessThan(Bouquets.LandingTick));
    }

    [Test]
    public void The_ink_rolls_on_as_if_time_had_not_gone_back()
    {
        Start("deadline", "ink").Hold(130);
        var straight = BlotPlaces();
        var clock = game.Battle.Dodging.Clock;

        Start("deadline", "ink").Hold(100).Hold(30, Buttons.Back);

        Assert.That(BlotPlaces(), Has.Count.EqualTo(2).And.EqualTo(straight));
        Assert.That(game.Battle.Dodging.Clock.Value, Is.LessThan(clock.Value - 0.9));
    }

    [Test]
    public void The_Author_cuts_a_rewind_short_and_answers_it_for_good()
    {
        var run = Start("deadline", "ink").Hold(200).Hold(Ink.PatienceFrames + 20, Buttons.Back);
        Assert.That((game.Rollback.Rewind.Frames, game.Rollback.Rewind.IsReversing), Is.EqualTo((Ink.PatienceFrames, false)));

        run.Hold(1).Hold(50, Buttons.Back);

        Assert.That(All("ink stroke"), Has.Count.EqualTo(2));
    }

    [Test]
    public void The_clock_cannot_be_turned_back_in_the_second_edition([Values(1, 2)] int edition)
    {
        var run = Start("deadline", "clock", edition).Hold(30).Hold(5, Buttons.Back);
        Assert.That(game.Rollback.Rewind.IsReversing, Is.EqualTo(edition == 1));

        run.Hold(1).Until(() => game.IsOver);

        Assert.That(game.Rollback.Refusal, Is.Null);
    }

    private Playthrough Start(string encounter, string wave, int edition = 2)
    {
        game.Start(new StartConditions { Edition = edition }.With(Rpg.EncounterOption, encounter).With(Rpg.WaveOption, wave));
        while (game.Battle.Phase != BattlePhase.Defending)
        {
            game.Advance(Buttons.None, present: false);
        }

        return Playthrough.Resume(game, SaveFile.Capture(game));
    }

    private List<Vec2> BlotPlaces() => All("ink blot").ConvertAll(blot => blot.Position);

    private List<StageObject> All(string kind)
    {
        var all = new List<StageObject>();
        foreach (var child in game.Battle.Root.Children)
        {
            all.Add(child);
        }

        return all.FindAll(each => each.Behaviour.Name == kind);
    }
}
