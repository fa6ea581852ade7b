using System.IO.Hashing;
using Reprise.Core.Netplay.Chat;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>
/// The line between the host and one guest. A packet is its kind, its number, the newest number heard and how long ago,
/// a body, and a tag. The tag depends on the link's key and the packet's full number, so that garbage, packets of
/// other links and old packets all fail it.
/// </summary>
internal sealed class Link
{
    private const int NumberBytes = 2;
    private const int TagBytes = 4;
    private const int Remembered = 1024;
    private const int Reordered = 64;
    private const int LongAgo = byte.MaxValue;

    private const double LossSmoothing = 0.01;

    // With a fifth of the packets lost, two in a row are lost every second, and that costs about three steps.
    private const double StepsPerLoss = 15;

    // Nothing answers a goodbye, so it is said several times.
    private const int Goodbyes = 4;

    // Updates are paced in sixtieths of a second, whatever the game's tick rate.
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(1.0 / 60);

    private readonly Traffic traffic;
    private readonly ulong sendKey;
    private readonly ulong receiveKey;
    private readonly TimeSpan[] sentAt = new TimeSpan[Remembered];
    private long sent;
    private long newest;
    private ulong seen = 1;
    private TimeSpan heardAt;
    private TimeSpan updatedAt = -TimeSpan.FromSeconds(1);
    private int samples;

    public Link(Traffic traffic, int peer, ulong key, bool isHost)
    {
        this.traffic = traffic;
        Peer = peer;
        (sendKey, receiveKey) = isHost ? (key, ~key) : (~key, key);
        heardAt = traffic.Now;
        Reliable = new(this, traffic);
        Notes = new(this, traffic);
    }

    public int Peer { get; }

    public ReliableChannel Reliable { get; }

    public NoteChannel Notes { get; }

    public TimeSpan RoundTrip { get; private set; }

    /// <summary>How far a round trip typically strays from <see cref="RoundTrip"/>.</summary>
    public TimeSpan Jitter { get; private set; }

    /// <summary>The share of the other side's recent packets that were lost or overtaken.</summary>
    public double Loss { get; private set; }

    /// <summary>The time within which nearly every input gets across, with those that have to be sent again.</summary>
    public TimeSpan Travel => (RoundTrip / 2) + Jitter + (Step * Loss * StepsPerLoss);

    public TimeSpan Silence => traffic.Now - heardAt;

    /// <summary>Whether the packet last opened overtook none that came before it.</summary>
    public bool IsNewest { get; private set; }

    /// <summary>
    /// Whether to send an update. A change of input goes at once. Held inputs are what the other side predicts anyway,
    /// so they go on every second step, which saves a third of the traffic.
    /// </summary>
    public bool IsDue(bool hasNews) => traffic.Now - updatedAt >= Step * (hasNews ? 0.5 : 1.75);

    public PacketWriter Begin(PacketKind kind)
    {
        updatedAt = kind == PacketKind.Update ? traffic.Now : updatedAt;
        sentAt[++sent % Remembered] = traffic.Now;
        return traffic.Writer.Begin(kind)
            .Bits((ulong)sent, NumberBytes)
            .Bits((ulong)newest, NumberBytes)
            .Byte(newest == 0 ? LongAgo : (int)Math.Min(Silence.TotalMilliseconds, LongAgo));
    }

    public void Send(PacketWriter packet) => traffic.Send(Peer, packet.Bits(Tag(packet.Written, sendKey, sent), TagBytes));

    public void SayGoodbye(Farewell reason)
    {
        for (var i = 0; i < Goodbyes; i++)
        {
            Send(Begin(PacketKind.Goodbye).Byte((byte)reason));

            // A transport may merge what waits into one datagram, and all would be lost together.
            traffic.Flush();
        }
    }

    /// <summary>Checks a packet and gives its body, or says what is wrong with it.</summary>
    public PacketFault? Open(ReadOnlySpan<byte> packet, out PacketReader body)
    {
        var signed = packet[..Math.Max(0, packet.Length - TagBytes)];
        body = new(signed);
        body.Byte();
        var number = Nearest(body.Bits(NumberBytes), newest);
        var echo = Nearest(body.Bits(NumberBytes), sent);
        var held = body.Byte();
        if (!body.IsSound || new PacketReader(packet[signed.Length..]).Bits(TagBytes) != Tag(signed, receiveKey, number))
        {
            return PacketFault.Malformed;
        }

        var age = newest - number;
        if (age >= Reordered || (age >= 0 && ((seen >> (int)age) & 1) != 0))
        {
            return PacketFault.Replayed;
        }

        IsNewest = age < 0;
        if (!IsNewest)
        {
            seen |= 1UL << (int)age;
            return null;
        }

        seen = (-age < Reordered ? seen << (int)-age : 0) | 1;
        // A long gap is an outage, and says nothing of the line after it.
        Loss += (Math.Min(-age - 1, 3) * (1 - Loss) * LossSmoothing) - (Loss * LossSmoothing);
        newest = number;
        heardAt = traffic.Now;
        if (held != LongAgo && echo > 0 && echo <= sent && sent - echo < Remembered)
        {
            Measure(traffic.Now - sentAt[echo % Remembered] - TimeSpan.FromMilliseconds(held));
        }

        return null;
    }

    private static long Nearest(ulong lowBits, long near) => near + (short)((long)lowBits - near);

    private static uint Tag(ReadOnlySpan<byte> bytes, ulong key, long number) => (uint)XxHash3.HashToUInt64(bytes, (long)key + number);

    private void Measure(TimeSpan sample)
    {
        sample = sample < TimeSpan.Zero ? TimeSpan.Zero : sample;
        samples = Math.Min(samples + 1, 16);
        RoundTrip += (sample - RoundTrip) / samples;
        Jitter += ((sample - RoundTrip).Duration() - Jitter) / samples;
    }
}
