using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;

namespace Reprise.Lua.Libraries;

/// <summary>LuaJIT's <c>bit</c>, whose results are signed, or in the CYF dialect <c>bit32</c>, whose results are not.</summary>
internal static class BitLibrary
{
    private const double Range = 4294967296;

    public static void Define(StandardLibrary library)
    {
        var table = library.IsCyf ? "bit32." : "bit.";
        library.Add(table + "band", call => Return(call, Fold(call, uint.MaxValue, static (a, b) => a & b)));
        library.Add(table + "bor", call => Return(call, Fold(call, 0, static (a, b) => a | b)));
        library.Add(table + "bxor", call => Return(call, Fold(call, 0, static (a, b) => a ^ b)));
        library.Add(table + "bnot", call => Return(call, ~Bits(call, 0)));
        library.Add(table + (library.IsCyf ? "lrotate" : "rol"), call => Return(call, BitOperations.RotateLeft(Bits(call, 0), (int)Bits(call, 1))));
        library.Add(table + (library.IsCyf ? "rrotate" : "ror"), call => Return(call, BitOperations.RotateRight(Bits(call, 0), (int)Bits(call, 1))));
        if (library.IsCyf)
        {
            library.Add("bit32.lshift", call => Return(call, Shift(Bits(call, 0), call.Integer(1))));
            library.Add("bit32.rshift", call => Return(call, Shift(Bits(call, 0), -(long)call.Integer(1))));
            library.Add("bit32.arshift", call => Return(call, Shift((int)Bits(call, 0), -(long)call.Integer(1))));
            library.Add("bit32.btest", call => call.Return(Fold(call, uint.MaxValue, static (a, b) => a & b) != 0));
            library.Add("bit32.extract", call => Return(call, (Bits(call, 0) & Field(call, 1)) >> call.Integer(1)));
            library.Add("bit32.replace", call => Return(call, (Bits(call, 0) & ~Field(call, 2)) | ((Bits(call, 1) << call.Integer(2)) & Field(call, 2))));
            return;
        }

        library.Add("bit.lshift", call => Return(call, Bits(call, 0) << (int)Bits(call, 1)));
        library.Add("bit.rshift", call => Return(call, Bits(call, 0) >> (int)Bits(call, 1)));
        library.Add("bit.arshift", call => Return(call, (uint)((int)Bits(call, 0) >> (int)Bits(call, 1))));
        library.Add("bit.tobit", call => Return(call, Bits(call, 0)));
        library.Add("bit.bswap", call => Return(call, BinaryPrimitives.ReverseEndianness(Bits(call, 0))));
        library.Add("bit.tohex", ToHex);
    }

    private static bool IsUnsigned(LuaCall call) => call.Machine.Options.Dialect == LuaDialect.Cyf;

    private static uint Bits(LuaCall call, int index)
    {
        var number = IsUnsigned(call) ? Math.Floor(call.Number(index)) : Math.Round(call.Number(index));
        return (uint)(long)(Math.Abs(number) < Range ? number : number % Range);
    }

    private static int Return(LuaCall call, uint bits) => call.Return(IsUnsigned(call) ? bits : (double)(int)bits);

    private static uint Fold(LuaCall call, uint bits, Func<uint, uint, uint> combine)
    {
        for (var i = 0; i < Math.Max(call.Count, IsUnsigned(call) ? 0 : 1); i++)
        {
            bits = combine(bits, Bits(call, i));
        }

        return bits;
    }

    private static uint Shift(long bits, long left) => (uint)(left >= 0 ? bits << (int)Math.Min(left, 32) : bits >> (int)Math.Min(-left, 32));

    private static uint Field(LuaCall call, int index)
    {
        var (position, width) = (call.Integer(index), call.Integer(index + 1, 1));
        return position >= 0 && width > 0 && (long)position + width <= 32
            ? (uint)((1L << width) - 1) << position
            : throw call.Error(index, "trying to access non-existent bits");
    }

    private static int ToHex(LuaCall call)
    {
        Span<byte> digits = stackalloc byte[8];
        var count = Math.Clamp(call.Integer(1, 8), -8, 8);
        Bits(call, 0).TryFormat(digits, out _, count < 0 ? "X8" : "x8", CultureInfo.InvariantCulture);
        return call.Return(digits[^Math.Abs(count)..]);
    }
}
