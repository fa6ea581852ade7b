namespace Reprise.Core.Input;

/// <summary>
/// Turns devices that are read at the display's rate into one input for each tick, by the game's own rules for merging
/// and predicting. Add a sample on each drawn frame, and take the next input for each tick.
/// </summary>
public sealed class InputSampler
{
    private readonly Simulation game;
    private readonly InputSchema schema;
    private readonly Sample latest;
    private readonly Sample merged;
    private readonly Sample lastTick;
    private int seats;
    private int ticksSinceSample = 1;
    private ushort emptySeats;
    private string?[]? joins;

    /// <summary>Makes a sampler for a game's inputs.</summary>
    public InputSampler(Simulation game)
    {
        this.game = game;
        schema = game.InputSchema;
        latest = new(schema);
        merged = new(schema);
        lastTick = new(schema);
    }

    /// <summary>Notes what the players hold now.</summary>
    public void Add(InputFrame sample)
    {
        var isFirst = ticksSinceSample > 0;
        seats = Math.Clamp(sample.SeatCount, seats, schema.MaxPlayers);
        for (var seat = 0; seat < seats; seat++)
        {
            schema.Read(sample, seat, latest[seat]);
            if (isFirst)
            {
                latest[seat].CopyTo(merged[seat]);
            }
            else
            {
                game.MergeBytes(merged[seat], latest[seat], lastTick[seat]);
            }
        }

        latest.Keyboard = sample.KeyboardMouse;
        merged.Keyboard = isFirst ? latest.Keyboard : Desk.Merge(merged.Keyboard, latest.Keyboard, lastTick.Keyboard);
        emptySeats = sample.EmptySeats;
        joins = sample.Joins ?? joins;
        ticksSinceSample = 0;
    }

    /// <summary>
    /// The input of the next tick: the samples since the last one merged, or a prediction if there were none.
    /// </summary>
    public InputFrame Next() => NextInPlace().CopyAs(schema);

    /// <summary>Forgets the presses that no tick has seen, as when a menu has had them.</summary>
    public void Discard() => ticksSinceSample = 1;

    /// <summary>The same as <see cref="Next"/>, in bytes that are good until the next call.</summary>
    internal InputFrame NextInPlace()
    {
        var hasSample = ticksSinceSample == 0;
        for (var seat = 0; seat < seats; seat++)
        {
            (hasSample ? merged : latest)[seat].CopyTo(lastTick[seat]);
            if (!hasSample)
            {
                game.PredictBytes(lastTick[seat], ticksSinceSample);
            }
        }

        lastTick.Keyboard = hasSample ? merged.Keyboard : latest.Keyboard with { Wheel = 0 };
        ticksSinceSample++;
        var inputs = new InputFrame(schema, lastTick.Bytes.AsMemory(0, seats * schema.Size), lastTick.Keyboard)
        {
            EmptySeats = emptySeats,
            Joins = joins,
        };
        joins = null;
        return inputs;
    }

    private sealed class Sample(InputSchema schema)
    {
        public byte[] Bytes { get; } = new byte[schema.MaxPlayers * schema.Size];

        public Desk Keyboard { get; set; }

        public Span<byte> this[int seat] => Bytes.AsSpan(seat * schema.Size, schema.Size);
    }
}
