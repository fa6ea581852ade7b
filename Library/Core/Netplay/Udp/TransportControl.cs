using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Udp;

/// <summary>
/// What a session tells and asks the UDP transports beneath it. With any other transport it does nothing.
/// </summary>
internal sealed class TransportControl(ITransport transport)
{
    private readonly Side[] sides = [.. UdpTransport.Beneath(transport).Select(udp => udp.Side)];

    /// <summary>For a guest: why the host won't have it.</summary>
    public string? Refusal => Dialer?.Refusal;

    /// <summary>For a guest: what to try if nobody answers.</summary>
    public string? Advice => Dialer?.Advice;

    private Dialer? Dialer => sides is [Dialer dialer] ? dialer : null;

    public void UsePassword(string password) => Array.ForEach(sides, side => side.Password = password);

    public void Reconnect() => Dialer?.Restart();

    /// <summary>The packets dropped beneath the session, other than strangers', which every transport counts.</summary>
    public long Dropped(PacketFault fault) =>
        fault == PacketFault.Stranger ? 0 : sides.Sum(side => side.Router.Dropped(fault));

    /// <summary>For a host: why somebody was turned away, once for each.</summary>
    public string? TakeDenial()
    {
        foreach (var side in sides)
        {
            if (side is Listener listener && listener.TryTakeDenial(out var denial))
            {
                return denial switch
                {
                    Denial.Version => "Their version of the game differs.",
                    Denial.NeedsPassword => "They gave no password.",
                    Denial.HasNoPassword => "They gave a password, and the game has none.",
                    _ => side.Password == "" ? "Their invitation is from an earlier game." : "The password is wrong.",
                };
            }
        }

        return null;
    }
}
