using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>Part of a queue on its way to a peer, as runs. It starts at the first frame that the peer hasn't acknowledged, so a lost packet loses nothing.</summary>
internal sealed class InputSegment
{
    // Four full segments fit in a packet.
    private const int MaxRuns = 30;
    private const int MaxFrames = 1024;

    private readonly (int Length, SeatInput SeatInput)[] runs = new (int, SeatInput)[MaxRuns];
    private int count;

    public int Start { get; private set; }

    public int End { get; private set; }

    public bool IsEmpty => count == 0;

    public bool HasVacancy
    {
        get
        {
            foreach (var run in runs.AsSpan(0, count))
            {
                if (!run.SeatInput.IsSeated)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public void Clear() => count = 0;

    public void CopyFrom(InputQueue queue, int start, int end)
    {
        count = 0;
        for (Start = End = start; End < Math.Min(end, start + MaxFrames); End++)
        {
            if (count == 0 || runs[count - 1].SeatInput != queue[End])
            {
                if (count == MaxRuns)
                {
                    return;
                }

                runs[count++] = (0, queue[End]);
            }

            runs[count - 1].Length++;
        }
    }

    /// <summary>Whether it leaves no gap after a queue, and ends by a frame.</summary>
    public bool Fits(InputQueue queue, int lastEnd) => IsEmpty || (Start <= queue.End && End <= lastEnd);

    /// <summary>Adds the frames that a queue lacks. What the queue has is final.</summary>
    public void AppendTo(InputQueue queue)
    {
        var end = Start;
        foreach (var (length, hold) in runs.AsSpan(0, count))
        {
            end += length;
            queue.Fill(end, hold);
        }
    }

    public void Write(PacketWriter writer, int origin)
    {
        writer.Number(count);
        if (!IsEmpty)
        {
            writer.Frame(Start, origin);
        }

        foreach (var (length, hold) in runs.AsSpan(0, count))
        {
            writer.Number(length).Number(hold.IsSeated ? (long)hold.Buttons + 1 : 0);
        }
    }

    public void Read(ref PacketReader reader, int origin)
    {
        count = reader.Count(MaxRuns);
        Start = End = IsEmpty ? origin : reader.Frame(origin);
        foreach (ref var run in runs.AsSpan(0, count))
        {
            var length = reader.Count(MaxFrames - (End - Start));
            var code = reader.Number(uint.MaxValue + 1L);
            run = (length, code == 0 ? SeatInput.Vacant : new((Buttons)(code - 1)));
            End += length;
        }
    }
}
