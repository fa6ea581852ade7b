using Reprise.Core.Netplay.Transports;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>A session's way out to its transport, its clock, and the tally of what passes.</summary>
internal sealed class Traffic(ITransport transport)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly long[] dropped = new long[Enum.GetValues<PacketFault>().Length];
    private TimeSpan periodStart;
    private long sent;
    private long received;

    public PacketWriter Writer { get; } = new();

    public TransportControl Control { get; } = new(transport);

    /// <summary>The time for which the session has run.</summary>
    public TimeSpan Now { get; private set; }

    public int SentPerSecond { get; private set; }

    public int ReceivedPerSecond { get; private set; }

    public void Pass(TimeSpan elapsed)
    {
        Now += elapsed;
        if (Now - periodStart is var length && length >= Period)
        {
            (SentPerSecond, ReceivedPerSecond) = ((int)(sent / length.TotalSeconds), (int)(received / length.TotalSeconds));
            (periodStart, sent, received) = (Now, 0, 0);
        }
    }

    public void Send(int peer, PacketWriter packet)
    {
        sent += packet.Written.Length;
        transport.Send(peer, packet.Written);
    }

    public void Flush() => transport.Flush(TimeSpan.Zero);

    public void NoteArrival(int bytes) => received += bytes;

    public void NoteDrop(PacketFault fault) => dropped[(int)fault]++;

    public long Dropped(PacketFault fault) =>
        dropped[(int)fault] + Control.Dropped(fault) + (fault == PacketFault.Stranger ? transport.Discarded : 0);
}
