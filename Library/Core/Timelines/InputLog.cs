namespace Reprise.Core.Timelines;

/// <summary>The inputs of a run. Those at frame N drive the tick from frame N to N + 1.</summary>
public sealed class InputLog
{
    private readonly List<Inputs> frames = [];

    internal InputLog(int firstFrame) => FirstFrame = firstFrame;

    /// <summary>The frame at which the run began.</summary>
    public int FirstFrame { get; }

    /// <summary>The frame that the last input leads to.</summary>
    public int LastFrame => FirstFrame + frames.Count;

    /// <summary>The inputs at a frame, from <see cref="FirstFrame"/> up to, but not including, <see cref="LastFrame"/>.</summary>
    public Inputs this[int frame]
    {
        get => frames[frame - FirstFrame];
        internal set => frames[frame - FirstFrame] = value;
    }

    /// <summary>Adds inputs at the end without playing them, as when opening a replay.</summary>
    public void Append(Inputs inputs) => frames.Add(inputs);

    /// <summary>A copy of all the inputs.</summary>
    public Inputs[] ToArray() => [.. frames];

    internal void Reserve(int count) => frames.EnsureCapacity(count);

    internal void CutAt(int frame) => frames.RemoveRange(frame - FirstFrame, LastFrame - frame);
}
