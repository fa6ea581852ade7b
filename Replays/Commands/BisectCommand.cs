using System.CommandLine;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise bisect</c>.</summary>
internal sealed class BisectCommand : ToolCommand
{
    private readonly OtherVersion otherVersion;

    public BisectCommand(Func<Command, ContentOptions> content)
        : base(content, "bisect", "Play one replay on two versions of a mod, or on two builds, and name the first frame that differs.") =>
        otherVersion = new(this, Content, "What to compare with");

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var run = RecordedRun.Read(path, newGame, onAnyVersion: true);
        if (!otherVersion.IsNamed(call))
        {
            throw new InputException("bisect needs either --against or --against-build.");
        }

        var divergence = otherVersion.Comparer(call, newGame)!(run);
        return DiffCommand.Report($"They first differ at frame {divergence?.Frame}:", divergence);
    }
}
