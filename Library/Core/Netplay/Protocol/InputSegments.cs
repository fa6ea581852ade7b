using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>The segment of each seat in an update. Those that don't fit in one packet go in the next.</summary>
internal sealed class InputSegments
{
    // What a packet's other parts leave, at worst.
    private const int MaxSegmentBytes = 840;

    // This bounds what a peer that never acknowledges can make another send.
    private const int MaxBytesInAll = 4000;

    private const int TagBytes = 4;
    private const int MaskBytes = 3;

    private readonly InputSegment[] segments;

    public InputSegments(int seats, int inputSize)
    {
        var maxBytes = Math.Min(MaxSegmentBytes, MaxBytesInAll / Math.Max(1, seats));
        segments = [.. Enumerable.Range(0, seats).Select(_ => new InputSegment(inputSize, maxBytes))];
    }

    /// <summary>A bit for each seat that has a segment.</summary>
    public int Seats
    {
        get
        {
            var seats = 0;
            for (var seat = 0; seat < segments.Length; seat++)
            {
                seats |= segments[seat].IsEmpty ? 0 : 1 << seat;
            }

            return seats;
        }
    }

    public InputSegment this[int seat] => segments[seat];

    /// <summary>Moves as many segments into a packet as fit. At least one does.</summary>
    public void WriteSome(PacketWriter writer, int origin)
    {
        var room = ITransport.MaxPacketBytes - writer.Written.Length - MaskBytes - TagBytes;
        var chosen = 0;
        for (var seat = 0; seat < segments.Length; seat++)
        {
            if (!segments[seat].IsEmpty && (chosen == 0 || segments[seat].Length <= room))
            {
                chosen |= 1 << seat;
                room -= segments[seat].Length;
            }
        }

        writer.Number(chosen);
        foreach (var seat in new SeatSet(chosen))
        {
            segments[seat].Write(writer, origin);
            segments[seat].Clear();
        }
    }

    public void Read(ref PacketReader reader, int origin)
    {
        Clear();
        foreach (var seat in new SeatSet(reader.Count((1 << segments.Length) - 1)))
        {
            segments[seat].Read(ref reader, origin);
        }
    }

    public void Clear()
    {
        foreach (var segment in segments)
        {
            segment.Clear();
        }
    }
}
