using Reprise.Core;
using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>Reads and writes the words of one line of input text, after its count of frames.</summary>
internal sealed class InputLine(InputSchema schema)
{
    private const string EmptySeat = "Seat:Empty";
    private const string JoinPrefix = "Join:";

    private readonly FieldNames? fields = schema.IsButtons ? null : new(schema);

    public int MaxPlayers => schema.MaxPlayers;

    /// <summary>The words for a frame, with a comma in front unless there are none.</summary>
    public string Format(InputFrame inputs, int players)
    {
        var input = new byte[schema.Size];
        var words = Enumerable.Range(0, players).Select(seat => Format(inputs, seat, input));
        var seats = string.Join('|', words).TrimEnd('|');
        return (seats.Length == 0 ? "" : ",") + seats + DeskNames.Of(inputs.KeyboardMouse);
    }

    /// <summary>A frame with one more word applied to one of its seats.</summary>
    /// <exception cref="FormatException">The word means nothing.</exception>
    public InputFrame Apply(InputFrame inputs, int seat, ReadOnlySpan<char> word)
    {
        if (word.Equals(EmptySeat, StringComparison.OrdinalIgnoreCase))
        {
            return inputs.WithSeat(seat, isTaken: false);
        }

        if (word.StartsWith(JoinPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return Join(inputs, seat, Uri.UnescapeDataString(word[JoinPrefix.Length..]));
        }

        var isKeyboard = word.Contains(':');
        if (isKeyboard && schema.KeyboardOffset is null)
        {
            return schema.IsButtons
                ? inputs with { KeyboardMouse = DeskNames.Parse(word, inputs.KeyboardMouse) }
                : throw new FormatException(
                    $"this game's input has no keyboard or mouse, so {InputParser.Quote(word)} means nothing. "
                    + "A field is written as Name=1");
        }

        if (fields is null)
        {
            return inputs.With(seat, inputs.Get<Buttons>(seat) | ButtonNames.Parse(word));
        }

        Span<byte> input = stackalloc byte[schema.Size];
        schema.Read(inputs, seat, input);
        if (isKeyboard)
        {
            schema.WriteKeyboard(input, DeskNames.Parse(word, schema.KeyboardIn(input)));
        }
        else
        {
            fields.Apply(word.ToString(), input);
        }

        return inputs.WithBytes(schema, seat, input);
    }

    private static InputFrame Join(InputFrame inputs, int seat, string startData)
    {
        try
        {
            return inputs.WithSeat(seat, isTaken: true, startData);
        }
        catch (InputException error)
        {
            throw new FormatException(error.Message.TrimEnd('.'), error);
        }
    }

    private string Format(InputFrame inputs, int seat, byte[] input)
    {
        if (!inputs.IsTaken(seat))
        {
            return EmptySeat;
        }

        schema.Read(inputs, seat, input);
        var words = fields?.Of(input) ?? ButtonNames.Of(schema.ButtonsIn(input));
        return inputs.StartData(seat) is { } data
            ? $"{JoinPrefix}{InputParser.EscapeWord(data)},{words}".TrimEnd(',')
            : words;
    }
}
