using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Replays.Comparing;

namespace Reprise.Replays.Verifying;

/// <summary>The fields that say most about a failure.</summary>
/// <param name="Caption">What they are.</param>
/// <param name="First">The heading of their first values.</param>
/// <param name="Second">The heading of their second values.</param>
/// <param name="Fields">The fields.</param>
internal sealed record Evidence(string Caption, string First, string Second, IReadOnlyList<Difference> Fields)
{
    /// <summary>The frame to look at, if this knows better than the verdict.</summary>
    public int? Frame { get; init; }

    /// <summary>What differs from the version that a replay was recorded on.</summary>
    public static Evidence Against(Divergence divergence) =>
        new($"The fields that differ at frame {divergence.Frame}, where the two versions first do.", "This version", "The other", divergence.Fields)
        {
            Frame = divergence.Frame,
        };

    /// <summary>Plays a run that failed again, to see what it was doing. Gives null if it can't get there.</summary>
    public static Evidence? Gather(Verdict verdict, RecordedRun run, Func<Simulation> newSimulation)
    {
        if (verdict.Frame is not { } frame)
        {
            return null;
        }

        try
        {
            var game = newSimulation();
            run.Start(game);
            return verdict.Kind == VerdictKind.Diverged ? OfDivergence(verdict, run, game, frame) : OfFailure(run, game, frame);
        }
        catch (Exception error) when (error is InputException or SimulationException or InvalidDataException)
        {
            return null;
        }
    }

    // A replay holds hashes and no values, so the best that can be shown is what changed between its last two checks.
    private static Evidence OfDivergence(Verdict verdict, RecordedRun run, Simulation game, int agreed)
    {
        var replay = ReplayFile.Read(verdict.Path);
        var check = replay.Checks.FirstOrDefault(each => each.Frame > agreed, replay.Checks[^1]);
        var first = game.Frame;
        run.PlayTo(game, agreed);
        var before = game.State.Save();
        while (game.Frame < check.Frame)
        {
            RecordedRun.Advance(game, run.InputFrames[game.Frame - first]);
        }

        var parts = replay.Origin.SharesBuildWith(game) ? game.State.PartsUnlike(check).ToList() : [];
        var fields = game.State.Diff(before, game.State.Save())
            .Where(field => parts.Count == 0 || parts.Contains(field.Path.Split('.', '[')[0]));
        var where = parts.Count == 0 ? "" : $", in the parts whose hashes differ ({string.Join(", ", parts)})";
        var caption = $"What changed between the last check that held and the one that failed{where}. "
            + "A replay holds hashes and no values: to compare values, name the version that recorded it with --against or --against-build.";
        return new(caption, $"Frame {agreed}", $"Frame {check.Frame}", [.. fields]);
    }

    private static Evidence? OfFailure(RecordedRun run, Simulation game, int frame)
    {
        var first = game.Frame;
        if (frame <= first)
        {
            return null;
        }

        run.PlayTo(game, Math.Max(first, frame - 3));
        var timeline = new Timeline(game, new() { SyncTestDepth = 2, RecentFrames = 0, MemoryBudget = 0 });
        var before = new Snapshot();
        try
        {
            while (game.Frame < frame)
            {
                game.State.Save(before);
                timeline.Advance(run.InputFrames[game.Frame - first]);
            }
        }
        catch (DesyncException error)
        {
            return new("The fields that came out otherwise when the frame was played again.", "First run", "Second run", error.Differences);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new("What the tick had changed when it failed.", $"Frame {frame - 1}", "At the error", [.. game.State.Diff(before, game.State.Save())]);
        }

        return new("What the tick changed.", $"Frame {frame - 1}", $"Frame {frame}", [.. game.State.Diff(before, game.State.Save())]);
    }
}
