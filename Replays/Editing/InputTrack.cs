using System.Collections;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Reprise.Core.Input;

namespace Reprise.Replays.Editing;

/// <summary>
/// A run's inputs by frame. It never changes: an edit gives a new track that shares the rest, so undo keeps the old
/// one, and other threads read it with no lock.
/// </summary>
internal sealed class InputTrack : IReadOnlyList<InputFrame>
{
    // Neighbours that are equal share a box, and most are.
    private readonly ImmutableList<StrongBox<InputFrame>> rows;

    public InputTrack(int firstFrame, IEnumerable<InputFrame> inputs)
        : this(firstFrame, [.. Boxed(inputs)])
    {
    }

    private InputTrack(int firstFrame, ImmutableList<StrongBox<InputFrame>> rows)
    {
        FirstFrame = firstFrame;
        this.rows = rows;
    }

    public int FirstFrame { get; }

    /// <summary>The frame that the last input leads to.</summary>
    public int LastFrame => FirstFrame + Count;

    public int Count => rows.Count;

    public InputFrame this[int index] => rows[index].Value;

    /// <summary>The inputs that drive the tick from a frame. Past the end nothing is pressed.</summary>
    public InputFrame At(int frame) => frame < LastFrame ? this[frame - FirstFrame] : IdleAt(frame);

    /// <summary>Inputs with nothing pressed, in which nobody leaves a seat and the pointer stays.</summary>
    public InputFrame IdleAt(int frame)
    {
        if (Count == 0)
        {
            return default;
        }

        var neighbour = this[Math.Clamp(frame - FirstFrame - 1, 0, Count - 1)];
        var pointer = new KeyboardMouseState { Pointer = neighbour.KeyboardMouse.Pointer };
        return new() { EmptySeats = neighbour.EmptySeats, KeyboardMouse = pointer };
    }

    public IEnumerable<InputFrame> Range(int frame, int count) => Enumerable.Range(frame, count).Select(At);

    /// <summary>Puts inputs in the place of some frames. If that changes nothing, the result is this track.</summary>
    public InputTrack Replace(int frame, int count, IEnumerable<InputFrame> inputs)
    {
        var gap = Math.Max(0, frame - LastFrame);
        var added = Boxed(Range(LastFrame, gap).Concat(inputs)).ToList();
        var start = frame - gap;
        var removed = Math.Min(count, LastFrame - start);
        if (Range(start, removed).SequenceEqual(added.Select(box => box.Value)))
        {
            return this;
        }

        var index = start - FirstFrame;
        return new(FirstFrame, rows.RemoveRange(index, removed).InsertRange(index, added));
    }

    public IEnumerator<InputFrame> GetEnumerator() => rows.Select(box => box.Value).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IEnumerable<StrongBox<InputFrame>> Boxed(IEnumerable<InputFrame> inputs)
    {
        StrongBox<InputFrame>? box = null;
        foreach (var held in inputs)
        {
            if (box is null || box.Value != held)
            {
                box = new(held);
            }

            yield return box;
        }
    }
}
