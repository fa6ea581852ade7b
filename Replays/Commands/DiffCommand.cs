using System.CommandLine;
using Reprise.Core;
using Reprise.Replays.Comparing;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise diff</c>.</summary>
internal sealed class DiffCommand : ToolCommand
{
    private readonly Argument<string> other = new("OTHER") { Description = "What to compare it with, named in the same way." };

    public DiffCommand(Func<Command, ContentOptions> content)
        : base(content, "diff", "Compare two frames field by field, or find the first at which two replays differ.") => Add(other);

    public static int Report(string heading, Divergence? divergence)
    {
        if (divergence is null)
        {
            Console.WriteLine("They are the same.");
            return ExitCode.Done;
        }

        Console.WriteLine(string.Join("\n  ", divergence.Fields.Select(field => field.ToString()).Prepend(heading)));
        return ExitCode.Failed;
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var (otherPath, otherFrame) = Split(call.GetRequiredValue(other));
        var (a, b, first, second) = (
            RecordedRun.Read(path, newGame), RecordedRun.Read(otherPath, newGame), newGame(), newGame());
        if (frame is null && otherFrame is null && a.InputFrames.Count > 0 && b.InputFrames.Count > 0)
        {
            if (Lockstep.FirstDifference(a, first, b, second) is { } divergence)
            {
                return Report($"They first differ at frame {divergence.Frame}:", divergence);
            }

            Console.WriteLine($"They agree up to frame {first.Frame}.");
            if (a.InputFrames.Count == b.InputFrames.Count)
            {
                return ExitCode.Done;
            }
        }

        // A replay is compared with a save at the save's frame.
        var (aIsSave, bIsSave) = (a.InputFrames.Count == 0, b.InputFrames.Count == 0);
        b.Start(second);
        a.PlayTo(first, frame ?? (bIsSave && !aIsSave ? second.Frame : null));
        b.PlayTo(second, otherFrame ?? (aIsSave && !bIsSave ? first.Frame : null));
        var fields = first.State.Diff(first.State.Save(), second.State.Save()).ToList();
        return Report($"Frames {first.Frame} and {second.Frame} differ:", fields.Count == 0 ? null : new(first.Frame, fields));
    }
}
