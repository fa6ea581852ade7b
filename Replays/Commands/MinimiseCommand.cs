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

    public static string Size(Take take) =>
        $"{take.Inputs.Count} frames and {take.Inputs.Zip(take.Inputs.Prepend(default)).Count(pair => pair.First != pair.Second && pair.First != default)} presses";

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var (take, target) = (ReadUpTo(path, frame, newGame), call.GetValue(output) ?? Path.ChangeExtension(path, ".min.replay"));
        OutputPath.Check(target, path);
        var found = Trial.Examine(take, newGame) ?? throw new InputException($"{path}: has no error, broken invariant, sync test failure or soft lock to keep");
        var (shrunk, failure) = Minimiser.Shrink(take, found, newGame);
        shrunk.Write(target, newGame());
        Console.WriteLine($"{failure}\nFrom {Size(take)} to {Size(shrunk)}.\n{Content.ViewHint(call, target, failure.Frame)}");
        return ExitCode.Done;
    }
}
