using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>Some ticks in a row that have the same inputs.</summary>
internal readonly record struct InputRun(int Frames, InputFrame Held)
{
    public static List<InputRun> Of(IEnumerable<InputFrame> inputs)
    {
        var runs = new List<InputRun>();
        foreach (var held in inputs)
        {
            if (runs is [.., var last] && last.Held == held)
            {
                runs[^1] = last with { Frames = last.Frames + 1 };
            }
            else
            {
                runs.Add(new(1, held));
            }
        }

        return runs;
    }

    public static IEnumerable<InputFrame> Expand(IEnumerable<InputRun> runs) =>
        runs.SelectMany(run => Enumerable.Repeat(run.Held, run.Frames));
}
