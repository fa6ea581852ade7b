namespace Reprise.Core.Netplay.Protocol;

/// <summary>How far a guest has come. It never goes back.</summary>
internal enum GuestStage
{
    Loading,
    Following,

    /// <summary>It has caught up, and can take its seat without holding anyone up.</summary>
    Ready,
    Seated,

    /// <summary>It has stopped, and waits for the check of its last frame.</summary>
    Leaving,
    Desynced,
}

/// <summary>What a guest tells the host, many times a second. Each one stands for all those before it.</summary>
internal sealed class GuestUpdate(int seats, int inputSize)
{
    public GuestStage Stage;

    public int Confirmed;

    /// <summary>Where the guest's copy of each queue ends.</summary>
    public int[] Received { get; } = new int[seats];

    /// <summary>The inputs of the guest's own seats.</summary>
    public InputSegments Segments { get; } = new(seats, inputSize);

    /// <summary>Writes one packet. Segments that didn't fit are left for another.</summary>
    public PacketWriter Write(PacketWriter writer)
    {
        writer.Number((int)Stage);
        if (Stage != GuestStage.Loading)
        {
            writer.Frame(Confirmed, 0);
            foreach (var end in Received)
            {
                writer.Frame(end, Confirmed);
            }

            Segments.WriteSome(writer, Confirmed);
        }

        return writer;
    }

    public bool Read(ref PacketReader reader)
    {
        Stage = (GuestStage)reader.Count((int)GuestStage.Desynced);
        if (Stage != GuestStage.Loading)
        {
            Confirmed = reader.Frame(0);
            foreach (ref var end in Received.AsSpan())
            {
                end = reader.Frame(Confirmed);
            }

            Segments.Read(ref reader, Confirmed);
        }

        return reader.IsComplete;
    }
}
