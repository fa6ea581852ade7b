using System.CommandLine;
using Reprise.Core;
using Reprise.Replays.Searching;
using Reprise.Replays.Text;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise when</c>.</summary>
internal sealed class WhenCommand : ToolCommand
{
    private readonly Argument<string> query = new("FIELD")
    {
        Description = "A field as \"state\" names it, in which * stands for any name or index. Or a condition, such as \"Battle.Party[0].Health < 50\".",
    };

    private readonly Option<bool> next;
    private readonly Option<bool> previous;

    public WhenCommand(Func<Command, ContentOptions> content)
        : base(content, "when", "List the frames at which a field changed, or find the first at which a condition holds.")
    {
        Add(query);
        OfferAllowChanges();
        next = Added(new Option<bool>("--next") { Description = "Only the first change after FILE@FRAME, or of the run." });
        previous = Added(new Option<bool>("--previous") { Description = "Only the last change before FILE@FRAME, or of the run." });
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var asked = FieldQuery.Parse(call.GetRequiredValue(query));
        if (call.GetValue(previous) && (call.GetValue(next) || asked.Condition is not null))
        {
            throw new InputException("--previous goes with a field alone: not with --next, nor with a condition.");
        }

        var run = Read(call, path, newGame);
        run.StartBefore(newGame(), frame);
        using var interruption = new Interruption();
        var search = new FieldSearch(run, newGame, interruption.Token);
        int? found;
        using (new ProgressBar(() => ((double)search.TicksPlayed / run.InputFrames.Count, "searched")))
        {
            found = asked.Condition is null ? PrintChanges(call, search, asked, frame) : PrintFirst(search, asked, frame);
        }

        if (search.Error is { } error)
        {
            Terminal.Warn($"the search ended early. {error.Message}");
        }

        if (interruption.IsRequested)
        {
            Terminal.Error($"interrupted after {search.TicksPlayed} of {run.InputFrames.Count} ticks.");
            return ExitCode.Interrupted;
        }

        if (found is null)
        {
            return ReportNothing(search, path, asked);
        }

        Terminal.Note(Content.ViewHint(call, path, found.Value) + (AllowsChanges(call) ? " --allow-changes" : ""));
        return ExitCode.Done;
    }

    private static int? PrintFirst(FieldSearch search, FieldQuery condition, int? from)
    {
        if (search.Next(condition, from) is not [var found])
        {
            return null;
        }

        Terminal.Print($"{found.Frame}\t{OneLine.Of(found.Path)}\t{OneLine.Of(found.After!)}");
        return found.Frame;
    }

    // A mistyped field must not pass for one that never changes.
    private static int ReportNothing(FieldSearch search, string path, FieldQuery asked)
    {
        if (!search.HasSeenField)
        {
            var similar = string.Concat(search.Suggestions(asked).Select(name => $"\n  {OneLine.Of(name)}"));
            throw new InputException($"{path}: no frame that was searched has a field {asked.Path}. \"state\" lists them.{(similar == "" ? "" : " These are like it:")}{similar}");
        }

        Terminal.Note($"{asked.NoAnswer} in the frames that were searched.");
        return ExitCode.Failed;
    }

    private int? PrintChanges(ParseResult call, FieldSearch search, FieldQuery asked, int? frame)
    {
        var frames = search.Changes(asked, frame);
        if (call.GetValue(next) || call.GetValue(previous))
        {
            frames = [call.GetValue(next) ? search.Next(asked, frame) : search.Previous(asked, frame)];
        }

        int? first = null;
        foreach (var change in frames.SelectMany(changes => changes))
        {
            first ??= change.Frame;
            var values = $"{change.Before ?? Assertion.Absent} -> {change.After ?? Assertion.Absent}";
            Terminal.Print($"{change.Frame}\t{OneLine.Of(change.Path)}\t{OneLine.Of(values)}");
        }

        return first;
    }
}
