using System.Net;
using Reprise.Core.Netplay.Security;

namespace Reprise.Core.Netplay.Udp;

/// <summary>Bounds the time that strangers can cost a host, and how fast they can guess its password.</summary>
internal sealed class HandshakeLimiter
{
    private const int PasswordCost = 4;

    private readonly TokenBucket cookies = new(perSecond: 1000, burst: 100);
    private readonly TokenBucket handshakes = new(perSecond: 16, burst: 48);

    // Only an address with a cookie gets a bucket, and the shared one bounds how many do.
    private readonly List<(IPAddress Address, TokenBucket Bucket)> callers = [];

    public bool AllowsCookie(TimeSpan now) => cookies.TryTake(now);

    public bool AllowsHandshake(IPAddress caller, Proof proof, TimeSpan now)
    {
        callers.RemoveAll(other => other.Bucket.IsFull(now));
        var known = Find(caller);
        var bucket = known ?? new(perSecond: 1, burst: 12);
        if (!bucket.TryTake(now))
        {
            return false;
        }

        if (!handshakes.TryTake(now, proof.HasFlag(Proof.Password) ? PasswordCost : 1))
        {
            bucket.Refund();
            return false;
        }

        if (known is null)
        {
            callers.Add((caller, bucket));
        }

        return true;
    }

    /// <summary>A handshake that succeeds isn't held against its address, which many guests may share.</summary>
    public void NoteSuccess(IPAddress caller) => Find(caller)?.Refund();

    private TokenBucket? Find(IPAddress caller) => callers.Find(other => other.Address.Equals(caller)).Bucket;
}
