using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>Part of a track on its way to a peer, as runs. It starts at the first frame that the peer hasn't acknowledged, so a lost packet loses nothing.</summary>
internal sealed class Stretch
{
    // Four full stretches fit in a packet.
    private const int MaxRuns = 30;
    private const int MaxFrames = 1024;

    private readonly (int Length, Hold Hold)[] runs = new (int, Hold)[MaxRuns];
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
                if (!run.Hold.IsSeated)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public void Clear() => count = 0;

    public void CopyFrom(Track track, int start, int end)
    {
        count = 0;
        for (Start = End = start; End < Math.Min(end, start + MaxFrames); End++)
        {
            if (count == 0 || runs[count - 1].Hold != track[End])
            {
                if (count == MaxRuns)
                {
                    return;
                }

                runs[count++] = (0, track[End]);
            }

            runs[count - 1].Length++;
        }
    }

    /// <summary>Whether it leaves no gap after a track, and ends by a frame.</summary>
    public bool Fits(Track track, int lastEnd) => IsEmpty || (Start <= track.End && End <= lastEnd);

    /// <summary>Adds the frames that a track lacks. What the track has is final.</summary>
    public void AppendTo(Track track)
    {
        var end = Start;
        foreach (var (length, hold) in runs.AsSpan(0, count))
        {
            end += length;
            track.Fill(end, hold);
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
            run = (length, code == 0 ? Hold.Vacant : new((Buttons)(code - 1)));
            End += length;
        }
    }
}
