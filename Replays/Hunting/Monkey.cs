using System.Collections.Immutable;
using Reprise.Core;
using Reprise.Core.Coverage;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Replays.Coverage;

namespace Reprise.Replays.Hunting;

/// <summary>
/// Plays by itself in search of failures. It keeps checkpoints at each combination of machine states that it reaches,
/// and plays each burst from one of those that it has tried least. When it is guided, it spends half its time on the
/// checkpoints at which lines of scripts first ran.
/// </summary>
public sealed class Monkey
{
    private const int CheckpointsAtEachPlace = 8;
    private const int PlacesInEachBurst = 8;
    private const long MemoryBudget = 512 << 20;

    private readonly RecordedRun origin;
    private readonly Func<Simulation> newSimulation;
    private readonly Simulation game;
    private readonly MachineCoverage machines;
    private readonly CoverageLog? log;
    private readonly Frontier? frontier;
    private readonly Dictionary<long, Place> places = [];
    private readonly HashSet<ulong> outcomes = [];
    private readonly HashSet<string> known = [];
    private readonly List<ImmutableStack<InputFrame[]>> fruitfulTrails = [[]];
    private Rng dice;
    private long bytes;
    private long guidedTicks;
    private int fewestTries;

    /// <summary>Makes a monkey whose play is settled by a seed, and which isn't guided by coverage.</summary>
    /// <param name="start">Puts a game at the frame to play from.</param>
    /// <param name="newSimulation">Makes the game.</param>
    /// <param name="seed">The seed of its choices.</param>
    public Monkey(Action<Simulation> start, Func<Simulation> newSimulation, ulong seed)
        : this(start, newSimulation, seed, isGuided: false)
    {
    }

    /// <summary>Makes a monkey whose play is settled by a seed.</summary>
    /// <param name="start">Puts a game at the frame to play from.</param>
    /// <param name="newSimulation">Makes the game.</param>
    /// <param name="seed">The seed of its choices.</param>
    /// <param name="isGuided">Whether the coverage of the game's scripts guides it.</param>
    public Monkey(Action<Simulation> start, Func<Simulation> newSimulation, ulong seed, bool isGuided)
        : this(start, newSimulation, seed, isGuided, keepsLog: isGuided)
    {
    }

    internal Monkey(Action<Simulation> start, Func<Simulation> newSimulation, ulong seed, bool isGuided, bool keepsLog)
    {
        origin = new("monkey", start, []);
        this.newSimulation = newSimulation;
        dice = new(seed);
        (game, log) = keepsLog ? CoverageLog.Watch(newSimulation) : (newSimulation(), null);
        start(game);
        machines = new(game);
        frontier = isGuided ? new(log!) : null;
        Remember(null, []);
    }

    /// <summary>How many ticks it has explored.</summary>
    public long Ticks { get; private set; }

    /// <summary>A line for each machine, with the states and the transitions that it has reached.</summary>
    public IEnumerable<string> Coverage => machines.Report();

    /// <summary>All that it has reached, if it keeps a log.</summary>
    internal CoverageReport Report => CoverageReport.Of(log!);

    /// <summary>Plays for about so many more ticks, and gives each new failure with a minimised run, as it is found.</summary>
    public IEnumerable<(Take Take, Failure Failure)> Hunt(long ticks) => Hunt(ticks, CancellationToken.None);

    /// <summary>The same, but it can be stopped early. A failure that it is minimising then comes as short as it has got.</summary>
    public IEnumerable<(Take Take, Failure Failure)> Hunt(long ticks, CancellationToken cancellation) =>
        Explore(ticks, cancellation).Select(found => new Minimiser(found.Run, found.Failure, newSimulation, cancellation).Shrink());

    /// <summary>Gives each new failure with the run that led to it, as long as that was.</summary>
    internal IEnumerable<(RecordedRun Run, Failure Failure)> Explore(long ticks, CancellationToken cancellation)
    {
        for (var end = Ticks + ticks; Ticks < end && !cancellation.IsCancellationRequested; Ticks++)
        {
            var inputs = new List<InputFrame>();
            var (from, suspicion) = PlayBurst(inputs);
            if (suspicion is null || !known.Add(suspicion.Signature))
            {
                continue;
            }

            var run = origin with { InputFrames = [.. Checkpoint.InputsOf(from.Trail), .. inputs] };
            var failure = FailureCheck.Run(FailureCheck.Started(run, newSimulation), run.InputFrames, suspicion.Kind)
                ?? (suspicion.Kind == FailureKind.SoftLock ? null : suspicion);
            if (failure is not null && (failure.Signature == suspicion.Signature || known.Add(failure.Signature)))
            {
                yield return (run, failure);
            }
        }
    }

    /// <summary>The runs that reached anything first, without those that only begin another. Between them they reach all that it has.</summary>
    internal List<RecordedRun> FruitfulRuns()
    {
        var runs = new List<List<InputFrame>>();
        foreach (var inputs in fruitfulTrails.Select(Checkpoint.InputsOf).OrderByDescending(inputs => inputs.Count))
        {
            if (!runs.Exists(longer => longer.Take(inputs.Count).SequenceEqual(inputs)))
            {
                runs.Add(inputs);
            }
        }

        return [.. runs.Select(inputs => origin with { InputFrames = inputs })];
    }

    /// <summary>Plays one burst, from the frontier or from the place that has been tried least.</summary>
    private (Checkpoint From, Failure? Suspicion) PlayBurst(List<InputFrame> inputs)
    {
        var isGuided = frontier is { IsEmpty: false } && guidedTicks * 2 <= Ticks;
        var from = isGuided ? frontier!.Take() : TakeFromPlace();
        var suspicion = Burst(from, inputs, endsAnywhere: isGuided);
        guidedTicks += isGuided ? inputs.Count : 0;

        // What a failing tick discovered leads nowhere.
        frontier?.Add(null);
        frontier?.EndBurst();
        return (from, suspicion);
    }

    private Checkpoint TakeFromPlace()
    {
        var place = places.Values.MinBy(place => place.Tries)!;
        place.Tries++;
        fewestTries = places.Values.Min(other => other.Tries);
        return place.Checkpoints[dice.Next(place.Checkpoints.Count)];
    }

    /// <summary>
    /// Plays for a moment or, as rarely as it is longer, for a minute, and then on to the next change of place unless it
    /// may end anywhere. Then it plays that again, to see that it comes out the same.
    /// </summary>
    private Failure? Burst(Checkpoint from, List<InputFrame> inputs, bool endsAnywhere)
    {
        game.State.Restore(from.State);
        machines.Note(afterTick: false);
        var length = dice.Between(24, 48) << (int)ulong.TrailingZeroCount(dice.NextBits() | 128);
        var place = FailureCheck.PlaceOf(game);
        var changed = 0;
        var changes = 0;
        var fruitful = 0;
        IEnumerable<InputFrame> Play()
        {
            foreach (var held in RandomInput.Play(dice.NextBits(), game))
            {
                var pauses = inputs.Count == 0 && dice.Next(100) == 0 && game.InputSchema.ButtonsField is not null;
                var progress = log?.Progress;
                inputs.Add(pauses ? Buttons.Pause : held);
                Ticks++;
                yield return inputs[^1];
                if (log?.Progress != progress)
                {
                    fruitful = inputs.Count;
                }

                if (frontier is { HasNews: true })
                {
                    frontier.Add(game.IsOver ? null : CheckpointAfter(from, inputs));
                }

                var now = FailureCheck.PlaceOf(game);
                if (now != place)
                {
                    place = now;
                    changed = inputs.Count;
                    changes++;
                    machines.Note(afterTick: true);

                    // With no machines to go by, every tick of an analog game is a new place. Those are kept ever more
                    // rarely.
                    if (game.Machines.Count > 0 || changes <= PlacesInEachBurst || int.IsPow2(changes))
                    {
                        Remember(from, inputs);
                    }
                }

                var isLongEnough = endsAnywhere ? inputs.Count >= length : changed >= length;
                if (game.IsOver || isLongEnough || inputs.Count - changed >= FailureCheck.PatienceFor(game))
                {
                    break;
                }
            }
        }

        var error = FailureCheck.Run(game, Play(), FailureKind.Error);
        if (fruitful > 0)
        {
            fruitfulTrails.Add(from.Trail.Push([.. inputs.Take(fruitful)]));
        }

        return error ?? Judge(from, inputs, place, isStuck: inputs.Count - changed >= FailureCheck.PatienceFor(game));
    }

    private Failure? Judge(Checkpoint from, List<InputFrame> inputs, long place, bool isStuck)
    {
        var frame = game.Frame;
        var hash = game.State.Hash();
        if (game.BrokenInvariant() is { } broken)
        {
            return new(FailureKind.Invariant, frame, broken);
        }

        if (isStuck)
        {
            // A place that is a dead end would take all the time that is left.
            places.GetValueOrDefault(place)?.Tries += 100;
            return new(FailureKind.SoftLock, frame, string.Concat(game.Machines.Select(machine => machine.StateName)));
        }

        game.State.Restore(from.State);
        var again = FailureCheck.Run(game, inputs, FailureKind.Error) is null ? game.State.Hash() : ~hash;
        return again == hash ? null : new(FailureKind.Desync, frame, "the same inputs led to two states");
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

        place.Checkpoints.Add(CheckpointAfter(from, inputs));
        bytes += place.Checkpoints[^1].State.Length;
    }

    private Checkpoint CheckpointAfter(Checkpoint? from, List<InputFrame> inputs) => new(game.State.Save(), from?.Trail.Push([.. inputs]) ?? []);

    private sealed class Place
    {
        public List<Checkpoint> Checkpoints { get; } = [];

        public int Tries { get; set; }
    }
}
