using Reprise.Core;

namespace Reprise.Replays;

/// <summary>A stretch of ticks with the same inputs.</summary>
internal readonly record struct Hold(int Frames, Inputs Held)
{
    public static List<Hold> Of(IEnumerable<Inputs> inputs)
    {
        var holds = new List<Hold>();
        foreach (var held in inputs)
        {
            if (holds is [.., var last] && last.Held == held)
            {
                holds[^1] = new(last.Frames + 1, held);
            }
            else
            {
                holds.Add(new(1, held));
            }
        }

        return holds;
    }

    public static IEnumerable<Inputs> Expand(IEnumerable<Hold> holds) => holds.SelectMany(hold => Enumerable.Repeat(hold.Held, hold.Frames));
}
