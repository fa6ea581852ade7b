using Reprise.Core.Netplay.Transports;

namespace Reprise.Tests.Core.Netplay;

/// <summary>Sits between a session and its transport, where a test can copy or replace what is sent.</summary>
internal sealed class Wiretap(ITransport inner) : ITransport
{
    public Func<int, byte[], byte[]?>? OnSend { get; set; }

    public Action<byte[]>? OnReceive { get; set; }

    public int Flushes { get; private set; }

    public void Flush(TimeSpan elapsed) => Flushes++;

    public void Receive(PacketHandler handler) => inner.Receive(OnReceive is not { } listen ? handler : (peer, packet) =>
    {
        listen(packet.ToArray());
        handler(peer, packet);
    });

    public void Send(int peer, ReadOnlySpan<byte> packet)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(packet.Length, ITransport.MaxPacketBytes);
        if (OnSend is null)
        {
            inner.Send(peer, packet);
        }
        else if (OnSend(peer, packet.ToArray()) is { } replacement)
        {
            inner.Send(peer, replacement);
        }
    }

    public void Dispose() => inner.Dispose();
}
