using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Timelines;
using Reprise.Frontend.Love;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Love;
using Reprise.Replays.Verifying;
using Reprise.Tests.Frontend;
using Reprise.Tests.Support;

namespace Reprise.Tests.Love;

/// <summary>A LÖVE game in the host, with all that a window does but the drawing.</summary>
public class HostingTests
{
    [Test]
    public void A_held_rewind_goes_back_and_both_replays_hold()
    {
        using var scratch = new Scratch();
        var package = new LovePackage(LoveRun.Fixture("easel"));
        using var run = new LoveRun(package);
        var start = new LocalStart(
            new LoveAdapter(run.Game), () => new LoveAdapter(new(package)), scratch.PathOf("a.replay"));
        using var host = new GameHost(Hosts.Options(scratch.Folder), start);
        void Hold(Key key, int ticks)
        {
            host.Options.Controls.Handle(new(DeviceEventType.KeyDown) { Scancode = (int)key });
            for (var tick = 0; tick < ticks; tick++)
            {
                host.Tick(default);
                host.Advance(TimeSpan.FromSeconds(1 / 60.0));
            }

            host.Options.Controls.Handle(new(DeviceEventType.KeyUp) { Scancode = (int)key });
        }

        Hold(Key.RightArrow, 50);
        Hold(Key.PageUp, 15);
        var rewoundTo = run.Game.Frame;
        using var straight = new LoveRun(package).Run(rewoundTo, LoveRun.Keys(Key.RightArrow));
        Assert.That(rewoundTo, Is.EqualTo(20).Within(3));
        Assert.That(run.Game.Picture!.Value.Hash, Is.EqualTo(straight.Game.Picture!.Value.Hash));

        Hold(Key.A, 10);
        host.Local!.Finish();
        var replays = Directory.GetFiles(scratch.Folder, "*.replay");
        Assert.That(replays.Select(path => Replay.Read(path).FirstFrame), Is.EquivalentTo(new[] { 0, rewoundTo }));
        Assert.That(
            new Verifier(() => new LoveGame(package)).Verify(replays).Select(each => each.Kind),
            Is.All.EqualTo(VerdictKind.Passed));
    }

    [Test]
    public void A_short_rewind_stays_cheap_however_long_the_game_has_run()
    {
        static long TicksToRewind(bool favorsRecentFrames)
        {
            using var run = LoveRun.Of("");
            var budget = 16L * run.Game.State.Save().Capacity;
            var options = new TimelineOptions { RecentFrames = 0, CheckpointInterval = 10, MemoryBudget = budget };
            var timeline = new Timeline(run.Game, options with { FavorsRecentFrames = favorsRecentFrames });
            var resimulated = 0L;
            for (var tick = 1; tick <= 3000; tick++)
            {
                timeline.Advance(Buttons.None);
                if (tick % 170 == 0)
                {
                    var before = timeline.TicksRun;
                    timeline.Seek(timeline.Frame - 15);
                    resimulated += timeline.TicksRun - before;
                }
            }

            return resimulated;
        }

        Assert.That(TicksToRewind(favorsRecentFrames: true), Is.LessThan(TicksToRewind(favorsRecentFrames: false) / 2));
    }

    [Test]
    public void A_restarted_sound_gets_a_new_channel_and_a_loop_never_jumps()
    {
        using var run = LoveRun.Of("""
            local sound = love.sound.newSoundData(4000, 8000, 16, 1)
            local blip, loop = love.audio.newSource(sound), love.audio.newSource(sound)
            loop:setLooping(true)
            loop:play()
            function love.keypressed() blip:stop() blip:play() end
            """);
        var adapter = new LoveAdapter(run.Game);
        List<(int Channel, double Position)> Play(int ticks, Buttons buttons)
        {
            for (var tick = 1; tick < ticks; tick++)
            {
                run.Run(1, buttons);
                adapter.MusicOn(0);
            }

            run.Run(1, buttons);
            var states = Enumerable.Range(0, adapter.MusicChannels).Select(adapter.MusicOn).Index();
            var heard = states.Where(each => each.Item.Track is not null);
            return [.. heard.Select(each => (each.Index, Math.Round(each.Item.Position, 3)))];
        }

        Assert.That(Play(3, Buttons.Confirm), Is.EqualTo(new[] { (1, 0.05), (2, 0.033) }));
        Assert.That(Play(3, Buttons.Cancel), Is.EqualTo(new[] { (1, 0.1), (3, 0.033) }));
        Assert.That(Play(30, Buttons.None), Is.EqualTo(new[] { (1, 0.6), (3, 0.533) }));
        Assert.That(Play(30, Buttons.None), Is.EqualTo(new[] { (1, 1.1) }));
    }

    [Test]
    public void The_browser_offers_each_Kristal_mod_on_the_remembered_engine()
    {
        using var scratch = new Scratch();
        scratch.Write("mods/mine/mod.json", "{}");
        scratch.Write("mods/game.love", "");
        var shelf = new ModShelf(
            () => throw new InvalidOperationException(),
            path => (Path.GetFileName(path), LovePackage.IsAt(path) ? "LÖVE" : "Kristal"))
        {
            Variant = EngineChoice.Variant,
        };
        Assert.That(shelf.List(scratch.PathOf("mods")), Has.Count.EqualTo(2));

        EngineChoice.Remember(scratch.Folder, scratch.PathOf("kristal"));

        (string, string?)[] expected =
        [
            (scratch.PathOf("mods/game.love"), null),
            (scratch.PathOf("mods/mine"), null),
            (scratch.PathOf("mods/mine"), scratch.PathOf("kristal")),
        ];
        Assert.That(
            shelf.List(scratch.PathOf("mods")).Select(entry => EngineChoice.Split(entry.Path!)), Is.EqualTo(expected));
    }
}
