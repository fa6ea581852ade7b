using System.Net;
using System.Net.Sockets;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Netplay;

[NonParallelizable]
internal sealed class TransportTests
{
    [TestCase("127.0.0.1")]
    [TestCase("::1")]
    public void Two_sessions_finish_on_one_hash_over_udp_while_a_stranger_sends_garbage(string text)
    {
        var address = IPAddress.Parse(text);
        if (address.AddressFamily == AddressFamily.InterNetworkV6 && !HasIPv6Loopback())
        {
            Assert.Ignore("This machine has no IPv6 loopback.");
        }

        var (game, other, random) = (new Chase(), new Chase(), new Rng(1));
        game.Start(new() { Players = 2 });
        var options = new NetOptions { LastFrame = 300, Password = "open" };
        var listener = UdpTransport.Listen(address, 0);
        var target = new IPEndPoint(address, listener.Port);
        using var host = NetSession.Host(game, listener, options);
        using var guest = NetSession.Join(other, UdpTransport.Connect(target), options);
        using var stranger = new UdpClient(new IPEndPoint(address, 0));

        for (var tick = 0; tick < 5000 && (host.Phase, guest.Phase) != (NetPhase.Ended, NetPhase.Ended); tick++)
        {
            stranger.Send([.. Enumerable.Range(0, random.Between(1, 1400) >> random.Next(8)).Select(_ => (byte)random.NextBits())], target);
            host.Update(TimeSpan.FromSeconds(tick / 60.0), frame => (Buttons)((frame / 5) & 31));
            guest.Update(TimeSpan.FromSeconds(tick / 60.0), frame => (Buttons)((frame / 7) & 31));
            Thread.Sleep(1);
        }

        Assert.That((other.Frame, other.State.Hash()), Is.EqualTo((300, game.State.Hash())));
        Assert.That(host.Dropped(PacketFault.Stranger), Is.GreaterThan(200));
    }

    [Test]
    public void A_guest_hears_at_once_that_the_host_was_disposed()
    {
        var game = new Chase();
        game.Start(new() { Players = 2 });
        var listener = UdpTransport.Listen(IPAddress.Loopback, 0);
        using var host = NetSession.Host(game, listener);
        using var guest = NetSession.Join(new Chase(), UdpTransport.Connect(new(IPAddress.Loopback, listener.Port)));

        for (var tick = 0; tick < 5000 && guest.Phase != NetPhase.Ended; tick++)
        {
            if (game.Frame < 30)
            {
                host.Update(TimeSpan.FromSeconds(tick / 60.0));
            }
            else
            {
                host.Dispose();
            }

            guest.Update(TimeSpan.FromSeconds(tick / 60.0));
            Thread.Sleep(1);
        }

        Assert.That(guest.Ending?.Reason, Is.EqualTo(EndReason.HostLeft));
    }

    [Test]
    public void A_packet_sent_just_before_closing_arrives()
    {
        using var host = UdpTransport.Listen(IPAddress.Loopback, 0);
        var guest = UdpTransport.Connect(new(IPAddress.Loopback, host.Port));
        var heard = 0;
        for (var i = 0; i < 5000 && heard == 0; i++)
        {
            guest.Receive((_, _) => { });
            guest.Send(ITransport.Host, [1]);
            guest.Flush(TimeSpan.FromMilliseconds(10));
            Thread.Sleep(1);
            host.Receive((_, _) => heard++);
            host.Flush(TimeSpan.FromMilliseconds(10));
        }

        guest.Send(ITransport.Host, [7]);
        guest.Dispose();
        var last = 0;
        for (var i = 0; i < 5000 && last != 7; i++)
        {
            Thread.Sleep(1);
            host.Receive((_, packet) => last = packet[0]);
        }

        Assert.That(last, Is.EqualTo(7));
    }

    [Test]
    public void A_port_in_use_gets_a_plain_message()
    {
        using var first = UdpTransport.Listen(IPAddress.Loopback, 0);

        Assert.That(() => UdpTransport.Listen(IPAddress.Loopback, first.Port), Throws.TypeOf<InputException>().With.Message.StartsWith($"UDP port {first.Port} is in use."));
    }

    [Test]
    public void A_guest_accepts_nobody()
    {
        using var nobody = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var guest = UdpTransport.Connect((IPEndPoint)nobody.Client.LocalEndPoint!);
        using var intruder = UdpTransport.Connect(new(IPAddress.Loopback, guest.Port));
        var heard = 0;

        for (var i = 0; i < 50; i++)
        {
            intruder.Receive((_, _) => heard++);
            intruder.Send(ITransport.Host, [1]);
            intruder.Flush(TimeSpan.FromMilliseconds(50));
            Thread.Sleep(1);
            guest.Receive((_, _) => heard++);
            guest.Flush(TimeSpan.FromMilliseconds(50));
        }

        Assert.That(heard, Is.Zero);
        Assert.That(guest.Discarded, Is.Positive);
    }

    [Test]
    public void The_simulated_network_does_what_its_conditions_say_and_repeats_for_a_seed()
    {
        var line = new NetworkConditions { RoundTrip = TimeSpan.FromMilliseconds(100), Jitter = TimeSpan.FromMilliseconds(10), Loss = 0.2, Duplication = 0.1, Reordering = 0.05 };
        List<(int Sent, int Delay)> Carry(ulong seed)
        {
            var network = new SimulatedNetwork(seed);
            var guest = network.Connect(line);
            var arrivals = new List<(int, int)>();
            for (var now = 0; now < 10_200; now++)
            {
                guest.IsPartitioned = now >= 10_000;
                guest.Send(ITransport.Host, BitConverter.GetBytes(now));
                network.Host.Receive((_, packet) => arrivals.Add((BitConverter.ToInt32(packet), now - BitConverter.ToInt32(packet))));
                network.Advance(TimeSpan.FromMilliseconds(1));
            }

            return arrivals;
        }

        var arrivals = Carry(1);

        Assert.That(arrivals.DistinctBy(packet => packet.Sent).Count(), Is.EqualTo(8000).Within(150));
        Assert.That(arrivals, Has.Count.EqualTo(8800).Within(200));
        Assert.That(arrivals.Count(packet => packet.Delay > 60), Is.EqualTo(440).Within(80));
        Assert.That((arrivals.Min(packet => packet.Delay), arrivals.Max(packet => packet.Delay)), Is.EqualTo((51, 110)));
        Assert.That(arrivals.Max(packet => packet.Sent), Is.LessThan(10_000));
        Assert.That(Carry(1).SequenceEqual(arrivals) && !Carry(2).SequenceEqual(arrivals));
    }

    private static bool HasIPv6Loopback()
    {
        try
        {
            using var probe = new UdpClient(new IPEndPoint(IPAddress.IPv6Loopback, 0));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
