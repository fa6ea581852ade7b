using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Udp;

/// <summary>The host's or a guest's half of a <see cref="UdpTransport"/>.</summary>
internal abstract class Side : IDisposable
{
    private readonly DatagramHandler read;

    protected Side(Router router)
    {
        Router = router;
        read = Read;
    }

    public Router Router { get; }

    /// <summary>The game's password, or none.</summary>
    public string Password { get; set; } = "";

    public abstract bool IsRelayed { get; }

    protected PacketHandler? Handler { get; private set; }

    public void Receive(PacketHandler handler)
    {
        Handler = handler;
        Router.Receive(read);
    }

    public abstract void Send(int peer, ReadOnlySpan<byte> packet);

    /// <summary>Does what is due by the router's clock.</summary>
    public abstract void Update();

    public abstract void Dispose();

    protected abstract PacketFault? Read(Route from, ReadOnlySpan<byte> datagram);
}
