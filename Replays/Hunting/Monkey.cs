using System.Collections.Immutable;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Replays.Hunting;

/// <summary>
/// Plays by itself in search of failures. It keeps checkpoints at each combination of machine states that it reaches,
/// and plays each burst from one of those that it has tried least.
/// </summary>
public sealed class Monkey
{
    private const int CheckpointsAtEachPlace = 8;
    private const int PlacesInEachBurst = 8;
    private const long MemoryBudget = 512 << 20;

    private readonly RecordedRun origin;
    private readonly Func<Simulation> newSimulation;
    private readonly Simulation game;
    private readonly Coverage coverage;
    private readonly Dictionary<long, Place> places = [];
    private readonly HashSet<ulong> outcomes = [];
    private readonly HashSet<string> known = [];
    private Rng dice;
    private long bytes;
    private int fewestTries;

    /// <summary>Makes a monkey whose play is settled by a seed.</summary>
    /// <param name="start">Puts a game at the frame to play from.</param>
    /// <param name="newSimulation">Makes the game.</param>
    /// <param name="seed">The seed of its choices.</param>
    public Monkey(Action<Simulation> start, Func<Simulation> newSimulation, ulong seed)
    {
        this.newSimulation = newSimulation;
        origin = new("monkey", start, []);
        dice = new(seed);
        game = FailureCheck.Started(origin, newSimulation);
        coverage = new(game);
        Remember(null, []);
    }

    /// <summary>How many ticks it has explored.</summary>
    public long Ticks { get; private set; }

    /// <summary>A line for each machine, with the states and the transitions that it has reached.</summary>
    public IEnumerable<string> Coverage => coverage.Report();

    /// <summary>Plays for about so many more ticks, and gives each new failure with a minimised run, as it is found.</summary>
    public IEnumerable<(Take Take, Failure Failure)> Hunt(long ticks)
    {
        for (var end = Ticks + ticks; Ticks < end; Ticks++)
        {
            var place = places.Values.MinBy(place => place.Tries)!;
            var from = place.Checkpoints[dice.Next(place.Checkpoints.Count)];
            var inputs = new List<InputFrame>();
            place.Tries++;
            fewestTries = places.Values.Min(other => other.Tries);
            if (Burst(from, inputs) is { } suspicion && known.Add(suspicion.Signature))
            {
                var take = origin with { InputFrames = [.. from.Trail.Reverse().SelectMany(trail => trail), .. inputs] };
                var failure = FailureCheck.Run(FailureCheck.Started(take, newSimulation), take.InputFrames, suspicion.Kind) ?? (suspicion.Kind == FailureKind.SoftLock ? null : suspicion);
                if (failure is not null && (failure.Signature == suspicion.Signature || known.Add(failure.Signature)))
                {
                    yield return Minimiser.Shrink(take, failure, newSimulation);
                }
            }
        }
    }

    /// <summary>Plays for a moment or, as rarely as it is longer, for a minute, and then on to the next change of place, and plays that again to see that it comes out the same.</summary>
    private Failure? Burst(Checkpoint from, List<InputFrame> inputs)
    {
        game.State.Restore(from.State);
        coverage.Note(afterTick: false);
        var length = dice.Between(24, 48) << (int)ulong.TrailingZeroCount(dice.NextBits() | 128);
        var place = FailureCheck.PlaceOf(game);
        var changed = 0;
        var changes = 0;
        IEnumerable<InputFrame> Play()
        {
            foreach (var held in RandomInput.Play(dice.NextBits(), game))
            {
                var pauses = inputs.Count == 0 && dice.Next(100) == 0 && game.InputSchema.ButtonsField is not null;
                inputs.Add(pauses ? Buttons.Pause : held);
                Ticks++;
                yield return inputs[^1];
                var now = FailureCheck.PlaceOf(game);
                if (now != place)
                {
                    place = now;
                    changed = inputs.Count;
                    changes++;
                    coverage.Note(afterTick: true);

                    // With no machines to go by, every tick of an analog game is a new place. Those are kept ever more rarely.
                    if (game.Machines.Count > 0 || changes <= PlacesInEachBurst || int.IsPow2(changes))
                    {
                        Remember(from, inputs);
                    }
                }

                if (game.IsOver || changed >= length || inputs.Count - changed >= FailureCheck.PatienceFor(game))
                {
                    break;
                }
            }
        }

        if (FailureCheck.Run(game, Play(), FailureKind.Error) is { } error)
        {
            return error;
        }

        var (frame, hash) = (game.Frame, game.State.Hash());
        if (game.BrokenInvariant() is { } broken)
        {
            return new(FailureKind.Invariant, frame, broken);
        }

        if (inputs.Count - changed >= FailureCheck.PatienceFor(game))
        {
            // A place that is a dead end would take all the time that is left.
            places.GetValueOrDefault(place)?.Tries += 100;
            return new(FailureKind.SoftLock, frame, string.Concat(game.Machines.Select(machine => machine.StateName)));
        }

        game.State.Restore(from.State);
        var first = FailureCheck.Run(game, inputs, FailureKind.Error) is null ? game.State.Hash() : ~hash;
        return first == hash ? null : new(FailureKind.Desync, frame, "the same inputs led to two states");
    }

    private void Remember(Checkpoint? from, List<InputFrame> inputs)
    {
        var key = FailureCheck.PlaceOf(game);
        var isNew = !places.TryGetValue(key, out var place);
        if ((!outcomes.Add(game.Digest()) && !isNew && dice.Next(8) > 0) || (game.IsOver && from is not null) || (isNew && bytes > MemoryBudget))
        {
            return;
        }

        if (place is null)
        {
            fewestTries = Math.Max(0, fewestTries - 2);
            place = new() { Tries = fewestTries };
            places[key] = place;
        }

        if (!isNew && (place.Checkpoints.Count == CheckpointsAtEachPlace || bytes > MemoryBudget))
        {
            // The first stays, because it has the shortest way there.
            var slot = Math.Min(place.Checkpoints.Count - 1, dice.Between(1, CheckpointsAtEachPlace - 1));
            bytes -= place.Checkpoints[slot].State.Length;
            place.Checkpoints.RemoveAt(slot);
        }

        place.Checkpoints.Add(new(game.State.Save(), from?.Trail.Push([.. inputs]) ?? []));
        bytes += place.Checkpoints[^1].State.Length;
    }

    private sealed record Checkpoint(Snapshot State, ImmutableStack<InputFrame[]> Trail);

    private sealed class Place
    {
        public List<Checkpoint> Checkpoints { get; } = [];

        public int Tries { get; set; }
    }
}
