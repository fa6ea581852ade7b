using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Reprise.Core.Input;

namespace Reprise.Core.Story;

/// <summary>
/// Keeps in the story's past the inputs that <see cref="Moment.Inputs"/> has no room for: a game's own, and its seats.
/// The bytes are the players' inputs, the empty seats, and then a seat, a length and the text for each start data.
/// </summary>
internal sealed class MomentInputs(Simulation game, Past past)
{
    private const int JoinHeader = 2 * sizeof(ushort);

    private readonly ArrayBufferWriter<byte> buffer = new();

    /// <summary>Stores a tick's inputs, and gives their id, which is 0 where the moment holds them itself.</summary>
    public ulong Store(in InputFrame inputs)
    {
        if (game.HasPlainInputs)
        {
            return 0;
        }

        buffer.ResetWrittenCount();
        buffer.Write(inputs.Bytes);
        WriteNumber(inputs.EmptySeats);
        for (var seat = 0; seat < game.Players; seat++)
        {
            if (inputs.IsTaken(seat) && inputs.StartData(seat) is { } data)
            {
                WriteNumber(seat);
                WriteNumber(Encoding.UTF8.GetByteCount(data));
                Encoding.UTF8.GetBytes(data, buffer);
            }
        }

        return past.AddCopy(buffer.WrittenSpan);
    }

    /// <exception cref="InvalidDataException">
    /// The moment is from a save, and its inputs are not this game's.
    /// </exception>
    public InputFrame Of(in Moment moment)
    {
        if (game.HasPlainInputs)
        {
            return moment.Inputs;
        }

        var bytes = past.Bytes(moment.Carried);
        var width = game.Players * game.InputSchema.Size;
        Require(bytes.Length >= width + sizeof(ushort));
        var inputs = new InputFrame(game.InputSchema, bytes.AsMemory(0, width), moment.Inputs.Desk)
        {
            EmptySeats = MemoryMarshal.Read<ushort>(bytes.AsSpan(width)),
        };
        var joins = bytes.AsSpan(width + sizeof(ushort));
        while (!joins.IsEmpty)
        {
            Require(joins.Length >= JoinHeader);
            var seat = MemoryMarshal.Read<ushort>(joins);
            var length = MemoryMarshal.Read<ushort>(joins[sizeof(ushort)..]);
            Require(seat < game.Players && JoinHeader + length <= joins.Length);
            var data = Encoding.UTF8.GetString(joins.Slice(JoinHeader, length));
            Require(Encoding.UTF8.GetByteCount(data) <= Seats.MaxStartDataBytes);
            inputs = inputs.WithSeat(seat, isTaken: true, data);
            joins = joins[(JoinHeader + length)..];
        }

        return inputs.CopyAs(game.InputSchema.IsButtons ? InputSchema.Of<Buttons>() : game.InputSchema);
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException("its story's past has other inputs than this game");
        }
    }

    private void WriteNumber(int number)
    {
        MemoryMarshal.Write(buffer.GetSpan(sizeof(ushort)), (ushort)number);
        buffer.Advance(sizeof(ushort));
    }
}
