using System.CommandLine;
using System.Globalization;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Replays.Comparing;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise bisect</c>.</summary>
internal sealed class BisectCommand : ToolCommand
{
    private readonly Option<string?> otherMod;
    private readonly Option<string?> otherBuild;

    public BisectCommand(Func<Command, ContentOptions> content)
        : base(content, "bisect", "Play one replay on two versions of a mod, or on two builds, and name the first frame that differs.")
    {
        otherMod = Added(OptionOf.Text("--against", "DIR", "The other version of the mod."));
        otherBuild = Added(OptionOf.Text("--against-build", "PROGRAM", "The other build's executable."));
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var run = RecordedRun.Read(path, newGame, onAnyVersion: true);
        var divergence = (call.GetValue(otherMod), call.GetValue(otherBuild)) switch
        {
            ({ } mod, null) => Lockstep.FirstDifference(run.AllowingChanges(), newGame(), run.AllowingChanges(), Content.Games(call, mod)()),
            (null, { } program) => AgainstBuild(run, newGame, arguments => Tool.Lines(program, ["state", .. arguments, .. Content.Arguments(call)])),
            _ => throw new InputException("bisect needs either --against or --against-build."),
        };
        return DiffCommand.Report($"They first differ at frame {divergence?.Frame}:", divergence);
    }

    // Two builds may lay their state out differently, so they are compared by outcome, and then by the fields' names.
    private static Divergence? AgainstBuild(RecordedRun run, Func<Simulation> newGame, Func<string[], List<string>> ask)
    {
        static FieldValue Field(string line) => line.Split('\t', 2) is [var name, var value] ? new(name, value) : new(line, "");

        var path = Path.GetFullPath(run.Name);
        var theirDigests = ask([path, "--digests"]).Append("");
        if (StateCommand.Digests(run, newGame()).Zip(theirDigests).FirstOrDefault(pair => pair.First != pair.Second) is not ({ } ours, { } theirs))
        {
            return null;
        }

        var frame = int.Parse(Field(ours).Path, CultureInfo.InvariantCulture);
        return ours.Length == theirs.Length && !ours.Contains(' ', StringComparison.Ordinal)
            ? Divergence.Between(frame, StateCommand.Fields(run, newGame(), frame).Select(Field), ask([$"{path}@{frame}"]).Select(Field))
            : new(frame, [new("Error", Field(ours).Value, Field(theirs).Value)]);
    }
}
