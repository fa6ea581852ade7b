using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Replays.Hunting;

/// <summary>Shrinks a failing run to few frames and few presses that fail in the same way.</summary>
public sealed class Minimiser
{
    // Counted in ticks and not in seconds, so that one file always gives one result.
    private const long Effort = 600_000;

    private readonly Simulation game;
    private readonly Snapshot start;
    private readonly Failure failure;
    private List<InputRun> runs;
    private long spent;

    private Minimiser(Simulation game, RecordedRun take, Failure failure) =>
        (this.game, start, this.failure, runs) = (game, game.State.Save(), failure, InputRun.Of(take.Inputs.Take(failure.Frame - game.Frame)));

    /// <summary>Gives the shortest run that it finds, and that run's failure. If none fails on a new game, that is the original.</summary>
    public static (Take Take, Failure Failure) Shrink(Take take, Failure failure, Func<Simulation> newSimulation)
    {
        var shrunk = take with { Inputs = new Minimiser(FailureCheck.Started(take, newSimulation), take, failure).Shrink() };
        return FailureCheck.Run(FailureCheck.Started(take, newSimulation), shrunk.Inputs, failure.Kind) is { } again && again.Signature == failure.Signature ? (shrunk, again) : (take, failure);
    }

    private static List<InputRun> Shorten(List<InputRun> part, int by) => part is [{ Frames: > 1 } run] ? [run with { Frames = Math.Max(1, run.Frames - Math.Max(1, run.Frames / by)) }] : part;

    private List<Inputs> Shrink()
    {
        for (List<InputRun>? before = null; spent < Effort && before?.SequenceEqual(runs) != true;)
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

            Sweep(1, part => part.Select(run => run with { Held = run.Held with { Desk = default } }));
            foreach (var button in Enum.GetValues<Buttons>())
            {
                Sweep(1, part => part.Select(run => run with { Held = run.Held.With(0, run.Held.Player1 & ~button) }));
            }
        }

        return [.. InputRun.Expand(runs)];
    }

    /// <summary>Tries a change on each stretch of runs in turn. What comes before the stretch is played once, and then restored.</summary>
    private void Sweep(int size, Func<List<InputRun>, IEnumerable<InputRun>> change)
    {
        game.State.Restore(start);
        var prefix = game.State.Save();
        for (var at = 0; at < runs.Count && spent < Effort;)
        {
            var part = runs.GetRange(at, Math.Min(size, runs.Count - at));
            List<InputRun> changed = [.. change(part)], rest = [.. changed, .. runs.Skip(at + part.Count)];
            if (!changed.SequenceEqual(part) && Run(prefix, rest, failure.Kind) is ({ } again, var frame) && again.Signature == failure.Signature)
            {
                runs = [.. runs.Take(at), .. InputRun.Of(InputRun.Expand(rest).Take(again.Frame - frame))];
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
