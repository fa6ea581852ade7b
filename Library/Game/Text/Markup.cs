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

    /// <summary>Makes any text show exactly as it is.</summary>
    public static string Escape(string text) => text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("[", "\\[", StringComparison.Ordinal);

    /// <summary>Reads the letter or the command at the start of a text that isn't empty.</summary>
    internal static Token Next(ReadOnlySpan<char> text)
    {
        if (text is ['\\', '[' or '\\', ..])
        {
            return new(Command.Letter, 2, new(text[1]), default);
        }

        if (text[0] == '[' && text[..Math.Min(text.Length, MaxCommandLength)].IndexOf(']') is > 0 and var end)
        {
            var body = text[1..end];
            var colon = body.IndexOf(':');
            if (CommandNamed(colon < 0 ? body : body[..colon]) is not Command.Letter and var command)
            {
                return new(command, end + 1, default, colon < 0 ? default : body[(colon + 1)..].Trim());
            }
        }

        Rune.DecodeFromUtf16(text, out var letter, out var length);
        return new(Command.Letter, length, letter, default);
    }

    internal static Color? ColorNamed(ReadOnlySpan<char> name) => name switch
    {
        "red" => Palette.Red,
        "yellow" => Palette.Gold,
        "green" => Palette.Green,
        "blue" => Palette.Blue,
        "gray" or "grey" => Palette.Grey,
        "white" => Color.White,
        "black" => Color.Black,
        _ => name.TrimStart('#') is { Length: 6 } digits && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var rgb)
            ? Color.Hex(rgb)
            : null,
    };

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
        _ => Command.Letter,
    };
}

internal enum Command
{
    Letter,
    Color,
    Shake,
    Wave,
    Font,
    Spacing,
    Offset,
    Shadow,
    Image,
    Wait,
    Speed,
    Instant,
    StopInstant,
    Voice,
    Sound,
    NoSkip,
    Next,
    Call,
}

/// <summary>A letter or a command, and how many UTF-16 units of the text it takes.</summary>
internal readonly ref struct Token(Command command, int length, Rune letter, ReadOnlySpan<char> argument)
{
    public Command Command { get; } = command;

    public int Length { get; } = length;

    public Rune Letter { get; } = letter;

    public ReadOnlySpan<char> Argument { get; } = argument;

    /// <summary>The number that the argument is, leaving out a unit of seconds.</summary>
    public Token this[int index]
    {
        get
        {
            foreach (var part in Argument.Split(','))
            {
                if (index-- == 0)
                {
                    return new(Command, Length, Letter, Argument[part].Trim());
                }
            }

            return default;
        }
    }

    public Fixed NumberOr(Fixed fallback) =>
        double.TryParse(Argument.TrimEnd('s'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : fallback;
}
