using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>How scripts read a map, have it built, and change its tiles.</summary>
internal sealed class MapNatives(Bridge bridge)
{
    private readonly World world = bridge.Game.World;
    private readonly Views views = bridge.Views;

    public void Bind()
    {
        bridge.Ask("mapNames", _ => bridge.List(world.Maps.Names.Select(bridge.String)));
        bridge.Ask("isMapData", call => bridge.Files.Maps.IsExport(call.Text(0)));
        bridge.Ask("mapData", call => Find(call.Text(0)) is { } map ? Describe(map) : LuaValue.Nil);
        bridge.Do("openMap", call =>
        {
            var root = views[call[0]];
            world.Open(root.IsOnStage ? root : bridge.Game.Flow.Scene.Add(root), Find(bridge.Text(call[1]))?.Name ?? "");
        });
        bridge.Do("buildMap", _ => (world.Map is null ? null : world)?.Build());
        bridge.Ask("tile", call => world.Tiles.TileAt(views[call[0]], call.Whole(1), call.Whole(2)));
        bridge.Ask("setTile", call => world.Tiles.SetTile(views[call[0]], call.Whole(1), call.Whole(2), (uint)call.Real(3)));
        bridge.Do("drawTile", call =>
        {
            // A wrong argument must be an error whether or not the frame is drawn. In the first edition it was one
            // only if it was.
            if (!bridge.Pen.Canvas.IsRecording && bridge.Game.Editions.Engine == 1)
            {
                return;
            }

            var tile = (uint)call.Real(0);
            var size = call.Point(1);
            if (world.Map is { } map && bridge.Pen.Canvas.IsRecording)
            {
                Tiles.DrawTile(bridge.Pen.Canvas, map, tile, default, size, bridge.Game.Frame, stretches: true);
            }
        });
    }

    private Map? Find(string name)
    {
        try
        {
            return world.Maps.Find(Symbol.Of(name))?.Value;
        }
        catch (InputException error)
        {
            throw new LuaException(error.Message, error);
        }
    }

    private LuaValue Describe(Map map) => Table(
        ("id", bridge.String(map.Name)), ("full_path", bridge.String(map.Path)), ("properties", Describe(map.Properties)), ("party_depth", (double)map.PartyDepth),
        ("tilewidth", (double)map.TileSize.X), ("tileheight", (double)map.TileSize.Y),
        ("width", (double)(map.Size.X / map.TileSize.X)), ("height", (double)(map.Size.Y / map.TileSize.Y)),
        ("tilesets", bridge.List(map.Tilesets.Select(Describe))),
        ("layers", bridge.List(map.Layers.Select(layer => Table(
            ("name", bridge.String(layer.Name)), ("role", bridge.String(layer.Role.ToString().ToLowerInvariant())), ("depth", (double)layer.Depth),
            ("parallaxx", (double)layer.Parallax.X), ("parallaxy", (double)layer.Parallax.Y), ("properties", Describe(layer.Properties)),
            ("objects", bridge.List(
                layer.Objects.Select(each => AddLook(Describe(each, layer), each, layer, map)))))))));

    // A tile's x and y are those of its anchor, as Tiled has them.
    private LuaValue Describe(MapObject data, MapLayer layer) => Table(
        ("id", data.Id), ("name", bridge.String(data.Name)), ("type", bridge.String(data.Kind == data.Name ? "" : data.Kind)),
        ("shape", bridge.String(data.Shape.ToString().ToLowerInvariant())), ("visible", data.Source.Is("visible", true)), ("rotation", data.Source.Real("rotation")),
        ("x", data.Source.Real("x") + (double)layer.Offset.X), ("y", data.Source.Real("y") + (double)layer.Offset.Y),
        ("width", data.ExactSize.Width), ("height", data.ExactSize.Height),
        ("center_x", (double)data.Centre.X), ("center_y", (double)data.Centre.Y),
        ("gid", data.Tile == 0 ? LuaValue.Nil : data.Tile), ("properties", Describe(data.Properties)),
        (data.Shape == MapShape.Polygon ? "polygon" : "polyline", data.Chain.Length == 0 ? LuaValue.Nil : bridge.List(data.Chain.Select(point => Table(("x", (double)point.X), ("y", (double)point.Y))))));

    private LuaValue Describe(Tileset set)
    {
        var table = Table(("name", bridge.String(set.Name)), ("id", bridge.String(set.Name)),
            ("firstgid", set.FirstTile));
        if (bridge.Game.Editions.Engine >= 2)
        {
            bridge.Lua.RawSet(table, bridge.String("origin_x"), (double)set.Alignment.X);
            bridge.Lua.RawSet(table, bridge.String("origin_y"), (double)set.Alignment.Y);
            bridge.Lua.RawSet(table, bridge.String("columns"), set.Columns);
        }

        return table;
    }

    // What Tiled shows of an object, and Kristal doesn't read from a Lua export.
    private LuaValue AddLook(LuaValue table, MapObject data, MapLayer layer, Map map)
    {
        if (data.IsTurned)
        {
            bridge.Lua.RawSet(table, bridge.String("__isTurned"), true);
        }

        if (map.FollowsTiled && data.Tile != 0 && layer.TintOf(data) is var tint && tint != Color.White)
        {
            bridge.Lua.RawSet(table, bridge.String("__tint"),
                bridge.List(new[] { tint.R, tint.G, tint.B, tint.A }.Select(level => (LuaValue)(level / 255.0))));
        }

        return table;
    }

    private LuaValue Describe(Properties properties) => Table([.. properties.All.Select(property => (property.Name, bridge.FromJson(property.Value)))]);

    private LuaValue Table(params ReadOnlySpan<(string Name, LuaValue Value)> fields)
    {
        var table = bridge.Lua.NewTable();
        foreach (var (name, value) in fields)
        {
            bridge.Lua.RawSet(table, bridge.String(name), value);
        }

        return table;
    }
}
