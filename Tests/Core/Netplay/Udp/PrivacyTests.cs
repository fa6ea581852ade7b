using System.Net;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Netplay.Udp;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Netplay.Udp;

internal sealed class PrivacyTests
{
    private static readonly NetOptions Short = new() { LastFrame = 600 };

    [Test]
    public void A_capture_holds_nothing_that_a_session_sent([Values("", "open sesame")] string password, [Values] bool isInvited)
    {
        using var match = new SecureMatch(Short with { Password = password });
        match.Network.RoundTrip = TimeSpan.FromMilliseconds(150);
        match.Network.LossPercent = 5;
        var plain = new List<byte[]>();

        match.AssertOneHash(match.Join(isInvited ? match.Listener.Invitation : null, wrap: inner => new Recorder(inner, plain)));

        var capture = match.Network.Capture.SelectMany(datagram => datagram.Bytes).ToArray();
        Assert.That(plain, Has.Count.GreaterThan(500));
        Assert.That(plain.Where(packet => capture.AsSpan().IndexOf(packet.AsSpan(packet.Length - 8)) >= 0), Is.Empty);
        Assert.That(capture.AsSpan().IndexOf(match.Listener.Invitation!.Secret), Is.Negative);
        Assert.That(capture.AsSpan().IndexOf("sesame"u8), Is.Negative);
    }

    [Test]
    public void Every_altered_and_replayed_packet_is_dropped_and_counted([Values("", "open")] string password)
    {
        using var match = new SecureMatch(Short with { Password = password });
        var guest = match.Join();
        match.RunUntil(() => guest.ConfirmedFrame > 10);
        long[] Drops() => [.. Enum.GetValues<PacketFault>().Select(fault => match.Host.Dropped(fault) + guest.Dropped(fault))];
        var before = Drops();
        var random = new Rng(3);
        var copied = 0;

        match.Network.Path = datagram =>
        {
            copied++;
            return [datagram with { Bytes = Mutation.Of(datagram.Bytes, ref random) }, datagram, datagram];
        };
        match.Run(400);
        match.Network.Path = datagram => [datagram];
        match.Run(2);

        var drops = Drops().Zip(before, (now, then) => now - then).ToArray();
        Assert.That(drops.Sum(), Is.EqualTo(2 * copied));
        Assert.That(drops[(int)PacketFault.Replayed], Is.GreaterThanOrEqualTo(copied));
        Assert.That(drops[(int)PacketFault.Malformed], Is.GreaterThan(copied / 2));
        match.AssertOneHash(guest);
    }

    [Test]
    public void A_match_survives_damage_to_its_handshake_and_its_records([ValueSource(typeof(Mutation), nameof(Mutation.Seeds))] int seed)
    {
        var options = new NetOptions { LastFrame = 120, Password = seed % 2 == 0 ? "open" : "", Timeout = TimeSpan.FromSeconds(30) };
        using var match = new SecureMatch(options, (ulong)seed);
        var random = new Rng((ulong)seed);
        match.Network.RoundTrip = TimeSpan.FromMilliseconds(random.Next(300));
        match.Network.LossPercent = 10;
        match.Network.Path = datagram => [random.Next(12) == 0 ? datagram with { Bytes = Mutation.Of(datagram.Bytes, ref random) } : datagram];

        match.AssertOneHash(match.Join(match.Listener.Invitation));
    }

    [Test]
    public void A_stranger_never_gets_more_than_it_sent([ValueSource(typeof(Mutation), nameof(Mutation.Seeds))] int seed)
    {
        using var match = new SecureMatch(new() { Password = seed % 2 == 0 ? "open" : "" });
        var guest = match.Join();
        match.RunUntil(() => guest.Phase == NetPhase.Playing);
        var samples = match.Network.Capture.Select(datagram => datagram.Bytes).Concat(FirstProtocolTests.GuestDatagrams).ToList();
        var stranger = match.Network.Open();
        var random = new Rng((ulong)seed);
        var answers = 0;

        for (var i = 0; i < 1500; i++)
        {
            var bytes = Mutation.Of(samples[random.Next(samples.Count)], ref random);
            if (bytes is [(byte)EnvelopeKind.GuestFlight, _, ..])
            {
                bytes[1] ^= 1;
            }

            stranger.Send(bytes, match.HostSocket.Address);
            stranger.Send(bytes, match.GuestSocket!.Address);
            match.Run(2);
            answers += stranger.Inbox.Count;
            Assert.That(stranger.Inbox.Sum(answer => answer.Bytes.Length), Is.LessThanOrEqualTo(bytes.Length));
            stranger.Inbox.Clear();
        }

        Assert.That(answers, Is.Positive);
        Assert.That((match.Host.Phase, guest.Phase), Is.EqualTo((NetPhase.Playing, NetPhase.Playing)));
    }

    [TestCase("open", "shut", "The password is wrong.", "The password is wrong.")]
    [TestCase("open", "", "The game needs a password.", "They gave no password.")]
    [TestCase("", "open", "The game has no password. Leave it out.", "They gave a password, and the game has none.")]
    public void A_wrong_password_fails_in_the_handshake_and_both_sides_are_told(string hosts, string guests, string told, string noted)
    {
        using var match = new SecureMatch(new() { Password = hosts });
        var guest = match.Join(own: new() { Password = guests });

        match.RunUntil(() => guest.Phase == NetPhase.Ended);

        Assert.That(guest.Ending, Is.EqualTo(new NetEnding(EndReason.Refused, told)));
        Assert.That(match.HostEvents.Select(news => news.Message), Is.EqualTo([$"Somebody was turned away. {noted}"]));

        // The session's own proof of the password could be tested offline, so it must never be sent.
        Assert.That(match.Network.Capture.Select(datagram => datagram.Bytes[0]), Has.None.EqualTo((byte)EnvelopeKind.Data));
    }

    [Test]
    public void An_invitation_opens_only_its_own_game()
    {
        using var earlier = new SecureMatch();
        using var match = new SecureMatch();
        var guest = match.Join(earlier.Listener.Invitation);

        match.RunUntil(() => guest.Phase == NetPhase.Ended);

        Assert.That(guest.Ending!.Message, Is.EqualTo("The invitation is from an earlier game. Ask the host for a new one."));
    }

    [Test]
    public void Guesses_at_a_password_are_rationed_and_leave_room_for_others()
    {
        var limiter = new HandshakeLimiter();
        var proof = Reprise.Core.Netplay.Security.Proof.Password;

        var guesses = Enumerable.Range(0, 60_000).Count(ms => limiter.AllowsHandshake(IPAddress.Loopback, proof, TimeSpan.FromMilliseconds(ms)));

        Assert.That(guesses, Is.InRange(60, 72));
        Assert.That(limiter.AllowsHandshake(IPAddress.IPv6Loopback, proof, TimeSpan.FromMinutes(1)));
    }

    [Test]
    public void A_guest_whose_address_changes_plays_on()
    {
        using var match = new SecureMatch(Short);
        match.Network.RoundTrip = TimeSpan.FromMilliseconds(150);
        match.Network.LossPercent = 5;
        var guest = match.Join();

        match.RunUntil(() => guest.ConfirmedFrame > 100);
        match.GuestSocket!.Address = new(match.GuestSocket.Address.Address, 5000);
        match.RunUntil(() => guest.ConfirmedFrame > 300);
        match.GuestSocket.Address = new(IPAddress.Parse("127.0.9.9"), 6000);

        match.AssertOneHash(guest);
    }

    [Test]
    public void A_copy_from_another_address_does_not_divert_the_game()
    {
        using var match = new SecureMatch(Short);
        var guest = match.Join();
        var thief = match.Network.Open();
        match.RunUntil(() => guest.ConfirmedFrame > 10);
        var guests = match.GuestSocket!.Address;

        match.Network.Path = datagram => datagram.From.Equals(guests) ? [datagram with { From = thief.Address }, datagram] : [datagram];

        match.AssertOneHash(guest);
    }

    /// <summary>A game's own wrapper, which knows only the members that the first release had.</summary>
    private sealed class Recorder(ITransport inner, List<byte[]> packets) : ITransport
    {
        public void Receive(PacketHandler handler) => inner.Receive((peer, packet) =>
        {
            packets.Add(packet.ToArray());
            handler(peer, packet);
        });

        public void Send(int peer, ReadOnlySpan<byte> packet)
        {
            packets.Add(packet.ToArray());
            inner.Send(peer, packet);
        }

        public void Flush(TimeSpan elapsed) => inner.Flush(elapsed);

        public void Dispose() => inner.Dispose();
    }
}
