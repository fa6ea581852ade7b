using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Timelines;

namespace Reprise.Replays.Hunting;

/// <summary>Plays inputs to see whether they fail.</summary>
public static class FailureCheck
{
    /// <summary>
    /// A game is soft-locked when this many ticks of random input move none of its machines: two minutes at 60 ticks a
    /// second.
    /// </summary>
    public const int SoftLockTicks = 120 * Simulation.TicksPerSecond;

    /// <summary>Looks for each kind of failure in a run, on new games.</summary>
    public static Failure? Examine(RecordedRun run, Func<Simulation> newSimulation) => Examine(run, newSimulation, CancellationToken.None);

    /// <summary>The same, but it can be stopped early.</summary>
    /// <exception cref="OperationCanceledException">It was.</exception>
    internal static Failure? Examine(RecordedRun run, Func<Simulation> newSimulation, CancellationToken cancellation)
    {
        // Every pass also looks for errors.
        foreach (var kind in Enum.GetValues<FailureKind>().Where(kind => kind != FailureKind.Error))
        {
            var inputs = run.InputFrames.TakeWhile(_ => !cancellation.IsCancellationRequested);
            var failure = Run(Started(run, newSimulation), inputs, kind);
            cancellation.ThrowIfCancellationRequested();
            if (failure is not null)
            {
                return failure;
            }
        }

        return null;
    }

    /// <summary>Two minutes, at a game's own tick rate.</summary>
    internal static int PatienceFor(Simulation game) => SoftLockTicks * game.TickRate / Simulation.TicksPerSecond;

    internal static Simulation Started(RecordedRun run, Func<Simulation> newSimulation)
    {
        var game = newSimulation();
        run.Start(game);
        return game;
    }

    /// <summary>Where a game is, for telling whether it moves on. One with no machines has only its outcome to go by.</summary>
    internal static long PlaceOf(Simulation game)
    {
        var place = game.Machines.Count == 0 ? (long)game.Digest() : 0;
        for (var i = 0; i < game.Machines.Count; i++)
        {
            place = (place * 1_000_003) + (long)Core.State.Symbol.Of(game.Machines[i].StateName).Hash;
        }

        return place;
    }

    /// <summary>Plays on from where a game is, and looks for errors and for one other kind of failure.</summary>
    internal static Failure? Run(Simulation game, IEnumerable<InputFrame> inputs, FailureKind sought)
    {
        try
        {
            var timeline = sought == FailureKind.Desync ? new Timeline(game, new() { SyncTestDepth = 2, RecentFrames = 0, MemoryBudget = 0 }) : null;
            foreach (var held in inputs)
            {
                if (timeline is null)
                {
                    game.Advance(held, present: false);
                }
                else
                {
                    timeline.Advance(held);
                }

                if (sought == FailureKind.Invariant && game.BrokenInvariant() is { } broken)
                {
                    return new(sought, game.Frame, broken);
                }
            }
        }
        catch (DesyncException error)
        {
            return new(FailureKind.Desync, error.Frame, string.Join('\n', error.Differences.Take(8).Select(difference => difference.ToString()).Prepend(error.Differences[0].Path)));
        }
        catch (Exception error)
        {
            return new(FailureKind.Error, game.Frame, TickException.Describe(error));
        }

        return sought == FailureKind.SoftLock ? Probe(game) : null;
    }

    private static Failure? Probe(Simulation game)
    {
        var (frame, place) = (game.Frame, PlaceOf(game));
        var states = string.Join(", ", game.Machines.Where(machine => !machine.Diagram().Contains($"[*] --> {machine.StateName}\n", StringComparison.Ordinal)).Select(machine => $"{machine.Name} is {machine.StateName}"));
        var inputs = RandomInput.Play(0, game)
            .Take(PatienceFor(game))
            .TakeWhile(_ => !game.IsOver && PlaceOf(game) == place);
        return Run(game, inputs, FailureKind.Error) is null && game.Frame == frame + PatienceFor(game)
            ? new(FailureKind.SoftLock, frame, $"two minutes of random input lead nowhere. {states}".TrimEnd())
            : null;
    }
}
