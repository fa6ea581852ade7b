namespace Reprise.Core.Files;

/// <summary>Run-length codes a stretch of inputs, player by player, since buttons change a few times a second at most.</summary>
internal static class Runs
{
    public static uint[] Encode(ReadOnlySpan<Inputs> frames, int players)
    {
        var runs = new List<uint>();
        for (var player = 0; player < players; player++)
        {
            for (var i = 0; i < frames.Length; i++)
            {
                if (i == 0 || frames[i][player] != frames[i - 1][player])
                {
                    runs.AddRange([0, (uint)frames[i][player]]);
                }

                runs[^2]++;
            }
        }

        return [.. runs];
    }

    /// <summary>Fills the frames, and says whether the runs covered them exactly.</summary>
    public static bool Decode(ReadOnlySpan<uint> runs, Span<Inputs> frames, int players)
    {
        frames.Clear();
        for (var player = 0; player < players; player++)
        {
            for (var rest = frames; !rest.IsEmpty; runs = runs[2..])
            {
                if (runs.Length < 2 || runs[0] > rest.Length)
                {
                    return false;
                }

                foreach (ref var inputs in rest[..(int)runs[0]])
                {
                    inputs = inputs.With(player, (Buttons)runs[1]);
                }

                rest = rest[(int)runs[0]..];
            }
        }

        return runs.IsEmpty;
    }
}
