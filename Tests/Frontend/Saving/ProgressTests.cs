using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Saving;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Replays.Verifying;
using Reprise.Tests.Frontend.Playing;
using Reprise.Tests.Game.Story;
using static Reprise.Core.DeskKey;

namespace Reprise.Tests.Frontend.Saving;

/// <summary>Continue, the questions before play is lost, deleting, quitting and the countdown.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ProgressTests : IDisposable
{
    private const int Minute = 60 * Simulation.TicksPerSecond;

    private readonly Player player = new(NewTale);

    private string? Line => ((Tale)player.Game).Line;

    private Prompt Prompt => (Prompt)player.Screen!;

    public void Dispose() => player.Dispose();

    [Test]
    public void Continue_is_the_first_entry_only_while_there_is_a_save_and_loads_the_newest()
    {
        Assert.That(player.Game.Flow.EntryAtCursor, Is.EqualTo("Begin"));

        player.Tap(Z).Run(9).Tap(F5, Z).Run(100).Relaunch();
        Assert.That(player.Game.Flow.EntryAtCursor, Is.EqualTo("Continue"));

        player.Tap(Z);
        Assert.That((player.Screen, Line), Is.EqualTo(((HostScreen?)null, "b")));
        Assert.That(player.VerifyReplays(), Has.Length.EqualTo(2).And.All.EqualTo(VerdictKind.Passed));
    }

    [Test]
    public void Continue_says_that_the_newest_save_is_damaged_and_loads_no_older_one()
    {
        player.Tap(Z, F5).Relaunch();
        File.WriteAllText(player.Slots.PathOf("slot-1"), "nonsense");
        File.SetLastWriteTime(player.Slots.PathOf("slot-1"), DateTime.Now.AddMinutes(1));
        player.Relaunch();
        player.Tap(Z);

        Assert.That(((SlotsPage)player.Screen!).Remark, Does.StartWith("This save "));
        Assert.That(player.Game.Flow.Screen, Is.EqualTo(Screen.Title));
    }

    [Test]
    public void The_host_s_entries_hold_under_the_sync_test_and_need_its_button()
    {
        string? EntryAfter(string inputs)
        {
            var game = NewTale();
            HeadlessRun.Play(game, new() { Inputs = InputText.Parse(inputs), SyncTestDepth = 4 });
            return game.Flow.EntryAtCursor;
        }

        Assert.That(EntryAfter("1,Option\n8"), Is.EqualTo("Continue"));
        Assert.That(EntryAfter("1,Button11\n1\n1,Option\n8"), Is.EqualTo("Begin"));
        Assert.That(EntryAfter("1,Z\n1,Pause\n1,U\n8"), Is.EqualTo("Leave to title"));
    }

    [TestCase("Cancel", Screen.Paused, 0)]
    [TestCase("Save and leave", Screen.Title, 1)]
    [TestCase("Leave without saving", Screen.Title, 0)]
    public void Leaving_to_the_title_asks_first(string answer, Screen screen, int saves)
    {
        player.Tap(Z).Run(130).Tap(Escape).Click("Leave to title");
        Assert.That((Prompt.Message, player.Game.Flow.Screen), Is.EqualTo(("2 seconds of play are not saved.", Screen.Paused)));

        player.Click(answer);
        Assert.That((player.Game.Flow.Screen, player.Slots.Autosaves.Count), Is.EqualTo((screen, saves)));
        Assert.That(player.Game.Flow.OffersContinue, Is.EqualTo(saves > 0));
        Assert.That(player.VerifyReplays(), Is.EqualTo(new[] { VerdictKind.Passed }));
    }

    [TestCase("Cancel", false, 1)]
    [TestCase("Save and quit", true, 1)]
    [TestCase("Quit without saving", true, 0)]
    public void The_pause_menu_quits_and_asks_first(string answer, bool hasEnded, int savesAfterClosing)
    {
        player.Tap(Z).Run(130).Tap(Escape).Click("Quit", answer);
        Assert.That(player.Host.HasEnded, Is.EqualTo(hasEnded));

        player.Relaunch();
        Assert.That(player.Slots.Autosaves, Has.Count.EqualTo(savesAfterClosing));
    }

    [TestCase("Continue")]
    [TestCase("Load", "AUTOSAVE")]
    public void A_save_that_was_made_in_quitting_goes_on_with_the_game_and_not_with_its_menu(params string[] clicks)
    {
        player.Tap(Z).Run(130).Tap(Escape).Click("Quit", "Save and quit").Relaunch();
        player.Click(clicks).Tap(Z);

        Assert.That((player.Host.HasEnded, player.Game.Flow.Screen, Line), Is.EqualTo((false, Screen.Playing, "b")));
    }

    [Test]
    public void Nothing_is_asked_when_all_is_saved()
    {
        player.Tap(Z).Run(130).Tap(Escape, F5).Click("Leave to title");

        Assert.That((player.Screen, player.Game.Flow.Screen), Is.EqualTo(((HostScreen?)null, Screen.Title)));
    }

    [Test]
    public void A_save_that_fails_leaves_the_play_unsaved_and_the_player_in_the_game()
    {
        Directory.CreateDirectory(player.Slots.PathOf(SaveFolder.Quick));
        foreach (var number in Enumerable.Range(1, player.Slots.AutosaveCount))
        {
            Directory.CreateDirectory(player.Slots.PathOf($"auto-{number}"));
        }

        player.Tap(Z).Run(130).Tap(Escape, F5);
        Child.Await(() => player.Run(1).Host.Toasts.Text is not null);
        player.Click("Quit", "Save and quit");

        Assert.That(player.Host.HasEnded, Is.False);
        Assert.That(player.Host.Toasts.Text, Does.StartWith("Not saved"));
    }

    [Test]
    public void Saving_before_a_load_may_push_out_the_very_autosave_that_is_loaded()
    {
        player.Tap(Z).Run(9);
        for (var saves = 0; saves < player.Slots.AutosaveCount; saves++)
        {
            player.Host.Local!.Saves.SaveQuietly(SaveFolder.Auto);
            player.Tap(saves == 0 ? Z : A);
        }

        player.Run(130).Tap(Escape).Click("Load").Tap(UpArrow, Z);
        Assert.That((Prompt.Title, Line), Is.EqualTo(("Load this save?", "b")));

        player.Click("Save, then load");
        Assert.That((player.Screen, Line), Is.EqualTo(((HostScreen?)null, "a")));
    }

    [Test]
    public void A_quick_load_asks_only_after_a_minute()
    {
        player.Tap(Z).Run(9).Tap(F5, Z).Run(Minute / 2).Tap(F9);
        Assert.That((player.Screen, Line), Is.EqualTo(((HostScreen?)null, "a")));

        player.Tap(Z).Run(Minute).Tap(F9);
        Assert.That((Prompt.Message, Line), Is.EqualTo(("1 minute of play is not saved.", "b")));

        player.Click("Load without saving");
        Assert.That(Line, Is.EqualTo("a"));
    }

    [Test]
    public void A_save_is_deleted_with_its_backup_and_only_on_purpose()
    {
        var path = player.Slots.PathOf(SaveFolder.Quick);
        player.Tap(Z, F5, F5).Relaunch();
        player.Click("Load").Tap(C, Z);
        Assert.That(Directory.GetFiles(Path.GetDirectoryName(path)!, "quick.*"), Has.Length.EqualTo(2));

        player.Tap(C, DownArrow, Z);
        Assert.That(Directory.GetFiles(Path.GetDirectoryName(path)!, "quick.*"), Is.Empty);
        Assert.That(player.Texts().Select(text => text.Markup), Does.Contain("There are no saves yet."));

        player.Tap(C, X);
        Assert.That((player.Screen, player.Game.Flow.EntryAtCursor), Is.EqualTo(((HostScreen?)null, "Begin")));
    }

    [Test]
    public void A_wave_that_is_loaded_stands_still_for_a_count_and_a_held_arrow_then_moves_the_soul()
    {
        using var dodger = InWave();
        dodger.Tap(F5).Run(30).Tap(F9);
        var frame = dodger.Game.Frame;
        dodger.Send(new(DeviceEventType.KeyDown) { Scancode = (int)LeftArrow }, Countdown.Ticks - 10);
        Assert.That((dodger.Screen is Countdown, dodger.Game.Frame), Is.EqualTo((true, frame)));

        dodger.Run(12);
        Assert.That((dodger.Screen, dodger.Game.Held(0)), Is.EqualTo(((HostScreen?)null, Buttons.Left)));
        Assert.That(dodger.VerifyReplays(), Is.All.EqualTo(VerdictKind.Passed));
    }

    [Test]
    public void A_wave_that_was_saved_in_a_pause_is_counted_in_as_it_resumes_and_Confirm_cuts_that_short()
    {
        using var dodger = InWave();
        dodger.Tap(Escape, F5, F9);
        Assert.That(dodger.Screen, Is.Null);

        dodger.Tap(Escape);
        Assert.That(dodger.Screen, Is.TypeOf<Countdown>());

        dodger.Tap(Z, Escape, Escape);
        Assert.That((dodger.Screen, dodger.Game.Flow.Screen), Is.EqualTo(((HostScreen?)null, Screen.Playing)));
    }

    private static Tale NewTale() => new((_, script) => script.Say("a").Say("b").Say("c"));

    private static Player InWave()
    {
        var start = new StartConditions().With(Rpg.EncounterOption, "house").With(Rpg.WaveOption, "tickets");
        var dodger = new Player(() => new Marigold(), start).Run(90);
        Assert.That(dodger.Game.Battle.Phase, Is.EqualTo(BattlePhase.Defending));
        return dodger;
    }
}
