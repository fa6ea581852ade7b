namespace Reprise.Core.Netplay.Udp;

/// <summary>Limits how often something happens, and allows a burst.</summary>
internal sealed class TokenBucket(double perSecond, double burst)
{
    private double debt;
    private TimeSpan paidAt;

    public bool IsFull(TimeSpan now) => DebtAt(now) == 0;

    public bool TryTake(TimeSpan now, double tokens = 1)
    {
        debt = DebtAt(now);
        paidAt = now;
        if (debt + tokens > burst)
        {
            return false;
        }

        debt += tokens;
        return true;
    }

    public void Refund() => debt = Math.Max(0, debt - 1);

    private double DebtAt(TimeSpan now) => Math.Max(0, debt - ((now - paidAt).TotalSeconds * perSecond));
}
