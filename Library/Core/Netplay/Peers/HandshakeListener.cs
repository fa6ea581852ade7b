using Reprise.Core.Netplay.Protocol;

namespace Reprise.Core.Netplay.Peers;

/// <summary>A stranger who knows the password.</summary>
internal readonly record struct Caller(int Peer, Hello Hello, ulong Key, TimeSpan Since);

/// <summary>The host's side of the handshake. It keeps a bounded list of strangers, and answers none with more bytes than it sent.</summary>
internal sealed class HandshakeListener(Traffic traffic, string password, Action<Refusal> onRefusal)
{
    private const int MaxAttempts = 256;

    private readonly List<Attempt> attempts = [];
    private readonly Queue<Caller> callers = new();

    public bool TryNext(out Caller caller) => callers.TryDequeue(out caller);

    public PacketFault? Knock(int peer, PacketReader reader)
    {
        var isOurs = reader.Raw(Handshake.Magic.Length).SequenceEqual(Handshake.Magic);
        var (version, nonce) = (reader.Count(ushort.MaxValue), reader.Bits());
        if (!isOurs || !reader.IsSound || (version == Handshake.Version && !reader.IsComplete))
        {
            return PacketFault.Malformed;
        }

        var attempt = Find(peer, nonce);
        if (attempt is null)
        {
            attempts.RemoveRange(0, attempts.Count == MaxAttempts ? 1 : 0);
            attempts.Add(attempt = new(peer, nonce, Handshake.NewSecret(), traffic.Now));
        }

        if (version != Handshake.Version)
        {
            Refuse(peer, nonce, Refusal.Protocol);
        }
        else
        {
            traffic.Send(peer, traffic.Writer.Begin(PacketKind.Challenge).Bits(nonce).Bits(attempt.Cookie));
        }

        return null;
    }

    public PacketFault? Hello(int peer, PacketReader reader)
    {
        var hello = Protocol.Hello.Read(ref reader);
        if (!reader.IsComplete)
        {
            return PacketFault.Malformed;
        }

        if (Find(peer, hello.Nonce) is not { } attempt || attempt.Cookie != hello.Cookie)
        {
            return PacketFault.Stranger;
        }

        var (proof, key) = Handshake.Derive(password, hello.Nonce, hello.Cookie);
        if (attempt.Refusal is not null || proof != hello.Proof)
        {
            Refuse(peer, hello.Nonce, attempt.Refusal ?? Refusal.Password);
        }
        else if (attempt.HasPassed)
        {
            return PacketFault.Replayed;
        }
        else if (callers.Count < MaxAttempts)
        {
            attempt.HasPassed = true;
            callers.Enqueue(new(peer, hello, key, attempt.KnockedAt));
        }

        return null;
    }

    /// <summary>Gives no answer yet. The caller repeats its hello, and comes up again.</summary>
    public void Defer(Caller caller) => Find(caller.Peer, caller.Hello.Nonce)?.HasPassed = false;

    public void Refuse(int peer, ulong nonce, Refusal refusal)
    {
        if (Find(peer, nonce) is { Refusal: null } attempt)
        {
            attempt.Refusal = refusal;
            onRefusal(refusal);
        }

        traffic.Send(peer, traffic.Writer.Begin(PacketKind.Refusal).Bits(nonce).Number((int)refusal).Number(Handshake.Version));
    }

    private Attempt? Find(int peer, ulong nonce) => attempts.Find(attempt => attempt.Peer == peer && attempt.Nonce == nonce);

    private sealed record Attempt(int Peer, ulong Nonce, ulong Cookie, TimeSpan KnockedAt)
    {
        public Refusal? Refusal { get; set; }

        public bool HasPassed { get; set; }
    }
}
