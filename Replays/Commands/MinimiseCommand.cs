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
        var (run, target) = (ReadUpTo(call, path, frame, newGame), call.GetValue(output) ?? Path.ChangeExtension(path, ".min.replay"));
        OutputPath.Check(target, path);
        var found = FailureCheck.Examine(run, newGame) ?? throw new InputException($"{path}: has no error, broken invariant, sync test failure or soft lock to keep");
        var (shrunk, failure) = Minimiser.Shrink(run, found, newGame);
        shrunk.Write(target, newGame());
        Console.WriteLine($"{failure}\nFrom {Size(run)} to {Size(shrunk)}.\n{Content.ViewHint(call, target, failure.Frame)}");
        return ExitCode.Done;
    }
}
