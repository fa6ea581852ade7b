using System.Text.Json;

namespace Reprise.Game.Maps;

/// <summary>
/// The fields of one part of Tiled's format that are read, or that only its editor needs. Any other is ignored, with a
/// warning.
/// </summary>
/// <param name="names">Their names, with spaces between them.</param>
internal sealed class TiledFields(string names)
{
    public static readonly TiledFields Map = new("""
        type class version tiledversion luaversion orientation renderorder width height tilewidth tileheight infinite
        backgroundcolor compressionlevel nextlayerid nextobjectid editorsettings layers tilesets properties
        propertytypes hexsidelength staggeraxis staggerindex parallaxorigin parallaxoriginx parallaxoriginy
        """);

    public static readonly TiledFields Layer = new("""
        type class id name visible locked opacity tintcolor color offsetx offsety parallaxx parallaxy properties
        propertytypes layers width height startx starty data chunks encoding compression objects draworder image
        imagewidth imageheight transparentcolor repeatx repeaty
        """);

    public static readonly TiledFields Object = new("""
        id name type class x y width height rotation gid visible opacity template properties propertytypes shape ellipse
        point polygon polyline
        """);

    public static readonly TiledFields Tileset = new("""
        type class version tiledversion luaversion name firstgid source filename exportfilename editorsettings
        properties propertytypes image imagewidth imageheight transparentcolor tilewidth tileheight tilecount columns
        margin spacing tileoffset tiles objectalignment tilerendersize fillmode backgroundcolor grid terrains
        terraintypes wangsets transformations
        """);

    public static readonly TiledFields Tile = new("""
        id type class image imagewidth imageheight transparentcolor x y width height animation properties propertytypes
        probability terrain
        """);

    private readonly HashSet<string> known = [.. names.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>A warning for each field of an element that has a value and is ignored.</summary>
    /// <param name="element">The element.</param>
    /// <param name="place">What to call it.</param>
    public IEnumerable<string> Warnings(JsonElement element, string place) =>
        from field in element.ValueKind == JsonValueKind.Object ? element.EnumerateObject().ToList() : []
        where !known.Contains(field.Name) && !IsDefault(field.Value)
        select $"{place} has {Describe(field.Name)}, which is not supported, and is ignored";

    private static bool IsDefault(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.False => true,
        JsonValueKind.Number => value.GetDouble() == 0,
        JsonValueKind.String => value.GetString() is "" or "normal",
        JsonValueKind.Array => value.GetArrayLength() == 0,
        JsonValueKind.Object => value.GetPropertyCount() == 0,
        _ => false,
    };

    private static string Describe(string field) => field switch
    {
        "mode" => "a blend mode",
        "text" => "a text",
        "capsule" => "the shape of a capsule",
        "objectgroup" or "objectGroup" => "a collision shape",
        "embeddedimage" => "an embedded picture",
        _ => $"the field \"{field}\"",
    };
}
