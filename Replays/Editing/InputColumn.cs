using System.Globalization;
using Reprise.Core.Input;
using Reprise.Core.Numerics;

namespace Reprise.Replays.Editing;

internal enum ColumnKind
{
    /// <summary>A button or a key: 0 or 1.</summary>
    Toggle,
    Integer,

    /// <summary>The raw bits of a <see cref="Core.Numerics.Fixed"/>.</summary>
    Fixed,

    /// <summary>One of an enum's members.</summary>
    Choice,
}

/// <summary>One button, key or field of one seat, which the input editor reads and writes as a number.</summary>
/// <param name="Name">Its name within the seat.</param>
/// <param name="Seat">The seat, from 0.</param>
/// <param name="Kind">What the number means.</param>
/// <param name="Read">Gives its value in a frame.</param>
/// <param name="Write">Gives a frame with another value.</param>
internal sealed record InputColumn(
    string Name, int Seat, ColumnKind Kind, Func<InputFrame, long> Read, Func<InputFrame, long, InputFrame> Write)
{
    /// <summary>The value of a coordinate while the pointer is off the screen.</summary>
    public const long OffScreen = long.MinValue;

    public long Min { get; init; }

    public long Max { get; init; } = 1;

    /// <summary>Its value when nothing is pressed.</summary>
    public long Rest { get; init; }

    public IReadOnlyList<(string Name, long Value)> Choices { get; init; } = [];

    public bool IsShown { get; set; } = true;

    public string Format(long value) => Kind switch
    {
        _ when value == OffScreen && Rest == OffScreen => "off",
        ColumnKind.Fixed => Fixed.FromRaw(value).ToString(),
        ColumnKind.Choice => Choices.FirstOrDefault(choice => choice.Value == value).Name ?? "",
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>The value that a typed number stands for, or null if it is none that the column can hold.</summary>
    public long? Parse(string text)
    {
        if (Kind != ColumnKind.Fixed)
        {
            var isWhole = long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole);
            return isWhole && whole >= Min && whole <= Max ? whole : null;
        }

        var isNumber = double.TryParse(
            text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) < int.MaxValue ? ((Fixed)number).Raw : null;
    }
}
