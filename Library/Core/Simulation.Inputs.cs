using System.Runtime.InteropServices;
using Reprise.Core.Input;

namespace Reprise.Core;

// What a game says about its inputs, and how any frame of them becomes one that its tick can take.
public abstract partial class Simulation
{
    private const Buttons OwnButtons = (Buttons)0xFFFF0000;

    private readonly byte[] normalised;

    /// <summary>The fields of a player's input.</summary>
    public InputSchema InputSchema { get; }

    /// <summary>Who is playing, if the game has asked to know.</summary>
    internal Seats? SeatState { get; private set; }

    /// <summary>Whether <see cref="Inputs"/> holds all that a tick is given.</summary>
    internal bool HasPlainInputs => InputSchema == InputSchema.Default && SeatState is null;

    /// <summary>The buttons that a player holds during this tick.</summary>
    public Buttons Held(int player = 0) =>
        player < Inputs.MaxPlayers ? clock.Value.Held[player] : HeldInLaterSeat(player, isBefore: false);

    /// <summary>The buttons that a player holds now and didn't during the tick before.</summary>
    public Buttons Pressed(int player = 0) => Held(player) & ~HeldBefore(player);

    /// <summary>The buttons that a player held during the tick before and doesn't now.</summary>
    public Buttons Released(int player = 0) => HeldBefore(player) & ~Held(player);

    /// <summary>
    /// The part of a frame that this game reads, in its own schema. The result is good until the next call.
    /// </summary>
    internal InputFrame Normalise(in InputFrame inputs)
    {
        var keyboard = ReadsDesk ? inputs.KeyboardMouse : default;
        if (HasPlainInputs && inputs.Schema.IsButtons)
        {
            return inputs.ButtonsOfFirstFour().Take(Players) with { Desk = keyboard };
        }

        var size = InputSchema.Size;
        var empty = SeatState is null ? 0 : inputs.EmptySeats & ((1 << Players) - 1);
        for (var seat = 0; seat < Players; seat++)
        {
            var input = normalised.AsSpan(seat * size, size);
            if ((empty & (1 << seat)) == 0)
            {
                InputSchema.Read(inputs, seat, input);
            }
            else
            {
                input.Clear();
            }
        }

        return new(InputSchema, normalised.AsMemory(0, Players * size), keyboard)
        {
            EmptySeats = (ushort)empty,
            Joins = SeatState is null ? null : inputs.Joins,
        };
    }

    /// <summary>Replaces one player's last known input with the prediction of a later one.</summary>
    internal virtual void PredictBytes(Span<byte> input, int ticksAhead) =>
        MemoryMarshal.Write(input, PredictButtons(MemoryMarshal.Read<Buttons>(input), ticksAhead));

    /// <summary>Merges one player's latest sample into the earlier ones.</summary>
    internal virtual void MergeBytes(Span<byte> earlier, ReadOnlySpan<byte> latest, ReadOnlySpan<byte> lastTick)
    {
        var merged = MergeButtons(
            MemoryMarshal.Read<Buttons>(earlier),
            MemoryMarshal.Read<Buttons>(latest),
            MemoryMarshal.Read<Buttons>(lastTick));
        MemoryMarshal.Write(earlier, merged);
    }

    /// <summary>
    /// Lets ticks see which seats are taken, and the players' start data. Call it in the constructor.
    /// </summary>
    protected Seats AddSeats()
    {
        if (SeatState is null)
        {
            SeatState = new(State);
            rollback?.Exempt(SeatState.Letters);
        }

        return SeatState;
    }

    /// <summary>
    /// Guesses buttons that haven't arrived. By default they stay as they were. It must not read the state.
    /// </summary>
    /// <param name="last">The player's last known buttons.</param>
    /// <param name="ticksAhead">How many ticks after those the guess is for, from 1.</param>
    protected virtual Buttons PredictButtons(Buttons last, int ticksAhead) => last;

    /// <summary>
    /// Merges samples that fall between two ticks. By default a press is kept for the tick, even if it is over by then.
    /// The upper sixteen bits may be a number, so they are always those of one sample. It must not read the state.
    /// </summary>
    /// <param name="earlier">The samples since the last tick, already merged.</param>
    /// <param name="latest">The newest sample.</param>
    /// <param name="lastTick">What the last tick was given.</param>
    protected virtual Buttons MergeButtons(Buttons earlier, Buttons latest, Buttons lastTick)
    {
        var unseen = earlier & ~lastTick;
        var wasTapped = (unseen & ~latest & OwnButtons) != 0 && (latest & ~earlier & OwnButtons) == 0;
        var own = (wasTapped ? earlier : latest) & OwnButtons;
        return own | ((latest | unseen) & ~OwnButtons);
    }

    /// <summary>Puts a tick's inputs in the state, for a game with an input of its own.</summary>
    private protected virtual void Receive(in InputFrame inputs)
    {
    }

    private protected virtual Buttons HeldInLaterSeat(int player, bool isBefore) =>
        throw new ArgumentOutOfRangeException(nameof(player));

    private Buttons HeldBefore(int player) =>
        player < Inputs.MaxPlayers ? clock.Value.HeldBefore[player] : HeldInLaterSeat(player, isBefore: true);
}
