using System.Collections.Concurrent;
using System.Diagnostics;
using Reprise.Core;
using Reprise.Core.Coverage;
using Reprise.Core.Files;
using Reprise.Replays.Coverage;
using Reprise.Replays.Hunting;
using Reprise.Replays.Running;

namespace Reprise.Replays.Verifying;

/// <summary>Resimulates replays, and compares the result with the checks that they recorded.</summary>
/// <param name="newSimulation">Makes the game, once for each replay. It is called from several threads.</param>
public sealed class Verifier(Func<Simulation> newSimulation)
{
    private readonly ConcurrentDictionary<Simulation, double> underWay = new(ReferenceEqualityComparer.Instance);
    private int finished;

    /// <summary>Whether a replay that passes is also tried for broken invariants, under the sync test, and for a soft lock at its end.</summary>
    public bool IsDeep { get; init; }

    /// <summary>Whether replays of any version are played on today's content and rules, and only their outcomes compared.</summary>
    public bool AllowsChanges { get; init; }

    /// <summary>Where to add what the replays reach, if that is wanted.</summary>
    internal CoverageReport? Coverage { get; init; }

    /// <summary>What makes the game for a replay of another game that the program has, or null for the usual one.</summary>
    internal Func<ContentId, Func<Simulation>?>? OtherGames { get; init; }

    /// <summary>Ends a list of verdicts early. The replays that were under way get none.</summary>
    internal CancellationToken Cancellation { get; init; }

    /// <summary>How many replays it has verified, with a fraction for each that is under way.</summary>
    internal double ReplaysDone => finished + underWay.Values.Sum();

    /// <summary>Verifies files on all cores. The verdicts come in the files' order, and a bad file doesn't stop the rest.</summary>
    public IEnumerable<Verdict> Verify(IEnumerable<string> paths) =>
        Partitioner.Create(paths, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(TryVerify)
            .AsEnumerable()
            .OfType<Verdict>();

    /// <summary>Verifies one file.</summary>
    public Verdict Verify(string path) => Directory.Exists(path)
        ? new(path, VerdictKind.Unreadable, "is a folder in which no *.replay file can be found")
        : Judge(path, () => Replay.TryStream(path) ?? ReplayFile.Read(path));

    /// <summary>Verifies a replay that has been read. The name stands for it in the verdict.</summary>
    public Verdict Verify(Replay replay, string name) => Judge(name, () => replay);

    private Verdict? TryVerify(string path)
    {
        try
        {
            Cancellation.ThrowIfCancellationRequested();
            return Verify(path);
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private Verdict Compare(Replay replay, Simulation simulation, string path)
    {
        var sameBuild = !AllowsChanges && replay.Origin.SharesBuildWith(simulation) && replay.Origin.HasContentOf(simulation);
        using var inputs = replay.InputFrames.GetEnumerator();
        int? agreed = null;
        foreach (var check in replay.Checks)
        {
            AdvanceTo(check.Frame);
            var sameOutcome = simulation.Digest() == check.Digest;
            if (!sameOutcome || (sameBuild && simulation.State.Hash() != check.StateHash))
            {
                var when = agreed is null ? $"at its first frame, {check.Frame}" : $"after frame {agreed} and by frame {check.Frame}";
                var what = sameOutcome ? "the state hash differs, though the outcome digest is the same" : "the outcome digest differs";
                var parts = sameBuild ? string.Join(", ", simulation.State.PartsUnlike(check)) : "";
                return new(path, VerdictKind.Diverged, $"diverged {when}{(parts == "" ? "" : $", in {parts}")}: {what}")
                {
                    Frame = agreed ?? check.Frame,
                    Assists = replay.Assists,
                };
            }

            agreed = check.Frame;
            underWay[simulation] = (IsDeep ? 0.2 : 1) * (check.Frame - replay.FirstFrame) / Math.Max(1, replay.LastFrame - replay.FirstFrame);
        }

        AdvanceTo(replay.LastFrame);
        var ending = new RunResult(simulation.Frame, simulation.State.Hash());
        var build = sameBuild ? "" : $" ({HowChecked(replay, simulation)})";
        var cut = replay.IsCutShort ? $" (the recording was cut short; checked up to frame {agreed ?? replay.FirstFrame})" : "";
        string[] assists = [.. replay.Assists.Union(simulation.AssistsUsed)];
        var help = assists.Length == 0 ? "" : $" (assists: {string.Join(", ", assists)})";
        return new(path, VerdictKind.Passed, $"{ending}{build}{cut}{help}") { Assists = assists };

        void AdvanceTo(int frame)
        {
            while (simulation.Frame < frame && inputs.MoveNext())
            {
                Cancellation.ThrowIfCancellationRequested();
                simulation.Advance(inputs.Current, present: false);
            }
        }
    }

    private string HowChecked(Replay replay, Simulation simulation)
    {
        if (!AllowsChanges)
        {
            return $"from another build of Reprise {replay.Origin.EngineVersion}, so checked by outcome digests alone";
        }

        return simulation.DeclaredEditions is { IsHandoverPending: true }
            ? "it ends before the handover, so only the version in its save was played"
            : "the same outcome on today's version";
    }

    private Verdict Judge(string path, Func<Replay> read)
    {
        var started = Stopwatch.GetTimestamp();
        Simulation? simulation = null;
        CoverageLog? log = null;
        Verdict verdict;
        try
        {
            var replay = read();
            var newGame = OtherGames?.Invoke(replay.Origin.Content) ?? newSimulation;
            (simulation, log) = Coverage is null ? (newGame(), null) : CoverageLog.Watch(newGame);
            Action<Simulation> start = AllowsChanges ? replay.StartOnLatest : replay.Start;
            start(simulation);
            verdict = Compare(replay, simulation, path);

            // After a divergence the inputs no longer fit the game, so where they leave it says nothing.
            if (IsDeep && verdict.Kind == VerdictKind.Passed
                && FailureCheck.Examine(new(path, start, replay.InputFrames), newGame, Cancellation) is { } failure)
            {
                verdict = new(path, VerdictKind.Crashed, failure.ToString()) { Frame = failure.Frame };
            }
        }
        catch (FileFaultException error) when (simulation is not { Frame: > 0 } || error.Message == $"{path}: {error.Reason}")
        {
            var kind = error.Fault switch
            {
                FileFault.Damaged => VerdictKind.Damaged,
                FileFault.OtherContent => VerdictKind.OtherContent,
                _ => VerdictKind.Unreadable,
            };
            verdict = new(path, kind, error.Reason);
        }
        catch (Exception error) when (error is not OperationCanceledException || !Cancellation.IsCancellationRequested)
        {
            verdict = new(path, VerdictKind.Crashed, new TickException(simulation?.Frame ?? 0, error).Message) { Frame = simulation?.Frame ?? 0 };
        }

        Finish(simulation, log);
        return verdict with { Duration = Stopwatch.GetElapsedTime(started) };
    }

    private void Finish(Simulation? simulation, CoverageLog? log)
    {
        if (log is not null)
        {
            var report = CoverageReport.Of(log);
            lock (Coverage!)
            {
                Coverage.Add(report);
            }
        }

        if (simulation is not null)
        {
            underWay.TryRemove(simulation, out _);
        }

        Interlocked.Increment(ref finished);
    }
}
