using System.IO.Compression;
using Reprise.Tests.Frontend.Window;
using Reprise.Tests.Mods;

namespace Reprise.Tests.Frontend.Playing;

[NonParallelizable]
public class CrashReportTests
{
    [Test]
    public void A_crash_writes_a_report_and_with_watch_a_saved_fix_goes_on()
    {
        using var desktop = new VirtualDesktop(640, 480);
        using var mod = new ModFolder();
        const string Wave = "scripts/battle/waves/sweep.lua";
        mod.Edit(Wave, "wait(0.12)", "wait(0.12) error('boom')");
        using var game = desktop.Launch(["--mod", mod.Path, "--encounter", "keeper", "--wave", "sweep", "--watch", "--data", ".", "--audio", "none"]);
        string Next(string start) => Enumerable.Range(0, 9).Select(_ => game.ReadLine()).First(line => line.StartsWith(start, StringComparison.Ordinal));

        using var report = ZipFile.OpenRead(desktop.Files.PathOf(Next("Wrote a bug report to ").Split(" to ")[1]));
        report.ExtractToDirectory(desktop.Files.Folder);
        Assert.That(Child.Run(Child.Reprise, desktop.Files.Folder, ["verify", "bug.replay", "--mod", mod.Path]).Errors, Does.Contain("frame 37").And.Contain("boom"));
        Assert.That(report.Entries.Select(entry => entry.Name), Is.EqualTo(["bug.replay", "screenshot.png", "about.txt"]));

        mod.Edit(Wave, "error('boom')", "error(");
        Assert.That(Next("The old scripts go on"), Does.Contain("sweep.lua"));
        mod.Edit(Wave, "error(", "");
        Assert.That(Next("Reloaded"), Does.EndWith("frame 37."));

        desktop.Focus();
        desktop.Do("key", "F12");
        Assert.That(Next("Wrote a bug report"), Does.Not.EndWith("_37.zip"));
        Assert.That(game.Signal("TERM").Code, Is.Zero);
    }
}
