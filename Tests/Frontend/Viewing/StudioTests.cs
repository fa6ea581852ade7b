using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.State;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Viewing;
using Reprise.Frontend.Viewing.Inspecting;
using Reprise.Frontend.Wreckers;
using Reprise.Mods.Cyf;
using Reprise.Replays;
using Reprise.Replays.Editing;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;
using Ring.Out;
using WreckersPad = Reprise.Frontend.Wreckers.Rules.Pad;

namespace Reprise.Tests.Frontend.Viewing;

public class StudioTests
{
    private const int Ctrl = 0x40;
    private const int Shift = 0x01;

    private static readonly string Golden = Checkout.PathOf("Replays/Golden/defeat.replay");

    [Test]
    public void Fast_forward_and_reverse_show_exactly_what_straight_play_does(
        [Values] bool isReversed, [Range(0, 5)] int faster)
    {
        using var scratch = new Scratch();
        var run = RecordedRun.Read(Golden);
        var straight = new Marigold();
        var source = new RunSource(
            run with { InputFrames = [.. run.InputFrames.Take(1200)] }, () => new RpgAdapter(new Marigold()));
        using var driver = new StudioDriver(source, 700, scratch);

        Array.ForEach(Enumerable.Repeat(Key.UpArrow, faster).ToArray(), key => driver.Press(key));
        driver.Press(isReversed ? Key.R : Key.Space);
        driver.Tick(5);
        run.PlayTo(straight, 700 + ((isReversed ? -5 : 5) * new[] { 1, 2, 4, 10, 30, 100 }[faster]));

        var shown = driver.Session.Run;
        Assert.That((shown.Game.Frame, shown.Game.State.Hash()), Is.EqualTo((straight.Frame, straight.State.Hash())));
        Assert.That(shown.Adapter.Picture.Quads!.Quads.ToArray(), Is.EqualTo(straight.DrawList.Quads.ToArray()));
    }

    [Test]
    public void A_painted_dodge_moves_the_marks_the_graph_and_the_picture_and_undo_brings_them_back()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 5);
        var session = driver.Session;
        var hit = ambush.Hit;
        (bool, string?, string) Seen()
        {
            driver.Settle();
            var isMarked = session.Navigator.Marks.Contains(new(hit.Frame, MarkKind.Hit));
            return (
                isMarked,
                session.Pins[0].History.ValueAt(Ambush.Frames),
                session.Run.Game.State.Find(new(hit.Path))[0].Value);
        }

        session.TogglePin(hit.Path);
        driver.Press(Key.N);
        Assert.That((driver.Settle(), Seen()), Is.EqualTo((hit.Frame, (true, hit.After, hit.After))));

        Dodge(session, hit.Frame);
        Assert.That(Seen(), Is.EqualTo((false, hit.Before, hit.Before)));

        driver.Press(Key.Z, Ctrl);
        Assert.That((Seen(), session.Branches.HasUnsavedEdits), Is.EqualTo(((true, hit.After, hit.After), false)));
    }

    [Test]
    public void When_goes_to_changes_and_conditions_and_says_when_there_are_none()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 100);
        var hit = ambush.Hit;

        driver.Session.Ask("battle.party[*].health");
        Assert.That(
            (driver.Settle(), driver.Studio.Notice!.Text),
            Is.EqualTo((100, "battle.party[*].health doesn't change after frame 100.")));

        driver.Press(Key.F3, Shift);
        Assert.That(driver.Settle(), Is.EqualTo(hit.Frame));

        driver.Session.Ask("Clock.Frame >= 17");
        Assert.That(driver.Settle(), Is.EqualTo(17));

        driver.Session.Ask("Battle.Helth");
        driver.Settle();
        Assert.That(driver.Studio.Notice!.Text, Does.Contain("has a field Battle.Helth"));

        driver.Session.Ask("Clock.Frame < soon");
        driver.Settle();
        Assert.That(
            driver.Studio.Notice, Has.Property("IsProblem").True.And.Property("Text").Contains("is no comparison"));
    }

    [Test]
    public void The_tree_marks_what_the_tick_changed_and_a_click_finds_the_bullet_s_table_and_then_its_object()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, ambush.Hit.Frame);
        var session = driver.Session;
        driver.Settle();
        var health = session.Run.Scanner.Tree!.Find(ambush.Hit.Path)!;
        Assert.That(
            (health.Before, health.Value, health.Parent!.ChangesBelow > 0),
            Is.EqualTo((ambush.Hit.Before, ambush.Hit.After, true)));

        session.Inspector.Filter = "health battle.party";
        session.Inspector.ShowsOnlyChanged = true;
        Assert.That(
            session.Inspector.Rows(session.Run.Scanner.Tree!).Select(row => row.Node.Path),
            Is.EqualTo([ambush.Hit.Path]));

        session.GoTo($"{ambush.Hit.Frame - 30}");
        driver.Settle();
        var tree = session.Run.Scanner.Tree!;
        var bullet = tree.Find("Stage.Objects")!.Children!.Single(node => node.Child("Size")?.Child("X")?.Value == "8");
        float Coordinate(string axis) =>
            float.Parse(bullet.Child("Position")!.Child(axis)!.Value!, CultureInfo.InvariantCulture);
        string? Click()
        {
            session.Pick(new(Coordinate("X"), Coordinate("Y")));
            driver.Settle();
            return session.Inspector.Selected;
        }

        var shot = tree.Nodes.Single(node => node.Name == "shot");
        Assert.That(Click(), Is.EqualTo(shot.Link ?? shot.Path));
        Assert.That(Click(), Is.EqualTo(bullet.Path));
        Assert.That(session.Inspector.Rows(tree).Select(row => row.Node), Does.Contain(bullet.Child("Position")));
    }

    [Test]
    public void A_click_finds_the_soul_of_a_Cyf_mod()
    {
        using var scratch = new Scratch();
        var mod = new CyfMod(Checkout.PathOf("Tests/Fixtures/Cyf/mod"));
        var run = RecordedRun.Read(scratch.Write("a.txt", "start encounter on_hit\n10"));
        using var driver = new StudioDriver(new(run, () => new RpgAdapter(new CyfGame(mod))), 5, scratch);

        driver.Session.Pick(new(320, 320));
        driver.Settle();

        Assert.That(driver.Session.Inspector.Selected, Does.StartWith("Lua._G.Player"));
    }

    [Test]
    public void A_click_finds_a_struct_by_its_position_through_the_game_s_camera()
    {
        using var scratch = new Scratch();
        var frontend = new SumoFrontend();
        var run = RecordedRun.Read(scratch.Write("a.txt", "players 2\n10"), frontend.NewSimulation);
        using var driver = new StudioDriver(new(run, () => frontend.Adapt(frontend.NewSimulation())), 5, scratch);
        var place = ((Sumo)driver.Session.Run.Game).Wrestlers[1].Position;

        driver.Session.Pick(new(480 + place.X.Round() + 5, 300 + place.Y.Round()));
        driver.Settle();

        Assert.That(driver.Session.Inspector.Selected, Is.EqualTo("Wrestlers[1]"));
    }

    [Test]
    public void A_tree_keeps_dots_and_brackets_in_keys_and_shows_what_has_gone()
    {
        var tree = new StateTree(1, [new("L.t[\"a.b]\\\"\"].(upvalue x.y)[2]", "1")], [new("L.gone", "2")]);

        Assert.That(
            tree.Nodes.Select(node => node.Name),
            Is.EqualTo(["L", "t", "[\"a.b]\\\"\"]", "(upvalue x.y)", "[2]", "gone"]));
        Assert.That((tree.Root.ChangesBelow, tree.Find("L.gone")!.Value), Is.EqualTo((2, (string?)null)));
    }

    [Test]
    public void An_error_ends_the_run_until_its_input_is_deleted()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 100);
        var session = driver.Session;

        session.Editor.Paint(Column(session, "Menu"), new(60, 63), 1);
        var last = driver.Settle();
        Assert.That(last, Is.InRange(60, 62));
        Assert.That((session.Run.Game.Frame, session.Navigator.Marks.Last().Kind), Is.EqualTo((last, MarkKind.Error)));
        Assert.That(session.Run.Error, Does.Contain($"frame {last + 1}").And.Contain("boom"));

        session.Selection = new(60, 63);
        driver.Press(Key.Delete);
        driver.Press(Key.End);
        Assert.That((driver.Settle(), session.Run.Error), Is.EqualTo((Ambush.Frames - 4, (string?)null)));
    }

    [Test]
    public void Taking_over_starts_paused_and_records_by_the_frame_and_in_slow_motion()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 40);

        driver.Press(Key.T);
        driver.Tick(30);
        Assert.That((driver.Frame, driver.Session.Branches.HasUnsavedEdits), Is.EqualTo((40, false)));

        // A key that was let go before the frame isn't in it, and a frame that is taken back is recorded again.
        driver.Press(Key.Z);
        driver.Hold(Key.UpArrow);
        Array.ForEach([Key.F7, Key.F7, Key.F7, Key.F6], key => driver.Press(key));
        driver.Release(Key.UpArrow);
        driver.Hold(Key.LeftArrow);
        Array.ForEach([Key.F8, Key.F8, Key.F5], key => driver.Press(key));
        driver.Tick(12);
        driver.Press(Key.Escape);
        driver.Settle();

        var branch = ambush.Folder.Scratch.PathOf("run.branch1.replay");
        Buttons[] expected = [Buttons.Up, Buttons.Up, Buttons.Left, Buttons.Left, Buttons.Left];
        Assert.That(Replay.Read(branch).Inputs.Skip(40).Select(held => held.Player1), Is.EqualTo(expected));
        Assert.That(new Verifier(ambush.NewGame).Verify(branch).Kind, Is.EqualTo(VerdictKind.Passed));

        driver.Press(Key.Z, Ctrl);
        Assert.That(driver.Session.Editor.Inputs, Is.SameAs(driver.Session.Editor.Original));
    }

    [Test]
    public void One_seat_is_recorded_over_while_the_others_play_on_and_a_click_finds_a_body()
    {
        using var scratch = new Scratch();
        var frontend = new WreckersFrontend();
        var whole = RecordedRun.Read(Checkout.PathOf("Replays/Golden/Wreckers/match.replay"));
        var run = whole with { Name = scratch.PathOf("a.replay"), InputFrames = [.. whole.InputFrames.Take(420)] };
        using var driver = new StudioDriver(new(run, () => frontend.Adapt(frontend.NewSimulation())), 400, scratch);
        var session = driver.Session;

        session.Seat = 1;
        driver.Press(Key.T);
        driver.Hold(Key.A);
        driver.Press(Key.F7);
        session.StopRecording();
        driver.Settle();

        var expected = run.InputFrames.ToList();
        expected[400] = expected[400].With(1, new WreckersPad(new(-127, 0), false, false));
        Assert.That(session.Editor.Inputs, Is.EqualTo(expected));

        var body = session.Run.Scanner.Tree!.Find("Physics.Bodies")!.Children!.Last(
            node => node.Child("Position") is not null);
        var scale = (float)(double)frontend.PhysicsViewOf(session.Run.Game)!.Value.XAxis.X;
        float Coordinate(string axis) =>
            scale * float.Parse(body.Child("Position")!.Child(axis)!.Value!, CultureInfo.InvariantCulture);
        session.Pick(new(Coordinate("X"), Coordinate("Y")));
        driver.Settle();
        Assert.That(session.Picked.Objects.Select(found => found.Path), Does.Contain(body.Path));
    }

    [Test]
    public void Unsaved_edits_are_asked_about_and_outlive_a_save_that_fails()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 5);
        var studio = driver.Studio;
        var original = File.ReadAllBytes(ambush.Replay);
        Dodge(driver.Session, ambush.Hit.Frame);

        driver.Press(Key.Escape);
        Assert.That((studio.IsAsking, studio.HasEnded), Is.EqualTo((true, false)));
        driver.Press(Key.Escape);
        studio.Open(ambush.Replay);
        Assert.That((studio.IsAsking, studio.Loading), Is.EqualTo((true, (string?)null)));
        studio.Reply(Answer.Cancel);

        var other = ambush.Folder.Scratch.Write("other.replay", "mine");
        foreach (var refused in new[] { ambush.Replay, other, Path.Join(ambush.Replay, "x") })
        {
            driver.Session.Branches.Write(refused);
            studio.Close();
            driver.Settle();
            Assert.That(
                (studio.HasEnded, studio.Notice!.IsProblem, driver.Session.Branches.HasUnsavedEdits),
                Is.EqualTo((false, true, true)));
        }

        driver.Press(Key.Escape);
        driver.Press(Key.Return);
        driver.Settle();
        Assert.That(studio.HasEnded);
        Assert.That(ambush.HealthChangesIn(ambush.Folder.Scratch.PathOf("run.branch1.replay")), Is.Empty);
        Assert.That(File.ReadAllBytes(ambush.Replay), Is.EqualTo(original));
    }

    [Test]
    public void Edits_are_saved_at_the_end_unless_they_were_discarded([Values] bool discards)
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 5);
        driver.Press(Key.Insert);
        if (discards)
        {
            driver.Press(Key.Escape);
            driver.Press(Key.D);
        }

        driver.Dispose();

        Assert.That(
            driver.Printed.Select(Path.GetFileName), Is.EqualTo(discards ? [] : new[] { "run.branch1.replay" }));
    }

    [Test]
    public void Bookmarks_and_pins_come_back_and_keys_go_to_them()
    {
        using var ambush = new Ambush();
        using (var earlier = Open(ambush, 9))
        {
            earlier.Press(Key.B);
            earlier.Session.Annotations.SetBookmark(110, "100% \"odd\"");
            earlier.Session.TogglePin("Battle.Phase");
        }

        using var driver = Open(ambush, 3);
        int After(Key key)
        {
            driver.Press(key);
            return driver.Settle();
        }

        Key[] keys = [Key.N, Key.N, Key.N, Key.N, Key.P, Key.LeftArrow, Key.Digit5, Key.PageDown, Key.Home];
        Assert.That(keys.Select(After).ToList(), Is.EqualTo([9, ambush.Hit.Frame, 110, 120, 110, 109, 60, 120, 1]));
        Assert.That(driver.Session.Annotations.Bookmarks.Last().Text, Is.EqualTo("100% \"odd\""));
        Assert.That(driver.Session.Pins.Single().History.ValueAt(100), Is.EqualTo("Defending"));
    }

    [Test]
    public void A_second_run_is_shown_at_the_first_difference_and_follows_the_frame()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 5);
        var hit = ambush.Hit;
        Dodge(driver.Session, hit.Frame);

        driver.Studio.CompareWith(ambush.Replay);
        Assert.That(driver.Settle(), Is.EqualTo(hit.Frame - 13));

        driver.Session.GoTo("0:01.9");
        var comparison = driver.Session.Comparison!;
        Assert.That((driver.Settle(), comparison.Other.Game.Frame), Is.EqualTo((114, 114)));
        Assert.That(comparison.FieldsAt(114), Does.Contain(new Difference(hit.Path, hit.Before, hit.After)));

        driver.Press(Key.Z, Ctrl);
        driver.Settle();
        Assert.That((comparison.FirstDifference, comparison.FieldsAt(114).Count), Is.EqualTo(((object?)null, 0)));
    }

    [Test]
    public void A_replay_that_no_longer_plays_as_recorded_is_marked_unless_it_was_edited_before_that()
    {
        using var ambush = new Ambush();
        var source = ambush.Source with { Checks = [.. Replay.Read(ambush.Replay).Checks, new(50, 0, 1)] };
        using var driver = new StudioDriver(source, 5, ambush.Folder.Scratch);
        IEnumerable<int> Divergences()
        {
            driver.Settle();
            return driver.Session.Navigator.Marks.Where(mark => mark.Kind == MarkKind.Divergence)
                .Select(mark => mark.Frame);
        }

        Assert.That(Divergences(), Is.EqualTo([50]));
        driver.Press(Key.Insert);
        Assert.That(Divergences(), Is.Empty);
    }

    [Test]
    public void The_browser_lists_reports_with_their_errors_and_says_what_is_wrong_with_a_file()
    {
        using var ambush = new Ambush();
        using var driver = Open(ambush, 5);
        var scratch = ambush.Folder.Scratch;
        var report = scratch.PathOf("data/reports/a.zip");
        var broken = scratch.Write("data/replays/b.replay", "no replay");
        BugReport.Write(report, driver.Session.Run.Game, File.ReadAllBytes(ambush.Replay), [], "It broke");
        File.SetLastWriteTime(broken, File.GetLastWriteTime(report).AddHours(-1));

        driver.Press(Key.O, Ctrl);
        driver.Settle();
        var entries = driver.Studio.Browser.Entries;
        Assert.That(entries.Select(entry => entry.Name), Is.EqualTo(["a.zip", "b.replay"]));
        Assert.That(
            (entries[0].Summary!.Note, entries[0].Summary!.Length), Is.EqualTo(("It broke", TimeSpan.FromSeconds(2))));
        Assert.That(entries[1].Summary!.Note, Does.Contain("replay"));

        driver.Studio.Open(broken);
        driver.Settle();
        Assert.That((driver.Studio.IsBrowsing, driver.Studio.Notice!.IsProblem), Is.EqualTo((true, true)));

        driver.Studio.Open(report, frame: int.MaxValue);
        driver.Settle();
        Assert.That(driver.Studio.Title, Is.EqualTo("a.zip - frame 120"));
    }

    private static StudioDriver Open(Ambush ambush, int frame) => new(ambush.Source, frame, ambush.Folder.Scratch);

    private static InputColumn Column(ReplaySession session, string name) =>
        session.Columns.Single(column => column.Name == name);

    private static void Dodge(ReplaySession session, int hit) =>
        session.Editor.Paint(Column(session, "Up"), new(hit - 14, hit - 1), 1);
}
