using Reprise.Core.Files;
using Reprise.Core.Input;

namespace Reprise.Replays.Editing;

/// <summary>
/// Edits a run's inputs, with undo and redo. Edits that are given the same gesture, such as those of one drag, are
/// undone as one.
/// </summary>
internal sealed class InputEditor(InputTrack original, InputSchema schema)
{
    private readonly Stack<Edit> done = [];
    private readonly Stack<Edit> undone = [];
    private List<InputFrame> copied = [];

    /// <summary>Raised with the first frame whose inputs may be other than they were.</summary>
    public event Action<int>? Changed;

    public InputTrack Original { get; } = original;

    public InputTrack Inputs { get; private set; } = original;

    /// <summary>The last frame that no edit can have affected.</summary>
    public int UneditedThrough => done.TryPeek(out var edit) ? edit.EarliestFrame : int.MaxValue;

    /// <summary>What <see cref="Undo"/> would take back, or null.</summary>
    public string? UndoName => done.TryPeek(out var edit) ? edit.Name : null;

    public string? RedoName => undone.TryPeek(out var edit) ? edit.Name : null;

    public bool CanPaste => copied.Count > 0;

    /// <summary>
    /// Sets a column in some frames. Within a gesture, this replaces what the gesture painted before.
    /// </summary>
    public void Paint(InputColumn column, FrameRange range, long value, object? gesture = null)
    {
        var earlier = Continued(gesture);
        var canvas = earlier?.Before ?? Inputs;
        var painted = canvas.Range(range.First, range.Count).Select(held => column.Write(held, value));
        var changedFrom = Math.Min(range.First, earlier?.Frame ?? int.MaxValue);
        Apply($"painting {column.Name}", canvas.Replace(range.First, range.Count, painted), changedFrom, gesture);
    }

    /// <summary>Releases everything in some frames.</summary>
    public void Clear(FrameRange range)
    {
        var idle = Enumerable.Range(range.First, range.Count).Select(frame =>
            Inputs.IdleAt(frame + 1) with { Joins = Inputs.At(frame).Joins });
        Replace("clearing", range.First, range.Count, idle);
    }

    /// <summary>Adds as many idle frames as a range has, before it.</summary>
    public void Insert(FrameRange range) =>
        Replace("inserting", range.First, 0, Enumerable.Repeat(Inputs.IdleAt(range.First), range.Count));

    /// <summary>Adds a copy of some frames, before them.</summary>
    public void Duplicate(FrameRange range) =>
        Replace("duplicating", range.First, 0, Inputs.Range(range.First, range.Count));

    public void Delete(FrameRange range)
    {
        if (range.First < Inputs.LastFrame)
        {
            Replace("deleting", range.First, range.Count, []);
        }
    }

    /// <summary>Ends the run at a frame.</summary>
    public void Truncate(int frame) => Delete(new(frame, Math.Max(frame, Inputs.LastFrame)));

    public void Copy(FrameRange range) => copied = [.. Inputs.Range(range.First, range.Count)];

    /// <summary>Puts the copied frames before a frame, or over it and those after it.</summary>
    public void Paste(int frame, bool inserts)
    {
        if (CanPaste)
        {
            Replace("pasting", frame, inserts ? 0 : copied.Count, copied);
        }
    }

    /// <summary>
    /// Writes what the players hold at a frame, and drops the frames after it unless they are to be kept.
    /// </summary>
    public void Record(int frame, InputFrame held, bool keepsLater, object gesture)
    {
        var old = Inputs.At(frame);
        var seated = held.CopyAs(schema) with { EmptySeats = old.EmptySeats, Joins = old.Joins };
        Apply("recording", Inputs.Replace(frame, keepsLater ? 1 : int.MaxValue, [seated]), frame, gesture);
    }

    /// <summary>A frame's inputs, with what the first player holds put into one seat.</summary>
    public InputFrame WithSeat(int frame, InputFrame held, int seat)
    {
        var input = new byte[schema.Size];
        schema.Read(held, 0, input);
        var merged = Inputs.At(frame).WithBytes(schema, seat, input);
        return seat == 0 ? merged with { KeyboardMouse = held.KeyboardMouse } : merged;
    }

    public void Undo()
    {
        if (done.TryPop(out var edit))
        {
            undone.Push(edit with { Gesture = null });
            Show(edit.Before, edit.Frame);
        }
    }

    public void Redo()
    {
        if (undone.TryPop(out var edit))
        {
            done.Push(edit);
            Show(edit.After, edit.Frame);
        }
    }

    private Edit? Continued(object? gesture) =>
        gesture is not null && done.TryPeek(out var last) && last.Gesture == gesture ? last : null;

    private void Replace(string name, int frame, int count, IEnumerable<InputFrame> inputs) =>
        Apply(name, Inputs.Replace(frame, count, inputs), frame, null);

    private void Apply(string name, InputTrack edited, int frame, object? gesture)
    {
        // A picture is what a tick leaves, so a run keeps one.
        if (edited.Count == 0)
        {
            edited = edited.Replace(edited.FirstFrame, 0, [default]);
        }

        if (edited == Inputs || edited.Count > Replay.MaxFrames)
        {
            return;
        }

        // An edit past the end fills the gap as well.
        frame = Math.Min(frame, Inputs.LastFrame);
        var changedFrom = frame;
        var before = Inputs;
        if (Continued(gesture) is { } earlier)
        {
            done.Pop();
            before = earlier.Before;
            frame = Math.Min(frame, earlier.Frame);
        }

        if (edited != before)
        {
            done.Push(new(name, before, edited, frame, Math.Min(frame, UneditedThrough), gesture));
        }

        undone.Clear();
        Show(edited, changedFrom);
    }

    private void Show(InputTrack inputs, int changedFrom)
    {
        Inputs = inputs;
        Changed?.Invoke(changedFrom);
    }

    private sealed record Edit(
        string Name, InputTrack Before, InputTrack After, int Frame, int EarliestFrame, object? Gesture);
}
