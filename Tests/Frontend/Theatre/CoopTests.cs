using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Staging;

namespace Reprise.Tests.Frontend.Theatre;

/// <summary>The rules of the bundled game for two.</summary>
internal sealed class CoopTests
{
    private Marigold game = null!;

    private StageObject Wren => game.World.Player;

    private StageObject Bram => game.World.Followers[0];

    [Test]
    public void The_second_player_walks_their_own_hero_from_the_second_edition_on([Values(1, 2)] int edition)
    {
        Start("foyer", edition);
        var start = Wren.Position;
        var place = Bram.Position;

        Hold(1, Buttons.Cancel, default);
        Hold(20, default, Buttons.Right);

        Assert.That((Wren.Position, Bram.Position), Is.EqualTo((start, place + new Vec2(edition == 1 ? 0 : 40, 0))));
    }

    [Test]
    public void The_second_player_can_go_through_a_door_and_everyone_follows()
    {
        Start("dressing");
        Bram.Position = new(544, 260);

        Hold(120, default, Buttons.Up);

        Assert.That(game.World.Map!.Name, Is.EqualTo("stage"));
    }

    [Test]
    public void The_second_player_looks_at_what_is_in_front_of_their_own_hero()
    {
        Start("dressing");
        Bram.Position = new(470, 258);
        Hold(4, default, Buttons.Up);

        Hold(1, Buttons.Confirm, default);
        var answeredWren = !game.World.IsPlayerFree;
        Hold(2, default, Buttons.Confirm);

        Assert.That((answeredWren, game.World.IsPlayerFree), Is.EqualTo((false, false)));
    }

    [Test]
    public void Heroes_who_walk_apart_stay_on_the_screen_and_one_who_stops_is_brought_along()
    {
        Start("flies");
        foreach (var area in game.World.Inhabitants().Where(each => each.Behaviour.Name is "world.script" or "world.transition"))
        {
            area.Remove();
        }

        Wren.Position = new(600, 350);
        Hold(1, Buttons.Right, default);
        Bram.Position = new(500, 250);
        Hold(400, Buttons.Right, Buttons.Left);
        Assert.That((double)(Wren.Position.X - Bram.Position.X), Is.InRange(550, 560));
        Assert.That(new[] { Wren, Bram }.Select(hero => (double)hero.ScreenPosition.X), Is.All.InRange(20, 620));

        Hold(200, Buttons.Right, default);
        Assert.That((double)(Wren.Position - Bram.Position).Length, Is.LessThan(60));
    }

    [Test]
    public void Souls_have_their_heroes_colours_from_the_second_edition_on([Values(1, 2)] int edition)
    {
        game = new();
        game.Start(new StartConditions { Players = 2, EngineEdition = edition }.With(Rpg.EncounterOption, "house"));
        for (var i = 0; game.Battle.Phase != BattlePhase.Defending; i++)
        {
            Assert.That(i, Is.LessThan(2000));
            Hold(1, i % 2 == 0 ? Buttons.Confirm : default, i % 2 == 0 ? Buttons.Confirm : default);
        }

        var souls = Enumerable.Range(0, 2).Select(player => game.Battle.Dodging.Souls[player].Color);
        Assert.That(souls, Is.EqualTo(Enumerable.Range(0, 2).Select(player => edition == 1 ? game.SoulColors[player] : game.Party.LookOf(player).Color)));
    }

    [TestCase(1, 1, Screen.Title)]
    [TestCase(2, 0, Screen.Title)]
    [TestCase(2, 1, Screen.Paused)]
    public void Only_the_first_player_takes_everyone_to_the_title(int edition, int player, Screen screen)
    {
        Start("foyer", edition);

        foreach (var button in (Buttons[])[Buttons.Pause, Buttons.Up, Buttons.Left, Buttons.Confirm])
        {
            game.Advance(default(Inputs));
            game.Advance(default(Inputs).With(player, button));
        }

        Assert.That(game.Flow.Screen, Is.EqualTo(screen));
        Assert.That(game.Cues.ToArray().Any(cue => cue.Name == HostScreens.Leave), Is.EqualTo(screen == Screen.Paused));
    }

    [Test]
    public void Only_the_first_player_restarts_a_scene([Values(0, 1)] int player)
    {
        game = new();
        game.Start(new StartConditions { Players = 2 }.With(Rpg.MapOption, "stage"));
        for (var i = 0; i < 400; i++)
        {
            Hold(1, !game.Cutscenes.IsPlaying && i % 2 == 0 ? Buttons.Confirm : default, Buttons.Right);
        }

        foreach (var button in (Buttons[])[Buttons.Pause, Buttons.Up, Buttons.Up, Buttons.Left, Buttons.Confirm, Buttons.None])
        {
            game.Advance(default(Inputs));
            game.Advance(default(Inputs).With(player, button));
        }

        Assert.That(game.Flow.Screen, Is.EqualTo(player == 0 ? Screen.Playing : Screen.Paused));
    }

    [Test]
    public void Random_walkers_pass_the_sync_test_and_a_save([Values("dressing", "foyer", "flies")] string map)
    {
        game = new();
        game.Start(new StartConditions { Players = 3 }.With(Rpg.MapOption, map));
        var timeline = new Timeline(game, new() { SyncTestDepth = 2 });
        var random = new Rng(5);
        var held = default(Inputs);
        Marigold? loaded = null;

        for (var frame = 0; frame < 900; frame++)
        {
            held = frame % 10 == 0 ? held.With(random.Next(3), (Buttons)random.Next(64)) : held;
            timeline.Advance(held);
            loaded?.Advance(held);
            if (frame == 450)
            {
                loaded = new();
                SaveFile.Capture(game).LoadInto(loaded);
            }
        }

        Assert.That(loaded!.State.Hash(), Is.EqualTo(game.State.Hash()));
    }

    private void Start(string map, int edition = 2)
    {
        game = new();
        game.Start(new StartConditions { Players = 2, EngineEdition = edition }.With(Rpg.MapOption, map));
        for (var i = 0; i < 40 || !game.World.IsPlayerFree; i++)
        {
            Assert.That(i, Is.LessThan(2000));
            Hold(1, game.Dialogue.IsOpen && i % 2 == 0 ? Buttons.Confirm : default, default);
        }

        Hold(20, default, default);
    }

    private void Hold(int ticks, Buttons first, Buttons second)
    {
        for (var i = 0; i < ticks; i++)
        {
            game.Advance(new Inputs(first, second));
        }
    }
}
