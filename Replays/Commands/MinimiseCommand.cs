using System.CommandLine;
using Reprise.Core;
using Reprise.Replays.Hunting;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise minimise</c>.</summary>
internal sealed class MinimiseCommand : ToolCommand
{
    private readonly Option<string?> output;

    public MinimiseCommand(Func<Command, ContentOptions> content)
        : base(content, "minimise", "Shrink a failing replay to few frames and few presses that fail in the same way.")
    {
        Aliases.Add("minimize");
        output = Added(OptionOf.Text("--out", "FILE", "Where to write it. The default is beside the original, ending in .min.replay."));
    }

    public static string Size(RecordedRun run) =>
        $"{run.InputFrames.Count} frames and {run.InputFrames.Zip(run.InputFrames.Prepend(default)).Count(pair => pair.First != pair.Second && pair.First != default)} presses";

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var run = ReadUpTo(call, path, frame, newGame);
        var target = call.GetValue(output) ?? Path.ChangeExtension(path, ".min.replay");
        OutputPath.Check(target, path);
        var found = Examine(run, newGame) ?? throw new InputException($"{path}: has no error, broken invariant, sync test failure or soft lock to keep");

        using var interruption = new Interruption();
        var minimiser = new Minimiser(run, found, newGame, interruption.Token);
        using var progress = new ProgressBar(() => (minimiser.Progress, $"down to {minimiser.Frames} frames"));
        var (shrunk, failure) = minimiser.Shrink();
        shrunk.Write(target, newGame());
        Terminal.Print($"{failure}\nFrom {Size(run)} to {Size(shrunk)}.\n{Content.ViewHint(call, target, failure.Frame)}");
        if (interruption.IsRequested)
        {
            Terminal.Error($"interrupted. {target} is the shortest run so far.");
            return ExitCode.Interrupted;
        }

        return ExitCode.Done;
    }

    private static Failure? Examine(RecordedRun run, Func<Simulation> newGame)
    {
        var started = FailureCheck.Started(run, newGame);
        var first = started.Frame;
        var playing = started;
        using var progress = new ProgressBar(() => ((double)(playing.Frame - first) / run.InputFrames.Count, "looking for the failure"));
        return FailureCheck.Examine(run, () => playing = newGame());
    }
}
