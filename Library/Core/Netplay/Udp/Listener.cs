using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Tls;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Security;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Udp;

/// <summary>
/// The host's half. It keeps nothing for a stranger until that has returned a cookie, and sends to one only in answer,
/// and never more than it received.
/// </summary>
internal sealed class Listener(Router router) : Side(router)
{
    private const int MaxConnections = 256;
    private const int MaxHandshakes = 32;

    private static readonly TimeSpan HandshakePatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ChallengeInterval = TimeSpan.FromMilliseconds(100);

    // Longer than any session waits: it is the session that decides who is gone.
    private static readonly TimeSpan MaxSilence = NetOptions.MaxTimeout * 2;

    // When there is no room, a connection that has been silent for this long makes way.
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(15);

    private readonly List<Caller> callers = [];
    private readonly HandshakeLimiter limiter = new();
    private readonly DtlsVerifier verifier = DtlsProfile.CookieVerifier();
    private readonly Queue<Denial> denials = new();
    private (Route From, Denial Why, TimeSpan At) lastDenial;
    private int lastNumber;

    /// <summary>What an invitation carries.</summary>
    public byte[] Secret { get; } = RandomNumberGenerator.GetBytes(Invitation.SecretBytes);

    public override bool IsRelayed =>
        callers.Exists(caller => caller.Line.Route.IsRelayed && caller.Line.Silence < Idle);

    /// <summary>Why somebody was turned away, once for each.</summary>
    public bool TryTakeDenial(out Denial denial) => denials.TryDequeue(out denial);

    public override void Send(int peer, ReadOnlySpan<byte> packet)
    {
        foreach (var caller in callers)
        {
            if (caller.Number == peer)
            {
                caller.Line.Send(MessageKind.Packet, packet, caller.Line.Route);
            }
        }
    }

    public override void Update()
    {
        for (var i = callers.Count - 1; i >= 0; i--)
        {
            if (callers[i].Line.Silence > (callers[i].Line.Dtls.IsEstablished ? MaxSilence : HandshakePatience))
            {
                Remove(callers[i]);
            }
        }
    }

    public override void Dispose()
    {
        callers.ForEach(caller => caller.Line.Dispose());
        callers.Clear();
        Router.Dispose();
    }

    protected override PacketFault? Read(Route from, ReadOnlySpan<byte> datagram)
    {
        var reader = new PacketReader(datagram);
        var (kind, id) = Envelope.Read(ref reader);
        if (kind == EnvelopeKind.Data)
        {
            return Find(id) is { } caller ? ReadData(caller, from, reader.Rest()) : PacketFault.Stranger;
        }

        if (kind == EnvelopeKind.GuestFlight && datagram.Length >= Envelope.GuestFlightBytes)
        {
            return ReadFlight(id, from, ref reader);
        }

        var answer = FirstProtocol.AnswerGuest(datagram, Router.Writer, out var isRefusal);
        if (!answer.IsEmpty)
        {
            Router.Send(from, answer);
        }

        if (isRefusal)
        {
            NoteDenial(from, Denial.Version);
        }

        return PacketFault.Stranger;
    }

    private Caller? Find(uint id)
    {
        foreach (var caller in callers)
        {
            if (caller.Line.Id == id)
            {
                return caller;
            }
        }

        return null;
    }

    private PacketFault? ReadFlight(uint id, Route from, ref PacketReader reader)
    {
        if (reader.Byte() != Envelope.Version)
        {
            Deny(id, from, Denial.Version);
            return PacketFault.Stranger;
        }

        var proof = (Proof)reader.Byte();
        if (Find(id) is not { } caller)
        {
            return Greet(id, from, proof, reader.Rest());
        }

        if (caller.HasSpoken || caller.Line.Route != from)
        {
            return PacketFault.Replayed;
        }

        if (caller.Line.ReadFlight(reader.Rest()) && caller.Line.Dtls.IsEstablished)
        {
            limiter.NoteSuccess(from.Address.Address);
        }

        Answer(caller);
        return null;
    }

    private PacketFault? Greet(uint id, Route from, Proof proof, ReadOnlySpan<byte> flight)
    {
        if (!DtlsRecord.TryTake(ref flight, out var record) || !limiter.AllowsCookie(Router.Now))
        {
            return PacketFault.Stranger;
        }

        var cookie = new CookieSender(Router, from, id);
        if (Verify(Encoding.UTF8.GetBytes($"{from.Address} {id}"), record.ToArray(), cookie) is not { } hello)
        {
            return cookie.WasSent ? null : PacketFault.Stranger;
        }

        if (proof.HasFlag(Proof.Password) != (Password != ""))
        {
            Deny(id, from, Password == "" ? Denial.HasNoPassword : Denial.NeedsPassword);
            return null;
        }

        if (!limiter.AllowsHandshake(from.Address.Address, proof, Router.Now) || !MakeRoom())
        {
            return PacketFault.Stranger;
        }

        var credentials = new Credentials(proof.HasFlag(Proof.Invitation) ? Secret : [], Password);
        var line = new Connection(Router, id, DtlsSession.Accept(credentials, hello)) { Route = from };
        callers.Add(new(++lastNumber, line, proof));
        Answer(callers[^1]);
        return null;
    }

    private DtlsRequest? Verify(byte[] caller, byte[] record, CookieSender cookie)
    {
        try
        {
            return verifier.VerifyRequest(caller, record, 0, record.Length, cookie);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library catches most faults of a stranger's hello, but not a version that is out of range.
            return null;
        }
    }

    private void Answer(Caller caller)
    {
        var line = caller.Line;
        if (line.Dtls.HasFailed)
        {
            Deny(line.Id, line.Route, Denial.WrongSecret);
            return;
        }

        var answer = Envelope.Begin(Router.Writer, EnvelopeKind.HostFlight, line.Id).Raw(line.Dtls.Flight).Written;
        if (answer.Length <= Envelope.GuestFlightBytes)
        {
            Router.Send(line.Route, answer);
        }
    }

    private void Deny(uint id, Route to, Denial why)
    {
        var denial = Envelope.Begin(Router.Writer, EnvelopeKind.Denial, id).Byte((byte)why).Byte(Envelope.Version);
        Router.Send(to, denial.Written);
        NoteDenial(to, why);
    }

    private void NoteDenial(Route from, Denial why)
    {
        // A guest tries several times before it believes a denial, and strangers must not fill the host's screen.
        var isRepeat = lastDenial.From == from && lastDenial.Why == why;
        var quiet = isRepeat ? HandshakePatience : HandshakePatience / 5;
        if ((lastDenial == default || Router.Now - lastDenial.At > quiet) && denials.Count < MaxHandshakes)
        {
            denials.Enqueue(why);
            lastDenial = (from, why, Router.Now);
        }
    }

    private bool MakeRoom()
    {
        var handshakes = callers.FindAll(caller => !caller.Line.Dtls.IsEstablished);
        if (handshakes.Count >= MaxHandshakes)
        {
            Remove(handshakes[0]);
        }

        var quietest = callers.Count == MaxConnections ? callers.MaxBy(caller => caller.Line.Silence) : null;
        if (quietest?.Line.Silence > Idle)
        {
            Remove(quietest);
        }

        return callers.Count < MaxConnections;
    }

    private void Remove(Caller caller)
    {
        callers.Remove(caller);
        caller.Line.Dispose();
    }

    private PacketFault? ReadData(Caller caller, Route from, ReadOnlySpan<byte> record)
    {
        var line = caller.Line;
        if (line.Open(record, from, out var kind, out var body) is { } fault)
        {
            return fault;
        }

        caller.HasSpoken = true;
        var reader = new PacketReader(body);
        switch (kind)
        {
            case MessageKind.Packet:
                if (from != line.Route && line.Dtls.IsNewest)
                {
                    Challenge(caller, from);
                }

                Handler?.Invoke(caller.Number, body);
                break;
            case MessageKind.Pong when caller.Challenge is { } challenge && reader.Bits() == challenge.Token:
                line.Route = challenge.Route;
                caller.Challenge = null;
                break;
            case MessageKind.Punch:
                var address = Endpoints.Read(ref reader);
                if (!reader.IsComplete || !from.IsRelayed || !caller.Proof.HasFlag(Proof.Invitation))
                {
                    return PacketFault.Malformed;
                }

                line.Ping(0, new(address!));
                break;
        }

        return null;
    }

    /// <summary>
    /// A new address must show that the guest is there, or a copied packet could divert the game's traffic.
    /// </summary>
    private void Challenge(Caller caller, Route route)
    {
        if (caller.Challenge is { } earlier && Router.Now - earlier.SentAt < ChallengeInterval)
        {
            return;
        }

        var token = caller.Challenge?.Route == route ? caller.Challenge.Value.Token : Handshake.NewSecret();
        caller.Challenge = (route, token, Router.Now);
        caller.Line.Ping(token, route);
    }

    private sealed record Caller(int Number, Connection Line, Proof Proof)
    {
        /// <summary>Whether it has sent data, and so has the host's last flight.</summary>
        public bool HasSpoken { get; set; }

        public (Route Route, ulong Token, TimeSpan SentAt)? Challenge { get; set; }
    }

    private sealed class CookieSender(Router router, Route route, uint id) : DatagramSender
    {
        public bool WasSent { get; private set; }

        public int GetSendLimit() => Envelope.GuestFlightBytes;

        public void Send(byte[] buf, int off, int len) => Send(buf.AsSpan(off, len));

        public void Send(ReadOnlySpan<byte> buffer)
        {
            router.Send(route, Envelope.Begin(router.Writer, EnvelopeKind.HostFlight, id).Raw(buffer).Written);
            WasSent = true;
        }
    }
}
