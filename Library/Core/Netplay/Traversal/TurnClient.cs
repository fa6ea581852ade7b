using System.Net;
using System.Net.Sockets;
using System.Text;
using Org.BouncyCastle.Crypto.Digests;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Traversal;

/// <summary>
/// Learns this machine's public address from a STUN server, and keeps an allocation if it is a TURN server too.
/// It has one request out at a time, and starts again by itself when the server has lost the allocation.
/// </summary>
/// <param name="socket">The game's own socket, since a NAT's mapping belongs to one.</param>
/// <param name="server">Whom to ask.</param>
/// <param name="peer">Whose packets the relay lets in. The default is those of other allocations on the same relay.</param>
internal sealed class TurnClient(IDatagramSocket socket, RelayServer server, IPAddress? peer = null)
{
    private const int MaxChallenges = 3;
    private const int MaxChallengeBytes = 763;

    private static readonly TimeSpan ResendInterval = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    // coturn keeps a released allocation for one more second, which starts again if it is released again.
    private static readonly TimeSpan ReleaseTime = TimeSpan.FromSeconds(2);

    // Routers forget a silent mapping after as little as 30 seconds.
    private static readonly TimeSpan RefreshInterval = TimeSpan.FromSeconds(15);

    private readonly StunWriter writer = new();
    private Step step = server.IsRelay ? Step.Allocate : Step.Bind;
    private byte[]? request;
    private byte[] realm = [];
    private byte[] nonce = [];
    private byte[]? key;
    private IPEndPoint? allocated;
    private TimeSpan now;
    private TimeSpan askedAt;
    private TimeSpan dueAt;
    private int challenges;

    private enum Step
    {
        Bind,
        Allocate,
        Permit,
        Refresh,
        Release,
    }

    private enum Error
    {
        Unauthorized = 401,
        Forbidden = 403,
        AllocationMismatch = 437,
        StaleNonce = 438,
        QuotaReached = 486,
        InsufficientCapacity = 508,
    }

    public RelayServer Server => server;

    /// <summary>This socket's address as the server sees it.</summary>
    public IPEndPoint? Mapped { get; private set; }

    /// <summary>The address on the relay that reaches this socket, once it is ready.</summary>
    public IPEndPoint? Relayed { get; private set; }

    /// <summary>What is wrong and what to try, in words for a player.</summary>
    public string? Problem { get; private set; }

    /// <summary>Whether the server has given all that it is going to.</summary>
    public bool IsSettled => Problem is not null || (server.IsRelay ? Relayed : Mapped) is not null;

    public void Update(TimeSpan time)
    {
        now = time;
        if (now < dueAt)
        {
            return;
        }

        if (request is null)
        {
            request = Compose(step).ToArray();
            askedAt = now;
        }

        var isOverdue = now - askedAt > Patience;
        if (isOverdue)
        {
            Problem = $"The server {server} doesn't answer. Check its address, and that its UDP port is open.";
        }

        socket.Send(request, server.Address);
        dueAt = now + (isOverdue ? Patience : ResendInterval);
    }

    /// <summary>Asks at once whether the allocation still stands, as it doesn't after a change of address.</summary>
    public void Verify()
    {
        if (request is null && Problem is null && dueAt - now < RefreshInterval - ResendInterval)
        {
            dueAt = now;
        }
    }

    /// <summary>Takes an answer from the server, and says whether it was one.</summary>
    public bool Read(StunMessage answer)
    {
        if (!StunMessage.TryRead(request, out var asked) || !answer.Transaction.SequenceEqual(asked.Transaction))
        {
            return false;
        }

        if (answer.Class == StunClass.Error)
        {
            request = null;
            Recover(answer);
            return true;
        }

        return answer.Class == StunClass.Success && (key is null || answer.IsSignedWith(key)) && Advance(answer);
    }

    public void Send(ReadOnlySpan<byte> datagram, IPEndPoint to)
    {
        if (Relayed is not null)
        {
            writer.Begin(StunMethod.Send, StunClass.Indication);
            socket.Send(writer.Add(StunField.XorPeerAddress, to).Add(StunField.Data, datagram).Written, server.Address);
        }
    }

    /// <summary>Gives the allocation back, without waiting for an answer.</summary>
    public void Release()
    {
        if (allocated is not null)
        {
            socket.Send(Compose(Step.Release), server.Address);
        }
    }

    private ReadOnlySpan<byte> Compose(Step next)
    {
        const byte Udp = 17;
        const byte IPv6 = 2;
        switch (next)
        {
            case Step.Bind:
                return writer.Begin(StunMethod.Binding, StunClass.Request).Written;
            case Step.Allocate:
                writer.Begin(StunMethod.Allocate, StunClass.Request).Add(StunField.RequestedTransport, [Udp, 0, 0, 0]);
                if (server.Address.AddressFamily == AddressFamily.InterNetworkV6)
                {
                    writer.Add(StunField.RequestedAddressFamily, [IPv6, 0, 0, 0]);
                }

                break;
            case Step.Permit:
                writer.Begin(StunMethod.CreatePermission, StunClass.Request);
                writer.Add(StunField.XorPeerAddress, new IPEndPoint(peer ?? allocated!.Address, allocated!.Port));
                break;
            case Step.Refresh:
                writer.Begin(StunMethod.Refresh, StunClass.Request);
                break;
            default:
                writer.Begin(StunMethod.Refresh, StunClass.Request).Add(StunField.Lifetime, [0, 0, 0, 0]);
                break;
        }

        if (key is not null)
        {
            writer.Add(StunField.Username, Encoding.UTF8.GetBytes(server.User));
            writer.Add(StunField.Realm, realm).Add(StunField.Nonce, nonce).Sign(key);
        }

        return writer.Written;
    }

    private bool Advance(StunMessage answer)
    {
        if (step is Step.Bind or Step.Allocate)
        {
            var mapped = answer.Address(StunField.XorMappedAddress);
            var relayed = answer.Address(StunField.XorRelayedAddress);
            if (!Endpoints.IsUnicast(mapped) || (step == Step.Allocate && !Endpoints.IsUnicast(relayed)))
            {
                return false;
            }

            Mapped = mapped;
            allocated = step == Step.Allocate ? relayed : null;
        }

        request = null;
        challenges = 0;
        switch (step)
        {
            case Step.Bind:
                Problem = null;
                Schedule(Step.Bind, RefreshInterval);
                break;
            case Step.Permit:
                Problem = null;
                Relayed = allocated;
                Schedule(Step.Refresh, RefreshInterval);
                break;
            case Step.Release:
                Schedule(Step.Allocate, ReleaseTime);
                break;
            default:
                Schedule(Step.Permit, TimeSpan.Zero);
                break;
        }

        return true;
    }

    private void Recover(StunMessage answer)
    {
        var error = (Error)answer.ErrorCode;
        if (server.IsRelay && error is Error.Unauthorized or Error.StaleNonce && ++challenges < MaxChallenges)
        {
            Authenticate(answer);
            Schedule(step, TimeSpan.Zero);
        }
        else if (server.IsRelay && error == Error.AllocationMismatch)
        {
            // Either the server has lost ours, or it still has one that an earlier game made from this port.
            allocated = null;
            Relayed = null;
            challenges = 0;
            Schedule(step == Step.Allocate ? Step.Release : Step.Allocate, ResendInterval / 3);
        }
        else
        {
            Problem = $"The server {server} {Explain(error)}";
            challenges = 0;
            Schedule(step, RefreshInterval);
        }
    }

    private static string Explain(Error error) => error switch
    {
        Error.Unauthorized => "refuses the user name or the password. Check both.",
        Error.Forbidden => "won't relay between its own clients. Its allowed-peer-ip must include its own address.",
        Error.QuotaReached or Error.InsufficientCapacity => "is full. Try again later, or raise its quota.",
        _ => $"answers with error {(int)error}. Check that it is set up as the manual says.",
    };

    private void Authenticate(StunMessage challenge)
    {
        if (challenge[StunField.Realm].Length > MaxChallengeBytes
            || challenge[StunField.Nonce].Length > MaxChallengeBytes)
        {
            return;
        }

        realm = challenge[StunField.Realm].ToArray();
        nonce = challenge[StunField.Nonce].ToArray();

        // The standard's long-term key. It guards the use of the relay, and none of the game's traffic.
        var digest = new MD5Digest();
        digest.BlockUpdate([.. Encoding.UTF8.GetBytes($"{server.User}:"), .. realm]);
        digest.BlockUpdate(Encoding.UTF8.GetBytes($":{server.Password}"));
        key = new byte[digest.GetDigestSize()];
        digest.DoFinal(key);
    }

    private void Schedule(Step next, TimeSpan delay)
    {
        step = next;
        dueAt = now + delay;
    }
}
