using System.Text.Json.Nodes;
using System.Text.Json;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

// The game's maps, and how one of them becomes objects on the stage.
public sealed partial class World
{
    private readonly WorldRoot plainRoot;
    private readonly Registry<Lazy<Map>> ownMaps = new("map");
    private readonly Wall[] walls;

    /// <summary>The map that the party is on, or null.</summary>
    public Map? Map => Maps.Find(Now.Map)?.Value;

    /// <summary>The map that <c>--cutscene</c> and <c>--shop</c> begin on. The default is the first by name.</summary>
    public string? FirstMap { get => field ?? Maps.Names.FirstOrDefault(); set; }

    /// <summary>A mod may have hundreds, so each is read when it is first entered.</summary>
    internal Registry<Lazy<Map>> Maps => MapsOfVersion?.Invoke() ?? ownMaps;

    /// <summary>Gives the maps instead, in a game whose saves carry the one that they are on.</summary>
    internal Func<Registry<Lazy<Map>>>? MapsOfVersion { get; set; }

    internal Tiles Tiles { get; }

    /// <summary>Adds the <c>.tmj</c> files under <c>maps</c>, while the game is being constructed. Their tilesets may be anywhere among the files.</summary>
    /// <exception cref="FileFaultException">One is damaged, or lacks a tileset.</exception>
    public void AddMaps(IEnumerable<AssetFile> files)
    {
        const string Folder = "maps/";
        List<AssetFile> all = [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
        foreach (var file in all.Where(file => file.Path.StartsWith(Folder, StringComparison.OrdinalIgnoreCase) && file.Path.EndsWith(".tmj", StringComparison.OrdinalIgnoreCase)))
        {
            var (name, json) = (file.Path[Folder.Length..^".tmj".Length], TiledJson.Read(file));
            var map = new MapReader(game.Assets, all, each => each == file ? json : ReadTileset(each)).Read(name, file);
            game.Declare(Maps, name, new(map), JsonObject.Create(json)!.ToJsonString());
        }
    }

    /// <summary>Puts the party on a map at once, at a marker or else at <c>spawn</c>, and starts the music that its <c>music</c> property names.</summary>
    /// <exception cref="SimulationException">There is no such map or marker.</exception>
    public void Load(Symbol map, Symbol marker = default, Facing? facing = null) => Load(map, Maps[map].Value.Marker(marker.IsNone ? "spawn" : marker), facing);

    /// <summary>The same, at a point.</summary>
    public void Load(Symbol map, Vec2 position, Facing? facing = null)
    {
        facing ??= Player.Exists ? Player.Character.Facing : Facing.Down;
        Root.Remove();
        Open(game.Flow.Scene.Add(plainRoot.Create()), map);
        Build();
        for (var i = 0; i < game.Party.Count; i++)
        {
            Join(game.Party.HeroAt(i).Actor ?? throw new SimulationException($"\"{game.Party.HeroAt(i).Name}\" has no sprites to walk with."), position, facing.Value);
        }

        PlayMusic();
        Camera.Update();
        EndUpdate();
        game.Announce(Map!.Name);
        Entered?.Invoke(Map);
    }

    /// <summary>Puts someone on the map at the end of the line, or at its head if it is empty.</summary>
    public StageObject Join(Actor actor, Vec2 position, Facing facing = Facing.Down)
    {
        var self = Spawn(actor, position);
        self.Character.Facing = facing;
        if (Player.IsOnStage)
        {
            Followers.Add(self);
        }
        else
        {
            Player = self;
        }

        return self;
    }

    /// <summary>Makes an object the root of a map, or of none.</summary>
    internal void Open(StageObject root, Symbol map)
    {
        machine.Fire(Trigger.Arrive);
        game.SceneStart.NoteArrival();
        (Now.Root, Now.Map, Now.Talker) = (root.Handle, map, default);
        root.Size = Map?.Size ?? new(DrawList.Width, DrawList.Height);
        Menu.Close();
        Followers.Clear();
        contacts.Clear();
        Camera.Reset();
    }

    /// <summary>Makes the objects of every layer.</summary>
    internal void Build()
    {
        var map = Map!;
        foreach (var warning in map.Warnings)
        {
            game.Emit(new(CueKind.Warning, warning));
        }

        foreach (var (number, layer) in map.Layers.Index())
        {
            if (layer.Role is LayerRole.Tiles or LayerRole.Picture)
            {
                AddScenery(layer, number);
            }

            for (var i = 0; i < layer.Objects.Count; i++)
            {
                if (layer.Role is LayerRole.Objects or LayerRole.Controllers)
                {
                    Rules.AddEvent(number, i);
                }
                else if (layer.Role is >= LayerRole.Collision and <= LayerRole.BlockCollision)
                {
                    var (wall, shape) = (Root.Add(Rules.CreatePart(walls[layer.Role - LayerRole.Collision], number, i)), layer.Objects[i]);
                    (wall.Position, wall.Rotation, wall.Collider) = (shape.Position, shape.Rotation, shape.Collider);
                    (wall.IsVisible, wall.IsActive, wall.Layer) = (false, false, Layers.Bottom);
                }
            }
        }
    }

    internal void PlayMusic()
    {
        if (Map?.Properties.Text("music") is { } track)
        {
            game.Music.Play(track);
        }
        else if (Map?.Properties.Flag("keepmusic") != true)
        {
            game.Music.Stop();
        }
    }

    private JsonElement ReadTileset(AssetFile file)
    {
        var json = TiledJson.Read(file);
        var text = TextFile.Decode(file.Read()).ReplaceLineEndings("\n");
        game.Declarations.Add($"tileset {file.Path.ToLowerInvariant()} {text}", DeclarationScope.Data);
        return json;
    }

    private void AddScenery(MapLayer layer, int number)
    {
        var self = Root.Add(Rules.CreatePart(layer.Role == LayerRole.Tiles ? Tiles : game.Sprites, number, -1));
        (self.Position, self.Layer, self.Parallax, self.Alpha, self.Color, self.IsVisible) = (layer.Offset, layer.Depth, layer.Parallax, layer.Opacity, layer.Tint, layer.IsVisible);
        if (layer.Role == LayerRole.Tiles)
        {
            Tiles.Show(self, number);
            return;
        }

        var (sprite, extras) = (self.Sprite.Set(layer.Picture), layer.Properties);
        (sprite.WrapsX, sprite.WrapsY) = layer.Repeats;
        self.Scale = new Vec2(extras.Number("scalex") ?? 1, extras.Number("scaley") ?? 1) * (extras.Number("scale") ?? 1);
        self.Physics = new() { Velocity = new(extras.Number("speedx") ?? 0, extras.Number("speedy") ?? 0) };
    }
}
