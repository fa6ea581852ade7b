using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Staging;
using Reprise.Game.Story;
using Reprise.Tests.Game.Battles;
using Reprise.Tests.Support;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Game.Story;

public class RewindTests
{
    [Test]
    public void Each_frame_of_a_held_Back_is_the_one_before_and_play_goes_on_from_there()
    {
        var game = Rain();
        List<(ulong, Seconds)> seen = [];
        for (var tick = 0; tick < 70; tick++)
        {
            seen.Add(Look(game.Run(1, tick < 20 ? Left : Up)));
        }

        var frame = game.Frame;
        var back = Enumerable.Range(0, 50).Select(_ => Look(game.Run(1, Back))).ToList();

        Assert.That(back, Is.EqualTo(seen[19..69].AsEnumerable().Reverse()));
        Assert.That((game.Frame - frame, Rewind(game).Frames, Rewind(game).IsReversing), Is.EqualTo((50, 50, true)));
        Assert.That(Enumerable.Range(0, 50).Select(_ => Look(game.Run(1, Up))), Is.EqualTo(seen[20..]));
        Assert.That((Rewind(game).Count, game.AssistsUsed), Is.EqualTo((1, Array.Empty<string>())));
    }

    [Test]
    public void It_stands_still_at_the_start_of_the_wave_and_says_so_once()
    {
        var game = Rain().Run(10).Run(100, Back);

        Assert.That((game.Battle.Phase, game.Battle.BulletCount, Rewind(game).Frames), Is.EqualTo((BattlePhase.DefendingBegin, 0, 39)));
        Assert.That(Told(game), Is.EqualTo(Refusals.WaveStart));
        Assert.That(Sounds(game), Is.EqualTo(new[] { RewindSounds.Back, RewindSounds.Refused }));
    }

    [Test]
    public void A_pause_is_passed_over()
    {
        var game = Rain().Run(20);
        var before = Look(game);
        game.Run(3).Press(Pause).Run(200).Press(Pause).Run(5, Back);

        Assert.That((Look(game), game.Flow.Screen), Is.EqualTo((before, Screen.Playing)));
    }

    [Test]
    public void A_price_drains_tension_which_does_not_come_back()
    {
        var game = Rain(game =>
        {
            Rewind(game).TensionPerSecond = 60;
            game.Battle.Tension = 12;
        });
        game.Run(40).Run(30, Back);

        Assert.That((Rewind(game).Frames, game.Battle.Tension, Told(game)), Is.EqualTo((12, Fixed.Zero, Refusals.NoTension)));
        game.Run(200).Run(5, Back);
        Assert.That((Rewind(game).IsReversing, Rewind(game).Count, Told(game)), Is.EqualTo((false, 1, Refusals.NoTension)));
    }

    [Test]
    public void An_allowance_and_what_else_a_wave_sets_end_with_it()
    {
        var game = Rain(game => Rewind(game).Allowance = 0.25).Run(40).Run(10, Back).Run().Run(10, Back);

        Assert.That((Rewind(game).FramesInWave, Rewind(game).CountInWave, Told(game)), Is.EqualTo((15, 2, Refusals.NoAllowance)));
        Assert.That(Rewind(game.Until(BattlePhase.ActionSelect)).Allowance.Value, Is.Zero);
    }

    [Test]
    public void A_block_and_a_refusal_are_walls_in_time()
    {
        var wall = Rain(game => Rewind(game).Block()).Run(10).Run(30, Back);
        var refused = Rain(game => game.Rollback.Refusal = "Not now.").Run(10).Run(30, Back);

        Assert.That((Rewind(wall).Frames, Told(wall)), Is.EqualTo((10, Refusals.NoPast)));
        Assert.That((Rewind(refused).Count, Told(refused)), Is.EqualTo((0, "Not now.")));
        Assert.That(refused.Until(BattlePhase.ActionSelect).Rollback.Refusal, Is.Null);
    }

    [Test]
    public void A_game_can_interrupt_it()
    {
        var game = Rain().Run(40);
        Rewind(game).Reversing += () =>
        {
            if (Rewind(game).Frames == 7)
            {
                Rewind(game).Interrupt("Enough.");
            }
        };
        game.Run(8, Back);

        Assert.That((Rewind(game).HasResumed, Told(game)), Is.EqualTo((true, "Enough.")));
        Assert.That((Rewind(game.Run(9, Back)).Frames, Rewind(game).IsReversing, Told(game)), Is.EqualTo((7, false, "Enough.")));
    }

    [Test]
    public void Exempt_objects_stay_or_move_on_and_the_removed_stay_gone()
    {
        var game = Bout.With(waveAlone: true, onStart: (wave, self) =>
        {
            var rewind = self.Stage.Game.Rollback.Rewind;
            StageObject Shoot(int y, int speed) => wave.Shoot(self, "square", new(100, y)) with { Physics = new() { Velocity = new(speed, 0) } };
            Shoot(10, 2);
            rewind.Exempt(Shoot(20, 2));
            rewind.Exempt(Shoot(30, 2), keepsMoving: true);
            rewind.Exempt(Shoot(40, -20));
        });
        game.Run(39).Run(35, Back).Run();

        Assert.That(Bullets(game), Is.EqualTo(new[] { (106, 10), (141, 20), (176, 30) }));
    }

    [Test]
    public void Outside_a_wave_Back_says_why_it_does_nothing()
    {
        var game = Bout.With();

        Assert.That(Told(game.Press(Back)), Is.EqualTo(Refusals.NotInWave));
        Assert.That(Told(game.Press(Forward)), Is.EqualTo(Refusals.NoFuture));
        Assert.That(Told(game.Press(AssistButtons.RetryWave)), Is.EqualTo(Refusals.NothingToRetry));
        Assert.That(Told(game.Press(Pause, Back)), Is.EqualTo(Refusals.Paused));
        Assert.That(Told(game.Run(150)), Is.Empty);
    }

    [Test]
    public void The_first_edition_ignores_Back_and_the_assists_in_battle()
    {
        ulong After(Buttons held)
        {
            var game = Rain(conditions: new() { EngineEdition = 1 });
            return game.Run(20).Run(1, held == None ? None : AssistButtons.NoDamageOn).Run(20, held).Run(200).Digest();
        }

        Assert.That(After(Back), Is.EqualTo(After(None)));
        Assert.That(After(AssistButtons.RetryWave), Is.EqualTo(After(None)));
    }

    [Test]
    public void Retrying_goes_to_the_start_of_the_wave_or_the_turn_and_waits()
    {
        var game = Rain(isAlone: false).Run(200);
        Assert.That(Health(game), Is.LessThan(360));

        game.Press(AssistButtons.RetryWave).Run(50);
        Assert.That((game.Battle.Phase, Health(game), Rewind(game).IsWaiting), Is.EqualTo((BattlePhase.DefendingBegin, 360, true)));
        Assert.That(game.Run(60, Left).Run(3, Back).Run(5, Back | Menu).Battle.Phase, Is.EqualTo(BattlePhase.DefendingBegin));
        game.Run(40, Left).Press(Pause, AssistButtons.RetryTurn);
        Assert.That((game.Battle.Phase, game.Battle.Turn, game.Flow.Screen), Is.EqualTo((BattlePhase.ActionSelect, 1, Screen.Playing)));
        Assert.That(game.AssistsUsed, Is.EqualTo(new[] { "retry" }));
    }

    [Test]
    public void Free_rewinding_ignores_the_rules_and_reaches_earlier_turns()
    {
        var game = Rain(game => game.Rollback.Refusal = "No.", isAlone: false).Press(AssistButtons.FreeRewindOn);
        game.Until(BattlePhase.ActionSelect).Run(30).Press(Back);
        Assert.That((game.Battle.Turn, game.Battle.PhaseTicks), Is.EqualTo((2, 0)));

        game.Run(400, Back);
        Assert.That((game.Battle.Turn, game.Battle.Phase), Is.EqualTo((1, BattlePhase.DefendingBegin)));
        Assert.That((game.Run().Press(Back).Battle.Phase, game.AssistsUsed.Single()), Is.EqualTo((BattlePhase.ActionSelect, "free-rewind")));
    }

    [Test]
    public void No_damage_counts_the_hits()
    {
        var game = Rain().Press(AssistButtons.NoDamageOn, AssistButtons.Speed50, AssistButtons.Speed75).Run(200);

        Assert.That((Health(game), game.Rollback.Assists.Speed), Is.EqualTo((360, 75)));
        Assert.That(game.Rollback.Assists.Hits, Is.GreaterThan(0));
        Assert.That(Health(game.Press(AssistButtons.NoDamageOff).Run(90)), Is.LessThan(360));
        Assert.That(game.AssistsUsed, Is.EqualTo(new[] { "no-damage", "speed 50" }));
    }

    [Test]
    public void Game_over_offers_to_rewind_and_Back_works_there_too([Values] bool byMenu)
    {
        var game = Rain(isAlone: false, damage: 1000);
        game.RunUntil(() => game.Flow.Screen == Screen.GameOver);
        game.Run(70);
        _ = byMenu ? game.Press(Down, Confirm) : game.Run(30, Back);

        Assert.That((game.Flow.Screen, game.Battle.Phase, game.Party.IsDown), Is.EqualTo((Screen.Playing, BattlePhase.Defending, false)));
        Assert.That(game.AssistsUsed, Has.Count.EqualTo(byMenu ? 1 : 0));
    }

    [Test]
    public void What_is_kept_of_the_past_changes_no_byte_across_saves_and_seeks()
    {
        Buttons[] choices = [Back, Back, Back, Left, Up, None, Confirm, Pause, AssistButtons.RetryWave, AssistButtons.RetryTurn, AssistButtons.FreeRewindOn];
        var runs = Gen.Select(Gen.OneOfConst(choices), Gen.Int[1, 40]).List[4, 14];
        Gen.Select(runs, Gen.Double[0, 1]).Check(25, sample =>
        {
            var inputs = sample.Item1.SelectMany(run => Enumerable.Repeat(run.Item1, run.Item2)).ToList();
            var cut = (int)(sample.Item2 * (inputs.Count - 1));
            var game = Rain(Price, isAlone: false).Run(60);
            var timeline = new Timeline(game, new() { SyncTestDepth = 2 });
            inputs.Take(cut).ToList().ForEach(held => timeline.Advance(held));
            var loaded = Rain(Price, isAlone: false);
            SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);
            Rewind(loaded).MemoryBudget = 0;
            foreach (var held in inputs.Skip(cut))
            {
                timeline.Advance(held);
                loaded.Advance(held, present: false);
                Assert.That(loaded.State.Hash(), Is.EqualTo(game.State.Hash()));
            }

            var end = game.Frame;
            timeline.Seek(timeline.Log.FirstFrame + cut);
            timeline.Seek(end);
            Assert.That(game.State.Hash(), Is.EqualTo(loaded.State.Hash()));
            Assert.That(game.Heard.Concat(loaded.Cues.ToArray()).Where(cue => cue.Kind == CueKind.Warning), Is.Empty);
        });

        static void Price(Rpg game)
        {
            Rewind(game).TensionPerSecond = 30;
            game.Battle.Tension = 50;
            Rewind(game).Exempt(game.Battle.Dodging.Soul);
        }
    }

    [Test]
    public void Snapshots_stay_within_their_budget()
    {
        var game = Rain();
        Rewind(game).MemoryBudget = 12 * game.State.Save().Length;
        var most = Enumerable.Range(0, 500).Max(tick => Rewind(game.Run(1, tick < 250 ? Left : Back)).CheckpointBytes);

        Assert.That(most, Is.InRange(1, Rewind(game).MemoryBudget));
        Assert.That(Rewind(game).Frames, Is.EqualTo(250));
    }

    private static Rewind Rewind(Rpg game) => game.Rollback.Rewind;

    private static string Told(Rpg game) => game.Rollback.Feedback.Reason.ToString();

    private static (ulong, Seconds) Look(Rpg game) => (game.Digest(), game.Battle.Dodging.Clock);

    private static int Health(Rpg game) => Enumerable.Range(0, game.Party.Count).Sum(index => game.Party[index].Health);

    private static IEnumerable<string> Sounds(Rehearsal game) =>
        game.Heard.Select(cue => cue.Name).Where(name => name.StartsWith("rewind", StringComparison.Ordinal));

    private static List<(int, int)> Bullets(Rpg game)
    {
        List<(int, int)> places = [];
        foreach (var child in game.Battle.Root.Children)
        {
            if (child.Behaviour is Bullet)
            {
                places.Add((child.Position.X.Round(), child.Position.Y.Round()));
            }
        }

        return places;
    }

    /// <summary>A wave that has just begun, whose drops fall on the soul's starting place one after another.</summary>
    private static Rehearsal Rain(Action<Rpg>? onStart = null, bool isAlone = true, int damage = 20, StartConditions? conditions = null)
    {
        var game = Bout.With(waveAlone: isAlone, onStart: (wave, self) =>
        {
            for (var drop = 1; drop <= 8; drop++)
            {
                var bullet = wave.Shoot(self, "square", new(320, 100 - (drop * 70)));
                bullet.Physics = new() { Velocity = new(0, 4) };
                bullet.Bullet.Damage = damage;
                bullet.Bullet.CanGraze = false;
                bullet.Bullet.VanishesOffScreen = false;
            }

            onStart?.Invoke(self.Stage.Game);
        });
        if (conditions is not null)
        {
            game.Start(conditions.With("encounter", "bout").With("wave", "drill"));
        }

        for (var hero = 0; hero < 3 && !isAlone; hero++)
        {
            game.Command(CommandKind.Defend);
        }

        return game.Until(BattlePhase.Defending);
    }
}
