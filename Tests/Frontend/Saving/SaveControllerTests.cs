using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Saving;
using Reprise.Frontend.Screens;
using Reprise.Game.Cutscenes;
using Reprise.Game.Saving;
using Reprise.Game.Submodding;
using Reprise.Replays.Verifying;
using Reprise.Tests.Game.Story;
using Reprise.Tests.Support;
using static Reprise.Core.DeskKey;

namespace Reprise.Tests.Frontend.Saving;

/// <summary>Plays a game by SDL's events, with all that a window does but the drawing.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SaveControllerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Tale game = new(Write);
    private readonly PlayerControls controls;
    private readonly GameHost host;
    private readonly SaveFolder slots;

    public SaveControllerTests()
    {
        game.Start();
        host = Hosts.Local(Hosts.Options(scratch.Folder), game, () => new Tale(Write));
        controls = host.Options.Controls;
        slots = new(new UserData(scratch.Folder, "Tale").Folder);
        Tap(Z);
    }

    public void Dispose()
    {
        host.Dispose();
        scratch.Dispose();
    }

    [Test]
    public void A_quick_load_goes_back_keeps_persistent_data_and_leaves_replays_that_verify()
    {
        Tap(F9);
        Assert.That(host.Toasts.Text, Is.EqualTo("There is no quick save yet."));

        Tap(Z, F5, Z, Z, F9);
        Assert.That((game.Line, game.Persistent.Number("lines")), Is.EqualTo(("b", 1)));

        Tap(PageUp);
        host.Local!.Session.Finish();
        Assert.That((game.Line, slots[SaveFolder.Quick].Label?.Picture()?.Width), Is.EqualTo(("a", Thumbnail.Width)));
        Assert.That(Directory.GetFiles(scratch.PathOf("replays")).Select(path => new Verifier(() => new Tale(Write)).Verify(path).Kind), Is.EqualTo(Enumerable.Repeat(VerdictKind.Passed, 2)));
    }

    [Test]
    public void A_slot_is_replaced_only_on_a_second_press_and_a_damaged_one_offers_its_backup()
    {
        Tap(Escape, DownArrow, Z, DownArrow, Z, X, X, Z, Escape, DownArrow, Z, Z);
        Assert.That((((SlotsPage)host.Screens.Top!).Remark, File.Exists(slots.PathOf("slot-2") + ".bak")), Is.EqualTo(("Replace this save?", false)));

        Tap(Z, X);
        File.WriteAllBytes(slots.PathOf("slot-2"), File.ReadAllBytes(slots.PathOf("slot-2"))[..^9]);
        Tap(DownArrow, Z, Z);
        Assert.That($"{game.Line} {((SlotsPage)host.Screens.Top!).Remark}", Does.StartWith("b It is damaged. Load its backup from"));

        Tap(Z);
        Assert.That((host.Screens.Top, game.Line), Is.EqualTo(((HostScreen?)null, "a")));
    }

    [Test]
    public void A_save_that_cannot_be_written_is_reported_and_the_game_goes_on()
    {
        Directory.CreateDirectory(slots.PathOf(SaveFolder.Quick));
        Tap(F5);
        Child.Await(() => Run(1).Toasts.Text is not null);

        Assert.That((host.Toasts.Text, Tap(Z).Line), Is.EqualTo(("Not saved: the file can't be written: it is a folder", "b")));
    }

    [Test]
    public void A_choice_after_a_minute_and_the_end_of_play_each_leave_an_autosave()
    {
        Run(3700);
        Tap(Z, Z, Z);
        Run(100);
        host.Local!.Finish();
        host.Local.Saves.Dispose();

        Assert.That(slots.Autosaves, Has.Count.EqualTo(2));
        Assert.That(new UserData(scratch.Folder, "Tale").Read(game).Single().Value, Is.EqualTo("""{"lines":1}"""));
    }

    [Test]
    public void The_history_shows_lines_and_answers_while_the_game_waits()
    {
        Tap(Z, Z, Z, H);
        var frame = game.Frame;

        Assert.That((string.Join('|', ((HistoryPage)host.Screens.Top!).Rows), Tap(UpArrow, PageUp).Frame), Is.EqualTo(("a|b|?|> yes|c", frame)));
    }

    [Test]
    public void The_submods_screen_changes_a_setting_on_the_spot_and_a_switch_through_the_progress()
    {
        Tap(Z, Escape);
        Hosts.SteerTo("Submods", game, key => Tap(key));
        Tap(Z, Z, DownArrow, RightArrow, X, X);
        Assert.That(((bool?)game.Submods.ValueOf("Extra", "loud"), game.Line), Is.EqualTo((true, "b")));

        Tap(Z, RightArrow, X);
        Assert.That((game.Submods.IsInstalled("Extra"), game.Line, game.Flags["met"]), Is.EqualTo((false, "a", 1)));
        Assert.That(new UserData(scratch.Folder, "Tale").Read(game).Single().Value, Is.EqualTo("""{"Extra":{"settings":{"loud":true},"enabled":false}}"""));
    }

    [Test]
    public void Online_each_player_saves_a_confirmed_frame()
    {
        static void Shared(Tale game, Script script) => script.Say("a").Do(game.Saves.Autosave).Say("b");

        var (network, hosted) = (new SimulatedNetwork(), new Tale(Shared));
        hosted.Start(new StartConditions { Players = 2 }.With("cutscene", "story"));
        using var line = network.Connect(new() { RoundTrip = TimeSpan.FromMilliseconds(100) });
        using var host = new Connection(NetSession.Host(hosted, network.Host), "here", _ => "") { DataFolder = scratch.PathOf("host") };
        using var guest = new Connection(NetSession.Join(new Tale(Shared), line), "there", _ => "") { DataFolder = scratch.PathOf("guest") };
        for (var (tick, time) = (0, TimeSpan.FromSeconds(1.0 / 60)); tick < 200; tick++)
        {
            network.Advance(time);
            host.Update(time, tick == 100 ? Buttons.Confirm : Buttons.None);
            guest.Update(time);
        }

        foreach (var side in (string[])["host", "guest"])
        {
            var (save, loaded) = (SaveFile.Read(new SaveFolder(new UserData(scratch.PathOf(side), "Tale").Folder).PathOf(SaveFolder.Online)), new Tale(Shared));
            save.LoadInto(loaded);
            Assert.That((loaded.Line, loaded.Players, host.SawDesync), Is.EqualTo(("b", 2, false)));
        }
    }

    private static void Write(Tale game, Script script)
    {
        game.Submods.Add(new(new("A", "Extra", new(1, 0, 0))) { Pane = () => [Setting.Switch("loud", "Loud", isOn: false)] });
        script.Say("a").Set("met").Say("b").Ask("?", ("yes", yes => yes.Do(() => game.Persistent.Set("lines", 1)))).Say("c");
    }

    private Tale Tap(params DeskKey[] keys)
    {
        foreach (var key in keys)
        {
            controls.Handle(new() { Type = DeviceEventType.KeyDown, Scancode = (int)key });
            controls.Handle(new() { Type = DeviceEventType.KeyUp, Scancode = (int)key });
            Run(8);
        }

        return game;
    }

    private GameHost Run(int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            host.Tick(controls.Take());
        }

        return host;
    }
}
