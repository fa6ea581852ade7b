using Reprise.Core;

namespace Reprise.Replays;

/// <summary>A stretch of ticks with the same inputs.</summary>
internal readonly record struct InputRun(int Frames, Inputs Held)
{
    public static List<InputRun> Of(IEnumerable<Inputs> inputs)
    {
        var runs = new List<InputRun>();
        foreach (var held in inputs)
        {
            if (runs is [.., var last] && last.Held == held)
            {
                runs[^1] = new(last.Frames + 1, held);
            }
            else
            {
                runs.Add(new(1, held));
            }
        }

        return runs;
    }

    public static IEnumerable<Inputs> Expand(IEnumerable<InputRun> runs) => runs.SelectMany(run => Enumerable.Repeat(run.Held, run.Frames));
}
