using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Replays.Verifying;

namespace Reprise.Tests.Frontend.Playing;

public class PracticeTests
{
    [Test]
    public void The_pause_menu_leads_to_the_assists_and_the_replay_names_them()
    {
        using var player = InWave().Run(90).Tap(DeskKey.Escape);
        var assists = player.Game.Rollback.Assists;
        player.Click("Practice", "No damage", "Speed", "Speed", "Retry this wave");

        Assert.That((player.Screen, player.Game.Flow.Screen, player.Game.Battle.Phase), Is.EqualTo(((HostScreen?)null, Screen.Playing, BattlePhase.DefendingBegin)));
        Assert.That((assists.TakesNoDamage, assists.Speed), Is.EqualTo((true, 50)));

        var frame = player.Tap(DeskKey.LeftArrow).Game.Frame;
        Assert.That(player.Run(60).Game.Frame - frame, Is.EqualTo(30));

        player.Host.Local!.Session.Finish();
        var replay = Replay.Read(Path.Join(player.Host.Options.DataFolder, "replays/played.replay"));
        var verdict = new Verifier(() => new Marigold()).Verify(replay, "played");
        Assert.That(replay.Assists, Is.EquivalentTo(new[] { "no-damage", "speed 50", "retry" }));
        Assert.That((verdict.Kind, verdict.Assists), Is.EqualTo((VerdictKind.Passed, replay.Assists)));
        Assert.That(verdict.Reason, Does.Contain("(assists: "));
    }

    [Test]
    public void A_key_that_stays_down_is_one_long_rewind()
    {
        using var player = InWave().Run(120).Send(new(DeviceEventType.KeyDown) { Scancode = (int)DeskKey.PageUp }, 90);

        Assert.That((player.Game.Rollback.Rewind.Count, player.Game.Rollback.Rewind.Frames), Is.EqualTo((1, 90)));
    }

    [Test]
    public void A_slowed_game_misses_no_tap()
    {
        using var player = InWave();
        player.Host.Options.Settings.Now = player.Host.Options.Settings.Now with { Speed = 25 };
        player.Run(160);
        for (var tap = 0; tap < 4; tap++)
        {
            player.Tap(DeskKey.PageUp).Run(13);
        }

        Assert.That(player.Game.Rollback.Rewind.Count, Is.EqualTo(4));
    }

    [Test]
    public void The_settings_lead_there_too_and_outside_a_battle_nothing_is_retried()
    {
        using var player = new Player(() => new Marigold());
        player.Tap(DeskKey.F1, DeskKey.UpArrow, DeskKey.Return).Click("Retry this wave");

        Assert.That(player.Screen, Is.TypeOf<PracticePage>());
        Assert.That(player.Texts().Select(text => text.Markup), Does.Contain("There is no wave to retry yet."));
    }

    private static Player InWave() =>
        new(() => new Marigold(), new StartConditions().With("encounter", "review").With("wave", "stars"));
}
