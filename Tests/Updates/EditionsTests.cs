using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Story;
using Reprise.Core.Timelines;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Items;
using Reprise.Game.Staging;
using Reprise.Mods.Celeste;
using Reprise.Replays.Verifying;
using Reprise.Samples;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Game;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Updates;

/// <summary>Updates of games that are written in C#.</summary>
public class EditionsTests
{
    private static readonly Inputs[] Picking = [Confirm, Confirm, None, Confirm];

    [Test]
    public void A_replay_plays_by_its_own_edition_and_by_the_latest_only_when_changes_are_allowed([Values(0, 2)] int ticksBefore)
    {
        var replay = Replay.Parse(Recording.Of(FirstOrchard.After(ticksBefore), Picking), "old");

        Assert.That(new Verifier(() => new Orchard()).Verify(replay, "old").Kind, Is.EqualTo(VerdictKind.Passed));
        Assert.That(new Verifier(() => new Orchard()) { AllowsChanges = true }.Verify(replay, "old").Kind, Is.EqualTo(VerdictKind.Diverged));
    }

    [Test]
    public void A_save_moves_to_the_latest_edition_at_the_game_s_quiet_moment()
    {
        var game = new Orchard();
        SaveFile.Capture(FirstOrchard.After(2)).Resume(game);
        var timeline = new Timeline(game, new() { SyncTestDepth = 3 });
        var scores = new List<int>();
        foreach (var inputs in Picking)
        {
            timeline.Advance(inputs);
            scores.Add(game.Score);
        }

        Assert.That(scores, Is.EqualTo(new[] { 3, 4, 4, 50 }));
        Assert.That(() => SaveFile.Capture(game).Resume(new FirstOrchard()), Throws.TypeOf<FileFaultException>().With.Message.Contain("it plays by edition 2"));
    }

    [Test]
    public void Back_reaches_into_the_past_of_a_save_whose_layout_has_changed_twice()
    {
        var game = new Diary<short>(extras: 0);
        game.Start();
        Array.ForEach([Confirm, None, Confirm, None, Back, None, Confirm, None, Confirm, None], buttons => game.Advance(buttons));
        var second = new Diary<int>(extras: 1);
        var third = new Diary<long>(extras: 2);
        SaveFile.Capture(game).Resume(second);
        SaveFile.Capture(second).Resume(third);
        Array.ForEach([Back, None, Back, None, Back, None], buttons => game.Advance(buttons));
        Array.ForEach([Back, None, Back, None, Back, None], buttons => third.Advance(buttons));

        Assert.That((third.Page, third.Turns), Is.EqualTo((game.Page, (long)game.Turns)).And.EqualTo((2, 4L)));
    }

    [Test]
    public void A_story_whose_cutscene_changes_at_any_frame_reaches_the_same_flags_and_items()
    {
        var old = Playthrough.Start(new Errand("a")).Press(Confirm);
        var outcomes = new HashSet<string>();
        var inexact = 0;
        for (var tick = 0; tick < 60; tick++)
        {
            var run = Playthrough.Resume(new Errand("changed"), old.Hold(1, tick % 4 == 3 ? Right | Confirm : Right).Save());
            run.Until(() => run.Game.World.Player.Position.X > 300, Right, Confirm);
            outcomes.Add($"{run.Game.Flags["keys"]} {run.Game.Party.Money} {run.Game.Party.Items.Count}");
            inexact += run.Report!.IsExact ? 0 : 1;
        }

        Assert.That((old.Game.Flags["keys"], inexact > 5), Is.EqualTo((1, true)));
        Assert.That(outcomes, Is.EqualTo(new[] { "1 5 1" }));
    }

    [Test]
    public void Restarting_a_scene_keeps_what_the_game_never_declared_durable()
    {
        var run = Playthrough.Start(new Errand("a")).Press(Confirm);
        var visits = ((Errand)run.Game).Visits;
        run.Until(() => run.Line is not null, Right).Press(None, Confirm);
        Assert.That((visits.Value, run.Game.Party.Money, run.Game.Party.Items.Count, run.Line), Is.EqualTo((11, 5, 1, "b")));

        run.RestartScene();
        Assert.That((visits.Value, run.Game.Party.Money, run.Game.Party.Items.Count, run.Line), Is.EqualTo((11, 5, 0, "a")));
    }

    [Test]
    public void A_Lua_cutscene_ends_on_its_old_text_and_the_next_has_the_new()
    {
        static Errand With(int version) => new("a", $"function onBegin() say('one') print('v{version}') end");

        var old = Playthrough.Start(With(1)).Press(Confirm);
        old.Game.Cutscenes.Play(old.Game.Cutscenes.All["aside"]);
        var game = With(2);
        old.Game.Advance(None);
        var run = Playthrough.Resume(game, old.Save()).Press(None, Confirm);
        game.Cutscenes.Play(game.Cutscenes.All["aside"]);
        var next = Playthrough.Resume(game, SaveFile.Capture(game)).Press(None, Confirm);

        Assert.That((run.Report!.IsExact, run.Log.Single(), next.Log.Single()), Is.EqualTo((true, "v1", "v2")));
    }

    [Test]
    public void Builds_of_one_version_are_told_apart_by_their_source()
    {
        var game = new Orchard();
        game.Start();
        var origin = SaveFile.Capture(game).Origin;
        var other = new Orchard();
        other.DependOn(typeof(Rpg).Assembly);

        Assert.That(origin.Build, Is.Not.Zero);
        Assert.That((origin.SharesBuildWith(new Orchard()), origin.SharesBuildWith(other)), Is.EqualTo((true, false)));
    }

    /// <summary>The sample as it was before it had editions.</summary>
    private sealed class FirstOrchard : Simulation
    {
        private readonly Cell<int> score;

        public FirstOrchard() => score = State.Cell<int>("Score");

        public override ContentId Content => new(nameof(Orchard), 123);

        public static FirstOrchard After(int ticks)
        {
            var game = new FirstOrchard();
            game.Start();
            Array.ForEach(Picking[..ticks], inputs => game.Advance(inputs));
            return game;
        }

        protected override void Tick(Inputs inputs) => score.Value += Held().HasFlag(Confirm) ? 1 : 0;
    }

    private sealed class Diary<T> : Simulation
        where T : struct, System.Numerics.INumber<T>
    {
        private readonly Rollback rollback;
        private readonly Cell<int> page;
        private readonly Cell<T> turns;

        public Diary(int extras)
        {
            rollback = new(this) { MemoryBudget = 0 };
            for (var i = 0; i < extras; i++)
            {
                rollback.Exempt(State.Cell<int>($"Extra{i}"));
            }

            page = State.Cell<int>("Page");
            turns = rollback.Exempt(State.Cell<T>("Turns"));
        }

        public override ContentId Content => new("Diary");

        public int Page => page.Value;

        public T Turns => turns.Value;

        protected override void Tick(Inputs inputs)
        {
            if (Pressed().HasFlag(Confirm))
            {
                page.Value++;
                turns.Value++;
                rollback.Checkpoint();
            }
        }
    }

    /// <summary>One map, on which walking right meets a trigger that runs once.</summary>
    private sealed class Errand : Rpg
    {
        private const string Road = """
            { "width": 16, "height": 12, "tilewidth": 40, "tileheight": 40, "layers": [
              { "type": "objectgroup", "name": "markers", "objects": [{ "id": 1, "name": "spawn", "point": true, "x": 100, "y": 200 }] },
              { "type": "objectgroup", "name": "objects", "objects": [
                { "id": 2, "name": "script", "x": 130, "y": 100, "width": 20, "height": 200, "properties": [{ "name": "cutscene", "value": "gift" }] }] }] }
            """;

        private static readonly Assets Pictures = new([Rehearsal.Picture("sprites/ada/idle.png", 20, 40)]);

        private readonly Hero hero;

        public Errand(string line, string? aside = null)
            : base("Errand", Pictures)
        {
            hero = new(this, "Ada", "ada");
            Visits = State.Cell<int>("Visits");
            var scone = Party.DefineItem(Item.Food(this, "Scone", "", 1));
            _ = new Cutscene(this, "gift", script => script
                .Do(() => Party.Money += 5).Do(() => Visits.Value++).Say(line).Do(() => Party.Inventory.Add(scone)).Say("b").Do(() => Flags["keys"]++));
            World.AddMaps([Text("maps/road.tmj", Road)]);
            if (aside is not null)
            {
                _ = new LuaCutscenes(this, [Text("cutscenes/aside.lua", aside)]);
            }
        }

        public Cell<int> Visits { get; }

        protected override void OnNewGame(Party party) => party.Add(hero);

        protected override void OnBegin(StageObject scene)
        {
            Visits.Value = 10;
            World.Load("road");
        }

        private static AssetFile Text(string path, string text) => new(path, path, () => Encoding.UTF8.GetBytes(text));
    }
}
