using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Reprise.Core.Input;

/// <summary>
/// One tick's inputs, for any game: each player's input, which seats are taken, and the start data of those who
/// join. The default has every seat taken and nothing pressed. <see cref="Inputs"/> converts to it.
/// </summary>
public readonly struct InputFrame : IEquatable<InputFrame>
{
    /// <summary>The most players that a game with an input of its own can have.</summary>
    public const int MaxPlayers = 16;

    // Four players' buttons lie here, so that a game of buttons allocates nothing. Any other inputs are packed.
    private readonly Inputs inline;
    private readonly ReadOnlyMemory<byte> packed;
    private readonly InputSchema? schema;

    /// <summary>
    /// Wraps inputs that lie end to end. A frame whose bytes will change again must not leave the library.
    /// </summary>
    internal InputFrame(InputSchema schema, ReadOnlyMemory<byte> packed, Desk keyboard = default)
    {
        this.schema = schema;
        this.packed = packed;
        inline = new() { Desk = keyboard };
    }

    private InputFrame(Inputs inputs) => inline = inputs;

    /// <summary>
    /// The first player's keyboard and mouse, for a game that <see cref="Simulation.ReadsKeyboardMouse"/>.
    /// </summary>
    public KeyboardMouseState KeyboardMouse
    {
        get => inline.Desk;
        init => inline = inline with { Desk = value };
    }

    internal InputSchema Schema => schema ?? InputSchema.Default;

    /// <summary>A bit for each seat that has no player.</summary>
    internal ushort EmptySeats { get; init; }

    /// <summary>The start data of each seat, or null if nobody brings any. It is never changed.</summary>
    internal string?[]? Joins { get; init; }

    /// <summary>How many seats it has bytes for. The rest press nothing.</summary>
    internal int SeatCount => schema is null ? Inputs.MaxPlayers : packed.Length / schema.Size;

    [UnscopedRef]
    internal ReadOnlySpan<byte> Bytes => schema is not null
        ? packed.Span
        : MemoryMarshal.AsBytes(new ReadOnlySpan<Inputs>(in inline))[..(Inputs.MaxPlayers * sizeof(Buttons))];

    /// <summary>The same inputs.</summary>
    public static implicit operator InputFrame(Inputs inputs) => new(inputs);

    /// <summary>The first player's buttons.</summary>
    public static implicit operator InputFrame(Buttons buttons) => new(new Inputs(buttons));

    /// <summary>Whether two frames drive a tick alike.</summary>
    public static bool operator ==(InputFrame left, InputFrame right) => left.Equals(right);

    /// <summary>Whether two frames differ.</summary>
    public static bool operator !=(InputFrame left, InputFrame right) => !left.Equals(right);

    /// <summary>The inputs of the first players, in the order of their seats.</summary>
    public static InputFrame Of<TInput>(params ReadOnlySpan<TInput> inputs)
        where TInput : struct
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(inputs.Length, MaxPlayers, nameof(inputs));
        var schema = InputSchema.Of<TInput>();
        var bytes = MemoryMarshal.AsBytes(inputs).ToArray();
        for (var start = 0; start < bytes.Length; start += schema.Size)
        {
            schema.Sanitise(bytes.AsSpan(start, schema.Size));
        }

        return new(schema, bytes);
    }

    /// <summary>A player's input. Seats count from 0.</summary>
    /// <exception cref="ArgumentException">The frame holds inputs of another type.</exception>
    public TInput Get<TInput>(int seat)
        where TInput : struct
    {
        RequireSeat(seat);
        var input = default(TInput);
        InputSchema.Of<TInput>().Read(this, seat, MemoryMarshal.AsBytes(new Span<TInput>(ref input)));
        return input;
    }

    /// <summary>This frame with one player's input replaced.</summary>
    /// <exception cref="ArgumentException">The frame holds inputs of another type.</exception>
    public InputFrame With<TInput>(int seat, TInput input)
        where TInput : struct =>
            WithBytes(InputSchema.Of<TInput>(), seat, MemoryMarshal.AsBytes(new Span<TInput>(ref input)));

    /// <summary>The inputs of some seats, moved to the first seats: a machine's own, out of a whole game's.</summary>
    public InputFrame OfSeats(IReadOnlyList<int> seats)
    {
        var picked = new InputFrame(new Inputs { Desk = inline.Desk });
        var none = new byte[Schema.Size];
        for (var index = 0; index < seats.Count; index++)
        {
            RequireSeat(seats[index]);
            var bytes = BytesOf(seats[index]);
            picked = picked.WithBytes(Schema, index, bytes.IsEmpty ? none : bytes);
        }

        return picked;
    }

    /// <summary>Whether a seat has a player.</summary>
    public bool IsTaken(int seat)
    {
        RequireSeat(seat);
        return (EmptySeats & (1 << seat)) == 0;
    }

    /// <summary>The start data that a player brings on this tick, if any.</summary>
    public string? StartData(int seat)
    {
        RequireSeat(seat);
        return Joins?[seat];
    }

    /// <summary>This frame with a seat taken or empty. Only a game that has <see cref="Seats"/> sees it.</summary>
    /// <param name="seat">The seat, counting from 0.</param>
    /// <param name="isTaken">Whether it has a player.</param>
    /// <param name="startData">What a player who joins on this tick brings, such as a name.</param>
    /// <exception cref="InputException">
    /// The start data is longer than <see cref="Seats.MaxStartDataBytes"/>.
    /// </exception>
    public InputFrame WithSeat(int seat, bool isTaken, string? startData = null)
    {
        RequireSeat(seat);
        startData = isTaken && startData is not null ? Seats.CheckStartData(startData) : null;
        var joins = Joins;
        if (startData != StartData(seat))
        {
            joins = Joins is null ? new string?[MaxPlayers] : [.. Joins];
            joins[seat] = startData;
        }

        var empty = isTaken ? EmptySeats & ~(1 << seat) : EmptySeats | (1 << seat);
        return this with { EmptySeats = (ushort)empty, Joins = joins };
    }

    /// <summary>The first four players' buttons, and the keyboard and mouse.</summary>
    /// <exception cref="InvalidOperationException">The frame holds a game's own inputs.</exception>
    public Inputs ToInputs()
    {
        if (!Schema.IsButtons && Bytes.ContainsAnyExcept((byte)0))
        {
            throw new InvalidOperationException(
                $"These inputs are {Schema.Name}, and not {nameof(Buttons)}. Read them as {nameof(InputFrame)}s.");
        }

        return ButtonsOfFirstFour();
    }

    /// <inheritdoc/>
    public bool Equals(InputFrame other)
    {
        var bytes = Bytes.TrimEnd((byte)0);
        if (EmptySeats != other.EmptySeats || inline.Desk != other.inline.Desk
            || !bytes.SequenceEqual(other.Bytes.TrimEnd((byte)0)))
        {
            return false;
        }

        for (var seat = 0; Joins != other.Joins && seat < MaxPlayers; seat++)
        {
            if (Joins?[seat] != other.Joins?[seat])
            {
                return false;
            }
        }

        return bytes.IsEmpty || Schema.Layout == other.Schema.Layout;
    }

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => obj is InputFrame other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)XxHash3.HashToUInt64(Bytes.TrimEnd((byte)0), EmptySeats);

    /// <summary>Each seat's bytes, in hexadecimal. For debugging: input text spells the fields out.</summary>
    public override string ToString()
    {
        var frame = this;
        var seats = Enumerable.Range(0, SeatCount)
            .Select(seat => frame.IsTaken(seat) ? Convert.ToHexStringLower(frame.BytesOf(seat)) : "empty");
        return string.Join('|', seats);
    }

    /// <summary>A seat's bytes, or none if it is beyond <see cref="SeatCount"/>.</summary>
    [UnscopedRef]
    internal ReadOnlySpan<byte> BytesOf(int seat)
    {
        var size = Schema.Size;
        var all = Bytes;
        return (seat * size) < all.Length ? all.Slice(seat * size, size) : [];
    }

    internal Inputs ButtonsOfFirstFour()
    {
        if (schema is null)
        {
            return inline;
        }

        return new(
            schema.ButtonsOf(this, 0), schema.ButtonsOf(this, 1), schema.ButtonsOf(this, 2), schema.ButtonsOf(this, 3))
        {
            Desk = inline.Desk,
        };
    }

    /// <summary>A copy with bytes of its own, in a schema, and with one seat's input replaced.</summary>
    internal InputFrame WithBytes(InputSchema target, int seat, ReadOnlySpan<byte> input)
    {
        RequireSeat(seat);
        if (target.IsButtons && Schema.IsButtons && seat < Inputs.MaxPlayers && SeatCount <= Inputs.MaxPlayers)
        {
            return Over(ButtonsOfFirstFour().With(seat, target.ButtonsIn(input)));
        }

        var bytes = Converted(target, Math.Max(SeatCount, seat + 1));
        var replaced = bytes.AsSpan(seat * target.Size, target.Size);
        input.CopyTo(replaced);
        target.Sanitise(replaced);
        return Over(target, bytes);
    }

    /// <summary>A copy with bytes of its own, in a schema.</summary>
    internal InputFrame CopyAs(InputSchema target)
    {
        if (target == InputSchema.Default && Schema.IsButtons)
        {
            return Over(ButtonsOfFirstFour());
        }

        return Over(target, Converted(target, SeatCount));
    }

    private static void RequireSeat(int seat) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)seat, (uint)MaxPlayers, nameof(seat));

    private InputFrame Over(Inputs buttons) => new(buttons) { EmptySeats = EmptySeats, Joins = Joins };

    private InputFrame Over(InputSchema target, byte[] bytes) =>
        new(target, bytes, inline.Desk) { EmptySeats = EmptySeats, Joins = Joins };

    private byte[] Converted(InputSchema target, int seats)
    {
        var bytes = new byte[seats * target.Size];
        for (var seat = 0; seat < seats; seat++)
        {
            target.Read(this, seat, bytes.AsSpan(seat * target.Size, target.Size));
        }

        return bytes;
    }
}
