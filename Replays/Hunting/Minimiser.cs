using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.State;

namespace Reprise.Replays.Hunting;

/// <summary>Shrinks a failing run to few frames and few presses that fail in the same way.</summary>
public sealed class Minimiser
{
    // Counted in ticks and not in seconds, so that one file always gives one result.
    private const long Effort = 600_000;

    private readonly RecordedRun original;
    private readonly Func<Simulation> newSimulation;
    private readonly CancellationToken cancellation;
    private readonly Simulation game;
    private readonly Snapshot start;
    private readonly Failure failure;
    private List<InputRun> runs;
    private long spent;

    internal Minimiser(RecordedRun run, Failure failure, Func<Simulation> newSimulation, CancellationToken cancellation)
    {
        original = run;
        this.failure = failure;
        this.newSimulation = newSimulation;
        this.cancellation = cancellation;
        game = FailureCheck.Started(run, newSimulation);
        start = game.State.Save();
        Frames = failure.Frame - game.Frame;
        runs = InputRun.Of(run.InputFrames.Take(Frames));
    }

    /// <summary>The length of the shortest run so far.</summary>
    internal int Frames { get; private set; }

    /// <summary>How much of its effort it has spent, from 0 to 1. It may be done sooner.</summary>
    internal double Progress => (double)spent / Effort;

    private bool CanGoOn => spent < Effort && !cancellation.IsCancellationRequested;

    /// <summary>Gives the shortest run that it finds, and that run's failure. If none fails on a new game, that is the original.</summary>
    public static (Take Take, Failure Failure) Shrink(Take take, Failure failure, Func<Simulation> newSimulation) =>
        new Minimiser(take, failure, newSimulation, CancellationToken.None).Shrink();

    internal (Take Take, Failure Failure) Shrink()
    {
        var shrunk = original with { InputFrames = ShrinkInputs() };
        var again = FailureCheck.Run(FailureCheck.Started(original, newSimulation), shrunk.InputFrames, failure.Kind);
        return again?.Signature == failure.Signature ? (shrunk, again) : (original, failure);
    }

    private static List<InputRun> Shorten(List<InputRun> part, int by) =>
        part is [{ Frames: > 1 } run]
            ? [run with { Frames = Math.Max(1, run.Frames - Math.Max(1, run.Frames / by)) }]
            : part;

    private List<InputFrame> ShrinkInputs()
    {
        for (List<InputRun>? before = null; CanGoOn && before?.SequenceEqual(runs) != true;)
        {
            before = runs;
            for (var size = runs.Count; size > 0; size /= 2)
            {
                Sweep(size, _ => []);
                Sweep(size, part => part.Select(run => run with { Held = default }));
                runs = InputRun.Of(InputRun.Expand(runs));
            }

            foreach (var by in new[] { 1, 2, 8 })
            {
                Sweep(1, part => Shorten(part, by));
            }

            Simplify(held => held with { KeyboardMouse = default });
            Simplify(held => held with { EmptySeats = 0, Joins = null });
            for (var seat = 0; seat < game.Players; seat++)
            {
                SimplifySeat(seat);
            }
        }

        return [.. InputRun.Expand(runs)];
    }

    /// <summary>
    /// Tries one player's input without each of its parts: first all of it, and then each field, and each flag.
    /// </summary>
    private void SimplifySeat(int seat)
    {
        var schema = game.InputSchema;
        Simplify(held => held.WithSeat(seat, isTaken: true));
        Simplify(seat, input => Array.Clear(input));
        Simplify(seat, input => schema.WriteKeyboard(input, default));
        foreach (var field in schema.Fields)
        {
            if (field.Kind != InputFieldKind.Flags)
            {
                Simplify(seat, input => field.Write(input, 0));
                continue;
            }

            foreach (var bit in Enumerable.Range(0, 8 * field.Field.Size))
            {
                Simplify(seat, input => field.Write(input, field.Read(input) & ~(1L << bit)));
            }
        }
    }

    private void Simplify(int seat, Action<byte[]> change) => Simplify(held =>
    {
        var input = new byte[game.InputSchema.Size];
        game.InputSchema.Read(held, seat, input);
        change(input);
        return held.WithBytes(game.InputSchema, seat, input);
    });

    private void Simplify(Func<InputFrame, InputFrame> change)
    {
        // A sweep plays the whole run, so one that could change nothing is left out.
        if (CanGoOn && runs.Exists(run => change(run.Held) != run.Held))
        {
            Sweep(1, part => part.Select(run => run with { Held = change(run.Held) }));
        }
    }

    /// <summary>
    /// Tries a change on each stretch of runs in turn. What comes before the stretch is played once, and then restored.
    /// </summary>
    private void Sweep(int size, Func<List<InputRun>, IEnumerable<InputRun>> change)
    {
        game.State.Restore(start);
        var prefix = game.State.Save();
        for (var at = 0; at < runs.Count && CanGoOn;)
        {
            var part = runs.GetRange(at, Math.Min(size, runs.Count - at));
            List<InputRun> changed = [.. change(part)], rest = [.. changed, .. runs.Skip(at + part.Count)];
            if (!changed.SequenceEqual(part) && Run(prefix, rest, failure.Kind) is ({ } again, var frame) && again.Signature == failure.Signature)
            {
                runs = [.. runs.Take(at), .. InputRun.Of(InputRun.Expand(rest).Take(again.Frame - frame))];
                Frames = runs.Sum(run => run.Frames);
                continue;
            }

            at += part.Count;
            if (at < runs.Count && Run(prefix, part, FailureKind.Error).Failure is not null)
            {
                return;
            }

            game.State.Save(prefix);
        }
    }

    private (Failure? Failure, int From) Run(Snapshot from, List<InputRun> inputs, FailureKind sought)
    {
        game.State.Restore(from);
        var frame = game.Frame;
        var result = FailureCheck.Run(game, InputRun.Expand(inputs), sought);
        spent += (game.Frame - frame + 1) * (sought == FailureKind.Desync ? 3 : 1);
        return (result, frame);
    }
}
