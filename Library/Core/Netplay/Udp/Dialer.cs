using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Security;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Udp;

/// <summary>A guest's half. It calls by every route at once, and shakes hands on the first that answers.</summary>
/// <param name="router">Its way out.</param>
/// <param name="routes">The ways that might lead to the host.</param>
/// <param name="secret">The invitation's, or none.</param>
internal sealed class Dialer(Router router, IReadOnlyList<Route> routes, byte[] secret) : Side(router)
{
    // A denial is not authenticated, and a damaged flight causes one too.
    private const int DenialsToBelieve = 3;

    private static readonly TimeSpan ResendInterval = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan HandshakePatience = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromMilliseconds(700);
    private static readonly byte[] Padding = new byte[Envelope.GuestFlightBytes];

    private readonly ulong probeNonce = Handshake.NewSecret();
    private readonly PathFinder paths = new(router, routes);
    private Connection? line;
    private bool hasRoute;
    private bool hasHeardHost;
    private TimeSpan resendAt;
    private TimeSpan probeAt = ProbeInterval;
    private int denials;

    /// <summary>Why the host won't have this guest, in words for a player.</summary>
    public string? Refusal { get; private set; }

    public override bool IsRelayed => line is { Dtls.IsEstablished: true, Route.IsRelayed: true };

    /// <summary>What to try if nobody answers.</summary>
    public string Advice
    {
        get
        {
            if (secret.Length == 0)
            {
                return "Check the address, and that the host has forwarded its UDP port.";
            }

            if (Router.Turn is null)
            {
                return "Check that it is still hosting. From another network, it must name a relay or forward its port.";
            }

            return Router.Turn.Problem ?? "Check that it is still hosting, and ask it for a new invitation.";
        }
    }

    private Credentials Credentials => new(secret, Password);

    /// <summary>Shakes hands again, in case the host has forgotten this connection.</summary>
    public void Restart()
    {
        line?.Dispose();
        line = null;
    }

    public override void Send(int peer, ReadOnlySpan<byte> packet)
    {
        if (peer == ITransport.Host)
        {
            line?.Send(MessageKind.Packet, packet, line.Route);
        }
    }

    public override void Update()
    {
        if (line is { Dtls.IsEstablished: true })
        {
            paths.Update(line);
        }
        else if (Refusal is null)
        {
            Call();
        }
    }

    public override void Dispose()
    {
        Restart();
        Router.Dispose();
    }

    protected override PacketFault? Read(Route from, ReadOnlySpan<byte> datagram)
    {
        var reader = new PacketReader(datagram);
        var (kind, id) = Envelope.Read(ref reader);
        if (id != line?.Id || !reader.IsSound)
        {
            if (!hasHeardHost && FirstProtocol.ReadRefusal(datagram, probeNonce) is { } version)
            {
                Refusal = Envelope.ExplainVersions(version);
            }

            return PacketFault.Stranger;
        }

        if (kind == EnvelopeKind.Data)
        {
            return ReadData(line, from, reader.Rest());
        }

        if (line.Dtls.IsEstablished)
        {
            return PacketFault.Replayed;
        }

        switch (kind)
        {
            case EnvelopeKind.HostFlight:
                ReadFlight(line, from, reader.Rest());
                return null;
            case EnvelopeKind.Denial:
                ReadDenial((Denial)reader.Byte(), hostVersion: reader.Byte());
                return null;
            default:
                return PacketFault.Malformed;
        }
    }

    private void Call()
    {
        if (line is null || line.Dtls.HasFailed || (hasRoute && line.Silence > HandshakePatience))
        {
            Restart();
            line = new(Router, (uint)Handshake.NewSecret(), DtlsSession.Connect(Credentials));
            hasRoute = false;
        }

        if (Router.Now >= resendAt)
        {
            resendAt = Router.Now + ResendInterval;
            foreach (var route in hasRoute ? [line.Route] : routes)
            {
                SendFlight(line, route);
            }
        }

        if (line.Silence > HandshakePatience / 2)
        {
            Router.Turn?.Verify();
        }

        // A host of the first release has no invitations, and ignores a flight.
        if (secret.Length == 0 && !hasHeardHost && Router.Now >= probeAt)
        {
            probeAt = Router.Now + ProbeInterval;
            FirstProtocol.Probe(Router, routes[0].Address, probeNonce);
        }
    }

    private void SendFlight(Connection open, Route route)
    {
        var writer = Envelope.Begin(Router.Writer, EnvelopeKind.GuestFlight, open.Id);
        writer.Byte(Envelope.Version).Byte((byte)Credentials.Proof).Raw(open.Dtls.Flight);
        writer.Raw(Padding.AsSpan(Math.Min(writer.Written.Length, Padding.Length)));
        Router.Send(route, writer.Written);
    }

    private void ReadFlight(Connection open, Route from, ReadOnlySpan<byte> flight)
    {
        if (!open.ReadFlight(flight))
        {
            return;
        }

        if (!hasRoute)
        {
            open.Route = from;
            hasRoute = true;
        }

        hasHeardHost = true;
        resendAt = Router.Now;
        if (open.Dtls.IsEstablished)
        {
            denials = 0;
        }
    }

    private void ReadDenial(Denial why, int hostVersion)
    {
        hasHeardHost = true;
        Restart();
        if (++denials < DenialsToBelieve)
        {
            return;
        }

        const string Stale = "invitation is from an earlier game. Ask the host for a new one.";
        Refusal = why switch
        {
            Denial.Version => Envelope.ExplainVersions(hostVersion),
            Denial.NeedsPassword => "The game needs a password.",
            Denial.HasNoPassword => "The game has no password. Leave it out.",
            Denial.WrongSecret when secret.Length > 0 && Password != "" => $"The password is wrong, or the {Stale}",
            Denial.WrongSecret when secret.Length > 0 => $"The {Stale}",
            Denial.WrongSecret when Password != "" => "The password is wrong.",
            _ => "The handshake failed: something on the way may be altering packets. Try another network.",
        };
    }

    private PacketFault? ReadData(Connection open, Route from, ReadOnlySpan<byte> record)
    {
        if (open.Open(record, from, out var kind, out var body) is { } fault)
        {
            return fault;
        }

        paths.Observe(open, from, kind);
        if (kind == MessageKind.Packet)
        {
            Handler?.Invoke(ITransport.Host, body);
        }

        return null;
    }
}
