using System.Globalization;
using System.Text.Json;
using System.Xml;
using System.Xml.Linq;

namespace Reprise.Game.Maps;

/// <summary>Turns Tiled's XML maps, tilesets and templates into its JSON, so that one reader serves both.</summary>
internal sealed class TiledXml(Utf8JsonWriter json)
{
    private static readonly string[] Flags = ["visible", "locked", "infinite", "repeatx", "repeaty"];
    private static readonly string[] Words =
        ["name", "type", "class", "source", "template", "backgroundcolor", "tintcolor"];

    /// <exception cref="XmlException">It is not well formed, or is nested too deeply.</exception>
    public static JsonElement Parse(string text)
    {
        // Old maps name a document type on the web, which is never fetched.
        using var reader =
            XmlReader.Create(new StringReader(text.TrimStart()), new() { DtdProcessing = DtdProcessing.Ignore });
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            new TiledXml(writer).WriteElement(XElement.Load(reader, LoadOptions.SetLineInfo));
        }

        return JsonElement.Parse(bytes.ToArray(), new() { MaxDepth = TiledJson.MaxDepth });
    }

    private static XmlException Fault(IXmlLineInfo place, string problem) =>
        new(problem, null, place.LineNumber, place.LinePosition);

    private static bool IsLayer(XElement element) =>
        element.Name.LocalName is "layer" or "objectgroup" or "imagelayer" or "group";

    private static string[] Split(string text) =>
        text.Split([',', ' ', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private void WriteElement(XElement element)
    {
        var kind = element.Name.LocalName;
        RequireRoom(element);
        json.WriteStartObject();
        WriteAttributes(element);
        if (IsLayer(element))
        {
            json.WriteString("type", kind == "layer" ? "tilelayer" : kind);
        }

        if (kind is "map" or "group")
        {
            WriteList("layers", element.Elements().Where(IsLayer));
        }

        foreach (var children in element.Elements().GroupBy(child => child.Name.LocalName))
        {
            WriteChildren(kind, children.Key, children);
        }

        json.WriteEndObject();
    }

    private void RequireRoom(XElement element)
    {
        if (json.CurrentDepth > TiledJson.MaxDepth - 6)
        {
            throw Fault(element, "its elements are nested too deeply.");
        }
    }

    private void WriteAttributes(XElement element)
    {
        foreach (var attribute in element.Attributes().Where(attribute => attribute.Name.Namespace == XNamespace.None))
        {
            var name = attribute.Name.LocalName;
            json.WritePropertyName(name);
            if (Flags.Contains(name))
            {
                json.WriteBooleanValue(attribute.Value is not ("0" or "false"));
            }
            else if (Words.Contains(name))
            {
                json.WriteStringValue(attribute.Value);
            }
            else
            {
                WriteNumber(attribute.Value);
            }
        }
    }

    // What is no number stays text, and the reader says where that is wrong.
    private void WriteNumber(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteStringValue(text);
        }
    }

    private void WriteChildren(string parent, string kind, IEnumerable<XElement> children)
    {
        var first = children.First();
        switch (kind)
        {
            case var _ when parent is "map" or "group" && IsLayer(first):
                break;
            case "tileset" or "tile" or "object" when parent != "template":
                WriteList(kind + "s", children);
                break;
            case "animation":
                WriteList(kind, first.Elements());
                break;
            case "properties":
                json.WritePropertyName(kind);
                WriteProperties(first);
                break;
            case "image":
                WriteImage(first);
                break;
            case "data":
                WriteData(first);
                break;
            case "polygon" or "polyline":
                WritePoints(first);
                break;
            case "tileset" or "object" or "tileoffset" or "objectgroup":
                json.WritePropertyName(kind);
                WriteElement(first);
                break;
            default:
                // Of an ellipse, a point or the editor's own settings, it matters only that they are there.
                json.WriteBoolean(kind, true);
                break;
        }
    }

    private void WriteList(string name, IEnumerable<XElement> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            WriteElement(item);
        }

        json.WriteEndArray();
    }

    private void WriteImage(XElement image)
    {
        json.WriteString("image", image.Attribute("source")?.Value);
        json.WriteString("transparentcolor", image.Attribute("trans")?.Value);
        json.WritePropertyName("imagewidth");
        WriteNumber(image.Attribute("width")?.Value ?? "0");
        json.WritePropertyName("imageheight");
        WriteNumber(image.Attribute("height")?.Value ?? "0");
        if (image.Element("data") is not null)
        {
            json.WriteBoolean("embeddedimage", true);
        }
    }

    private void WritePoints(XElement chain)
    {
        json.WriteStartArray(chain.Name.LocalName);
        foreach (var point in Split(chain.Attribute("points")?.Value ?? "").Chunk(2))
        {
            json.WriteStartObject();
            json.WritePropertyName("x");
            WriteNumber(point[0]);
            json.WritePropertyName("y");
            WriteNumber(point.ElementAtOrDefault(1) ?? "");
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteData(XElement data)
    {
        var encoding = data.Attribute("encoding")?.Value;
        json.WriteString("compression", data.Attribute("compression")?.Value);
        var isEmpty = !data.HasElements && string.IsNullOrWhiteSpace(data.Value);
        if (data.Element("chunk") is null && !isEmpty)
        {
            WriteTiles(data, encoding);
            return;
        }

        json.WriteStartArray("chunks");
        foreach (var chunk in data.Elements("chunk"))
        {
            json.WriteStartObject();
            WriteAttributes(chunk);
            WriteTiles(chunk, encoding);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteTiles(XElement holder, string? encoding)
    {
        if (encoding == "base64")
        {
            json.WriteString("data", holder.Value);
            return;
        }

        json.WriteStartArray("data");
        var listed = holder.Elements("tile").Select(tile => tile.Attribute("gid")?.Value ?? "0");
        foreach (var tile in encoding == "csv" ? Split(holder.Value) : listed)
        {
            WriteNumber(tile);
        }

        json.WriteEndArray();
    }

    private void WriteProperties(XElement? properties)
    {
        json.WriteStartObject();
        foreach (var property in properties?.Elements("property") ?? [])
        {
            json.WritePropertyName(property.Attribute("name")?.Value ?? "");
            WriteValue(property);
        }

        json.WriteEndObject();
    }

    private void WriteValue(XElement property)
    {
        RequireRoom(property);

        // A text of several lines is the element's content.
        var value = property.Attribute("value");
        switch (property.Attribute("type")?.Value)
        {
            case "bool":
                json.WriteBooleanValue(value?.Value is "true" or "1");
                break;
            case "int" or "float" or "object":
                WriteNumber(value?.Value ?? "0");
                break;
            case "class":
                WriteProperties(property.Element("properties"));
                break;
            case "list":
                json.WriteStartArray();
                property.Elements("item").ToList().ForEach(WriteValue);
                json.WriteEndArray();
                break;
            default:
                json.WriteStringValue(value?.Value ?? property.Value);
                break;
        }
    }
}
