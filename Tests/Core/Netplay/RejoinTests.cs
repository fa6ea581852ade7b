using Reprise.Core.Netplay;
using Reprise.Tests.Core.Netplay.Udp;

namespace Reprise.Tests.Core.Netplay;

internal sealed class RejoinTests
{
    private static readonly NetOptions Patient = new() { RejoinFor = TimeSpan.FromSeconds(40), Name = "Bo" };

    [Test]
    public void A_dropped_guest_gets_its_seat_back_and_ends_on_the_hosts_hash([Values(6, 25)] int seconds, [Values("", "open")] string password)
    {
        using var match = new SecureMatch(Patient with { LastFrame = 2400, Password = password });
        match.Network.RoundTrip = TimeSpan.FromMilliseconds(150);
        var guest = match.Join(match.Listener.Invitation);
        match.RunUntil(() => guest.ConfirmedFrame > 100);

        match.Network.LossPercent = 100;
        match.Run(seconds * 60);
        Assert.That((guest.IsRejoining, guest.Ending, match.Host.IsTaken(1)), Is.EqualTo((true, (NetEnding?)null, false)));
        match.Network.LossPercent = 5;
        match.RunUntil(() => guest.Phase == NetPhase.Ended && match.Host.Phase == NetPhase.Ended);

        var told = match.HostEvents.Where(news => news.Seat == 1).Select(news => news.Message.Split(" at ")[0]);
        Assert.That(told, Is.EqualTo(["Player 2 (Bo) joined", "Player 2 (Bo) left", "Player 2 (Bo) joined"]));
        Assert.That((guest.Simulation.Frame, guest.Simulation.State.Hash()), Is.EqualTo((2400, match.Host.Simulation.State.Hash())));
    }

    [Test]
    public void It_gives_up_in_time_and_keeps_its_last_frame()
    {
        var (table, guest) = Dropped();
        var droppedAt = table.Network.Now;

        table.RunUntil(() => guest.Session.Phase == NetPhase.Ended);
        table.Run(10);

        Assert.That((table.Network.Now - droppedAt).TotalSeconds, Is.EqualTo(40).Within(1));
        Assert.That((guest.Reason, guest.Session.ConfirmedFrame), Is.EqualTo((EndReason.ConnectionLost, guest.Replay.LastFrame)));
        Assert.That(guest.Events.Where(news => news.Kind == NetEventKind.Rejoining).Count(), Is.EqualTo(1));
    }

    [Test]
    public void It_can_leave_while_it_tries()
    {
        var (table, guest) = Dropped();

        guest.Session.Leave();
        table.Run(2);

        Assert.That((guest.Session.Phase, guest.Reason), Is.EqualTo((NetPhase.Ended, EndReason.Left)));
    }

    [Test]
    public void It_is_told_if_its_seat_was_taken_meanwhile()
    {
        var (table, guest) = Dropped();
        table.Join();
        table.Run(180);

        guest.Line.IsPartitioned = false;
        table.RunUntil(() => guest.Session.Phase == NetPhase.Ended);

        Assert.That(guest.Session.Ending!.Message, Is.EqualTo("The connection was lost, and rejoining failed. The game is full."));
    }

    private static (Table Table, Participant Guest) Dropped()
    {
        var table = new Table(2, Patient);
        var guest = table.Join();
        table.RunTo(60);
        guest.Line.IsPartitioned = true;
        table.RunUntil(() => guest.Session.IsRejoining);
        return (table, guest);
    }
}
