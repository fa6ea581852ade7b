namespace Reprise.Core.Netplay.Protocol;

/// <summary>What the host tells a guest, many times a second. Each one stands for all those before it.</summary>
internal sealed class HostUpdate(int seats, int inputSize)
{
    public bool HasStarted;

    /// <summary>The match ends at <see cref="Confirmed"/>.</summary>
    public bool IsClosing;

    public int Confirmed;
    public int Frame;

    /// <summary>The ticks that a packet takes from the host to the farthest other player.</summary>
    public int Farthest;

    /// <summary>
    /// A bit for each seat that has a player. It is sent before the start: after that, the queues tell.
    /// </summary>
    public int Lobby;

    /// <summary>The frame from which its seats are the guest's, until the guest has taken them.</summary>
    public int? SeatFrom;

    /// <summary>Where the host's copies of the guest's queues all reach.</summary>
    public int? Received;

    /// <summary>A confirmed frame, and the sum of the state hashes from the guest's first frame up to it.</summary>
    public (int Frame, uint Sum)? Check;

    [Flags]
    private enum Parts
    {
        Started = 1,
        Closing = 2,
        SeatFrom = 4,
        Received = 8,
        Check = 16,
        All = 31,
    }

    public InputSegments Segments { get; } = new(seats, inputSize);

    /// <summary>Writes one packet. Segments that didn't fit are left for another.</summary>
    public PacketWriter Write(PacketWriter writer)
    {
        var parts = (HasStarted ? Parts.Started : 0) | (IsClosing ? Parts.Closing : 0) | (SeatFrom is null ? 0 : Parts.SeatFrom)
            | (Received is null ? 0 : Parts.Received) | (Check is null ? 0 : Parts.Check);
        writer.Number((int)parts).Frame(Confirmed, 0).Frame(Frame, Confirmed).Number(HasStarted ? Farthest : Lobby);
        if (SeatFrom is { } from)
        {
            writer.Frame(from, Confirmed);
        }

        if (Received is { } received)
        {
            writer.Frame(received, Confirmed);
        }

        if (Check is var (frame, sum))
        {
            writer.Frame(frame, Confirmed).Bits(sum, sizeof(uint));
        }

        Segments.WriteSome(writer, Confirmed);
        return writer;
    }

    public bool Read(ref PacketReader reader)
    {
        var parts = (Parts)reader.Count((int)Parts.All);
        HasStarted = (parts & Parts.Started) != 0;
        IsClosing = (parts & Parts.Closing) != 0;
        Confirmed = reader.Frame(0);
        Frame = reader.Frame(Confirmed);
        var extra = reader.Count(ushort.MaxValue);
        Farthest = HasStarted ? extra : 0;
        Lobby = HasStarted ? 0 : extra;
        SeatFrom = (parts & Parts.SeatFrom) != 0 ? reader.Frame(Confirmed) : null;
        Received = (parts & Parts.Received) != 0 ? reader.Frame(Confirmed) : null;
        Check = (parts & Parts.Check) != 0 ? (reader.Frame(Confirmed), (uint)reader.Bits(sizeof(uint))) : null;
        Segments.Read(ref reader, Confirmed);
        return reader.IsComplete;
    }
}
