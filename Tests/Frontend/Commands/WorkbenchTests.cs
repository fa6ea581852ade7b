using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Commands;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class WorkbenchTests : IDisposable
{
    private readonly ModFolder mod = new();

    private Scratch Files => mod.Scratch;

    public void Dispose() => mod.Dispose();

    [Test]
    public void A_replay_exports_to_text_and_back_byte_for_byte([Values("--seed 7 --encounter house", "--load a.save")] string start)
    {
        Files.Write("moves.txt", "repeat 40\n3,Z|L\n4,R\nend");
        Run("run --inputs moves.txt --save a.save");
        Run($"run {start} --inputs moves.txt --record a.replay");

        Run("export a.replay --out out/a.txt");
        Run("export out/a.txt --out b.replay");

        Assert.That(File.ReadAllBytes(Files.PathOf("b.replay")), Is.EqualTo(File.ReadAllBytes(Files.PathOf("a.replay"))));
    }

    [Test]
    public void Diff_finds_where_runs_part_and_compares_frames_and_saves()
    {
        Files.Write("a.txt", "start encounter house\n100\n1,R\n9");
        Files.Write("b.txt", "start encounter house\n110");
        Run("export a.txt@50 --out a.save");

        Assert.That(Run("diff a.txt b.txt", 1).Output, Does.Contain("first differ at frame 101").And.Contain("Battle.Menu.Row.Cursor: 1 != 0"));
        Assert.That(Run("diff a.txt@1 a.txt@100", 1).Output, Does.Contain("Battle.Phase: Transition != ActionSelect"));
        Assert.That(Run("diff b.txt a.save").Output, Does.Contain("the same"));
        Assert.That(Run("state a.txt@999", 2).Errors, Does.Contain("has frames 0 to 110"));
    }

    [Test]
    public void Bisect_names_the_frame_and_the_field_when_a_bullets_speed_is_changed()
    {
        using var other = new ModFolder();
        other.Edit("scripts/battle/bullets/ray.lua", "speed = 6", "speed = 7");
        Run("run --mod mod --encounter keeper --wave sweep --record a.replay");

        Assert.That(Run($"bisect a.replay --mod mod --against {other.Path}", 1).Output, Does.Contain("first differ at frame 30").And.Match(@"Stage\.Physics\[\d+\]\.Speed: 6 != 7"));
        Assert.That(Run("bisect a.replay --mod mod --against mod").Output, Does.Contain("the same"));
        Assert.That(Run($"bisect a.replay --mod mod --against-build {Child.Reprise}").Output, Does.Contain("the same"));

        // A build that plays the other version stands for one whose engine has changed.
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Files.Write("build", $"#!/bin/sh\n[ \"$3\" = --digests ] && d=$3\nexec '{Child.Reprise}' state \"$2\" $d --mod '{other.Path}'"), (UnixFileMode)0b111_000_000);
            Assert.That(Run($"bisect a.replay --mod mod --against-build {Files.PathOf("build")}", 1).Output, Does.Match(@"Stage\.Physics\[\d+\]\.Speed: 6 != 7"));
        }
    }

    [Test]
    public void A_failure_says_how_to_view_it_stays_text_in_json_and_can_be_minimised()
    {
        mod.Edit("scripts/battle/waves/sweep.lua", "wait(0.12)", "wait(0.12) error('<\"boom\">')");
        Files.Write("moves.txt", "repeat 20\n2,L\n2,U\nend");
        Run("run --mod mod --encounter keeper --wave sweep --inputs moves.txt --record it's.replay", 1);

        var verify = Run("verify it's.replay --mod mod --json report.json", 1);
        var entry = JsonElement.Parse(File.ReadAllText(Files.PathOf("report.json")))[0];

        Assert.That(verify.Errors, Does.Contain(@"reprise view 'it'\''s.replay@37' --mod mod"));
        Assert.That((entry.GetProperty("frame").GetInt32(), entry.GetProperty("reason").GetString()!.Contains("<\"boom\">", StringComparison.Ordinal)), Is.EqualTo((37, true)));
        Assert.That(Run("minimise it's.replay --mod mod").Output, Does.Contain("to 37 frames and 0 presses"));
    }

    [Test]
    public void The_monkey_reports_its_coverage_and_passes_a_sound_game()
    {
        int StatesOf(string machine, string report) =>
            int.Parse(Regex.Match(report, $@"(?m)^{machine}: (\d+) of").Groups[1].Value, CultureInfo.InvariantCulture);

        var story = Run("monkey --frames 20000").Output;
        var battle = Run("monkey --frames 20000 --encounter house").Output;

        Assert.That(new[] { story, battle }, Is.All.Match(@"(?m)^0 failures"));
        Assert.That(StatesOf("Flow", story), Is.AtLeast(3));
        Assert.That(StatesOf("Dialogue", story), Is.EqualTo(4));
        Assert.That(StatesOf("Battle", battle), Is.AtLeast(11));
        Assert.That(battle, Does.Contain("of 21 states").And.Contain("Defending>DefendingEnd"));
    }

    [Test]
    public void A_film_has_its_frames_and_its_sound()
    {
        var (probe, sox) = (Installed.Program("ffprobe"), Installed.Program("sox"));
        Files.Write("a.txt", "start encounter house\n150");

        Run("render a.txt@31 --to 150 --out a.mp4");
        Run("render a.txt@31 --out a.gif");
        Run("render a.txt@100 --out a.png");
        Child.Run(Installed.Program("ffmpeg"), Files.Folder, ["-i", "a.mp4", "a.wav"]);

        string Frames(string file) => Child.Run(probe, Files.Folder, $"-v error -count_frames -select_streams v -show_entries stream=nb_read_frames -of csv=p=0 {file}".Split(' ')).Output.Trim();
        var loudness = Regex.Match(Child.Run(sox, Files.Folder, ["a.wav", "-n", "stat"]).Errors, @"RMS\s+amplitude:\s+(\S+)").Groups[1].Value;
        Assert.That((Frames("a.mp4"), Frames("a.gif"), Frames("a.png")), Is.EqualTo(("120", "60", "1")));
        Assert.That(double.Parse(loudness, CultureInfo.InvariantCulture), Is.GreaterThan(0.02));
    }

    private Child.Exit Run(string call, int code = 0)
    {
        var exit = Child.Run(Child.Reprise, Files.Folder, call.Split(' '));
        Assert.That(exit.Code, Is.EqualTo(code), $"{call}: {exit.Errors}{exit.Output}");
        return exit;
    }
}
