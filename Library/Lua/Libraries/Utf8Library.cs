using System.Buffers;
using System.Text;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Libraries;

/// <summary>The table <c>utf8</c>, as Lua 5.3 and LÖVE have it.</summary>
internal static class Utf8Library
{
    public static void Define(StandardLibrary library)
    {
        if (library.IsCyf)
        {
            return;
        }

        var next = library.Hidden("utf8.codes iterator", NextCode);
        library.Add("utf8.charpattern", library.Machine.Strings.Intern(Encoding.Latin1.GetBytes("[%z\u0001-\u007F\u00C2-\u00F4][\u0080-\u00BF]*")));
        library.Add("utf8.char", Characters);
        library.Add("utf8.codepoint", CodePoints);
        library.Add("utf8.codes", call => call.Return(next, call.String(0), 0));
        library.Add("utf8.len", Length);
        library.Add("utf8.offset", Offset);
    }

    private static bool Continues(ReadOnlySpan<byte> text, long index) => index >= 0 && index < text.Length && (text[(int)index] & 0xC0) == 0x80;

    /// <summary>The code point at a position, or -1.</summary>
    private static int Decode(ReadOnlySpan<byte> text, long index, out int length) =>
        Rune.DecodeFromUtf8(text[(int)index..], out var rune, out length) == OperationStatus.Done ? rune.Value : -1;

    private static long Position(LuaCall call, int index, long fallback) =>
        StringLibrary.Position(call[index].IsNil ? fallback : call.Integer(index), call.Bytes(0).Length);

    private static int Characters(LuaCall call)
    {
        var buffer = call.Machine.Buffer;
        var from = buffer.Length;
        for (var i = 0; i < call.Count; i++)
        {
            var length = Utf8Text.Write(call.Integer(i) is >= 0 and <= Utf8Text.LastCodePoint and var point ? point : throw call.Error(i, "value out of range"), buffer.Room(4));
            buffer.Length += length;
        }

        return call.Return(buffer.Take<byte>(from));
    }

    private static int CodePoints(LuaCall call)
    {
        var text = call.Bytes(0);
        var first = Position(call, 1, 1);
        var last = Position(call, 2, first);
        if (first < 1 || last > text.Length)
        {
            throw call.Error(first < 1 ? 1 : 2, "out of range");
        }

        var count = 0;
        for (var i = first - 1; i < last; count++)
        {
            call.Push(Decode(text, i, out var length) is >= 0 and var point ? point : throw new LuaException("invalid UTF-8 code"));
            i += length;
        }

        return count;
    }

    private static int NextCode(LuaCall call)
    {
        var text = call.Bytes(0);
        var index = Math.Clamp(call.Integer(1), 0, text.Length);
        if (index > 0)
        {
            Decode(text, index - 1, out var previous);
            index += previous - 1;
        }

        return index >= text.Length ? 0 : call.Return(index + 1, Decode(text, index, out _) is >= 0 and var point ? point : throw new LuaException("invalid UTF-8 code"));
    }

    private static int Length(LuaCall call)
    {
        var text = call.Bytes(0);
        var (first, last) = (Position(call, 1, 1), Position(call, 2, -1));
        if (first < 1 || first > text.Length + 1 || last > text.Length)
        {
            throw last > text.Length ? call.Error(2, "final position out of string") : call.Error(1, "initial position out of string");
        }

        call.Spend(last - first);
        var count = 0;
        for (var i = first - 1; i < last; count++)
        {
            if (Decode(text, i, out var length) < 0)
            {
                return call.Return(LuaValue.Nil, i + 1);
            }

            i += length;
        }

        return call.Return(count);
    }

    private static int Offset(LuaCall call)
    {
        var text = call.Bytes(0);
        var count = call.Integer(1);
        var index = Position(call, 2, count >= 0 ? 1 : text.Length + 1) - 1;
        if (index < 0 || index > text.Length)
        {
            throw call.Error(2, "position out of range");
        }

        if (count != 0 && Continues(text, index))
        {
            throw new LuaException("initial position is a continuation byte");
        }

        // With a count of 0, it goes back to the start of the character that it is in.
        var (direction, left) = count > 0 ? (1, count - 1L) : (-1, count < 0 ? -(long)count : Continues(text, index) ? 1 : 0);
        for (; left > 0 && index + direction >= 0 && index + direction <= text.Length; call.Spend(1))
        {
            index += direction;
            left -= index > 0 && Continues(text, index) ? 0 : 1;
        }

        return call.Return(left == 0 ? index + 1 : LuaValue.Nil);
    }
}
