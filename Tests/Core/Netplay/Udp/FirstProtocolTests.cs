using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Tests.Core.Netplay.Udp;

/// <summary>Peers of other versions. The first release's datagrams were captured from it.</summary>
internal sealed class FirstProtocolTests
{
    private const string Request = "060D000000D24A9727405EDF080000000010020087127F0000010000000000000000080052657072697365";
    private const string Accept = "07D24A9727405EDF08000000000000";
    private const string Knock = "0001525052534E455450019C14E96A7C1B9F34";

    public static IEnumerable<byte[]> GuestDatagrams =>
        new[] { Request, Knock, $"0D1300{Knock}1300{Knock}" }.Select(Convert.FromHexString);

    [Test]
    public void A_guest_of_the_first_release_is_refused_in_its_own_protocol()
    {
        using var match = new SecureMatch();
        var old = match.Network.Open();

        foreach (var datagram in GuestDatagrams)
        {
            old.Send(datagram, match.HostSocket.Address);
        }

        match.Run(2);

        const string Refusal = "00049C14E96A7C1B9F340002";
        Assert.That(old.Inbox.Select(answer => Convert.ToHexString(answer.Bytes)), Is.EqualTo([Accept, Refusal, Refusal]));
        Assert.That(match.HostEvents.Single().Message, Does.EndWith("Their version of the game differs."));
    }

    [Test]
    public void A_host_of_the_first_release_is_recognised()
    {
        var network = new DatagramNetwork();
        var old = network.Open();
        using var guest = NetSession.Join(new Chase(), UdpTransport.Connect(network.Open(), old.Address));

        while (guest.Phase != NetPhase.Ended)
        {
            network.Advance(TimeSpan.FromMilliseconds(50));
            guest.Update(network.Now);
            if (old.Inbox.TryDequeue(out var sent) && sent.Bytes is [0, 1, ..] knock)
            {
                old.Send([0, 4, .. knock[^8..], 0, 1], sent.From);
            }
        }

        Assert.That(guest.Ending!.Message, Does.StartWith("The versions differ").And.EndWith("The host needs to update."));
    }

    [Test]
    public void A_guest_of_a_later_release_is_told_the_hosts_version()
    {
        using var match = new SecureMatch();
        var later = match.Network.Open();

        later.Send([0xD4, 1, 2, 3, 4, Envelope.Version + 1, .. new byte[794]], match.HostSocket.Address);
        match.Run(2);

        Assert.That(later.Inbox.Single().Bytes, Is.EqualTo(new byte[] { 0xD6, 1, 2, 3, 4, 0, Envelope.Version }));
    }
}
