using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Input;

namespace Reprise.Core.Timelines;

/// <summary>The inputs of a run. Those at frame N drive the tick from frame N to N + 1.</summary>
public sealed class InputLog
{
    private readonly InputSchema schema;
    private readonly List<LogColumn> seats = [];
    private readonly LogColumn emptySeats = new(sizeof(ushort));
    private readonly LogColumn keyboard = new(Unsafe.SizeOf<Desk>());
    private readonly Dictionary<int, string?[]> joins = [];
    private readonly byte[] row;
    private int count;

    internal InputLog(InputSchema schema, int firstFrame)
    {
        this.schema = schema;
        FirstFrame = firstFrame;
        row = new byte[schema.MaxPlayers * schema.Size];
    }

    /// <summary>The frame at which the run began.</summary>
    public int FirstFrame { get; }

    /// <summary>The frame that the last input leads to.</summary>
    public int LastFrame => FirstFrame + count;

    /// <summary>The inputs of each tick, in order.</summary>
    public IEnumerable<InputFrame> InputFrames => Enumerable.Range(FirstFrame, count).Select(At);

    /// <summary>The buttons at a frame. A game with an input of its own needs <see cref="At"/>.</summary>
    public Inputs this[int frame] => Peek(frame).ToInputs();

    /// <summary>The inputs at a frame, from <see cref="FirstFrame"/> up to, but not including, <see cref="LastFrame"/>.</summary>
    public InputFrame At(int frame) => Peek(frame).CopyAs(schema);

    /// <inheritdoc cref="Append(InputFrame)"/>
    public void Append(Inputs inputs) => Append((InputFrame)inputs);

    /// <summary>Adds inputs at the end without playing them, as when opening a replay.</summary>
    public void Append(InputFrame inputs)
    {
        Write(count, inputs);
        count++;
    }

    /// <summary>A copy of all the buttons. A game with an input of its own needs <see cref="InputFrames"/>.</summary>
    public Inputs[] ToArray() => [.. Enumerable.Range(FirstFrame, count).Select(frame => this[frame])];

    /// <summary>The inputs at a frame, in bytes that are good until the next call.</summary>
    internal InputFrame Peek(int frame)
    {
        var index = IndexOf(frame);
        for (var seat = 0; seat < seats.Count; seat++)
        {
            seats[seat].Read(index, row.AsSpan(seat * schema.Size, schema.Size));
        }

        return new(schema, row.AsMemory(0, seats.Count * schema.Size), Read<Desk>(keyboard, index))
        {
            EmptySeats = Read<ushort>(emptySeats, index),
            Joins = joins.GetValueOrDefault(index),
        };
    }

    internal void Replace(int frame, in InputFrame inputs) => Write(IndexOf(frame), inputs);

    /// <summary>Takes the memory for some frames now, so that playing them takes none.</summary>
    internal void Reserve(int frames, int players)
    {
        AddSeats(players);
        seats.ForEach(seat => seat.Reserve(frames));
    }

    internal void CutAt(int frame) => count = frame - FirstFrame;

    private static T Read<T>(LogColumn column, int index)
        where T : struct
    {
        var value = default(T);
        if (!column.IsEmpty)
        {
            column.Read(index, MemoryMarshal.AsBytes(new Span<T>(ref value)));
        }

        return value;
    }

    private static void Write<T>(LogColumn column, int index, T value)
        where T : struct => column.Write(index, MemoryMarshal.AsBytes(new Span<T>(ref value)));

    private int IndexOf(int frame)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(frame, FirstFrame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, LastFrame);
        return frame - FirstFrame;
    }

    private void AddSeats(int players)
    {
        while (seats.Count < Math.Min(players, schema.MaxPlayers))
        {
            seats.Add(new(schema.Size));
        }
    }

    private void Write(int index, in InputFrame inputs)
    {
        var lastUsed = inputs.Bytes.LastIndexOfAnyExcept((byte)0);
        AddSeats(lastUsed < 0 ? 0 : (lastUsed / inputs.Schema.Size) + 1);
        Span<byte> input = stackalloc byte[schema.Size];
        for (var seat = 0; seat < seats.Count; seat++)
        {
            schema.Read(inputs, seat, input);
            seats[seat].Write(index, input);
        }

        Write(emptySeats, index, inputs.EmptySeats);
        Write<Desk>(keyboard, index, inputs.KeyboardMouse);
        if (inputs.Joins is null)
        {
            joins.Remove(index);
        }
        else
        {
            joins[index] = inputs.Joins;
        }
    }
}
