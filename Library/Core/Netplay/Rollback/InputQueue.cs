namespace Reprise.Core.Netplay.Rollback;

/// <summary>
/// What a seat holds at one frame. Whether it has a player travels with its input, so all agree on when that changes.
/// </summary>
internal readonly ref struct SeatInput(ReadOnlySpan<byte> bytes, bool isSeated = true, string? startData = null)
{
    public static SeatInput Vacant => default;

    /// <summary>The player's input. An empty seat may have no bytes.</summary>
    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public bool IsSeated { get; } = isSeated;

    /// <summary>What a player brings, on the first frame in the seat.</summary>
    public string? StartData { get; } = startData;

    public bool IsLike(SeatInput other) =>
        IsSeated == other.IsSeated && (!IsSeated || Bytes.SequenceEqual(other.Bytes));
}

/// <summary>The latest of one seat's real inputs. It only grows, and the host's copy is the truth.</summary>
internal sealed class InputQueue(int firstFrame, int inputSize)
{
    public const int Capacity = 1 << 13;

    private readonly byte[] inputs = new byte[Capacity * inputSize];
    private readonly bool[] isSeated = new bool[Capacity];
    private readonly Dictionary<int, string> startData = [];

    /// <summary>The first frame that it lacks.</summary>
    public int End { get; private set; } = firstFrame;

    /// <summary>The latest frame that differs from the one before it.</summary>
    public int LastChange { get; private set; } = -1;

    public SeatInput this[int frame]
    {
        get
        {
            var slot = SlotOf(frame);
            return new(BytesAt(slot), isSeated[slot], startData.GetValueOrDefault(slot));
        }
    }

    /// <summary>
    /// Adds one input for each frame up to an end. Start data counts only where an empty seat becomes taken.
    /// </summary>
    public void Fill(int end, SeatInput input)
    {
        if (End < end && !input.IsLike(this[End - 1]))
        {
            LastChange = End;
        }

        for (; End < end; End++)
        {
            var slot = SlotOf(End);
            BytesAt(slot).Clear();
            input.Bytes.CopyTo(BytesAt(slot));
            isSeated[slot] = input.IsSeated;
            startData.Remove(slot);
            if (input is { IsSeated: true, StartData: { } data } && !isSeated[SlotOf(End - 1)])
            {
                startData[slot] = data;
            }
        }
    }

    private static int SlotOf(int frame) => frame & (Capacity - 1);

    private Span<byte> BytesAt(int slot) => inputs.AsSpan(slot * inputSize, inputSize);
}
