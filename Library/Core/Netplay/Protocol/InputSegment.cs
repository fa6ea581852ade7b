using System.Text;
using System.Text.Unicode;
using Reprise.Core.Input;
using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>
/// Part of a queue on its way to a peer. It starts at the first frame that the peer hasn't acknowledged, so a lost
/// packet loses nothing. It is coded as runs of equal inputs, and each run gives only the bytes that have changed.
/// </summary>
internal sealed class InputSegment(int inputSize, int maxBytes)
{
    private const int MaxFrames = 1024;
    private const int FlagBits = 3;

    private readonly PacketWriter runs = new();
    private readonly byte[] input = new byte[inputSize];
    private int count;

    [Flags]
    private enum RunFlags
    {
        Seated = 1,
        Changed = 2,
        StartData = 4,
    }

    public int Start { get; private set; }

    public int End { get; private set; }

    public bool IsEmpty => count == 0;

    public bool HasVacancy { get; private set; }

    /// <summary>The most that <see cref="Write"/> adds to a packet.</summary>
    public int Length => runs.Written.Length + (2 * sizeof(int));

    public void Clear()
    {
        count = 0;
        HasVacancy = false;
        runs.Truncate(0);
    }

    /// <summary>
    /// Takes the frames from a start to an end, or as many as fit. The first run is taken whatever its size.
    /// </summary>
    public void CopyFrom(InputQueue queue, int start, int end)
    {
        Clear();
        Array.Clear(input);
        Start = start;
        End = start;
        end = Math.Min(end, start + MaxFrames);
        while (End < end)
        {
            var first = queue[End];
            var length = 1;
            while (End + length < end && queue[End + length].IsLike(first))
            {
                length++;
            }

            var before = runs.Written.Length;
            WriteRun(length, first);
            if (count > 0 && runs.Written.Length > maxBytes)
            {
                runs.Truncate(before);
                return;
            }

            count++;
            End += length;
        }
    }

    /// <summary>Whether it leaves no gap after a queue, and ends by a frame.</summary>
    public bool Fits(InputQueue queue, int lastEnd) => IsEmpty || (Start <= queue.End && End <= lastEnd);

    /// <summary>Adds the frames that a queue lacks. What the queue has is final.</summary>
    public void AppendTo(InputQueue queue, InputSchema schema)
    {
        var reader = new PacketReader(runs.Written);
        Span<byte> sanitised = stackalloc byte[inputSize];
        Array.Clear(input);
        var end = Start;
        for (var run = 0; run < count; run++)
        {
            var (length, flags) = ReadRun(ref reader, MaxFrames, out var data);
            end += length;
            if (end > queue.End)
            {
                input.CopyTo(sanitised);
                schema.Sanitise(sanitised);
                var startData = (flags & RunFlags.StartData) == 0 ? null : Encoding.UTF8.GetString(data);
                queue.Fill(
                    end,
                    (flags & RunFlags.Seated) != 0
                        ? new SeatInput(sanitised, isSeated: true, startData)
                        : SeatInput.Vacant);
            }
        }
    }

    public void Write(PacketWriter writer, int origin) => writer.Frame(Start, origin).Number(count).Raw(runs.Written);

    public void Read(ref PacketReader reader, int origin)
    {
        Clear();
        Start = reader.Frame(origin);
        End = Start;
        count = reader.Count(MaxFrames);
        var whole = reader.Unread;
        for (var run = 0; run < count && reader.IsSound; run++)
        {
            var (length, flags) = ReadRun(ref reader, MaxFrames - (End - Start), out _);
            End += length;
            HasVacancy |= (flags & RunFlags.Seated) == 0;
        }

        runs.Raw(whole[..^reader.Unread.Length]);
    }

    private void WriteRun(int length, SeatInput run)
    {
        var hasChanged = run.IsSeated && !run.Bytes.SequenceEqual(input);
        var flags = (run.IsSeated ? RunFlags.Seated : 0) | (hasChanged ? RunFlags.Changed : 0)
            | (run.StartData is null ? 0 : RunFlags.StartData);
        runs.Number((length << FlagBits) | (int)flags);

        // Each group of eight bytes is a mask of those that changed, and then their new values.
        for (var group = 0; hasChanged && group < inputSize; group += 8)
        {
            var groupEnd = Math.Min(group + 8, inputSize);
            var mask = 0;
            for (var i = group; i < groupEnd; i++)
            {
                mask |= run.Bytes[i] == input[i] ? 0 : 1 << (i - group);
            }

            runs.Byte(mask);
            for (var i = group; i < groupEnd; i++)
            {
                if (run.Bytes[i] != input[i])
                {
                    input[i] = run.Bytes[i];
                    runs.Byte(input[i]);
                }
            }
        }

        if (run.StartData is { } data)
        {
            runs.Text(data);
        }
    }

    /// <summary>Reads a run into <see cref="input"/>.</summary>
    private (int Length, RunFlags Flags) ReadRun(ref PacketReader reader, int maxLength, out ReadOnlySpan<byte> data)
    {
        var header = reader.Count(((maxLength + 1) << FlagBits) - 1);
        var flags = (RunFlags)(header & ((1 << FlagBits) - 1));
        for (var group = 0; (flags & RunFlags.Changed) != 0 && group < inputSize; group += 8)
        {
            var mask = reader.Byte();
            for (var i = group; i < Math.Min(group + 8, inputSize); i++)
            {
                if ((mask & (1 << (i - group))) != 0)
                {
                    input[i] = reader.Byte();
                }
            }
        }

        data = [];
        if ((flags & RunFlags.StartData) != 0)
        {
            data = reader.Block();
            reader.Require(data.Length <= Seats.MaxStartDataBytes && Utf8.IsValid(data));
        }

        return (header >> FlagBits, flags);
    }
}
