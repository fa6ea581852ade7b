using System.IO.Hashing;
using System.Text;
using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Submodding;
using Reprise.Lua;
using Reprise.Mods.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Submods;

/// <summary>A submod that is a folder under <c>Submods</c>, with a header and Lua modules.</summary>
internal sealed class SubmodFiles(Rpg game, LuaState lua, HeaderFile file)
{
    private const string Root = "Submods/";
    private const string HeaderName = "/header.json";
    private const int MaxValues = 1000;

    public static IEnumerable<AssetFile> Among(IEnumerable<AssetFile> files) => files.Where(file => file.Path.StartsWith(Root, StringComparison.OrdinalIgnoreCase));

    public static void AddTo(Rpg game, LuaState lua, IEnumerable<AssetFile> files)
    {
        var all = Among(files).DistinctBy(file => file.Path, StringComparer.OrdinalIgnoreCase).OrderBy(file => file.Path.Replace('/', '\0'), StringComparer.Ordinal).ToList();
        var byPath = all.ToDictionary(file => file.Path, StringComparer.OrdinalIgnoreCase);
        foreach (var header in all.Where(file => file.Path.EndsWith(HeaderName, StringComparison.OrdinalIgnoreCase)))
        {
            var (file, folder) = (new HeaderFile(header), header.Path[..^(HeaderName.Length - 1)]);
            var modules = file.Modules.Distinct().Select(name => (Name: name, File: byPath.GetValueOrDefault($"{folder}{name.Replace('\\', '/')}.lua"))).ToList();
            var own = new SubmodFiles(game, lua, file);
            game.Submods.Add(new(file.Header)
            {
                Location = header.Path,
                IsScripted = true,
                Fault = file.Fault ?? modules.Where(module => module.File is null).Select(module => $"its module \"{module.Name}\" is missing: there is no {folder}{module.Name}.lua in its folder").FirstOrDefault(),
                Hash = HashOf(modules.Select(module => module.File).OfType<AssetFile>().Prepend(header)),
                Load = () => own.Load(header, modules.Select(module => own.ChunkName(folder, module.Name, module.File!))),
                Update = own.Update,
                Pane = file.SettingsPane is null ? null : own.Pane,
            });
        }
    }

    private static ulong HashOf(IEnumerable<AssetFile> files)
    {
        var hash = new XxHash3();
        foreach (var file in files)
        {
            try
            {
                hash.Append(Encoding.UTF8.GetBytes(TextContent.FirstEditionText(file) + '\0'));
            }
            catch (FileFaultException)
            {
                // Loading it says why, and skips only this submod.
            }
        }

        return hash.GetCurrentHashAsUInt64();
    }

    // The state has the names of chunks, so they are spelt as the header spells them and not as the disk does.
    private string ChunkName(string folder, string module, AssetFile script)
    {
        if (game.Editions.Engine == 1)
        {
            return script.Path;
        }

        var own = folder[Root.Length..].TrimEnd('/');
        var spelt = own.Equals(file.Header.Name, StringComparison.OrdinalIgnoreCase) ? file.Header.Name : own.ToLowerInvariant();
        return $"{Root}{spelt}/{module.Replace('\\', '/')}.lua";
    }

    private void Load(AssetFile header, IEnumerable<string> modules)
    {
        foreach (var field in file.UnknownFields)
        {
            game.Emit(new(CueKind.Warning, $"{header.Path}: \"{field}\" is no field of a header, and is ignored"));
        }

        foreach (var module in modules)
        {
            try
            {
                lua.Call(lua.LoadFile(module), lua.NewString(file.Header.Name));
            }
            catch (InputException error)
            {
                throw new SimulationException(error.Message, error);
            }
        }
    }

    private LuaValue Global(string name) => lua.RawGet(lua.Globals, lua.NewString(name));

    private void Update(Version version)
    {
        var name = file.UpdateOf(version);
        if (Global(name) is { Type: LuaType.Function } function)
        {
            lua.Call(function, lua.NewString(version.ToString()));
        }
        else if (file.Header.Updates.Any(link => link.To == version))
        {
            throw new SimulationException($"its modules define no global function called {name}");
        }
    }

    private List<Setting> Pane()
    {
        var pane = Global(file.SettingsPane!);
        pane = pane.Type == LuaType.Function ? lua.Call(pane) : pane;
        if (pane.Type != LuaType.Table)
        {
            game.Emit(new(CueKind.Warning, $"the submod \"{file.Header.Name}\" has no settings pane: {file.SettingsPane} is neither a list of settings nor a function that gives one"));
            return [];
        }

        return [.. (new LuaJson(lua).ToJson(pane, file.SettingsPane!) as JsonArray ?? []).Select((row, index) => SettingOf(row as JsonObject ?? new() { ["label"] = $"{row}" }, index))];
    }

    private Setting SettingOf(JsonObject row, int index)
    {
        double? Number(string name) => row[name] is JsonValue value && value.TryGetValue(out double number) ? number : null;

        var (min, max, step) = (Number("min"), Number("max"), Number("step") ?? 1);
        List<JsonNode> values = row switch
        {
            _ when row["key"] is null => [],
            _ when row["choices"] is JsonArray choices => [.. choices.OfType<JsonValue>()],
            _ when (max - min) / step is >= 0 and < MaxValues and var steps => [.. Enumerable.Range(0, (int)(steps + 1e-9) + 1).Select(i => (JsonNode)Math.Round(min!.Value + (i * step), 9))],
            _ when (min ?? max) is null => [false, true],
            _ => throw new SimulationException($"{file.SettingsPane}[{index + 1}] needs a min, a max and a step that make 1 to {MaxValues} values"),
        };
        return new($"{row["key"]}", $"{row["label"] ?? row["key"]}", values, row["default"] ?? values.FirstOrDefault(), $"{row["tooltip"]}");
    }
}
