using System.Diagnostics.CodeAnalysis;
using System.Net;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Netplay.Traversal;
using Reprise.Core.Netplay.Udp;
using Reprise.Core.Numerics;
using Reprise.Tests.Frontend;

namespace Reprise.Tests.Core.Netplay.Udp;

/// <summary>The TURN client against coturn on loopback.</summary>
[NonParallelizable]
internal sealed class RelayTests
{
    private IPEndPoint address = null!;
    private Coturn? coturn;

    private RelayServer Server => new(address, Coturn.User, Coturn.Password);

    [OneTimeSetUp]
    public void StartServer()
    {
        address = new(IPAddress.Loopback, Frontend.Netplay.Relay.FreePort());
        coturn = new(address, [], "--allow-loopback-peers", "--stale-nonce=1");
        coturn.AwaitReady();
    }

    [OneTimeTearDown]
    public void StopServer() => coturn?.Dispose();

    [Test]
    public void A_guest_takes_the_relay_then_a_direct_route_and_the_relay_again_from_a_new_port()
    {
        using var host = UdpTransport.Listen(IPAddress.Loopback, 0, Server);
        Pump(() => host.Invitation is not null, host);
        var socket = new Firewall(address);
        using var guest = UdpTransport.Accept(socket, Invitation.Parse(host.Invitation!.ToString()));

        AwaitEcho(host, guest, isRelayed: true);
        socket.AllowsDirect = true;
        AwaitEcho(host, guest, isRelayed: false);
        socket.AllowsDirect = false;
        socket.ChangePort();
        AwaitEcho(host, guest, isRelayed: true);

        Assert.That((host.ServerProblem, guest.ServerProblem), Is.EqualTo(((string?)null, (string?)null)));
    }

    [Test]
    public void A_host_that_crashed_gets_a_new_allocation_on_its_old_port()
    {
        var socket = new UdpSocket(IPAddress.Loopback, 0);
        var crashed = UdpTransport.Listen(socket, Server);
        Pump(() => crashed.Invitation is not null, crashed);
        socket.Dispose();

        using var host = UdpTransport.Listen(IPAddress.Loopback, socket.Port, Server);

        Pump(() => host.Invitation?.Server is not null, host);
        Assert.That(host.ServerProblem, Is.Null);
    }

    [Test]
    public void A_wrong_password_for_the_relay_is_explained_and_leaves_a_direct_invitation()
    {
        using var host = UdpTransport.Listen(IPAddress.Loopback, 0, new(address, Coturn.User, "wrong"));

        Pump(() => host.ServerProblem?.Contains("refuses") == true, host);

        Assert.That(host.ServerProblem, Is.EqualTo($"The server {address} refuses the user name or the password. Check both."));
        Assert.That(host.Invitation, Has.Property(nameof(Invitation.Server)).Null);
    }

    [Test]
    public void Stun_alone_tells_the_public_address()
    {
        using var host = UdpTransport.Listen(IPAddress.Loopback, 0, RelayServer.Resolve($"stun:{address}"));

        Pump(() => host.Side.Router.Turn!.Mapped is not null, host);

        Assert.That(host.Side.Router.Turn!.Mapped, Is.EqualTo(new IPEndPoint(IPAddress.Loopback, host.Port)));
    }

    [Test]
    public void Damaged_answers_of_a_real_server_break_nothing([ValueSource(typeof(Mutation), nameof(Mutation.Seeds))] int seed)
    {
        var real = new Firewall(address);
        using (var host = UdpTransport.Listen(real, Server))
        {
            Pump(() => host.Invitation?.Server is not null, host);
        }

        // From here on it is all in memory, so a damaged address leads nowhere.
        var data = new StunWriter().Begin(StunMethod.Data, StunClass.Indication);
        real.Received.Add(data.Add(StunField.XorPeerAddress, address).Add(StunField.Data, new byte[900]).Written.ToArray());
        var network = new DatagramNetwork();
        var socket = network.Open();
        using var client = UdpTransport.Listen(socket, seed % 2 == 0 ? Server : new(address));
        var random = new Rng((ulong)seed);
        for (var i = 0; i < 3000; i++)
        {
            client.Flush(TimeSpan.FromSeconds(20));

            // The first is the challenge, whole. From then on a success must be signed.
            var answer = real.Received[i == 0 ? 0 : random.Next(real.Received.Count)].ToArray();
            network.Capture[^1].Bytes.AsSpan(8, 12).CopyTo(answer.AsSpan(8));
            socket.Inbox.Enqueue(new(address, socket.Address, i == 0 ? answer : Mutation.Of(answer, ref random)));
            client.Receive((_, _) => Assert.Fail("No guest has connected."));
        }

        Assert.That(network.Capture.Select(sent => sent.To), Is.All.EqualTo(address));
        Assert.That(client.Invitation?.Server, Is.Null, "An answer with a wrong signature was believed.");
    }

    private static void AwaitEcho(UdpTransport host, UdpTransport guest, bool isRelayed)
    {
        var echoes = 0;
        Child.Await(() =>
        {
            guest.Send(ITransport.Host, new byte[ITransport.MaxPacketBytes]);
            host.Receive(host.Send);
            guest.Receive((_, _) => echoes = (host.IsRelayed, guest.IsRelayed) == (isRelayed, isRelayed) ? echoes + 1 : 0);
            host.Flush(TimeSpan.FromMilliseconds(100));
            guest.Flush(TimeSpan.FromMilliseconds(100));
            return echoes > 5;
        });
    }

    private static void Pump(Func<bool> isDone, UdpTransport transport) => Child.Await(() =>
    {
        transport.Receive((_, _) => { });
        transport.Flush(TimeSpan.FromMilliseconds(20));
        return isDone();
    });

    /// <summary>A socket on loopback that talks only to the server, unless told otherwise.</summary>
    private sealed class Firewall(IPEndPoint server) : IDatagramSocket
    {
        private UdpSocket socket = new(IPAddress.Loopback, 0);

        public bool AllowsDirect { get; set; }

        public List<byte[]> Received { get; } = [];

        public int Port => socket.Port;

        public IReadOnlyList<IPEndPoint> Addresses => socket.Addresses;

        public void ChangePort()
        {
            using var old = socket;
            socket = new(IPAddress.Loopback, 0);
        }

        public void Send(ReadOnlySpan<byte> datagram, IPEndPoint to)
        {
            if (AllowsDirect || to.Equals(server))
            {
                socket.Send(datagram, to);
            }
        }

        public bool TryReceive(Span<byte> buffer, out int length, [NotNullWhen(true)] out IPEndPoint? from)
        {
            while (socket.TryReceive(buffer, out length, out from))
            {
                if (AllowsDirect || from.Equals(server))
                {
                    Received.Add(buffer[..length].ToArray());
                    return true;
                }
            }

            return false;
        }

        public void Dispose() => socket.Dispose();
    }
}
