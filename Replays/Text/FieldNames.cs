using System.Globalization;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;

namespace Reprise.Replays;

/// <summary>
/// How input text spells a game's own input: <c>Move.X=-127</c> for a number, <c>Fire</c> for a bool,
/// <c>Weapon=Laser</c> for an enum, and <c>Confirm</c> or <c>Buttons=Confirm</c> for a flag.
/// </summary>
internal sealed class FieldNames
{
    private const int FixedDigits = 10;
    private const decimal FixedOne = 1L << 32;

    private static readonly StringComparison[] ExactThenAnyCase =
        [StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase];

    private readonly InputSchema schema;
    private readonly Dictionary<string, InputField> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, InputField> exactFields = new(StringComparer.Ordinal);

    // The flags that can go by their name alone, because no other flag or field has it.
    private readonly Dictionary<string, (InputField Field, long Bits)> bareFlags =
        new(StringComparer.OrdinalIgnoreCase);

    public FieldNames(InputSchema schema)
    {
        this.schema = schema;
        foreach (var field in schema.Fields)
        {
            fields.TryAdd(field.Name, field);
            exactFields.TryAdd(field.Name, field);
        }

        var flags = schema.Fields.Where(field => field.Kind == InputFieldKind.Flags)
            .SelectMany(field => field.Members, (field, member) => (member.Name, Field: field, member.Value))
            .Where(flag => flag.Value != 0 && !fields.ContainsKey(flag.Name));
        var byName = flags.GroupBy(flag => flag.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var namesakes in byName.Where(group => group.Count() == 1))
        {
            var flag = namesakes.Single();
            bareFlags.Add(flag.Name, (flag.Field, flag.Value));
        }
    }

    /// <summary>The words for one player's input, with commas between.</summary>
    public string Of(ReadOnlySpan<byte> input)
    {
        var words = new List<string>();
        foreach (var field in schema.Fields)
        {
            var value = field.Read(input);
            if (value != 0)
            {
                words.AddRange(WordsFor(field, value));
            }
        }

        return (string.Join(',', words) + DeskNames.Of(schema.KeyboardIn(input))).TrimStart(',');
    }

    /// <summary>Applies one more word to a player's input.</summary>
    /// <exception cref="FormatException">The word means nothing.</exception>
    public void Apply(string word, Span<byte> input)
    {
        var parts = word.Split('=', 2);
        var field = exactFields.GetValueOrDefault(parts[0]) ?? fields.GetValueOrDefault(parts[0]);
        if (field is not null)
        {
            var value = parts.Length == 2 ? ValueOf(field, parts[1]) : ValueOfBareName(field);
            field.Write(input, field.Kind == InputFieldKind.Flags ? field.Read(input) | value : value);
        }
        else if (bareFlags.TryGetValue(word, out var flag))
        {
            flag.Field.Write(input, flag.Field.Read(input) | flag.Bits);
        }
        else if (schema.ButtonsField is { } buttons && ButtonNames.TryParse(word, out var button))
        {
            buttons.Write(input, buttons.Read(input) | (uint)button);
        }
        else
        {
            var names = schema.Fields.Select(each => each.Name).Concat(bareFlags.Keys);
            throw new FormatException(
                $"unknown input {InputParser.Quote(parts[0])}. The inputs are {string.Join(' ', names)}");
        }
    }

    private static long ValueOfBareName(InputField field) => field.Kind == InputFieldKind.Bool
        ? 1
        : throw new FormatException(
            $"{field.Name} needs a value, as in {field.Name}={field.Members.LastOrDefault().Name ?? "1"}");

    private static long ValueOf(InputField field, string text)
    {
        if (field.Kind == InputFieldKind.Flags && text.Contains('+', StringComparison.Ordinal))
        {
            return text.Split('+').Aggregate(0L, (bits, part) => bits | ValueOf(field, part));
        }

        return TryValueOf(field, text)
            ?? throw new FormatException($"{field.Name} can't be {InputParser.Quote(text)}. It takes {RangeOf(field)}");
    }

    private static long? TryValueOf(InputField field, string text)
    {
        foreach (var comparison in ExactThenAnyCase)
        {
            foreach (var (name, value) in field.Members)
            {
                if (name.Equals(text, comparison))
                {
                    return value;
                }
            }
        }

        long? whole = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
        return field.Kind switch
        {
            InputFieldKind.Bool when bool.TryParse(text, out var isOn) => isOn ? 1 : 0,
            InputFieldKind.Bool => whole is 0 or 1 ? whole : null,
            InputFieldKind.Enum => whole is not null && field.NameOf(number) is not null ? whole : null,
            InputFieldKind.Fixed => FixedBits(text),
            _ => whole >= field.Min && whole <= field.Max ? whole : null,
        };
    }

    private static long? FixedBits(string text)
    {
        var isNumber = decimal.TryParse(
            text,
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number);
        return isNumber && Math.Abs(number) <= 1L << 31 ? long.CreateSaturating(Math.Round(number * FixedOne)) : null;
    }

    private static string RangeOf(InputField field) => field.Kind switch
    {
        InputFieldKind.Bool => "true or false",
        InputFieldKind.Enum or InputFieldKind.Flags => string.Join(' ', field.Members.Select(member => member.Name)),
        InputFieldKind.Fixed => $"a number such as -0.25, within the range of {nameof(Fixed)}",
        _ => string.Create(CultureInfo.InvariantCulture, $"a whole number from {field.Min} to {field.Max}"),
    };

    // Ten decimals tell any two values of Fixed apart.
    private static string Number(InputField field, long value) => field.Kind == InputFieldKind.Fixed
        ? Math.Round(value / FixedOne, FixedDigits).ToString("0.##########", CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture);

    private IEnumerable<string> WordsFor(InputField field, long value) => field.Kind switch
    {
        InputFieldKind.Bool => [field.Name],
        InputFieldKind.Enum => [$"{field.Name}={field.NameOf(value)}"],
        InputFieldKind.Flags => FlagWords(field, value),
        _ => [$"{field.Name}={Number(field, value)}"],
    };

    private IEnumerable<string> FlagWords(InputField field, long value)
    {
        var rest = value;
        foreach (var (name, bits) in field.Members)
        {
            if (bits != 0 && (rest & bits) == bits)
            {
                rest &= ~bits;
                yield return bareFlags.ContainsKey(name) ? name : $"{field.Name}={name}";
            }
        }

        if (rest != 0)
        {
            yield return $"{field.Name}={Number(field, rest)}";
        }
    }
}
