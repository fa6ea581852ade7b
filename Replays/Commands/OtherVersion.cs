using System.CommandLine;
using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Replays.Comparing;
using Reprise.Replays.Text;

namespace Reprise.Replays.Commands;

/// <summary><c>--against</c> and <c>--against-build</c>: another version of the game, to play a run on as well.</summary>
internal sealed class OtherVersion
{
    private readonly ContentOptions content;
    private readonly Option<string?> mod;
    private readonly Option<string?> build;

    public OtherVersion(Command command, ContentOptions content, string purpose)
    {
        this.content = content;
        mod = OptionOf.Text("--against", "DIR", $"{purpose}: the other version of the mod.");
        build = OptionOf.Text("--against-build", "PROGRAM", $"{purpose}: the other build's executable.");
        command.Add(mod);
        command.Add(build);
    }

    /// <exception cref="InputException">Both are named.</exception>
    public bool IsNamed(ParseResult call) => (call.GetValue(mod), call.GetValue(build)) switch
    {
        (null, null) => false,
        ({ }, { }) => throw new InputException($"{call.CommandResult.Command.Name} needs either --against or --against-build."),
        _ => true,
    };

    /// <summary>What finds the first frame at which a run differs on the other version, or null if none is named.</summary>
    public Func<RecordedRun, Divergence?>? Comparer(ParseResult call, Func<Simulation> newGame)
    {
        if (call.GetValue(mod) is { } folder)
        {
            var newOther = content.Games(call, folder);
            return run => Lockstep.FirstDifference(run.AllowingChanges(), newGame(), run.AllowingChanges(), newOther());
        }

        if (call.GetValue(build) is { } program)
        {
            return run => AgainstBuild(run, newGame, arguments => Tool.Lines(program, ["state", .. arguments, .. content.Arguments(call)]));
        }

        return null;
    }

    private static Divergence? AgainstBuild(RecordedRun run, Func<Simulation> newGame, Func<string[], List<string>> ask)
    {
        // An older build can't read a report's zip.
        var folder = Directory.CreateTempSubdirectory("reprise-").FullName;
        try
        {
            var path = Path.GetFullPath(run.Name);
            var bytes = Disk.Read(path, FileKind.MaxBytes);
            if (ReplayFile.IsZip(bytes))
            {
                path = Path.Join(folder, "bug.replay");
                Disk.Write(path, ReplayFile.Unzip(run.Name, bytes));
            }

            return AgainstBuild(run, path, newGame, ask);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    // Two builds may lay their state out differently, so they are compared by outcome, and then by the fields' names.
    private static Divergence? AgainstBuild(RecordedRun run, string path, Func<Simulation> newGame, Func<string[], List<string>> ask)
    {
        static FieldValue Field(string line) => line.Split('\t', 2) is [var name, var value] ? new(OneLine.Of(name), OneLine.Of(value)) : new(line, "");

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
