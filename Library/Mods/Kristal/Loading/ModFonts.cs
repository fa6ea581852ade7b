using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Mods.Files;

namespace Reprise.Mods.Kristal;

/// <summary>A mod's fonts. They are kept under a prefix, so that one called <c>main</c> doesn't upset the engine's own menus.</summary>
internal sealed class ModFonts(Action<FileFaultException> report)
{
    private const string Prefix = "mod/";
    private const int MainSize = 32;

    private readonly Dictionary<string, double> sizes = [];

    /// <summary>The engine's font for a name, and the scale that gives a size. Kristal's own fonts fall back on ours.</summary>
    public (string Name, double Scale) Find(Assets assets, string name, double? size)
    {
        name = name.ToLowerInvariant();
        if (assets.Fonts.Find(Prefix + name) is not null)
        {
            return (Prefix + name, size is null || sizes[name] == 0 ? 1 : size.Value / sizes[name]);
        }

        return name.StartsWith("small", StringComparison.Ordinal) || name == "name" ? ("small", 2) : ("main", 2 * (size ?? (name == "plain" ? 16 : MainSize)) / MainSize);
    }

    /// <summary>Gives the files of a fonts folder in the engine's format.</summary>
    public List<AssetFile> Adopt(IReadOnlyList<AssetFile> files)
    {
        var adopted = new List<AssetFile>();
        foreach (var file in files.Where(file => Path.GetExtension(file.Path) is ".png" or ".ttf" or ".otf" or ".ttc"))
        {
            var name = file.Path["fonts/".Length..^".png".Length];
            try
            {
                var settings = files.FirstOrDefault(other => other.Path == $"fonts/{name}.json") is { } json ? LenientJson.ReadObject(json) : JsonElement.Parse("{}");
                var (path, isImage) = ($"fonts/{Prefix}{name}", file.Path.EndsWith(".png", StringComparison.Ordinal));
                var size = Math.Clamp(settings.Number("defaultSize") ?? (isImage ? 0 : 12), 0, 256);
                if (sizes.TryAdd(name, size))
                {
                    adopted.AddRange(isImage ? Strip(file, path, settings) : Outlines(file, path, (int)size));
                }
            }
            catch (FileFaultException fault)
            {
                report(fault);
            }
        }

        return adopted;
    }

    private static AssetFile[] Outlines(AssetFile font, string path, int size) =>
        [font with { Path = path + ".ttf" }, new(path + ".json", Path.ChangeExtension(font.Location, "json"), () => Utf8(new() { ["size"] = size }))];

    // Kristal's line spacing is the whole distance between lines, and the engine's is the gap.
    private static AssetFile[] Strip(AssetFile strip, string path, JsonElement settings)
    {
        var gap = settings.Number("lineSpacing") - new Image(strip).Height ?? 0;
        var description = Utf8(new() { ["glyphs"] = settings.Text("glyphs"), ["lineSpacing"] = gap });
        return [strip with { Path = path + ".png" }, new(path + ".json", Path.ChangeExtension(strip.Location, "json"), () => description)];
    }

    private static byte[] Utf8(JsonObject json) => Encoding.UTF8.GetBytes(json.ToJsonString());
}
