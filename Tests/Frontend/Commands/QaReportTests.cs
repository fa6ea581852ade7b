using System.Diagnostics;
using System.Text.RegularExpressions;
using Reprise.Tests.Mods;
using Reprise.Tests.Replays;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Commands;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class QaReportTests : IDisposable
{
    private const string Record = "run --mod mod --encounter keeper --wave sweep --record a.replay";

    private readonly ModFolder mod = new();

    private Scratch Files => mod.Scratch;

    public void Dispose() => mod.Dispose();

    [Test]
    public void The_commands_take_a_reports_zip_and_when_finds_the_hit()
    {
        Run(Record);
        Files.Write("report.zip", ReplayFileTests.Zip([("bug.replay", File.ReadAllBytes(Files.PathOf("a.replay")))]));

        Run("verify report.zip --mod mod");
        Run("diff report.zip a.replay --mod mod");
        var hits = Run("when report.zip Battle.Party[*].Health --mod mod").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var first = hits[0].Split('\t');
        var state = Run($"state report.zip@{first[0]} --mod mod").Output;

        Assert.That(state, Does.Contain($"{first[1]}\t{first[2].Split(" -> ")[1]}\n").And.Not.Match(@"[\x00-\x08\x0B-\x1F]"));
        Assert.That(Run($"when report.zip@{hits[1].Split('\t')[0]} Battle.Party[*].Health --previous --mod mod").Output, Is.EqualTo(hits[0] + "\n"));
        Assert.That(Run("when report.zip Battle.Party[0].Helth --mod mod", 2).Errors, Does.Contain("Battle.Party[0]."));
        Assert.That(Run("when report.zip Lua._G.Game.money<0 --mod mod", 1).Errors, Does.Contain("never holds"));
    }

    [Test]
    public void Run_plays_a_report_again_or_goes_on_from_its_end()
    {
        var recorded = Run(Record).Output;
        Files.Write("report.zip", ReplayFileTests.Zip([("bug.replay", File.ReadAllBytes(Files.PathOf("a.replay")))]));

        Assert.That(Run("run --inputs report.zip --mod mod").Output, Is.EqualTo(recorded));
        Assert.That(Run("run --load report.zip --frames 0 --mod mod").Output, Is.EqualTo(recorded));
        Assert.That(Run("run --inputs report.zip --seed 2 --mod mod", 2).Errors, Does.Contain("starts as it was recorded"));
        Assert.That(Run("run --load report.zip --save report.zip --mod mod", 2).Errors, Does.Contain("would overwrite"));
    }

    [Test]
    public void State_prints_no_control_character()
    {
        Files.Write("a.txt", "start encounter house\n150");

        Assert.That(Run("state a.txt").Output, Does.Not.Match(@"[\x00-\x08\x0B-\x1F]"));
    }

    [Test]
    public void The_page_shows_a_crash_with_its_picture_and_keeps_a_mods_text_as_text()
    {
        Installed.Program("Xvfb");
        mod.Edit("scripts/battle/waves/sweep.lua", "wait(0.12)", "wait(0.12) self.note = '<img src=x>' error('</pre><script>boom()</script>')");
        Run(Record, 1);
        Files.Write("b&.replay", "junk");

        Run("verify a.replay b&.replay --mod mod --html page", 2);

        var page = File.ReadAllText(Files.PathOf("page/index.html"));
        Assert.That(page, Does.Contain("2 of 2 replays failed").And.Contain("b&amp;.replay").And.Contain("reprise view a.replay@37 --mod mod"));
        Assert.That(page, Does.Contain("&lt;script&gt;boom()").And.Contain("&lt;img src=x&gt;").And.Not.Contain("<script").And.Not.Contain("http:"));
        Assert.That(Regex.Matches(page, "<img [^>]*src=\"(.{26})").Select(image => image.Groups[1].Value), Is.EqualTo(["data:image/png;base64,iVBO"]));
    }

    [Test]
    public void A_divergence_is_no_soft_lock_and_the_page_has_its_fields()
    {
        using var old = new ModFolder();
        Run(Record);
        mod.Edit("scripts/battle/bullets/ray.lua", "speed = 6", "speed = 1");
        mod.Edit("scripts/battle/waves/sweep.lua", "self.time = 4", "self.time = -1");

        var verify = Run($"verify a.replay --mod mod --allow-changes --deep --html page --against {old.Path}", 1);

        Assert.That(verify.Errors, Does.Contain("diverged").And.Not.Contain("Soft lock"));
        Assert.That(File.ReadAllText(Files.PathOf("page/index.html")), Does.Contain("where the two versions first do").And.Contain("Speed</td><td>1</td><td>6</td>"));
    }

    [Test]
    public void Ctrl_C_keeps_what_verify_has_found_and_a_pipe_gets_no_progress()
    {
        Installed.Program("sh");
        foreach (var number in Enumerable.Range(100, 400))
        {
            Files.Write($"runs/{number}.replay", File.ReadAllBytes(Checkout.PathOf("Replays/Golden/defeat.replay")));
        }

        using var verify = new Child(Child.Reprise, Files.Folder, "verify runs --junit a.xml --coverage a.info".Split(' '));
        verify.ReadLine();
        var exit = verify.Signal("TERM");

        Assert.That((exit.Code, exit.Errors.Count('\n')), Is.EqualTo((130, 1)), exit.Errors);
        Assert.That(exit.Errors, Does.Contain("interrupted").And.Not.Contain("%"));
        Assert.That(File.ReadAllText(Files.PathOf("a.xml")), Does.Contain("100.replay").And.Not.Contain("499.replay"));
        Assert.That(File.ReadAllText(Files.PathOf("a.info")), Does.Contain("maps\tstage"));
    }

    [Test]
    public void A_terminal_gets_progress_and_Ctrl_C_there_keeps_the_film()
    {
        var probe = Installed.Program("ffprobe");
        Installed.Require(OperatingSystem.IsLinux(), "util-linux");

        // Tests that were started in the background inherit an ignored Ctrl+C.
        var command = $"env --default-signal=INT '{Child.Reprise}' render '{Checkout.PathOf("Replays/Golden/spare.replay")}' --out a.mp4";
        var start = new ProcessStartInfo(Installed.Program("script"), ["-qefc", $"exec {command}", "screen.txt"])
        {
            WorkingDirectory = Files.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["TERM"] = "xterm", ["DISPLAY"] = null, ["WAYLAND_DISPLAY"] = null, ["XDG_DATA_HOME"] = Files.Folder },
        };
        using var terminal = Process.Start(start)!;
        try
        {
            _ = terminal.StandardOutput.ReadToEndAsync();
            var screen = Files.PathOf("screen.txt");
            Child.Await(() => File.Exists(screen) && Regex.IsMatch(File.ReadAllText(screen), @"% frame ([3-9]\d|\d{3,}) of 12888"));
            terminal.StandardInput.Write('\x03');
            Assert.That(terminal.WaitForExit(Child.Patience));
        }
        finally
        {
            terminal.Kill(entireProcessTree: true);
        }

        var streams = Child.Run(probe, Files.Folder, "-v error -show_entries stream=codec_type,color_space -of csv=p=0 a.mp4".Split(' '));
        Assert.That((terminal.ExitCode, streams.Output), Is.EqualTo((130, "video,bt709\naudio\n")));
        Assert.That(Directory.GetDirectories(Files.Folder, ".reprise-*"), Is.Empty);
    }

    [Test]
    public void A_full_disk_gets_a_sentence()
    {
        Installed.Program("ffmpeg");
        Installed.Require(File.Exists("/dev/full"), "/dev/full");
        Files.Write("a.txt", "3");
        File.CreateSymbolicLink(Files.PathOf("a.mp4"), "/dev/full");

        Assert.That(Run("render a.txt --out a.mp4", 2).Errors, Does.EndWith("reprise: a.mp4: can't be written: the disk is full\n"));
    }

    private Child.Exit Run(string call, int code = 0)
    {
        var exit = Child.Run(Child.Reprise, Files.Folder, call.Split(' '));
        Assert.That(exit.Code, Is.EqualTo(code), $"{call}: {exit.Errors}{exit.Output}");
        return exit;
    }
}
