using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Desyncs;
using Reprise.Core.State;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Netplay;

internal sealed class DesyncTests
{
    [Test]
    public void Both_sides_report_the_first_frame_and_the_field([Values(1, 120, 333)] int frame, [Values(0, 300)] int roundTrip, [Values] bool onHost)
    {
        var table = new Table(2, game: onHost ? Skewed(frame) : new());
        var guest = table.Join(Table.Line(roundTrip, 0.2), game: onHost ? new() : Skewed(frame));

        var report = ReportOf(table, guest);

        var difference = report.Differences.Single();
        Assert.That((report.Frame, difference.Path), Is.EqualTo((frame, "Runners[1].Distance")));
        Assert.That(long.Parse(difference.First!, null) - long.Parse(difference.Second!, null), Is.EqualTo(onHost ? 1000 : -1000));
        Assert.That(ReportOf(table, table.Host).ToString(), Is.EqualTo(report.ToString()));
        Assert.That(guest.Session.Ending, Is.EqualTo(new NetEnding(EndReason.Desync, $"Desync at frame {frame} (host != player 2): {difference}")));
    }

    [Test]
    public void A_difference_that_heals_after_one_frame_is_still_found()
    {
        var table = new Table();
        var guest = table.Join(Table.Line(100), game: new() { Meddle = game => game.Runners[0].Scratch = game.Frame == 77 ? 5 : 0 });

        var report = ReportOf(table, guest);

        Assert.That((report.Frame, report.Differences.Single()), Is.EqualTo((77, new Difference("Runners[0].Scratch", "0", "5"))));
    }

    [Test]
    public void State_kept_outside_the_simulation_is_found_though_it_never_repeats()
    {
        var ticks = 0;
        var table = new Table();
        var guest = table.Join(Table.Line(200), game: new() { Meddle = game => game.Runners[0].Scratch = game.Frame >= 200 ? ++ticks : 0 });

        var report = ReportOf(table, guest);

        Assert.That((report.Frame, report.Differences.Single().Path), Is.EqualTo((200, "Runners[0].Scratch")));
    }

    [Test]
    public void A_desync_in_the_very_last_frame_is_reported()
    {
        var table = new Table(2, new() { LastFrame = 90 });
        var guest = table.Join(Table.Line(150, 0.1), game: Skewed(90));

        table.RunToEnd();

        Assert.That((ReportOf(table, guest).Frame, ReportOf(table, table.Host).Frame, guest.Reason), Is.EqualTo((90, 90, EndReason.Desync)));
    }

    [Test]
    public void A_game_that_starts_differently_is_reported_at_frame_0()
    {
        var table = new Table();

        var report = ReportOf(table, table.Join(game: new(ballast: 1)));

        Assert.That(report.Frame, Is.Zero);
        Assert.That(report.Differences, Has.Member(new Difference("Trail.Count", "0", "1")));
    }

    [Test]
    public void The_report_holds_both_replays_and_the_others_play_on()
    {
        using var scratch = new Scratch();
        var table = new Table(2, new() { LastFrame = 900 });
        var player = table.Join(Table.Line(60));
        table.RunTo(150);

        ReportOf(table, table.Watch(Table.Line(300, 0.1), game: Skewed(400))).Write(scratch.PathOf("desync"));
        table.RunToEnd();

        Assert.That(File.ReadAllLines(scratch.PathOf("desync/report.txt")), Is.EqualTo(new[] { "Desync at frame 400 (host != spectator)", $"  {ReportOf(table, table.Host).Differences[0]}" }));
        var onHost = Table.PlayOffline(Replay.Read(scratch.PathOf("desync/host.replay")));
        var onGuest = Table.PlayOffline(Replay.Read(scratch.PathOf("desync/guest.replay")), Skewed(400));
        Assert.That(onGuest.Keys.Where(frame => onGuest[frame] != onHost[frame]), Is.EqualTo(new[] { 400 }));
        Assert.That((player.Reason, player.Game.State.Hash()), Is.EqualTo((EndReason.Finished, table.Host.Game.State.Hash())));
    }

    [Test]
    public void A_guest_still_reports_when_the_host_goes_before_answering()
    {
        var table = new Table();
        var guest = table.Join(Table.Line(100), game: Skewed(100));
        table.RunUntil(() => guest.Session.Phase == NetPhase.Closing);

        table.Host.IsFrozen = true;
        var report = ReportOf(table, guest);

        Assert.That(report.Frame, Is.InRange(85, 100));
        Assert.That(report.ToString(), Does.Contain("The host didn't answer"));
        Assert.That((guest.Reason, report.GuestReplay.IsEmpty), Is.EqualTo((EndReason.Desync, false)));
    }

    private static Chase Skewed(int frame) => new() { Meddle = game => game.Runners[1].Distance += game.Frame == frame ? 1000 : 0 };

    private static DesyncReport ReportOf(Table table, Participant one)
    {
        table.RunUntil(() => one.Events.Exists(news => news.Report is not null) && (one == table.Host || one.Session.Phase == NetPhase.Ended));
        return one.Events.Single(news => news.Kind == NetEventKind.Desync).Report!;
    }
}
