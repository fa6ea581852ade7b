using System.Numerics;
using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Frontend.Viewing.Panels;
using Reprise.Replays;
using Reprise.Tests.Frontend.Window;

namespace Reprise.Tests.Frontend.Viewing;

/// <summary>
/// The real window, mouse and keys. The studio takes events in order, and its title names the frame only when all its
/// work is done, so these wait on the title and never on the clock.
/// </summary>
[NonParallelizable]
public class StudioWindowTests
{
    private static readonly Vector2 Size = StudioLayout.WindowFor(ScreenShape.OfDrawList, 1);

    [Test]
    public void The_mouse_opens_a_report_finds_the_hit_paints_a_dodge_and_saves_a_branch_that_verifies()
    {
        using var desktop = new VirtualDesktop((int)Size.X, (int)Size.Y + 100);
        using var ambush = new Ambush();
        var hit = ambush.Hit;
        var game = ambush.NewGame();
        RecordedRun.Read(ambush.Replay).PlayTo(game);
        BugReport.Write(
            desktop.Files.PathOf("user/reports/report.zip"), game, File.ReadAllBytes(ambush.Replay), [], null);
        Directory.CreateDirectory(desktop.Files.PathOf("user/mods"));
        Directory.CreateSymbolicLink(desktop.Files.PathOf("user/mods/ambush"), ambush.Folder.Path);
        var layout = new StudioLayout();
        layout.Arrange(Size, hasInputs: true, hasSide: true, graphs: 0);
        using var studio = desktop.Launch(["view", "--data", "user", "--audio", "none"]);

        Await(desktop, "Open - 1 files", "windowmove", "0", "0", "windowfocus", "--sync");
        Click(
            desktop,
            layout.Body.Without(top: BrowserPanel.BarHeight + BrowserPanel.HeadingHeight)
                .TopPart(BrowserPanel.RowHeight));
        desktop.Do("key", "Return");
        Await(desktop, $"report.zip - frame {Ambush.Frames}");

        var state = layout.Side.Without(top: SidePanel.TabsHeight);
        Click(desktop, state.TopPart(StatePanel.FilterHeight));
        desktop.Do("type", hit.Path.ToLowerInvariant());
        Click(desktop, state.Without(top: StatePanel.FilterHeight).TopPart(RowList.UsualHeight));
        Click(desktop, state.BottomPart(36).LeftPart(140));
        Await(desktop, $"report.zip - frame {hit.Frame}");

        // The current frame is the middle row, and Up is the third column.
        var rows = layout.Inputs.Without(top: InputPanel.TitleHeight + InputGrid.HeaderHeight);
        var up = rows.Without(left: InputGrid.NumbersWidth + (2 * InputGrid.ToggleWidth))
            .LeftPart(InputGrid.ToggleWidth);
        var middle = (int)(rows.Height / InputGrid.RowHeight) / 2;
        string[] ToRow(int above) =>
            MoveTo(up.Without(top: (middle - above) * InputGrid.RowHeight).TopPart(InputGrid.RowHeight));
        desktop.Do([.. ToRow(14), "mousedown", "1", .. ToRow(8), .. ToRow(1), "mouseup", "1"]);
        Await(desktop, $"report.zip* - frame {hit.Frame}");

        desktop.Do("key", "ctrl+s");
        var branch = studio.ReadLine()["Wrote ".Length..];
        desktop.Do("key", "Escape");

        var painted = Replay.Read(branch).Inputs.Index().Where(each => each.Item != default);
        var verify = Child.Run(Child.Reprise, desktop.Files.Folder, ["verify", branch, "--mod", ambush.Folder.Path]);
        Assert.That(studio.Wait(), Is.EqualTo(new Child.Exit(0, "", "")));
        Assert.That(
            painted, Is.EqualTo(Enumerable.Range(hit.Frame - 14, 14).Select(frame => (frame, new Inputs(Buttons.Up)))));
        Assert.That((Path.GetFileName(branch), verify.Code), Is.EqualTo(("report.branch1.replay", 0)));
        Assert.That(ambush.HealthChangesIn(branch), Is.Empty);
    }

    [Test]
    public void Real_keys_go_to_a_hit_step_back_and_record_a_branch_and_a_signal_loses_no_edit()
    {
        using var desktop = new VirtualDesktop(640, 560);
        using var ambush = new Ambush();
        var hit = ambush.Hit.Frame;
        File.Copy(ambush.Replay, desktop.Files.PathOf("a.replay"));
        using var studio = desktop.Launch(["view", "a.replay@9", "--mod", ambush.Folder.Path, "--audio", "none"]);

        Await(desktop, "a.replay - frame 9", "windowfocus", "--sync", "key", "n");
        Await(desktop, $"a.replay - frame {hit}");
        desktop.Do("key", "g");
        desktop.Do("type", $"{hit - 1}");
        desktop.Do("key", "Return");
        desktop.Do("key", "t", "keydown", "Up", "key", "F6", "F7", "F7", "keyup", "Up", "key", "F7", "Escape");
        Assert.That(studio.ReadLine(), Is.EqualTo("Wrote a.branch1.replay"));
        desktop.Do("key", "Home", "Insert");
        Await(desktop, "a.replay* - frame 1");

        var branch = Replay.Read(desktop.Files.PathOf("a.branch1.replay")).Inputs.Select(held => held.Player1).ToList();
        Assert.That(studio.Signal("TERM"), Is.EqualTo(new Child.Exit(0, "Wrote a.branch2.replay\n", "")));
        Assert.That(branch, Is.EqualTo([.. new Buttons[hit - 2], Buttons.Up, Buttons.Up, Buttons.None]));
        Assert.That(Replay.Read(desktop.Files.PathOf("a.branch2.replay")).LastFrame, Is.EqualTo(branch.Count + 1));
    }

    /// <summary>Waits for the window to have a title, and then does something with it.</summary>
    private static void Await(VirtualDesktop desktop, string title, params string[] then)
    {
        var pattern = $"^{Regex.Replace(title, "[.*]", "[$0]")} - Reprise$";
        desktop.Do(["search", "--sync", "--onlyvisible", "--name", pattern, .. then]);
    }

    private static string[] MoveTo(Area area) => ["mousemove", $"{(int)area.Centre.X}", $"{(int)area.Centre.Y}"];

    private static void Click(VirtualDesktop desktop, Area area) => desktop.Do([.. MoveTo(area), "click", "1"]);
}
