using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Replays.Running;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise run</c>.</summary>
internal sealed class RunCommand : Command
{
    private readonly ContentOptions content;
    private readonly StartOptions start;
    private readonly Option<string?> inputs = OptionOf.Text("--inputs", "FILE", "Input text, from this run's first tick, or a replay or a report. After its end, nothing is pressed.");
    private readonly Option<int?> frames = OptionOf.Number(
        "--frames", 0, Replay.MaxFrames, $"Stop after N ticks, or when the game is over. The default is the length of the inputs, else {RunOptions.DefaultFrames}.");

    private readonly Option<string?> data = OptionOf.Text("--data", "DIR", "The user-data folder. Without it, the run reads and writes no persistent data or submod settings.");
    private readonly Option<string?> record = OptionOf.Text("--record", "FILE", "Write the replay.");
    private readonly Option<string?> save = OptionOf.Text("--save", "FILE", "Save the last frame.");
    private readonly Option<int?> syncTest = OptionOf.Number(
        "--synctest", 0, TimelineOptions.MaxSyncTestDepth, "After every tick, roll back N frames, resimulate and compare.");

    private readonly Option<bool> stats = new("--stats") { Description = "Save and restore a checkpoint on each tick, and print what it all costs." };

    public RunCommand(Func<Command, ContentOptions> contentOf)
        : base("run", "Simulate with no window, as fast as it goes.")
    {
        content = contentOf(this);
        start = new(this, content);
        Array.ForEach<Option>([inputs, frames, data, record, save, syncTest, stats], Add);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var path = call.GetValue(inputs);
        var recorded = path is null ? null : ReplayFile.TryRead(path);
        if (recorded is not null && (start.IsGiven(call) || call.GetValue(data) is not null))
        {
            throw new InputException(
                $"{path}: starts as it was recorded, so it takes no place, --seed, --load or --data. "
                + "\"export\" writes its inputs as text, which does.");
        }

        var game = (recorded is null ? content.Games(call) : content.GamesFor(call, path!))();
        var options = new RunOptions
        {
            Conditions = start.Conditions(call),
            Inputs = path is not null && recorded is null ? InputText.Read(path, game.InputSchema) : null,
            Recorded = recorded is null ? null : new(path!, recorded.Start, recorded.InputFrames),
            Frames = call.GetValue(frames),
            LoadPath = start.LoadPath(call),
            DataFolder = call.GetValue(data),
            SavePath = call.GetValue(save),
            RecordPath = call.GetValue(record),
            SyncTestDepth = call.GetValue(syncTest) ?? 0,
            Stats = call.GetValue(stats),
            Log = Console.Out,
            Warn = Terminal.Warn,
        };
        if (options.Inputs is { Frames: 0 } empty)
        {
            Terminal.Warn($"{empty.Name} has no inputs.");
        }

        RunResult result;
        try
        {
            result = HeadlessRun.Play(game, options);
        }
        catch (SimulationException error) when (game.Frame > 0)
        {
            throw new SimulationException($"{error.Message}\n{(options.RecordPath is { } replay ? content.ViewHint(call, replay, game.Frame) : "With --record FILE, it can be looked into.")}", error);
        }

        start.WarnOfOverruled(call, game.Conditions);
        if (options is { Frames: null, Inputs: null, Recorded: null } && !game.IsOver)
        {
            Terminal.Warn($"stopped at the cap of {RunOptions.DefaultFrames} ticks. --frames sets another.");
        }

        if (result.Stats is not null)
        {
            Console.WriteLine(result.Stats);
        }

        Console.WriteLine(result);
        return ExitCode.Done;
    }
}
