using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Mods.Files;

namespace Reprise.Mods.Kristal;

/// <summary>A mod's fonts. They are kept under a prefix, so that one called <c>main</c> doesn't upset the engine's own menus.</summary>
/// <param name="report">Hears of each font that is damaged.</param>
/// <param name="edition">
/// The edition of the rules. The first has no BMFont, and no TrueType font with a stale checksum.
/// </param>
internal sealed class ModFonts(Action<FileFaultException> report, int edition)
{
    private const string Prefix = "mod/";
    private const int MainSize = 32;

    private readonly Dictionary<string, double> sizes = [];

    /// <summary>Whether it has adopted a font that the first edition left out.</summary>
    public bool HasNewerFonts { get; private set; }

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
        var pages = new List<AssetFile>();
        var described = files.Where(file => edition > 1 && file.HasExtension(".fnt"));
        var others = files.Where(
            file => Path.GetExtension(file.Path) is ".png" or ".ttf" or ".otf" or ".ttc" && !pages.Contains(file));
        foreach (var file in described.Concat(others))
        {
            var name = file.Path["fonts/".Length..^".png".Length];
            try
            {
                var settings = Settings(files.At($"fonts/{name}.json"));
                var isOutlines = !file.HasExtension(".png") && !file.HasExtension(".fnt");
                var size = Math.Clamp(settings.Number("defaultSize") ?? (isOutlines ? 12 : 0), 0, 256);
                if (sizes.TryAdd(name, size))
                {
                    adopted.AddRange(Path.GetExtension(file.Path) switch
                    {
                        ".fnt" => Bitmap(file, files, pages),
                        ".png" => Strip(file, $"fonts/{Prefix}{name}", settings),
                        _ => Outlines(file, $"fonts/{Prefix}{name}", (int)size),
                    });
                }
            }
            catch (FileFaultException fault)
            {
                report(fault);
            }
        }

        return adopted;
    }

    private static AssetFile Prefixed(AssetFile file) => file with { Path = file.Path.Insert("fonts/".Length, Prefix) };

    // Kristal's line spacing is the whole distance between lines, and the engine's is the gap.
    private static AssetFile[] Strip(AssetFile strip, string path, JsonElement settings)
    {
        var gap = settings.Number("lineSpacing") - new Image(strip).Height ?? 0;
        var description = Utf8(new() { ["glyphs"] = settings.Text("glyphs"), ["lineSpacing"] = gap });
        return [strip with { Path = path + ".png" }, new(path + ".json", Path.ChangeExtension(strip.Location, "json"), () => description)];
    }

    private static byte[] Utf8(JsonObject json) => Encoding.UTF8.GetBytes(json.ToJsonString());

    private JsonElement Settings(AssetFile? file)
    {
        if (file is null)
        {
            return JsonElement.Parse("{}");
        }

        HasNewerFonts |= TextFile.FirstLegacyLine(file.Read()) is not null;
        return LenientJson.ReadObject(edition == 1 ? file : TextContent.Uniform(file));
    }

    private AssetFile[] Outlines(AssetFile font, string path, int size)
    {
        var isExact = new FontTables(font.Read()).IsExact;
        HasNewerFonts |= !isExact;
        if (edition == 1 && !isExact)
        {
            return [];
        }

        return [font with { Path = path + ".ttf" },
            new(path + ".json", Path.ChangeExtension(font.Location, "json"), () => Utf8(new() { ["size"] = size }))];
    }

    private AssetFile[] Bitmap(AssetFile font, IReadOnlyList<AssetFile> files, List<AssetFile> pages)
    {
        HasNewerFonts = true;
        List<AssetFile> own =
            [.. new BitmapFont(font).Pages.Select(page => files.At(AssetPath.Resolve(font, page.Path)))
                .OfType<AssetFile>()];
        pages.AddRange(own);
        return [.. own.Prepend(font).Select(Prefixed)];
    }
}
