using System.Text;
using Reprise.Core.Input;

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
        if (rows is null || (hasRuns && !Runs.Decode(chunk.Runs, buttons, players))
            || !DeskRuns.Decode(chunk.Desks, buttons))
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

    private static byte[]? EncodeColumns(ReadOnlySpan<InputFrame> frames, int width)
    {
        var rows = new byte[frames.Length * width];
        for (var i = 0; i < frames.Length; i++)
        {
            frames[i].Bytes.CopyTo(rows.AsSpan(i * width));
        }

        return rows.AsSpan().ContainsAnyExcept((byte)0) ? ByteColumns.Pack(rows, width) : null;
    }

    private static byte[]? DecodeColumns(byte[]? packed, int frames, int width)
    {
        var rows = new byte[frames * width];
        return packed is null || ByteColumns.TryUnpack(packed, rows, width) ? rows : null;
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
            if ((uint)join.Tick >= frames.Length || (uint)join.Seat >= players
                || Encoding.UTF8.GetByteCount(data) > Seats.MaxStartDataBytes)
            {
                return false;
            }

            ref var frame = ref frames[join.Tick];
            frame = frame.WithSeat(join.Seat, frame.IsTaken(join.Seat), data);
        }

        return true;
    }
}
