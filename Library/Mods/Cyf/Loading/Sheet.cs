using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Lua.Memory;

namespace Reprise.Mods.Cyf;

/// <summary>An XML file that describes a font or a speech bubble. Each of its faults is a <see cref="FileFaultException"/>.</summary>
internal sealed partial class Sheet
{
    private readonly AssetFile file;

    public Sheet(AssetFile file)
    {
        this.file = file;
        try
        {
            using var reader = XmlReader.Create(new StringReader(Decode(file.Read()).TrimStart()), new() { DtdProcessing = DtdProcessing.Ignore });
            Root = XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new FileFaultException(file.Location, FileFault.Damaged, $"is not valid XML: {error.Message.TrimEnd('.')}", error);
        }
    }

    public XElement Root { get; }

    public FileFaultException Fault(XObject place, string cause) => new(file.Location, FileFault.Damaged, $"line {((IXmlLineInfo)place).LineNumber}: {cause}");

    public double? Number(XElement? element) => element is null ? null : Number(element, element.Name, element.Value);

    public int Whole(XElement? element, string name) =>
        element?.Attribute(name) is { } attribute ? (int)Math.Clamp(Number(attribute, attribute.Name, attribute.Value), -Image.MaxSide, Image.MaxSide) : 0;

    public int? Color(XElement? element) => element is null ? null
        : int.TryParse(element.Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var color) ? color
        : throw Fault(element, $"{element.Name} must be hexadecimal, such as ff8000, not \"{element.Value}\"");

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();

    // The declared encoding is often wrong, so it counts only for bytes that aren't Unicode.
    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = TextFile.DecodeAsFirstEdition(bytes);
        if (bytes.Contains((byte)0) || Utf8.IsValid(bytes))
        {
            return text;
        }

        if (CodePagesEncodingProvider.Instance.GetEncoding(Declaration().Match(text).Groups[1].Value) is { } declared)
        {
            return declared.GetString(bytes);
        }

        // A letter that another editor added in Latin-1 must not garble those in UTF-8.
        return Utf8Text.Decode(bytes).TrimStart('\uFEFF');
    }

    private double Number(XObject place, XName name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Fault(place, $"{name} must be a number, such as 16.5, not \"{text}\"");
}
