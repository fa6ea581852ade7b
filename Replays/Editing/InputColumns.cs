using System.Numerics;
using Reprise.Core;
using Reprise.Core.Input;

namespace Reprise.Replays.Editing;

/// <summary>Works out the input editor's columns from a game's input.</summary>
internal static class InputColumns
{
    // The higher buttons are the host's settings, or a game's own, and most runs never press them.
    private const long UsualButtons = ((long)Buttons.Pause << 1) - 1;

    /// <summary>All the columns of a started game, by seat. Keys and rare buttons are hidden.</summary>
    /// <param name="game">The game.</param>
    /// <param name="isPlayedByKeys">Whether it reads the keyboard in place of buttons, which are then hidden
    /// too.</param>
    public static List<InputColumn> Of(Simulation game, bool isPlayedByKeys = false)
    {
        var columns = new List<InputColumn>();
        var schema = game.InputSchema;
        for (var seat = 0; seat < game.Players; seat++)
        {
            if (game.SeatState is not null)
            {
                columns.Add(Seated(seat));
            }

            columns.AddRange(schema.Fields.SelectMany(field => OfField(schema, field, seat)));
            if (schema.KeyboardOffset is not null)
            {
                columns.AddRange(OfKeyboardIn(schema, seat));
            }
            else if (seat == 0 && game.ReadsDesk)
            {
                columns.AddRange(
                    OfKeyboard(0, held => held.KeyboardMouse, (held, keys) => held with { KeyboardMouse = keys }));
            }
        }

        foreach (var column in columns.Where(column => isPlayedByKeys && schema.IsButtons && column.Seat == 0))
        {
            column.IsShown = column.Name is "Key:LeftArrow" or "Key:RightArrow" or "Key:UpArrow" or "Key:DownArrow";
        }

        return columns;
    }

    /// <summary>Shows the hidden columns that some inputs use.</summary>
    public static void ShowUsed(List<InputColumn> columns, IEnumerable<InputFrame> inputs)
    {
        var hidden = columns.FindAll(column => !column.IsShown);
        var before = default(InputFrame);
        foreach (var held in inputs)
        {
            if (held == before)
            {
                continue;
            }

            before = held;
            foreach (var column in hidden)
            {
                column.IsShown = column.IsShown || column.Read(held) != column.Rest;
            }
        }
    }

    private static InputColumn Seated(int seat) => new(
        "Seated",
        seat,
        ColumnKind.Toggle,
        held => held.IsTaken(seat) ? 1 : 0,
        (held, value) => held.WithSeat(seat, value != 0, held.StartData(seat)))
    {
        Rest = 1,
        IsShown = false,
    };

    private static IEnumerable<InputColumn> OfField(InputSchema schema, InputField field, int seat)
    {
        long Read(InputFrame held) => field.Read(BytesOf(schema, held, seat));

        InputFrame Write(InputFrame held, long value)
        {
            var input = BytesOf(schema, held, seat);
            field.Write(input, value);
            return held.WithBytes(schema, seat, input);
        }

        var whole = new InputColumn(field.Name, seat, ColumnKind.Toggle, Read, Write);
        return field.Kind switch
        {
            InputFieldKind.Bool => [whole],
            InputFieldKind.Flags => OfBits(field, whole),
            InputFieldKind.Enum => [whole with { Kind = ColumnKind.Choice, Choices = field.Members }],
            InputFieldKind.Fixed => [whole with { Kind = ColumnKind.Fixed, Min = field.Min, Max = field.Max }],
            _ => [whole with { Kind = ColumnKind.Integer, Min = field.Min, Max = field.Max }],
        };
    }

    private static IEnumerable<InputColumn> OfBits(InputField field, InputColumn whole)
    {
        var isButtons = field.Field.Type == typeof(Buttons);
        for (var index = 0; index < 8 * field.Field.Size; index++)
        {
            var bit = 1L << index;
            var name = field.Members.FirstOrDefault(
                member => BitOperations.TrailingZeroCount(member.Value) == index && IsOneBit(member.Value)).Name;
            yield return whole with
            {
                Name = name ?? (isButtons ? $"Button{index}" : $"{field.Name}.Bit{index}"),
                Read = held => (whole.Read(held) & bit) == 0 ? 0 : 1,
                Write = (held, value) => whole.Write(held, (whole.Read(held) & ~bit) | (value == 0 ? 0 : bit)),
                IsShown = isButtons ? (bit & UsualButtons) != 0 : name is not null,
            };
        }
    }

    // The highest bit of a signed enum reads as a negative number.
    private static bool IsOneBit(long value) => BitOperations.IsPow2((ulong)(value < 0 ? -value : value));

    private static IEnumerable<InputColumn> OfKeyboardIn(InputSchema schema, int seat) => OfKeyboard(
        seat,
        held => schema.KeyboardIn(BytesOf(schema, held, seat)),
        (held, keys) =>
        {
            var input = BytesOf(schema, held, seat);
            schema.WriteKeyboard(input, keys);
            return held.WithBytes(schema, seat, input);
        });

    private static IEnumerable<InputColumn> OfKeyboard(
        int seat, Func<InputFrame, KeyboardMouseState> read, Func<InputFrame, KeyboardMouseState, InputFrame> write)
    {
        InputColumn Column(
            string name,
            ColumnKind kind,
            Func<KeyboardMouseState, long> get,
            Func<KeyboardMouseState, long, KeyboardMouseState> set) =>
            new(name, seat, kind, held => get(read(held)), (held, value) => write(held, set(read(held), value)))
            {
                Min = kind == ColumnKind.Toggle ? 0 : short.MinValue,
                Max = kind == ColumnKind.Toggle ? 1 : short.MaxValue,
                IsShown = false,
            };

        foreach (var key in Enum.GetValues<Key>().Where(key => key != Key.None))
        {
            yield return Column(
                $"Key:{key}", ColumnKind.Toggle, keys =>
                    keys.IsHeld(key) ? 1 : 0, (keys, value) => keys.With(key, value != 0));
        }

        var across = Column(
            "Mouse.X",
            ColumnKind.Integer,
            keys => keys.Pointer?.X ?? InputColumn.OffScreen,
            (keys, value) => PointedAt(keys, value, keys.Pointer?.Y ?? 0));
        var down = Column(
            "Mouse.Y",
            ColumnKind.Integer,
            keys => keys.Pointer?.Y ?? InputColumn.OffScreen,
            (keys, value) => PointedAt(keys, keys.Pointer?.X ?? 0, value));
        yield return across with { Rest = InputColumn.OffScreen };
        yield return down with { Rest = InputColumn.OffScreen };
        yield return Column(
            "Wheel", ColumnKind.Integer, keys => keys.Wheel, (keys, value) => keys with { Wheel = (short)value });
    }

    private static KeyboardMouseState PointedAt(KeyboardMouseState keys, long x, long y)
    {
        var isOff = x == InputColumn.OffScreen || y == InputColumn.OffScreen;
        return keys with { Pointer = isOff ? null : ((short)x, (short)y) };
    }

    private static byte[] BytesOf(InputSchema schema, InputFrame held, int seat)
    {
        var input = new byte[schema.Size];
        schema.Read(held, seat, input);
        return input;
    }
}
