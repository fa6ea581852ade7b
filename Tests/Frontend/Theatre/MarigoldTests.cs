using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Theatre;

public class MarigoldTests
{
    [TestCase("house", 4, 4000)]
    [TestCase("review", 1, 4000)]
    [TestCase("masks", 2, 4000)]
    [TestCase("deadline", 3, 4000)]
    public void Random_input_passes_the_sync_test_through_whole_turns(string encounter, int players, int ticks)
    {
        var game = new Marigold();
        game.Start(new StartConditions { Seed = 1, Players = players }.With(Rpg.EncounterOption, encounter));
        var timeline = new Timeline(game, new() { SyncTestDepth = 8 });
        var phases = new HashSet<BattlePhase>();
        foreach (var inputs in Swarm.RandomInputs(1, ticks, players, hold: 5))
        {
            timeline.Advance(inputs);
            phases.Add(game.Battle.Phase);
        }

        Assert.That(phases, Is.SupersetOf(Enum.GetValues<BattlePhase>().Where(phase => phase is > BattlePhase.Off and <= BattlePhase.DefendingEnd)));
    }

    [Test]
    public void Saving_and_loading_at_any_frame_changes_nothing() => Gen.Select(Gen.ULong, Gen.Int[0, 3000], Gen.Int[0, 400]).Check(12, plan =>
    {
        var (seed, first, gap) = plan;
        var (straight, loaded) = (new Marigold(), new Marigold());
        straight.Start(new() { Seed = seed });
        loaded.Start(new() { Seed = seed });
        foreach (var inputs in Swarm.RandomInputs(seed, first + gap + 200))
        {
            if (loaded.Frame == first || loaded.Frame == first + gap)
            {
                var save = SaveFile.Parse(SaveFile.ToBytes(loaded), "a.save");
                save.LoadInto(loaded = new());
            }

            var present = straight.Frame >= first;
            straight.Advance(inputs, present);
            loaded.Advance(inputs, present);
            Assert.That(loaded.Cues.SequenceEqual(straight.Cues) && loaded.DrawList.Quads.SequenceEqual(straight.DrawList.Quads));
        }

        Assert.That(loaded.State.Hash(), Is.EqualTo(straight.State.Hash()));
    });

    [Test]
    public void Any_screen_can_be_paused_or_left_and_leaves_nothing_behind()
    {
        var game = new Marigold();
        Replay.Read(GoldenTests.PathOf(Ending.Spare)).Start(game);
        game.Advance(default);
        var fresh = Counts();
        var left = new HashSet<string>();
        foreach (var ending in (Ending[])[Ending.Spare, Ending.Defeat])
        {
            var replay = Replay.Read(GoldenTests.PathOf(ending));
            replay.Start(game);
            foreach (var inputs in replay.Inputs)
            {
                game.Advance(inputs, present: false);
                LeaveIfNew();
                if (game.Frame % 100 == 0 && !left.Contains("PartyMenu Slots"))
                {
                    TryPartyMenu();
                }
            }
        }

        Assert.That(left, Has.Count.GreaterThan(40));
        Assert.That(left, Is.SupersetOf((string[])
        [
            "Flow GameOver", "Dialogue Choosing", "Battle Defending", "Battle Victory", "Battle.Menu Abilities",
            "Shop BuyMenu", "World Leaving", "PartyMenu Main", "Map garret",
        ]));

        // Leaving a shop fades the title's own fader, which then has graphics for as long as it lives.
        int[] Counts() =>
        [
            game.Stage.Count, game.Strings.Count, game.Stage.Points.Count, game.Stage.Physics.Count,
            game.Stage.Graphics.Count - (game.Flow.Fader.Node.Graphics.IsNone ? 0 : 1), game.Stage.Tree.Links.Count,
        ];

        void Press(params Buttons[] buttons) => Array.ForEach(buttons, button => game.Advance(button, present: false));

        void TryPartyMenu()
        {
            var before = game.State.Save();
            foreach (var button in (Buttons[])[Buttons.Menu, Buttons.Down, Buttons.Confirm, Buttons.Confirm])
            {
                Press(Buttons.None, button);
                LeaveIfNew();
            }

            game.State.Restore(before);
        }

        // The first time that a machine is in a state, this leaves by the menu as a player would, and comes back.
        void LeaveIfNew()
        {
            var states = game.Machines.Select(machine => $"{machine.Name} {machine.StateName}");
            var unseen = states.Append($"Map {game.World.Map?.Name}").Where(state => !left.Contains(state)).ToList();
            if (unseen.Count == 0 || game.Flow.Screen == Screen.Title)
            {
                return;
            }

            var before = game.State.Save();
            if (game.Flow.Screen == Screen.Playing)
            {
                Press(Buttons.None, Buttons.Pause);
            }

            Press([.. new Buttons[120], Buttons.Up, Buttons.None, Buttons.Confirm, Buttons.None, Buttons.None]);
            Assert.That((game.Flow.Screen, Counts()), Is.EqualTo((Screen.Title, fresh)), string.Join(", ", unseen));
            left.UnionWith(unseen);
            game.State.Restore(before);
        }
    }

    [Test]
    [NonParallelizable]
    public void A_tick_of_battle_with_no_transition_and_no_fall_allocates_nothing([Values(Ending.Win, Ending.Defeat)] Ending ending)
    {
        var (replay, game, snapshot) = (Replay.Read(GoldenTests.PathOf(ending)), new Marigold(), new Snapshot());
        var (quiet, faults) = (0, new List<string>());
        bool Allocates(Inputs inputs)
        {
            game.State.Restore(snapshot);
            var (transitions, fallen, before) = (Transitions(game), game.Battle.Defeated, GC.GetAllocatedBytesForCurrentThread());
            game.Advance(inputs);
            return GC.GetAllocatedBytesForCurrentThread() > before && Transitions(game) == transitions
                && game.Battle.Defeated == fallen && game.Battle.Phase != BattlePhase.Defeat;
        }

        replay.Start(game);
        foreach (var inputs in replay.Inputs)
        {
            if (!game.Battle.IsActive)
            {
                game.Advance(inputs, present: false);
                continue;
            }

            // Pools grow, and the runtime allocates now and then by itself, so only a tick that does it every time counts.
            game.State.Save(snapshot);
            if (Allocates(inputs) && Allocates(inputs) && Allocates(inputs))
            {
                faults.Add($"{game.Frame} {game.Battle.Phase}");
            }
            else
            {
                quiet++;
            }
        }

        Assert.That(faults, Is.Empty);
        Assert.That(quiet, Is.GreaterThan(1000));
    }

    private static long Transitions(Simulation game) => game.Machines.Sum(machine => machine.Firings);
}
