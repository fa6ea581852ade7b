using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Items;
using Reprise.Game.Maps;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Tests.Frontend.Theatre;

/// <summary>What must hold of every map of the bundled game, and of every door.</summary>
internal sealed class MapTests
{
    private const int Grid = 4;

    private static readonly Buttons[] Arrows = [Buttons.Down, Buttons.Left, Buttons.Up, Buttons.Right];

    private static readonly string[] Finished =
    [
        "house cleared", "review filed", "masks down", "iron raised", "studio called",
        "spared usher", "spared limelight", "spared critic", "spared comedy", "spared tragedy",
        "card in foyer", "card in wardrobe", "card in flies",
    ];

    private readonly Marigold game = new();

    private static IEnumerable<string> Maps => new Marigold().World.Maps.Names;

    private World World => game.World;

    [Test]
    public void Every_door_can_be_walked_to_and_leads_somewhere_and_back([ValueSource(nameof(Maps))] string map)
    {
        Enter(map, "spawn");
        var doors = Doors();
        var reached = Explore();

        Assert.That(reached.Select(each => each.Door).Distinct(), Is.EquivalentTo(doors));
        foreach (var (door, from, arrow) in reached.DistinctBy(each => (each.Door, each.Arrow)))
        {
            Enter(map, "spawn");
            World.Player.Position = from;
            var visited = Hold(arrow, 240);

            Assert.That(visited.Take(2), Is.EqualTo(new[] { map, door.Properties.Text("map") }));
            Assert.That(visited, Is.Unique, $"Holding {arrow} from {from} bounces.");
        }

        foreach (var door in doors)
        {
            Enter(door.Properties.Text("map")!, door.Properties.Text("marker")!);
            Assert.That(Explore().Select(each => each.Door.Properties.Text("map")), Does.Contain(map));
        }
    }

    [Test]
    public void The_first_edition_s_wardrobe_is_what_the_check_of_doorways_would_catch()
    {
        Enter("wardrobe", "spawn", edition: 1);

        Assert.That(() => Explore(), Throws.InvalidOperationException.With.Message.Contains("leads nowhere"));
    }

    [Test]
    public void The_party_arrives_at_every_marker_apart_and_clear_of_the_walls([ValueSource(nameof(Maps))] string map)
    {
        Enter(map, "spawn");
        var doors = World.Maps.SelectMany(each => DoorsOf(each.Value)).Where(door => door.Properties.Text("map") == map);
        var markers = doors.Select(door => door.Properties.Text("marker")!).Append("spawn").ToList();
        markers.AddRange(World.Map!.Find(LayerRole.Markers, "wren") is null ? [] : ["wren"]);
        foreach (var (marker, facing) in markers.SelectMany(marker => Enum.GetValues<Facing>().Select(facing => (marker, facing))))
        {
            World.Load(map, marker, facing);
            StageObject[] party = [World.Player, World.Followers[0], World.Followers[1]];
            var gaps = party.SelectMany((one, index) => party.Skip(index + 1).Select(other => (double)(one.Position - other.Position).Length));

            Assert.That(gaps, Is.All.GreaterThanOrEqualTo(24), $"{marker} {facing}");
            Assert.That(party.Where(hero => World.Obstacle(hero, Blockage.Everyone).Exists), Is.Empty, $"{marker} {facing}");
        }
    }

    [Test]
    public void The_opening_leaves_nobody_in_the_furniture()
    {
        game.Start(new StartConditions().With(Rpg.BeginOption, "now"));
        var player = new Puzzler(game);

        foreach (var buttons in player.Answer(1).Concat(player.Read()))
        {
            game.Advance(buttons, present: false);
        }

        Assert.That(World.IsPlayerFree);
        Assert.That(new[] { World.Followers[0], World.Followers[1] }.Where(hero => World.Obstacle(hero, Blockage.Everyone).Exists), Is.Empty);
    }

    [Test]
    public void Saves_and_the_party_menu_show_names_and_no_ids([ValueSource(nameof(Maps))] string map)
    {
        Enter(map, "spawn");
        var heroes = ((IBelongings)game.Party.Inventory).Heroes.Select(hero => hero.Name);

        Assert.That(heroes.Append(SaveFile.Capture(game).Label.Name), Is.All.Matches("^[A-Z]"));
    }

    private static IEnumerable<MapObject> DoorsOf(Map map) =>
        map.Layers.SelectMany(layer => layer.Objects).Where(each => each.Kind == "transition");

    private List<MapObject> Doors() => [.. DoorsOf(World.Map!)];

    /// <summary>Puts the party on a map that is as a finished game leaves it, with no scene to get in the way.</summary>
    private void Enter(string map, string marker, int edition = 2)
    {
        game.Start(new StartConditions { Edition = edition }.With(Rpg.MapOption, "dressing"));
        foreach (var flag in Finished)
        {
            game.Flags[flag] = 1;
        }

        foreach (var each in World.Maps.Select(lazy => lazy.Value))
        {
            foreach (var area in each.Layers.SelectMany(layer => layer.Objects).Where(area => area.Kind == "script"))
            {
                game.Flags[$"{each.Name}#{area.Id}:used"] = 1;
            }
        }

        World.Load(map, marker);
    }

    /// <summary>Walks everywhere that Wren can from where she is, and gives each step that takes her into a door.</summary>
    private List<(MapObject Door, Vec2 From, Buttons Arrow)> Explore()
    {
        var wren = World.Player;
        var doors = World.Inhabitants().FindAll(each => each.Behaviour is Transition);
        var feet = Contacts.Inset(wren.Collider);
        var found = new List<(MapObject, Vec2, Buttons)>();
        var seen = new HashSet<Vec2> { wren.Position };
        for (var open = new Queue<Vec2>(seen); open.TryDequeue(out var from);)
        {
            foreach (var facing in Enum.GetValues<Facing>())
            {
                wren.Position = from + (facing.Direction() * Grid);
                if (!seen.Add(wren.Position) || World.Obstacle(wren, Blockage.Everyone).Exists)
                {
                    continue;
                }

                if (doors.Find(door => door.CollidesWith(feet, wren.ScreenTransform)) is { Exists: true } door)
                {
                    found.Add((((MapEvent)door.Behaviour).DataOf(door)!, from, Arrows[(int)facing]));
                }
                else if (Vec2.Max(default, Vec2.Min(wren.Position, World.Map!.Size)) == wren.Position)
                {
                    open.Enqueue(wren.Position);
                }
                else
                {
                    throw new InvalidOperationException($"The way out of {World.Map.Name} at {from} leads nowhere.");
                }
            }
        }

        return found;
    }

    private List<string> Hold(Buttons arrow, int ticks)
    {
        List<string> visited = [World.Map!.Name];
        for (var tick = 0; tick < ticks; tick++)
        {
            game.Advance(arrow, present: false);
            if (World.Map.Name != visited[^1])
            {
                visited.Add(World.Map.Name);
            }
        }

        return visited;
    }
}
