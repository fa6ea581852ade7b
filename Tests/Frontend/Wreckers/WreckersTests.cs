using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Frontend.Wreckers;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Tests.Frontend.Wreckers;

public sealed class WreckersTests
{
    [Test]
    public void The_autopilot_beats_a_player_who_does_nothing_and_a_rematch_starts_afresh()
    {
        var game = Started(players: 1);
        var sounds = new HashSet<string>();
        while (game.Phase != Phase.MatchOver || game.PhaseTicks <= WharfWreckers.PauseTicks)
        {
            game.Advance([new Pad { Dash = game.Frame == 0 }], present: false);
            sounds.UnionWith(game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Sound).Select(cue => cue.Name));
        }

        Assert.That(
            (game.Winner, game.Crews[0].Wins, game.Crews[1].Wins), Is.EqualTo((1, 0, WharfWreckers.WinsNeeded)));
        Assert.That(sounds, Is.SupersetOf(new[] { "tick", "horn", "knock", "smash", "splash", "bell", "fanfare" }));
        var assets = new WreckersFrontend().Assets;
        Assert.That(sounds.Select(sound => assets.Sounds[sound]), Is.All.Not.Null);

        game.Advance([new Pad { Dash = true }], present: false);
        Assert.That(
            (game.Phase, game.Round, game.Crews[1].Wins, game.Crews[0].Crates),
            Is.EqualTo((Phase.Countdown, 0, 0, Harbour.CratesEach)));
    }

    [Test]
    public void No_pile_falls_by_itself_on_any_berth([Range(2, 4)] int players)
    {
        var game = Started(players);
        var pads = new Pad[players];
        while (game.Round < 3)
        {
            Array.Fill(pads, new() { Dash = game.Frame == 0, Reel = true });
            game.Advance(pads, present: false);
            Assert.That(
                Enumerable.Range(0, players).Min(seat => game.Crews[seat].Crates), Is.EqualTo(Harbour.CratesEach),
                $"{game.Berth}");
        }

        Assert.That(game.Winner, Is.EqualTo(-1));
    }

    [Test]
    public void Half_a_stick_flies_at_half_the_speed()
    {
        var game = Started(players: 2);
        var starts = new[] { DroneOf(game, 0), DroneOf(game, 1) };
        for (var tick = 0; tick < 30; tick++)
        {
            game.Advance(
                [new Pad(new Stick(0, -127), false, true), new Pad(new Stick(0, -64), false, true)], present: false);
        }

        Assert.That(
            (double)((DroneOf(game, 1) - starts[1]).Y / (DroneOf(game, 0) - starts[0]).Y), Is.InRange(0.48, 0.6));
    }

    [Test]
    public void A_save_in_the_middle_of_a_round_goes_on_exactly()
    {
        var (straight, loaded) = (Started(players: 1), new WharfWreckers());
        Play(straight, 500);
        SaveFile.Parse(SaveFile.ToBytes(straight), "save").LoadInto(loaded);
        Play(straight, 300);
        Play(loaded, 300);
        Assert.That(loaded.Crews[0].Crates, Is.LessThan(Harbour.CratesEach));
        Assert.That(loaded.State.Hash(), Is.EqualTo(straight.State.Hash()));
    }

    [Test]
    public void A_fifth_player_is_refused() =>
        Assert.That(() => Started(players: 5), Throws.TypeOf<InputException>().With.Message.Contains("1 to 4 players"));

    private static Vec2 DroneOf(WharfWreckers game, int seat) => game.World.Get(game.Crews[seat].Drone).Position;

    private static void Play(WharfWreckers game, int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            game.Advance([new Pad { Dash = game.Frame == 0 }], present: false);
        }
    }

    private static WharfWreckers Started(int players)
    {
        var game = new WharfWreckers();
        game.Start(new() { Players = players, Seed = 1 });
        return game;
    }
}
