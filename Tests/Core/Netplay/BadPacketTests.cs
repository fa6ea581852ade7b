using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Tests.Core.Netplay;

internal sealed class BadPacketTests
{
    private static readonly byte[] Skip = BitConverter.GetBytes((uint)Buttons.Skip);

    private Table table;
    private Participant guest;

    [SetUp]
    public void Seat()
    {
        table = new(3, new() { LastFrame = 300, StartWith = 2 });
        guest = table.Join(Table.Line(40));
    }

    [Test]
    public void Garbage_and_cut_long_and_replayed_packets_are_dropped_and_counted()
    {
        table.RunTo(100);
        byte[] real = [];
        guest.Wire.OnSend = (_, packet) => real = packet;
        table.Run(5);

        guest.Line.Send(ITransport.Host, []);
        guest.Line.Send(ITransport.Host, "GET / HTTP/1.1"u8);
        guest.Line.Send(ITransport.Host, real.AsSpan(..^1));
        guest.Line.Send(ITransport.Host, [.. real[..7], (byte)~real[7], .. real[8..]]);
        guest.Line.Send(ITransport.Host, [.. real, .. new byte[2000]]);
        guest.Line.Send(ITransport.Host, real);
        table.Network.Connect().Send(ITransport.Host, real);
        table.Network.Host.Send(guest.Line.Number, real);

        AssertUnharmed(table.Host, (PacketFault.Malformed, 4), (PacketFault.Oversized, 1), (PacketFault.Stranger, 1), (PacketFault.Replayed, 1));
        Assert.That(guest.Session.Dropped(PacketFault.Malformed), Is.EqualTo(1), "A packet that is sent back to its sender must not pass.");
    }

    [Test]
    public void A_recorded_handshake_gets_nobody_in()
    {
        var recorded = new List<byte[]>();
        guest.Wire.OnSend = (_, packet) =>
        {
            recorded.AddRange(packet[0] < (byte)PacketKind.Update ? [packet] : []);
            return packet;
        };
        table.RunTo(100);

        var stranger = table.Network.Connect();
        recorded.ForEach(packet => stranger.Send(ITransport.Host, packet));
        recorded.ForEach(packet => guest.Line.Send(ITransport.Host, packet));

        AssertUnharmed(table.Host, (PacketFault.Stranger, 1), (PacketFault.Replayed, 1));
    }

    [TestCase(0, 0, PacketFault.WrongSeat)]
    [TestCase(2, 0, PacketFault.WrongSeat)]
    [TestCase(3, 0, PacketFault.Malformed)]
    [TestCase(1, 1000, PacketFault.OutOfRange)]
    [TestCase(1, 1_000_000, PacketFault.OutOfRange)]
    public void Inputs_for_another_seat_or_the_far_future_are_dropped_and_counted(int seat, int lead, PacketFault fault)
    {
        var impostor = new Impostor(guest);
        table.RunTo(100);
        var update = new GuestUpdate(3, sizeof(Buttons)) { Stage = GuestStage.Seated };
        var start = lead > 1000 ? lead : 100;
        var queue = new InputQueue(start, sizeof(Buttons));
        queue.Fill(start + 20 + Math.Min(lead, 1000), new(Skip));
        var segments = new InputSegments(4, sizeof(Buttons));
        segments[seat].CopyFrom(queue, start, queue.End);
        var packet = update.Write(new());
        packet.Truncate(packet.Written.Length - 1);
        segments.WriteSome(packet, update.Confirmed);

        impostor.Say(PacketKind.Update, packet.Written);

        AssertUnharmed(table.Host, (fault, 1));
        Assert.That(table.Host.Replay.Inputs.Where(inputs => ((inputs.Player1 | inputs.Player2 | inputs.Player3) & Buttons.Skip) != 0), Is.Empty);
    }

    [Test]
    public void A_host_cannot_send_the_far_future_or_play_the_guests_seat()
    {
        var impostor = new Impostor(guest, table.Host);
        table.RunTo(100);
        var queue = new InputQueue(100, sizeof(Buttons));
        queue.Fill(200, new(Skip));
        var theft = new HostUpdate(3, sizeof(Buttons)) { HasStarted = true };
        theft.Segments[1].CopyFrom(queue, 100, 200);

        impostor.Say(PacketKind.Update, theft.Write(new()).Written);
        impostor.Say(
            PacketKind.Update,
            new HostUpdate(3, sizeof(Buttons)) { HasStarted = true, Confirmed = 1_000_000, Frame = 1_000_000 }.Write(new()).Written);

        AssertUnharmed(guest, (PacketFault.OutOfRange, 1), (PacketFault.WrongSeat, 1));
    }

    [Test]
    public void A_player_who_talks_but_sends_no_inputs_is_dropped()
    {
        var impostor = new Impostor(guest);
        table.RunTo(100);

        impostor.Rewrite = (_, _) =>
            new GuestUpdate(3, sizeof(Buttons)) { Stage = GuestStage.Seated }.Write(new()).Written.ToArray();
        table.RunToEnd();

        Assert.That((table.Host.Game.Frame, guest.Reason), Is.EqualTo((300, EndReason.ConnectionLost)));
    }

    [Test]
    public void A_guest_cannot_make_the_host_keep_an_endless_message()
    {
        var impostor = new Impostor(guest);
        table.RunTo(100);

        for (var chunk = 0; chunk < 200; chunk++)
        {
            impostor.Say(PacketKind.Chunk, new PacketWriter().Number(chunk).Byte(0).Raw(new byte[960]).Written);
        }

        AssertUnharmed(table.Host, (PacketFault.Oversized, 64));
    }

    private void AssertUnharmed(Participant target, params (PacketFault Fault, long Count)[] expected)
    {
        table.RunTo(200);
        Assert.That(Enum.GetValues<PacketFault>().Select(fault => (fault, target.Session.Dropped(fault))).Where(tally => tally.Item2 > 0), Is.EquivalentTo(expected));
        table.RunToEnd();
        table.AssertAgreement();
        Assert.That(guest.Game.Frame, Is.EqualTo(300));
    }
}
