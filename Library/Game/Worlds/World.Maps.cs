using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

// The game's maps, and how one of them becomes objects on the stage.
public sealed partial class World
{
    private const string MapsFolder = "maps/";

    private readonly WorldRoot plainRoot;
    private readonly MapSet currentMaps = new(int.MaxValue);

    // The earliest edition's come first.
    private readonly List<MapSet> formerMaps = [];
    private readonly Wall[] walls;

    /// <summary>The map that the party is on, or null.</summary>
    public Map? Map => Maps.Find(Now.Map)?.Value;

    /// <summary>The map that <c>--cutscene</c> and <c>--shop</c> begin on. The default is the first by name.</summary>
    public string? FirstMap { get => field ?? Maps.Names.FirstOrDefault(); set; }

    /// <summary>A mod may have hundreds, so each is read when it is first entered.</summary>
    internal Registry<Lazy<Map>> Maps => MapsOfVersion?.Invoke() ?? MapsOfEdition.In(game.Editions.Engine);

    /// <summary>Gives the maps instead, in a game whose saves carry the one that they are on.</summary>
    internal Func<Registry<Lazy<Map>>>? MapsOfVersion { get; set; }

    internal Tiles Tiles { get; }

    private MapSet MapsOfEdition
    {
        get
        {
            foreach (var former in formerMaps)
            {
                if (game.Editions.Current <= former.LastEdition)
                {
                    return former;
                }
            }

            return currentMaps;
        }
    }

    /// <summary>
    /// Adds the <c>.tmj</c> and <c>.tmx</c> files under <c>maps</c>, while the game is being constructed.
    /// Their tilesets, templates and pictures may be anywhere among the files.
    /// </summary>
    /// <exception cref="FileFaultException">
    /// A <c>.tmj</c> is damaged, or lacks a tileset. A <c>.tmx</c> says so when it is entered.
    /// </exception>
    public void AddMaps(IEnumerable<AssetFile> files) => AddMaps(currentMaps, files, MapsFolder);

    /// <summary>
    /// Keeps maps as an earlier edition had them, for its replays and saves. Up to that edition they are the game's
    /// only maps. Load the map again in <c>OnHandover</c>, since its objects are the old map's.
    /// </summary>
    /// <param name="files">The game's files.</param>
    /// <param name="folder">Where the old maps are, such as <c>maps-1</c>.</param>
    /// <param name="lastEdition">The last of the game's editions that plays them.</param>
    /// <exception cref="ArgumentException">The folder has no map.</exception>
    /// <exception cref="FileFaultException">A <c>.tmj</c> is damaged, or lacks a tileset.</exception>
    public void AddFormerMaps(IEnumerable<AssetFile> files, string folder, int lastEdition)
    {
        var former = new MapSet(lastEdition);
        AddMaps(former, files, folder.TrimEnd('/') + "/");
        if (!former.Latest.Names.Any())
        {
            throw new ArgumentException($"There is no map in the folder \"{folder}\".", nameof(folder));
        }

        formerMaps.Insert(formerMaps.Count(each => each.LastEdition <= lastEdition), former);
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

        if (Followers.LinesUp && Player.IsOnStage)
        {
            Followers.LineUp();
            Followers.Snap();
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
            if (layer.Role is LayerRole.Tiles or LayerRole.Picture || layer.IsDrawnFromMap)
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

    private void AddMaps(MapSet set, IEnumerable<AssetFile> files, string folder)
    {
        List<AssetFile> all = [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
        var maps = all.FindAll(file => file.Path.StartsWith(folder, StringComparison.OrdinalIgnoreCase));
        var latest = new MapFiles(game.Assets, all, all, Editions.LatestEngine);
        var first = new MapFiles(game.Assets, all, [], edition: 1);
        foreach (var file in maps.Where(file => file.HasExtension(".tmj")))
        {
            var name = NameOf(file);
            var json = TiledJson.Read(file, edition: 1);
            var map = new MapReader(latest, file,
                each => each == file ? TiledJson.Read(file, Editions.LatestEngine) : ReadAndDeclare(each)).Read(name);
            game.Declare(set.Latest, name, new(map), JsonObject.Create(json)!.ToJsonString());
            set.First.Add(name,
                new(() => new MapReader(first, file, each => TiledJson.Read(each, edition: 1)).Read(name)));
        }

        // Beside its export, a map is only the editor's copy.
        foreach (var file in maps.Where(file => file.HasExtension(".tmx") && set.Latest.Find(NameOf(file)) is null))
        {
            var map = new Lazy<Map>(() => new MapReader(latest, file, ReadAndDeclare).Read(NameOf(file)));
            set.Latest.Add(NameOf(file), map);
            try
            {
                _ = map.Value;
            }
            catch (FileFaultException)
            {
                // A draft or an automapping rule that nobody enters harms nothing, and the lazy value keeps the error.
            }
        }

        string NameOf(AssetFile map) => map.Path[folder.Length..^".tmj".Length];
    }

    private JsonElement ReadAndDeclare(AssetFile file)
    {
        var json = TiledJson.Read(file, Editions.LatestEngine);
        var text = TextFile.Decode(file.Read()).ReplaceLineEndings("\n");
        game.Declarations.Add($"tileset {file.Path.ToLowerInvariant()} {text}", DeclarationScope.Data);
        return json;
    }

    private void AddScenery(MapLayer layer, int number)
    {
        var isSprite = layer.Role == LayerRole.Picture && !layer.IsDrawnFromMap;
        var self = Root.Add(Rules.CreatePart(isSprite ? game.Sprites : Tiles, number, -1));
        (self.Position, self.Layer, self.Parallax, self.Alpha, self.Color, self.IsVisible) = (layer.Offset, layer.Depth, layer.Parallax, layer.Opacity, layer.Tint, layer.IsVisible);
        if (isSprite)
        {
            var sprite = self.Sprite.Set(layer.Picture);
            (sprite.WrapsX, sprite.WrapsY) = layer.Repeats;
        }
        else
        {
            Tiles.Show(self, number);
        }

        if (layer.Role != LayerRole.Picture)
        {
            return;
        }

        var extras = layer.Properties;
        self.Scale = new Vec2(extras.Number("scalex") ?? 1, extras.Number("scaley") ?? 1) * (extras.Number("scale") ?? 1);
        self.Physics = new() { Velocity = new(extras.Number("speedx") ?? 0, extras.Number("speedy") ?? 0) };
    }

    /// <summary>Maps by name, as the first edition of Reprise's rules reads them and as the later ones do.</summary>
    private sealed record MapSet(int LastEdition)
    {
        public Registry<Lazy<Map>> First { get; } = new("map");

        public Registry<Lazy<Map>> Latest { get; } = new("map");

        public Registry<Lazy<Map>> In(int engineEdition) => engineEdition == 1 ? First : Latest;
    }
}
