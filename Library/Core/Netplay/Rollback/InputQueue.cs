namespace Reprise.Core.Netplay.Rollback;

/// <summary>What a seat holds at one frame. Whether it has a player travels with its buttons, so all agree on when that changes.</summary>
internal readonly record struct SeatInput(Buttons Buttons, bool IsSeated = true)
{
    public static SeatInput Vacant => default;
}

/// <summary>The latest of one seat's real inputs. It only grows, and the host's copy is the truth.</summary>
internal sealed class InputQueue(int firstFrame)
{
    public const int Capacity = 1 << 13;

    private readonly SeatInput[] holds = new SeatInput[Capacity];

    /// <summary>The first frame that it lacks.</summary>
    public int End { get; private set; } = firstFrame;

    /// <summary>The latest frame that a peer could not have predicted.</summary>
    public int LastChange { get; private set; } = -1;

    public SeatInput this[int frame] => holds[frame & (Capacity - 1)];

    /// <summary>The buttons at a frame. Past the end, the prediction is that they stay as they were.</summary>
    public Buttons Guess(int frame) => this[Math.Min(frame, End - 1)].Buttons;

    public void Fill(int end, SeatInput hold)
    {
        LastChange = End < end && hold != this[End - 1] ? End : LastChange;
        for (; End < end; End++)
        {
            holds[End & (Capacity - 1)] = hold;
        }
    }
}
