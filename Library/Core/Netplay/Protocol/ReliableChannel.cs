namespace Reprise.Core.Netplay.Protocol;

/// <summary>
/// Carries the messages that must arrive whole and in order, such as a snapshot, as numbered chunks.
/// They go at a bounded rate beside the inputs, and never hold those up.
/// </summary>
internal sealed class ReliableChannel(Link link, Traffic traffic)
{
    public const int MaxBytes = 32 << 20;

    private const int ChunkBytes = 960;
    private const int Window = 128;
    private const double ChunksPerSecond = 480;
    private const double MaxBurst = 16;

    private readonly List<Outgoing> outgoing = [];
    private readonly (byte[]? Bytes, bool IsLast)[] early = new (byte[]?, bool)[Window];
    private readonly List<byte[]> partial = [];
    private readonly Queue<byte[]> arrived = new();
    private int delivered;
    private int expected;
    private long accepted;
    private bool owesReceipt;
    private double credit;
    private TimeSpan creditedAt;

    /// <summary>The most bytes that the other side may ever send. It starts at none.</summary>
    public long Allowance { get; set; }

    public bool IsIdle => outgoing.Count == 0;

    public void Post(PacketWriter message)
    {
        ReadOnlyMemory<byte> bytes = message.Written.ToArray();
        for (var start = 0; start < bytes.Length; start += ChunkBytes)
        {
            var end = Math.Min(bytes.Length, start + ChunkBytes);
            outgoing.Add(new(bytes[start..end], end == bytes.Length));
        }
    }

    public byte[]? Collect() => arrived.TryDequeue(out var message) ? message : null;

    public void Send()
    {
        credit = Math.Min(MaxBurst, credit + ((traffic.Now - creditedAt).TotalSeconds * ChunksPerSecond));
        creditedAt = traffic.Now;
        var patience = link.RoundTrip + (link.Jitter * 4) + TimeSpan.FromMilliseconds(60);
        for (var i = 0; i < Math.Min(outgoing.Count, Window) && credit >= 1; i++)
        {
            if (outgoing[i] is { HasArrived: false } chunk && traffic.Now >= chunk.DueAt)
            {
                link.Send(link.Begin(PacketKind.Chunk).Number(delivered + i).Byte(chunk.IsLast ? 1 : 0).Raw(chunk.Bytes.Span));
                chunk.DueAt = traffic.Now + patience;
                credit--;
            }
        }

        if (owesReceipt)
        {
            var held = UInt128.Zero;
            for (var i = 0; i < Window; i++)
            {
                held |= early[(expected + i) % Window].Bytes is null ? 0 : UInt128.One << i;
            }

            link.Send(link.Begin(PacketKind.Receipt).Number(expected).Bits((ulong)held).Bits((ulong)(held >> 64)));
            owesReceipt = false;
        }
    }

    public PacketFault? ReadChunk(ref PacketReader reader)
    {
        var index = reader.Count(int.MaxValue);
        var isLast = reader.Count(1) == 1;
        var bytes = reader.Rest();
        if (!reader.IsSound || bytes.IsEmpty || (!isLast && bytes.Length != ChunkBytes))
        {
            return PacketFault.Malformed;
        }

        if (index - expected >= Window)
        {
            return PacketFault.OutOfRange;
        }

        if (index >= expected && early[index % Window].Bytes is null)
        {
            // A short chunk costs as much as a full one, which also bounds how many there can be.
            if (accepted + ChunkBytes > Allowance)
            {
                return PacketFault.Oversized;
            }

            accepted += ChunkBytes;
            early[index % Window] = (bytes.ToArray(), isLast);
            Assemble();
        }

        owesReceipt = true;
        return null;
    }

    public PacketFault? ReadReceipt(ref PacketReader reader)
    {
        var next = reader.Count(int.MaxValue);
        var held = reader.Bits() | ((UInt128)reader.Bits() << 64);
        if (!reader.IsComplete)
        {
            return PacketFault.Malformed;
        }

        if (next - delivered > outgoing.Count)
        {
            return PacketFault.OutOfRange;
        }

        if (next >= delivered)
        {
            outgoing.RemoveRange(0, next - delivered);
            delivered = next;
            for (var i = 0; i < Math.Min(outgoing.Count, Window); i++)
            {
                outgoing[i].HasArrived |= ((held >> i) & 1) != 0;
            }
        }

        return null;
    }

    private void Assemble()
    {
        while (early[expected % Window] is ({ } bytes, var isLast))
        {
            early[expected++ % Window] = default;
            partial.Add(bytes);
            if (isLast)
            {
                var message = new byte[((partial.Count - 1) * ChunkBytes) + bytes.Length];
                for (var i = 0; i < partial.Count; i++)
                {
                    partial[i].CopyTo(message, i * ChunkBytes);
                }

                arrived.Enqueue(message);
                partial.Clear();
            }
        }
    }

    private sealed record Outgoing(ReadOnlyMemory<byte> Bytes, bool IsLast)
    {
        public TimeSpan DueAt { get; set; }

        public bool HasArrived { get; set; }
    }
}
