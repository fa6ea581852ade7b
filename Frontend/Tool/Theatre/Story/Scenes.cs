using Reprise.Frontend.Theatre.Enemies;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Effects;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The cutscenes of one place, and the stage directions that all places share.</summary>
internal abstract class Scenes(Rpg game, Cast cast)
{
    protected Rpg Game => game;

    protected Cast Cast => cast;

    protected World World => game.World;

    protected Cutscene Scene(string name, Action<Script> steps) => new(game, name, steps);

    protected Actor ActorOf(Speaker who) => World.Actors[Cast.IdOf(who)];

    protected bool WasSpared(Speaker who) => game.Flags.Has(Trouper.SparedFlag(Cast.IdOf(who)));

    /// <summary>The party walks to the markers that bear their names.</summary>
    protected Script TakePlaces(Script script, Facing facing) => script
        .Do(World.Followers.Detach)
        .Walk(ActorOf(cast.Bram), "bram", facing, speed: 6, wait: false)
        .Walk(ActorOf(cast.Pim), "pim", facing, speed: 6, wait: false)
        .Walk(ActorOf(cast.Wren), "wren", facing, speed: 6);

    /// <summary>Puts the party on a map, already in those places.</summary>
    protected void Discover(string map, Facing facing)
    {
        World.Load(map, "wren", facing);
        World.Followers.Detach();
        foreach (var who in (Speaker[])[cast.Bram, cast.Pim])
        {
            var hero = World.Find(ActorOf(who));
            hero.Position = World.Map!.Marker(Cast.IdOf(who));
        }
    }

    /// <summary>After a battle, the room's music comes back, its enemies are at peace or gone, and the party gets up unhurt, as actors do.</summary>
    protected void Settle(params Speaker[] enemies)
    {
        game.Music.Play(World.Map!.Properties.Text("music")!);
        for (var i = 0; i < game.Party.Count; i++)
        {
            game.Party[i].Health = game.Party[i].MaxHealth;
        }

        foreach (var who in enemies)
        {
            var enemy = World.Find(ActorOf(who));
            if (enemy.Exists && WasSpared(who))
            {
                enemy.Character.Pose("spared");
            }
            else
            {
                enemy.Remove();
            }
        }
    }

    /// <summary>The whole picture tears, as it does whenever the Author takes something back. <paramref name="change"/> happens under it.</summary>
    protected Script Rewind(Script script, Action change) => script
        .Do(() => game.PlaySound("rewind"))
        .Do(() => World.Root.SetEffect(new AnimatedGlitch { Offset = 24, MinBandHeight = 6, TimeoutBase = 0.1, IsAlwaysGlitched = true }))
        .Wait(0.7)
        .Do(() => World.Root.RemoveEffect())
        .Do(change)
        .Wait(0.3);
}
