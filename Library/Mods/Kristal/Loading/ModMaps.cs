using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Game.Maps;
using Reprise.Lua;
using Reprise.Mods.Files;

namespace Reprise.Mods.Kristal;

/// <summary>A mod's Tiled maps. They are content, so their tiles never enter the Lua heap, which every snapshot copies.</summary>
internal sealed partial class ModMaps
{
    private const string Folder = "scripts/world/maps/";
    private const int MaxValues = 2 * TileData.MaxCells;

    private readonly int edition;
    private readonly HashSet<string> exports = [];
    private readonly ConcurrentDictionary<string, Lazy<ScriptPack>> sources = new();

    /// <param name="files">The mod.</param>
    /// <param name="roots">The folders that may have scripts, each ending in a slash. Earlier ones win.</param>
    /// <param name="assets">Its sprites.</param>
    /// <param name="pictures">Every file that it has, among which a map may name any picture.</param>
    /// <param name="edition">The edition of the rules that reads them.</param>
    public ModMaps(ModFiles files, IEnumerable<string> roots, Assets assets, IEnumerable<AssetFile> pictures,
        int edition)
    {
        this.edition = edition;
        var others = new MapFiles(assets, [.. files.All.Where(file => !IsInFolder(file) || !IsLua(file))], pictures,
            edition);
        All = [.. (
            from root in roots
            from file in files.Under(root + Folder)
            where IsMap(file, files)
            let path = file.Path[(root.Length + Folder.Length)..^".lua".Length]
            let name = path.EndsWith("/data", StringComparison.Ordinal) ? path[..^"/data".Length] : path
            select (name, new Lazy<Map>(() => ReadMap(name, file, others)))).DistinctBy(map => map.name)];
        foreach (var (name, map) in All)
        {
            Registry.TryAdd(name, map);
        }
    }

    public IReadOnlyList<(string Name, Lazy<Map> Map)> All { get; }

    public Registry<Lazy<Map>> Registry { get; } = new("map");

    /// <summary>The files that a map was read from, as a save carries them.</summary>
    public ScriptPack FilesOf(Map? map) => map is not null && sources.TryGetValue(map.Name, out var pack) ? pack.Value : new([]);

    /// <summary>Whether a Lua file is a map's data, and no script.</summary>
    public bool IsExport(string path) => exports.Contains(path);

    /// <summary>
    /// Whether a file is a map in XML that has not been exported. Beside its export, it is only the editor's copy.
    /// </summary>
    public static bool IsUnexported(AssetFile file, ModFiles files)
    {
        if (!file.HasExtension(".tmx") || !IsInFolder(file))
        {
            return false;
        }

        var stem = file.Path[..^".tmx".Length];
        try
        {
            var target = ExportTarget().Match(TextFile.Decode(file.Read())).Groups[1].Value;
            string?[] places =
                [stem + ".lua", stem + ".tmj", stem + "/data.lua", AssetPath.Resolve(file, "data.lua"),
                    AssetPath.Resolve(file, target)];
            return !places.Any(
                place => place is not null && files.Find(place) is { } other && other != file && IsData(other));
        }
        catch (FileFaultException)
        {
            return false;
        }
    }

    private static bool IsInFolder(AssetFile file) => file.Path.Contains(Folder, StringComparison.OrdinalIgnoreCase);

    private static bool IsLua(AssetFile file) => file.HasExtension(".lua");

    private static bool IsData(AssetFile file) =>
        file.HasExtension(".tmj") || (IsLua(file) && Export().IsMatch(TextFile.Decode(file.Read())));

    [GeneratedRegex("<export target=\"([^\"]*)\"")]
    private static partial Regex ExportTarget();

    [GeneratedRegex(@"\A(?>\s+|--\[(=*)\[.*?\]\1\]|--[^\n]*)*return\s*\{", RegexOptions.Singleline, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Export();

    private bool IsMap(AssetFile file, ModFiles files)
    {
        if (!IsData(file))
        {
            return edition > 1 && IsUnexported(file, files);
        }

        return !IsLua(file) || exports.Add(file.Path);
    }

    private Map ReadMap(string name, AssetFile file, MapFiles others)
    {
        List<AssetFile> read = [];
        JsonElement ReadAndNote(AssetFile each)
        {
            read.Add(each);
            return Read(each);
        }

        var map = new MapReader(others, file, ReadAndNote).Read(name);
        sources[name] = new(() => ModFiles.Pack(read.Where(each => each == file || !IsLua(each))));
        return map;
    }

    private JsonElement Read(AssetFile file)
    {
        if (!IsLua(file))
        {
            return TiledJson.Read(file, edition);
        }

        using var lua = new LuaState(new FlatState());
        using var bytes = new MemoryStream();
        try
        {
            var valuesLeft = MaxValues;
            using (var writer = new Utf8JsonWriter(bytes))
            {
                Write(lua.Call(lua.Load(file.Read(), file.Path)), writer);
            }

            void Write(LuaValue value, Utf8JsonWriter writer)
            {
                if (--valuesLeft < 0 || writer.CurrentDepth >= TiledJson.MaxDepth - 1)
                {
                    throw new FileFaultException(file.Location, FileFault.TooLarge, $"has more than {MaxValues:N0} values, or tables more than {TiledJson.MaxDepth} deep");
                }

                if (value.Type != LuaType.Table)
                {
                    WriteScalar(lua, value, writer);
                    return;
                }

                var isList = lua.Length(value) > 0;
                (isList ? writer.WriteStartArray : (Action)writer.WriteStartObject)();
                for (var key = LuaValue.Nil; lua.Next(value, ref key, out var item);)
                {
                    if (!isList)
                    {
                        writer.WritePropertyName(lua.TextOf(key));
                    }

                    Write(item, writer);
                }

                (isList ? writer.WriteEndArray : (Action)writer.WriteEndObject)();
            }
        }
        catch (LuaException error)
        {
            throw new FileFaultException(file.Location, FileFault.Damaged, $"can't be read: {error.Message}", error);
        }

        return JsonElement.Parse(bytes.ToArray(), new() { MaxDepth = TiledJson.MaxDepth });
    }

    private static void WriteScalar(LuaState lua, LuaValue value, Utf8JsonWriter writer)
    {
        switch (value.Type)
        {
            case LuaType.Number when double.IsFinite(value.Number):
                writer.WriteNumberValue(value.Number);
                break;
            case LuaType.String:
                writer.WriteStringValue(lua.TextOf(value));
                break;
            case LuaType.Boolean:
                writer.WriteBooleanValue(value.IsTruthy);
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
