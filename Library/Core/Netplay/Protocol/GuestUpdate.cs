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
internal sealed class GuestUpdate(int seats)
{
    public GuestStage Stage;

    /// <summary>The seat that <see cref="Inputs"/> are for.</summary>
    public int Seat;

    public int Confirmed;

    /// <summary>Where the guest's copy of each queue ends.</summary>
    public int[] Received { get; } = new int[seats];

    public InputSegment Inputs { get; } = new();

    public PacketWriter Write(PacketWriter writer)
    {
        writer.Number(((int)Stage * Core.Inputs.MaxPlayers) + Seat);
        if (Stage != GuestStage.Loading)
        {
            writer.Frame(Confirmed, 0);
            foreach (var end in Received)
            {
                writer.Frame(end, Confirmed);
            }

            Inputs.Write(writer, Confirmed);
        }

        return writer;
    }

    public bool Read(ref PacketReader reader)
    {
        var (stage, seat) = Math.DivRem(reader.Count(byte.MaxValue), Core.Inputs.MaxPlayers);
        (Stage, Seat) = ((GuestStage)stage, seat);
        if (reader.Require(Stage <= GuestStage.Desynced) && Stage != GuestStage.Loading)
        {
            Confirmed = reader.Frame(0);
            foreach (ref var end in Received.AsSpan())
            {
                end = reader.Frame(Confirmed);
            }

            Inputs.Read(ref reader, Confirmed);
        }

        return reader.IsComplete;
    }
}
