using System.Runtime.CompilerServices;
using Reprise.Lua;

namespace Reprise.Love.Graphics;

/// <summary>Narrows numbers for the state. Every NaN becomes the same one, since processors differ in theirs.</summary>
internal static class Floats
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Of(double number) => double.IsNaN(number) ? float.NaN : (float)number;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Float(this LuaCall call, int index) => Of(call.Number(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Float(this LuaCall call, int index, float fallback) =>
        call[index].IsNil ? fallback : Of(call.Number(index));

    /// <summary>A number in a table, counted from 1. Without a fallback it must be there.</summary>
    public static float Item(this LuaCall call, LuaValue table, int index, float? fallback = null)
    {
        var item = call.Lua.RawGet(table, index);
        if (call.Machine.TryNumber(item, out var number))
        {
            return Of(number);
        }

        return item.IsNil && fallback is { } usual
            ? usual
            : throw new LuaException(
                $"bad item #{index} (number expected, got {call.Lua.TextOf(call.Machine.TypeName(item))})");
    }

    /// <summary>Whether a value is a table, and not an object.</summary>
    public static bool IsTable(this LuaCall call, LuaValue value) =>
        value.Type == LuaType.Table && !call.Machine.IsOpaque(value);
}
