using System.Text;
using Reprise.Core.Input;
using ZstdSharp;

namespace Reprise.Core.Files;

/// <summary>Codes the inputs of one chunk of a replay.</summary>
internal static class InputChunk
{
    public static ChunkMessage Encode(ReadOnlySpan<InputFrame> frames, InputSchema schema, int players)
    {
        var buttons = new Inputs[frames.Length];
        for (var i = 0; i < frames.Length; i++)
        {
            buttons[i] = frames[i].ButtonsOfFirstFour();
        }

        var hasRuns = schema == InputSchema.Default;
        return new()
        {
            Frames = frames.Length,
            Runs = hasRuns ? Runs.Encode(buttons, players) : null,
            Columns = hasRuns ? null : EncodeColumns(frames, players * schema.Size),
            Desks = DeskRuns.Encode(buttons),
            EmptySeats = EncodeEmptySeats(frames),
            Joins = EncodeJoins(frames, players),
        };
    }

    /// <summary>The inputs of each tick, or null if the chunk's parts don't add up to its number of frames.</summary>
    public static InputFrame[]? Decode(ChunkMessage chunk, InputSchema schema, int players)
    {
        var buttons = new Inputs[chunk.Frames];
        var hasRuns = schema == InputSchema.Default;
        var width = players * schema.Size;
        var rows = hasRuns ? [] : DecodeColumns(chunk.Columns, chunk.Frames, width);
        if (rows is null || (hasRuns && !Runs.Decode(chunk.Runs, buttons, players)) || !DeskRuns.Decode(chunk.Desks, buttons))
        {
            return null;
        }

        var frames = new InputFrame[chunk.Frames];
        for (var i = 0; i < frames.Length; i++)
        {
            frames[i] = hasRuns ? buttons[i] : new InputFrame(schema, rows.AsMemory(i * width, width), buttons[i].Desk);
        }

        return DecodeEmptySeats(chunk.EmptySeats, frames) && DecodeJoins(chunk.Joins, frames, players) ? frames : null;
    }

    // A stick moves a little from tick to tick, and a button not at all. So the changes of each byte, kept together, pack well.
    private static byte[]? EncodeColumns(ReadOnlySpan<InputFrame> frames, int width)
    {
        var columns = new byte[frames.Length * width];
        for (var i = 0; i < frames.Length; i++)
        {
            var row = frames[i].Bytes;
            var before = i == 0 ? [] : frames[i - 1].Bytes;
            for (var column = 0; column < width; column++)
            {
                columns[(column * frames.Length) + i] = (byte)(row[column] - (i == 0 ? 0 : before[column]));
            }
        }

        return columns.AsSpan().ContainsAnyExcept((byte)0) ? Packing.Pack(columns) : null;
    }

    private static byte[]? DecodeColumns(byte[]? packed, int frames, int width)
    {
        var rows = new byte[frames * width];
        if (packed is null)
        {
            return rows;
        }

        var columns = new byte[rows.Length];
        if (!TryUnpack(packed, columns))
        {
            return null;
        }

        for (var column = 0; column < width; column++)
        {
            byte value = 0;
            for (var i = 0; i < frames; i++)
            {
                value += columns[(column * frames) + i];
                rows[(i * width) + column] = value;
            }
        }

        return rows;
    }

    private static bool TryUnpack(byte[] packed, Span<byte> bytes)
    {
        try
        {
            using var decompressor = new Decompressor();
            return decompressor.Unwrap(packed, bytes) == bytes.Length;
        }
        catch (ZstdException)
        {
            return false;
        }
    }

    private static uint[]? EncodeEmptySeats(ReadOnlySpan<InputFrame> frames)
    {
        var runs = new List<uint>();
        for (var i = 0; i < frames.Length; i++)
        {
            if (i == 0 || frames[i].EmptySeats != frames[i - 1].EmptySeats)
            {
                runs.AddRange([0, frames[i].EmptySeats]);
            }

            runs[^2]++;
        }

        return runs is [] or [_, 0] ? null : [.. runs];
    }

    private static bool DecodeEmptySeats(ReadOnlySpan<uint> runs, Span<InputFrame> frames)
    {
        if (runs.IsEmpty)
        {
            return true;
        }

        while (runs is [var length, var empty and <= ushort.MaxValue, ..] && length <= frames.Length)
        {
            foreach (ref var frame in frames[..(int)length])
            {
                frame = frame with { EmptySeats = (ushort)empty };
            }

            frames = frames[(int)length..];
            runs = runs[2..];
        }

        return runs.IsEmpty && frames.IsEmpty;
    }

    private static JoinMessage[]? EncodeJoins(ReadOnlySpan<InputFrame> frames, int players)
    {
        var joins = new List<JoinMessage>();
        for (var i = 0; i < frames.Length; i++)
        {
            for (var seat = 0; seat < players; seat++)
            {
                if (frames[i].StartData(seat) is { } data)
                {
                    joins.Add(new() { Tick = i, Seat = seat, StartData = data });
                }
            }
        }

        return joins.Count == 0 ? null : [.. joins];
    }

    private static bool DecodeJoins(ReadOnlySpan<JoinMessage> joins, Span<InputFrame> frames, int players)
    {
        foreach (var join in joins)
        {
            var data = join.StartData ?? "";
            if ((uint)join.Tick >= frames.Length || (uint)join.Seat >= players || Encoding.UTF8.GetByteCount(data) > Seats.MaxStartDataBytes)
            {
                return false;
            }

            ref var frame = ref frames[join.Tick];
            frame = frame.WithSeat(join.Seat, frame.IsTaken(join.Seat), data);
        }

        return true;
    }
}
