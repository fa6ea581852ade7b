using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Love;
using Reprise.Love.Graphics;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Love;

/// <summary>All that a LÖVE game has is state: its objects, threads, sounds, files and picture.</summary>
public class StateTests
{
    private static readonly LovePackage Easel = new(LoveRun.Fixture("easel"));

    [Test]
    public void A_game_passes_the_sync_test_and_a_seek_brings_its_picture_back()
    {
        using var run = new LoveRun(Easel);
        var timeline = new Timeline(run.Game, new() { SyncTestDepth = 8 });
        List<ulong> pictures = [0];
        while (run.Game.Frame < 60)
        {
            timeline.Advance(run.Game.Frame % 7 < 3 ? Buttons.Right : Buttons.None);
            pictures.Add(run.Game.Picture!.Value.Hash);
        }

        timeline.Seek(23);

        Assert.That(pictures, Is.Unique);
        Assert.That(run.Game.Picture!.Value.Hash, Is.EqualTo(pictures[23]));
    }

    [Test]
    public void A_save_goes_on_as_if_the_game_had_never_stopped()
    {
        using var straight = new LoveRun(Easel).Run(40, Buttons.Right);
        using var loaded = new LoveRun(Easel);
        SaveFile.Parse(SaveFile.ToBytes(straight.Game), "a.save").LoadInto(loaded.Game);

        Assert.That(loaded.Game.Picture!.Value.Hash, Is.EqualTo(straight.Game.Picture!.Value.Hash));
        Assert.That(loaded.Game.Voices.Single().Seconds, Is.EqualTo(straight.Game.Voices.Single().Seconds));
        straight.Lines.Clear();
        straight.Run(30);
        loaded.Run(30);
        Assert.That(loaded.Lines, Is.EqualTo(straight.Lines).And.Not.Empty);
        Assert.That(loaded.Game.State.Hash(), Is.EqualTo(straight.Game.State.Hash()));
    }

    [Test]
    public void A_save_of_a_game_that_has_changed_goes_on_with_the_scripts_that_it_carries()
    {
        static LovePackage Version(string word) => LoveRun.Package(
            $"n = 0 function love.update() n = n + 1 print('{word}', n, n > 3 and require('late')) end",
            ("late.lua", $"return '{word}'"),
            ("conf.lua", "function love.conf(t) t.identity = 'changing' end"));
        using var old = new LoveRun(Version("old")).Run(3);
        using var today = new LoveRun(Version("new"));
        using var later = new LoveRun(Version("newer"));

        var report = SaveFile.Parse(SaveFile.ToBytes(old.Game), "a.save").Resume(today.Game);
        today.Run(1);
        SaveFile.Parse(SaveFile.ToBytes(today.Game), "b.save").Resume(later.Game);

        Assert.That(report.IsExact);
        Assert.That(today.Lines.Concat(later.Run(1).Lines), Is.EqualTo((string[])["old 4 old", "old 5 old"]));
    }

    [Test]
    public void A_save_of_the_first_release_with_LOVE_opens_on_its_exact_frame()
    {
        using var straight = new LoveRun(Easel).Run(20, Buttons.Right);
        using var loaded = new LoveRun(Easel);
        straight.Lines.Clear();

        Assert.That(SaveFile.Read(LoveRun.Fixture("easel-1.save")).Resume(loaded.Game).IsExact);
        Assert.That(loaded.Run(30).Lines, Is.EqualTo(straight.Run(30).Lines).And.Not.Empty);
        Assert.That(loaded.Game.Picture!.Value.Hash, Is.EqualTo(straight.Game.Picture!.Value.Hash));
    }

    [Test]
    public void Written_files_last_between_runs_and_a_replay_carries_those_that_it_began_with()
    {
        using var scratch = new Scratch();
        var package = LoveRun.Package("""
            love.filesystem.createDirectory("a/b")
            love.filesystem.append("a/b/log", "\255x")
            love.filesystem.append("text", "é")
            print(#love.filesystem.read("a/b/log"), (love.filesystem.read("text")))
            """);
        string Play(string? data)
        {
            using var game = new LoveGame(package);
            using var log = new StringWriter();
            HeadlessRun.Play(
                game, new() { Frames = 3, DataFolder = data, Log = log, RecordPath = scratch.PathOf("a.replay") });
            return log.ToString().Trim();
        }

        string[] printed = [Play(scratch.Folder), Play(null), Play(scratch.Folder)];

        Assert.That(printed, Is.EqualTo((string[])["2\té", "2\té", "4\téé"]));
        Assert.That(
            new Verifier(() => new LoveGame(package)).Verify(scratch.PathOf("a.replay")).Kind,
            Is.EqualTo(VerdictKind.Passed));
    }

    [Test]
    public void The_seed_changes_random_numbers_and_the_time_of_day()
    {
        var package = LoveRun.Package(
            "math.randomseed(os.time()) print(love.math.random(1e9)) print(math.random(1e9))");
        using var first = new LoveRun(package, new() { Seed = 1 });
        using var again = new LoveRun(package, new() { Seed = 1 });
        using var other = new LoveRun(package, new() { Seed = 2 });

        Assert.That(again.Lines, Is.EqualTo(first.Lines));
        Assert.That(other.Lines.Intersect(first.Lines), Is.Empty);
    }

    [Test]
    public void The_digest_follows_what_is_drawn()
    {
        var package = LoveRun.Package(
            "function love.draw() love.graphics.print('x', love.keyboard.isDown('z') and 9 or 0) end");
        using var still = new LoveRun(package).Run(2);
        using var moved = new LoveRun(package).Run(2, Buttons.Confirm);

        Assert.That(moved.Game.Digest(), Is.Not.EqualTo(still.Game.Digest()));
        Assert.That(moved.Run(1).Game.Digest(), Is.EqualTo(still.Run(1).Game.Digest()));
    }

    [Test]
    public void The_past_of_a_canvas_that_is_never_cleared_is_bounded()
    {
        using var run = LoveRun.Of("""
            local canvas, points = love.graphics.newCanvas(8, 8), {}
            for i = 1, 20000 do points[i] = i end
            function love.draw()
                canvas:renderTo(function() love.graphics.points(points) end)
                love.graphics.draw(canvas)
            end
            """).Run(250);
        var kept = 0L;
        for (var layer = run.Game.Picture!.Value.Link(1); layer is { } picture; layer = picture.Link(0))
        {
            kept += picture.Bytes.Length >> 10;
        }

        Assert.That(kept, Is.InRange(PictureHistory.KeptDepth, (2 * PictureHistory.KeptDepth) + 1000));
        Assert.That(run.Warnings.Single(), Does.Contain("8x8 canvas is never cleared"));
    }

    [Test]
    public void A_replay_is_whole_up_to_an_error()
    {
        using var scratch = new Scratch();
        using var game = new LoveGame(LoveRun.Package("""
            local ticks = 0
            function love.update()
                ticks = ticks + 1
                if ticks == 5 then love.graphics.newImage("main.lua") end
            end
            """));
        var options = new RunOptions { Frames = 9, RecordPath = scratch.PathOf("a.replay") };

        var error = Assert.Throws<TickException>(() => HeadlessRun.Play(game, options));
        Assert.That(
            error.Message,
            Does.Contain("Could not decode file 'main.lua'").And.Contain("main.lua:4").And.Not.Contain("[love]"));
        Assert.That(Replay.Read(options.RecordPath).LastFrame, Is.EqualTo(5));
    }
}
