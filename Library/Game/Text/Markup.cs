using System.Globalization;
using System.Text;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>Text with commands in it, written <c>[name:argument]</c>. Brackets that hold no known command show as they are.</summary>
public static class Markup
{
    // Bounds the search for a closing bracket, so that a text full of opening ones stays linear.
    private const int MaxCommandLength = 256;

    /// <summary>Makes any text, such as a name that a player typed, show exactly as it is in either spelling.</summary>
    public static string Escape(string text) => text
        .Replace("\\", "\\\\", StringComparison.Ordinal).Replace("[", "\\[", StringComparison.Ordinal).Replace("{", "\\{", StringComparison.Ordinal);

    /// <summary>Reads the letter or the command at the start of a text that isn't empty.</summary>
    internal static Token Next(ReadOnlySpan<char> text)
    {
        if (text is ['\\', '[' or ']' or '{' or '*' or '\\', ..])
        {
            return new(Command.Letter, 2, new(text[1]), default);
        }

        if (text[0] == '[' && text[..Math.Min(text.Length, MaxCommandLength)].IndexOf(']') is > 0 and var end)
        {
            var body = text[1..end];
            var colon = body.IndexOf(':');
            if (CommandNamed(colon < 0 ? body : body[..colon]) is not Command.Letter and var command)
            {
                return new(command, end + 1, default, colon < 0 ? default : command == Command.Indent ? body[(colon + 1)..] : body[(colon + 1)..].Trim());
            }
        }

        Rune.DecodeFromUtf16(text, out var letter, out var length);
        return length < text.Length && Accents.Compose(letter, text[length]) is { } accented
            ? new(Command.Letter, length + 1, accented, default)
            : new(Command.Letter, length, letter, default);
    }

    internal static Color? ColorNamed(ReadOnlySpan<char> name)
    {
        Span<char> lower = stackalloc char[16];
        return lower[..Math.Max(0, name.ToLowerInvariant(lower))] switch
        {
            "red" => Palette.Red,
            "yellow" => Palette.Gold,
            "green" => Palette.Green,
            "blue" => Palette.Blue,
            "gray" or "grey" => Palette.Grey,
            "white" => Color.White,
            "black" => Color.Black,
            "purple" => Color.Hex(0x800080),
            "maroon" => Color.Hex(0x800000),
            "pink" => Color.Hex(0xFF80FF),
            "lime" => Color.Hex(0x80FF80),
            _ => FromDigits(name.TrimStart('#')),
        };
    }

    // RGB, RGBA, RRGGBB or RRGGBBAA.
    private static Color? FromDigits(ReadOnlySpan<char> digits)
    {
        if (digits.Length is not (3 or 4 or 6 or 8) || !uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits))
        {
            return null;
        }

        var (width, count) = digits.Length < 6 ? (4, digits.Length) : (8, digits.Length / 2);
        byte Channel(int index) => index >= count ? byte.MaxValue : (byte)(((bits >> ((count - 1 - index) * width)) & ((1u << width) - 1)) * (width == 4 ? 17u : 1u));
        return new(Channel(0), Channel(1), Channel(2), Channel(3));
    }

    private static Command CommandNamed(ReadOnlySpan<char> name) => name switch
    {
        "color" => Command.Color,
        "shake" => Command.Shake,
        "wave" => Command.Wave,
        "font" => Command.Font,
        "spacing" => Command.Spacing,
        "offset" => Command.Offset,
        "shadow" => Command.Shadow,
        "image" => Command.Image,
        "wait" => Command.Wait,
        "speed" => Command.Speed,
        "instant" => Command.Instant,
        "stopinstant" => Command.StopInstant,
        "voice" => Command.Voice,
        "sound" => Command.Sound,
        "noskip" => Command.NoSkip,
        "next" => Command.Next,
        "call" => Command.Call,
        "style" => Command.Style,
        "outline" => Command.Outline,
        "alpha" => Command.Alpha,
        "size" => Command.Size,
        "bold" => Command.Bold,
        "italic" => Command.Italic,
        "underline" => Command.Underline,
        "strike" => Command.Strike,
        "indent" => Command.Indent,
        "leading" => Command.Leading,
        "align" => Command.Align,
        "miniface" => Command.Miniface,
        "ruby" => Command.Ruby,
        "pause" => Command.Pause,
        "talk" => Command.Talk,
        "func" => Command.Function,
        "emote" => Command.Emote,
        "face" => Command.Face,
        "facec" => Command.CommonFace,
        "portrait" => Command.Portrait,
        "react" => Command.React,
        "listen" => Command.Listen,
        "msgctxt" => Command.Context,
        _ => Command.Letter,
    };
}
