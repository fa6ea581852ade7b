namespace Reprise.Replays.Editing;

/// <summary>Some frames in a row, with both ends.</summary>
internal readonly record struct FrameRange(int First, int Last)
{
    public int Count => Last - First + 1;

    /// <summary>The frames from one to another, in either order.</summary>
    public static FrameRange Between(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));

    public bool Contains(int frame) => frame >= First && frame <= Last;
}
