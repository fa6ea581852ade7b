using System.ComponentModel;
using System.Runtime.InteropServices;
using Reprise.Core.Input;
using Reprise.Core.State;

namespace Reprise.Core;

/// <summary>
/// A game with an input of its own, for up to sixteen players. Replays, input text, netplay and the monkey all carry
/// it.
/// </summary>
/// <typeparam name="TInput">
/// What one player does during one tick: a struct of bools, enums, integers, <see cref="Stick"/>s and the like. Its
/// default must mean that nothing is touched. Its first <see cref="Buttons"/> field, if any, is what
/// <see cref="Simulation.Held"/> and story rollback read.
/// </typeparam>
public abstract class Simulation<TInput> : Simulation
    where TInput : struct
{
    private readonly StateList<TInput> current;
    private readonly StateList<TInput> previous;
    private readonly TInput[] inputsOfTick = new TInput[InputFrame.MaxPlayers];
    private readonly byte[] given;

    /// <summary>Makes a game that has not started.</summary>
    /// <exception cref="NotSupportedException">
    /// The input has a float or a reference. The message names the field.
    /// </exception>
    protected Simulation()
        : base(InputSchema.Of<TInput>())
    {
        current = State.Add(new StateList<TInput>("Clock.Input", InputFrame.MaxPlayers) { IsBookkeeping = true });
        previous = State.Add(
            new StateList<TInput>("Clock.InputBefore", InputFrame.MaxPlayers) { IsBookkeeping = true });
        given = new byte[InputFrame.MaxPlayers * InputSchema.Size];
        Seats = AddSeats();
    }

    /// <summary>Which seats are taken, and the players' start data.</summary>
    public Seats Seats { get; }

    /// <summary>A player's input during this tick. That of an empty seat is the default.</summary>
    public TInput Input(int player = 0) => player < current.Count ? current[player] : default;

    /// <summary>A player's input during the tick before, for telling a press from a hold.</summary>
    public TInput PreviousInput(int player = 0) => player < previous.Count ? previous[player] : default;

    /// <summary>Runs one tick, with every seat taken.</summary>
    /// <param name="inputs">Each player's input. Those beyond its end touch nothing.</param>
    /// <param name="present">False if nobody will see this frame.</param>
    public void Advance(ReadOnlySpan<TInput> inputs, bool present = true)
    {
        var bytes = MemoryMarshal.AsBytes(inputs[..Math.Min(inputs.Length, Players)]);
        bytes.CopyTo(given);
        Advance(new InputFrame(InputSchema, given.AsMemory(0, bytes.Length)), present);
    }

    internal sealed override void PredictBytes(Span<byte> input, int ticksAhead)
    {
        MemoryMarshal.Write(input, Predict(MemoryMarshal.Read<TInput>(input), ticksAhead));
        InputSchema.Sanitise(input);
    }

    internal sealed override void MergeBytes(Span<byte> earlier, ReadOnlySpan<byte> latest, ReadOnlySpan<byte> lastTick)
    {
        var merged = Merge(
            MemoryMarshal.Read<TInput>(earlier),
            MemoryMarshal.Read<TInput>(latest),
            MemoryMarshal.Read<TInput>(lastTick));
        MemoryMarshal.Write(earlier, merged);
        InputSchema.Sanitise(earlier);
    }

    /// <summary>Moves the game on by one tick.</summary>
    /// <param name="inputs">
    /// The input of each seat. A file or a peer may have put any number in a numeric field.
    /// </param>
    protected abstract void Tick(ReadOnlySpan<TInput> inputs);

    /// <summary>
    /// Guesses an input that hasn't arrived. By default it stays as it was, but for the wheel of a
    /// <see cref="KeyboardMouseState"/>, which stops. It must not read the state.
    /// </summary>
    /// <param name="last">The player's last known input.</param>
    /// <param name="ticksAhead">How many ticks after that one the guess is for, from 1.</param>
    protected virtual TInput Predict(TInput last, int ticksAhead)
    {
        var bytes = BytesOf(ref last);
        InputSchema.WriteKeyboard(bytes, InputSchema.KeyboardIn(bytes) with { Wheel = 0 });
        return last;
    }

    /// <summary>
    /// Merges samples that fall between two ticks. By default a bool, flag or key that was pressed is kept for the
    /// tick,
    /// even if it is released by then, and every other field is the latest. It must not read the state.
    /// </summary>
    /// <param name="earlier">The samples since the last tick, already merged.</param>
    /// <param name="latest">The newest sample.</param>
    /// <param name="lastTick">What the last tick was given.</param>
    protected virtual TInput Merge(TInput earlier, TInput latest, TInput lastTick)
    {
        InputSchema.KeepPresses(BytesOf(ref earlier), BytesOf(ref latest), BytesOf(ref lastTick));
        return latest;
    }

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected sealed override void Tick(Inputs inputs) => Tick(inputsOfTick.AsSpan(0, Players));

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected sealed override Buttons PredictButtons(Buttons last, int ticksAhead) => last;

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected sealed override Buttons MergeButtons(Buttons earlier, Buttons latest, Buttons lastTick) => latest;

    private protected sealed override void Receive(in InputFrame inputs)
    {
        inputs.Bytes.CopyTo(MemoryMarshal.AsBytes(inputsOfTick.AsSpan()));
        previous.Clear();
        foreach (var input in current)
        {
            previous.Add(input);
        }

        current.Clear();
        foreach (var input in inputsOfTick.AsSpan(0, Players))
        {
            current.Add(input);
        }
    }

    private protected sealed override Buttons HeldInLaterSeat(int player, bool isBefore)
    {
        var input = isBefore ? PreviousInput(player) : Input(player);
        return InputSchema.ButtonsIn(BytesOf(ref input));
    }

    private static Span<byte> BytesOf(ref TInput input) => MemoryMarshal.AsBytes(new Span<TInput>(ref input));
}
