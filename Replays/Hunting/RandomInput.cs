using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;

namespace Reprise.Replays.Hunting;

/// <summary>Seeded input that is like a player's: mostly taps of one button, with some holds and some rests.</summary>
internal sealed class RandomInput
{
    private const int OwnButtonsFrom = 16;

    private static readonly Buttons[] Taps =
    [
        Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Cancel, Buttons.Menu,
        Buttons.Left, Buttons.Right, Buttons.Right, Buttons.Up, Buttons.Down, Buttons.Down,
    ];

    private static readonly DeskKey[] Keys = Enum.GetValues<DeskKey>()[1..];

    private readonly InputSchema schema;
    private readonly int players;
    private readonly bool hasSeats;
    private Rng dice;

    // What only some games read has its own generator, so that it doesn't change what a seed does in the others.
    private Rng extraDice;
    private int emptySeats;

    private RandomInput(ulong seed, InputSchema schema, int players, bool hasSeats)
    {
        this.schema = schema;
        this.players = players;
        this.hasSeats = hasSeats;
        dice = new(seed);
        extraDice = new(~seed);
    }

    /// <summary>Input for a game, without end. It never pauses, because that would look like progress.</summary>
    public static IEnumerable<InputFrame> Play(ulong seed, Simulation game) =>
        new RandomInput(seed, game.InputSchema, game.Players, game.SeatState is not null).Play();

    private IEnumerable<InputFrame> Play()
    {
        while (true)
        {
            ComeAndGo();
            var isLong = dice.Next(schema.IsButtons ? 10 : 2) == 0;
            var bytes = new byte[players * schema.Size];
            for (var seat = 0; seat < players; seat++)
            {
                if ((emptySeats & (1 << seat)) == 0)
                {
                    Fill(bytes.AsSpan(seat * schema.Size, schema.Size), isLong);
                }
            }

            var held = new InputFrame(schema, bytes) { EmptySeats = (ushort)emptySeats };
            for (var left = isLong ? dice.Between(4, 40) : 1; left > 0; left--)
            {
                yield return held;
            }

            yield return new() { EmptySeats = (ushort)emptySeats };
        }
    }

    // The first seat is the host's, and is never empty.
    private void ComeAndGo()
    {
        if (hasSeats && players > 1 && extraDice.Next(emptySeats == 0 ? 40 : 10) == 0)
        {
            emptySeats = emptySeats != 0 && extraDice.Next(2) == 0
                ? 0
                : emptySeats ^ (1 << extraDice.Between(1, players - 1));
        }
    }

    private void Fill(Span<byte> input, bool isLong)
    {
        foreach (var field in schema.Fields)
        {
            field.Write(input, field.Field.Type == typeof(Buttons) ? (long)NextButtons(isLong) : NextValue(field));
        }

        if (schema.KeyboardOffset is not null)
        {
            schema.WriteKeyboard(input, NextKeyboard());
        }
    }

    private Buttons NextButtons(bool isLong)
    {
        var usual = isLong ? (Buttons)(dice.Next(128) & dice.Next(128)) : Taps[dice.Next(Taps.Length)];

        // A game's own bits may be buttons, or a number.
        var own = extraDice.Next(8) switch
        {
            0 or 1 => 1u << extraDice.Between(OwnButtonsFrom, 31),
            2 => (uint)extraDice.NextBits() << OwnButtonsFrom,
            _ => 0u,
        };
        return usual | (Buttons)own;
    }

    private long NextValue(InputField field) => field.Kind switch
    {
        InputFieldKind.Bool => dice.Next(3) == 0 ? 1 : 0,
        InputFieldKind.Enum => NextMember(field),
        InputFieldKind.Flags => dice.Next(3) == 0 ? NextMember(field) | NextMember(field) : NextMember(field),
        InputFieldKind.Fixed => NextNumber(-Fixed.One.Raw, Fixed.One.Raw),
        _ => NextNumber(field.Min, field.Max),
    };

    private long NextMember(InputField field) =>
        field.Members.Length == 0 ? 0 : field.Members[dice.Next(field.Members.Length)].Value;

    // Faults lie at rest and at the ends of a range, and a pointer is mostly at a small part of its range.
    private long NextNumber(long min, long max)
    {
        var span = (UInt128)((Int128)max - min + 1);
        var anywhere = min + (long)((dice.NextBits() * span) >> 64);
        return dice.Next(8) switch
        {
            0 or 1 => 0,
            2 => min,
            3 => max,
            4 => Math.Min(max, dice.Next(1024)),
            5 => anywhere >> dice.Next((int)UInt128.Log2(span)),
            _ => anywhere,
        };
    }

    private Desk NextKeyboard()
    {
        var keyboard = new Desk { Pointer = ((short)dice.Next(800), (short)dice.Next(600)) };
        if (dice.Next(10) == 0)
        {
            keyboard = keyboard with { Wheel = (short)dice.Between(-1, 1) };
        }

        return keyboard.With(Keys[dice.Next(Keys.Length)]);
    }
}
