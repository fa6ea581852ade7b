using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class HeadlessRunTests
{
    private static readonly RunOptions Script = new() { Inputs = InputText.Parse("10\n2,Z\n8,L\n1,Z\n9") };

    private Scratch scratch = null!;

    [SetUp]
    public void MakeFolder() => scratch = new();

    [TearDown]
    public void RemoveFolder() => scratch.Dispose();

    [Test]
    public void A_run_lasts_for_its_frames_else_its_inputs_else_the_cap_and_stops_when_the_game_is_over()
    {
        RunResult[] runs =
        [
            Play(Script with { Frames = 0 }), Play(Script with { Frames = 50 }), Play(Script), Play(new()), HeadlessRun.Play(new Tally { EndsAt = 7 }, Script),
        ];

        Assert.That(runs.Select(run => run.Frame), Is.EqualTo(new[] { 0, 50, 30, 36_000, 7 }));
    }

    [Test]
    public void After_the_inputs_nothing_is_pressed() =>
        Assert.That(Play(new() { Inputs = InputText.Parse("3,L"), Frames = 5 }), Is.EqualTo(Play(new() { Inputs = InputText.Parse("3,L\n2") })));

    [Test]
    public void A_loaded_run_goes_on_as_if_it_had_never_stopped_even_through_one_file_twice()
    {
        var (save, log) = (scratch.PathOf("deep/a.save"), new StringWriter { NewLine = ";" });
        Play(new() { Inputs = InputText.Parse("10\n1,Z"), SavePath = save, Log = log });
        Play(new() { Inputs = InputText.Parse("1,Z\n3,L"), LoadPath = save, SavePath = save, Log = log });

        Assert.That(Play(new() { Inputs = InputText.Parse("5,L\n1,Z\n9"), LoadPath = save, Log = log }), Is.EqualTo(Play(Script)));
        Assert.That(log.ToString(), Is.EqualTo("start;confirm 11;confirm 21;"));
    }

    [Test]
    public void Inputs_for_more_players_than_a_save_has_are_refused()
    {
        var save = scratch.PathOf("a.save");
        Play(Script with { SavePath = save });

        Assert.That(
            () => Play(new() { Inputs = InputText.Parse("1,L|R"), LoadPath = save }),
            Throws.TypeOf<InputException>().With.Message.Contains("seats for 2 players"));
    }

    [Test]
    public void The_recording_has_the_seed_the_players_and_every_input()
    {
        var (path, inputs) = (scratch.PathOf("a.replay"), InputText.Parse("200,L\n50,Z|R"));
        var result = Play(new() { Conditions = new() { Seed = 9 }, Inputs = inputs, RecordPath = path });
        var replay = Replay.Read(path);

        Assert.That(replay.Inputs, Is.EqualTo(inputs.Inputs));
        Assert.That((replay.Origin.Conditions.Seed, replay.Origin.Conditions.Players, replay.Checks[^1].StateHash), Is.EqualTo((9UL, 2, result.Hash)));
    }

    [Test]
    public void The_sync_test_and_the_statistics_change_neither_the_result_nor_the_log([Values(0, 1, 8, 600)] int depth, [Values] bool stats)
    {
        var log = new StringWriter { NewLine = ";" };

        Assert.That(Play(Script with { SyncTestDepth = depth, Stats = stats, Log = log }).Hash, Is.EqualTo(Play(Script).Hash));
        Assert.That(log.ToString(), Is.EqualTo("start;confirm 11;confirm 21;"));
    }

    [Test]
    public void The_sync_test_names_a_field_that_depends_on_hidden_state() => Assert.That(
        () => HeadlessRun.Play(new Tally { HidesState = true }, Script with { SyncTestDepth = 8 }),
        Throws.TypeOf<DesyncException>().With.Message.Contains("frame 1").And.Message.Contains("Score.Scratch"));

    [Test]
    public void Statistics_count_the_ticks_and_the_state([Values(0, 500)] int frames)
    {
        var game = new Tally();
        var stats = HeadlessRun.Play(game, new() { Frames = frames, Stats = true }).Stats!;

        Assert.That(
            stats.ToString(),
            Does.Match($@"^stats ticks={frames} tick_us=[\d.]+ tick_p99_us=[\d.]+ save_us=[\d.]+ restore_us=[\d.]+ state_bytes={game.State.Save().Length} alloc_bytes=\d+$"));
    }

    [Test]
    public void Percentiles_are_within_half_a_percent()
    {
        var times = new Histogram();
        Enumerable.Range(1, 1000).ToList().ForEach(microseconds => times.Add(microseconds));

        Assert.That(new[] { times.Percentile(50), times.Percentile(99) }, Is.EqualTo(new[] { 500.0, 990.0 }).Within(0.5).Percent);
    }

    [Test]
    public void A_failing_tick_is_named_logged_and_recorded_but_not_saved([Values(0, 8)] int depth)
    {
        var (save, replay, log) = (scratch.Write("a.save", "old"), scratch.PathOf("a.replay"), new StringWriter { NewLine = ";" });

        Assert.That(
            () => HeadlessRun.Play(new Tally { ThrowsAt = 11 }, Script with { SavePath = save, RecordPath = replay, Log = log, SyncTestDepth = depth }),
            Throws.TypeOf<TickException>().With.Message.EqualTo("Error at frame 11: InvalidOperationException in Tally.Tick: the <trap> door"));
        Assert.That((log.ToString(), Replay.Read(replay).LastFrame, File.ReadAllText(save)), Is.EqualTo(("start;confirm 11;", 11, "old")));
    }

    [TestCase("in.txt", null, "would overwrite")]
    [TestCase(null, "in.txt", "would overwrite")]
    [TestCase(null, "x/../old.save", "would overwrite")]
    [TestCase("out", "out", "would overwrite")]
    [TestCase(".", null, "it is a folder")]
    [TestCase("in.txt/a.save", null, "can't be written")]
    public void A_bad_output_path_is_refused_before_the_first_tick(string? save, string? record, string cause)
    {
        var (inputs, old, game) = (scratch.Write("in.txt", "5"), scratch.PathOf("old.save"), new Tally());
        Play(Script with { SavePath = old });
        var options = new RunOptions
        {
            Inputs = InputText.Read(inputs),
            LoadPath = old,
            SavePath = save is null ? null : scratch.PathOf(save),
            RecordPath = record is null ? null : scratch.PathOf(record),
        };

        Assert.That(() => HeadlessRun.Play(game, options), Throws.TypeOf<FileFaultException>().With.Message.Contains(cause));
        Assert.That((game.Frame, File.ReadAllText(inputs), SaveFile.Read(old).Frame, Directory.GetFiles(scratch.Folder).Length), Is.EqualTo((0, "5", 30, 2)));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void A_link_is_no_way_to_overwrite_an_input()
    {
        var inputs = scratch.Write("real/in.txt", "5");
        Directory.CreateSymbolicLink(scratch.PathOf("link"), "real");

        Assert.That(() => OutputPath.Check(scratch.PathOf("link/in.txt"), inputs), Throws.TypeOf<FileFaultException>());
    }

    private static RunResult Play(RunOptions options) => HeadlessRun.Play(new Tally(), options);
}
