using System.Globalization;
using System.Text;
using Reprise.Core.Numerics;

namespace Reprise.Game.Text;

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
    Style,
    Outline,
    Alpha,
    Size,
    Bold,
    Italic,
    Underline,
    Strike,
    Indent,
    Leading,
    Align,
    Miniface,
    Ruby,
    Pause,
    Talk,
    Function,
    Emote,
    Face,
    CommonFace,
    Portrait,
    React,
    Listen,
    Context,
}

/// <summary>A letter or a command, and how many UTF-16 units of the text it takes.</summary>
internal readonly ref struct Token(Command command, int length, Rune letter, ReadOnlySpan<char> argument)
{
    // Keeps the pen far from overflow, whatever numbers a text has in it.
    private const int MaxStep = 1000;

    public Command Command { get; } = command;

    public int Length { get; } = length;

    public Rune Letter { get; } = letter;

    public ReadOnlySpan<char> Argument { get; } = argument;

    /// <summary>Whether a switch is turned on, which one without an argument is.</summary>
    public bool IsOn => Argument is "" or "1" || Ascii.EqualsIgnoreCase(Argument, "true") || Ascii.EqualsIgnoreCase(Argument, "yes") || Ascii.EqualsIgnoreCase(Argument, "on");

    /// <summary>The argument as a distance in whole pixels.</summary>
    public int Step => Fixed.Clamp(NumberOr(0), -MaxStep, MaxStep).Round();

    /// <summary>The same command with only one of its arguments.</summary>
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

    /// <summary>The number that the argument is, leaving out a unit of seconds.</summary>
    public Fixed NumberOr(Fixed fallback) =>
        double.TryParse(Argument.TrimEnd('s'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : fallback;

    public Fixed FactorOr(Fixed fallback) => Fixed.Clamp(NumberOr(fallback), 0, MaxStep);
}
