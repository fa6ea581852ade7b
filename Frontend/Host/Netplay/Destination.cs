using System.Net;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Netplay;

/// <summary>A session that has just been opened, and the transport under it.</summary>
/// <param name="Session">The session.</param>
/// <param name="Place">The host's address, for messages.</param>
/// <param name="Transport">Tells of the invitation and the route.</param>
internal sealed record OpenedSession(NetSession Session, string Place, UdpTransport Transport);

/// <summary>The game that a guest wants to reach, by an invitation or by an address.</summary>
internal sealed class Destination
{
    /// <summary>Stands for an invitation in messages, which must not repeat its secret.</summary>
    public static readonly string InvitedPlace = Tr.Text("the host");

    private readonly Invitation? invitation;
    private readonly IPEndPoint? address;
    private readonly string place;

    /// <summary>Reads what a player gave. With a host's name, this waits for the system's resolver.</summary>
    /// <exception cref="InputException">It is neither, or there is no such host.</exception>
    public Destination(string text)
    {
        if (Invitation.IsIn(text))
        {
            invitation = Invitation.Parse(text);
            place = InvitedPlace;
        }
        else
        {
            address = Address.Resolve(text);
            place = text.Trim();
        }
    }

    /// <exception cref="InputException">The system gives no socket.</exception>
    public OpenedSession Call(Simulation game, NetOptions options, bool plays)
    {
        var transport = invitation is null ? UdpTransport.Connect(address!) : UdpTransport.Accept(invitation);
        var session = plays ? NetSession.Join(game, transport, options) : NetSession.Spectate(game, transport, options);
        return new(session, place, transport);
    }
}
