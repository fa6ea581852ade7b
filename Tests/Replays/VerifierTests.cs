using System.Xml.Linq;
using Reprise.Core;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class VerifierTests
{
    private Scratch scratch = null!;
    private string recorded = null!;
    private RunResult ending = null!;

    [SetUp]
    public void Record()
    {
        scratch = new();
        recorded = scratch.PathOf("good.replay");
        ending = HeadlessRun.Play(new Tally(), new() { Inputs = InputText.Parse("100,L\n200,Z|U\n100"), RecordPath = recorded });
    }

    [TearDown]
    public void RemoveFolder() => scratch.Dispose();

    [Test]
    public void A_true_replay_passes_with_the_run_s_closing_line() => Assert.That(Verify(new()), Is.EqualTo((VerdictKind.Passed, ending.ToString())));

    [Test]
    public void A_divergence_is_placed_between_two_checks() =>
        Assert.That(Verify(new() { MiscountsAt = 130 }), Is.EqualTo((VerdictKind.Diverged, "diverged after frame 120 and by frame 240, in Score: the outcome digest differs")));

    [Test]
    public void The_same_build_must_match_even_in_what_no_player_sees() =>
        Assert.That(Verify(new() { ScribblesAt = 400 }).Reason, Does.StartWith("diverged after frame 360 and by frame 400, in Score: the state hash differs"));

    [Test]
    public void Another_build_is_held_to_the_outcome_alone()
    {
        var (kind, reason) = Verify(new(withExtraState: true) { ScribblesAt = 5 });

        Assert.That((kind, Verify(new(withExtraState: true) { MiscountsAt = 5 }).Kind), Is.EqualTo((VerdictKind.Passed, VerdictKind.Diverged)));
        Assert.That(reason, Does.Contain("digests alone"));
    }

    [Test]
    public void Other_content_is_not_called_a_divergence() => Assert.That(Verify(new() { Edition = 2 }).Kind, Is.EqualTo(VerdictKind.OtherContent));

    [Test]
    public void A_crash_s_recording_crashes_on_the_same_frame()
    {
        Assert.Throws<TickException>(() => HeadlessRun.Play(new Tally { ThrowsAt = 130 }, new() { RecordPath = recorded }));

        Assert.That(
            Verify(new() { ThrowsAt = 130 }),
            Is.EqualTo((VerdictKind.Crashed, "Error at frame 130: InvalidOperationException in Tally.Tick: the <trap> door")));
    }

    [Test]
    public void A_replay_that_was_cut_short_passes_and_says_so()
    {
        File.WriteAllBytes(recorded, File.ReadAllBytes(recorded)[..^3]);

        Assert.That(Verify(new()).Reason, Does.Match(@"^frame=360 hash=\w+ \(the recording was cut short; checked up to frame 360\)$"));
    }

    [Test]
    public void A_replay_that_began_with_a_save_passes()
    {
        var save = scratch.PathOf("a.save");
        HeadlessRun.Play(new Tally(), new() { Frames = 77, SavePath = save });
        var result = HeadlessRun.Play(new Tally(), new() { Inputs = InputText.Parse("300,R"), LoadPath = save, RecordPath = recorded });

        Assert.That(Verify(new()), Is.EqualTo((VerdictKind.Passed, result.ToString())));
    }

    [Test]
    public void Bad_files_stop_nothing_and_verdicts_keep_their_order()
    {
        var bytes = File.ReadAllBytes(recorded);
        bytes[^6] ^= 1;
        string[] paths = [scratch.Write("bent.replay", bytes), recorded, scratch.Write("empty.replay", ""), scratch.PathOf("gone.replay"), scratch.Folder];
        VerdictKind[] kinds = [VerdictKind.Damaged, VerdictKind.Passed, VerdictKind.Unreadable, VerdictKind.Unreadable, VerdictKind.Unreadable];

        var verdicts = new Verifier(() => new Tally()).Verify(Enumerable.Repeat(paths, 20).SelectMany(round => round));

        Assert.That(verdicts.Select(verdict => (verdict.Path, verdict.Kind)), Is.EqualTo(Enumerable.Repeat(paths.Zip(kinds), 20).SelectMany(round => round)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_folder_stands_for_each_replay_under_it_once_in_order()
    {
        string[] expected = [scratch.Write(".hidden/z.replay", ""), scratch.Write("B.REPLAY", ""), scratch.Write("a/b/c.replay", ""), recorded];
        scratch.Write("notes.txt", "");
        Directory.CreateSymbolicLink(scratch.PathOf("a/b/loop"), scratch.Folder);

        Assert.That(ReplayFiles.Find(recorded, scratch.Folder), Is.EqualTo(expected));
    }

    [Test]
    public void Finding_no_replay_is_an_error() => Assert.That(
        () => ReplayFiles.Find(Directory.CreateDirectory(scratch.PathOf("bare")).FullName),
        Throws.TypeOf<InputException>().With.Message.Contains("bare: no *.replay file"));

    [Test]
    public void Shards_cover_each_file_once([Values(1, 3, 20)] int count) => Assert.That(
        Enumerable.Range(1, count).SelectMany(index => Shard.Parse($"{index}/{count}").Of(Enumerable.Range(0, 10))),
        Is.EquivalentTo(Enumerable.Range(0, 10)));

    [Test]
    public void Anything_but_I_of_N_is_no_shard([Values("0/2", "3/2", "1/0", "-1/2", "2", "a/b", "1/2/3")] string text) =>
        Assert.That(() => Shard.Parse(text), Throws.TypeOf<InputException>());

    [Test]
    public void JUnit_keeps_names_as_text_and_tells_failures_from_errors()
    {
        var path = scratch.PathOf("report.xml");
        JUnitReport.Write(path, [
            new("<a b=\"c\">&]]>🎭\u0001\uD800", VerdictKind.Passed, "fine"), new("b", VerdictKind.Diverged, "</failure>\n"), new("c", VerdictKind.Damaged, "bent")]);
        var suite = XDocument.Load(path).Descendants("testsuite").Single();

        Assert.That(suite.Attributes().Skip(1).Take(3).Select(total => total.ToString()), Is.EqualTo(new[] { "tests=\"3\"", "failures=\"1\"", "errors=\"1\"" }));
        Assert.That(suite.Element("testcase")!.Attribute("name")!.Value, Is.EqualTo("<a b=\"c\">&]]>🎭\uFFFD\uFFFD"));
        Assert.That(suite.Descendants("failure").Single().Attribute("message")!.Value, Is.EqualTo("</failure>\n"));
        Assert.That(suite.Descendants("error").Single().Attribute("type")!.Value, Is.EqualTo("Damaged"));
    }

    private (VerdictKind Kind, string Reason) Verify(Tally game)
    {
        var verdict = new Verifier(() => game).Verify(recorded);
        return (verdict.Kind, verdict.Reason);
    }
}
