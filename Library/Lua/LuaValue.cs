using System.Runtime.CompilerServices;
using Reprise.Lua.Memory;

namespace Reprise.Lua;

/// <summary>
/// A Lua value. A string, table, function or coroutine belongs to one <see cref="LuaState"/>, and lasts only while Lua can
/// reach it: to hold one while scripts run, or from one tick to the next, use <see cref="LuaState.Keep"/>. The default is 0.
/// </summary>
public readonly struct LuaValue : IEquatable<LuaValue>
{
    // A number is its own bits. Every other value is a NaN that arithmetic never produces,
    // with the negated kind in its high half and a heap offset in its low half.
    internal const ulong NilBits = ulong.MaxValue;
    internal const ulong FalseBits = NilBits - 1;
    internal const ulong TrueBits = NilBits - 2;
    internal const ulong NanBits = 0x7FF8_0000_0000_0000;
    private const ulong FirstTag = 0xFFF9_0000_0000_0000;

    internal readonly ulong Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LuaValue(ulong bits) => Bits = bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LuaValue(Kind kind, uint offset) => Bits = ((ulong)(uint)-(int)kind << 32) | offset;

    /// <summary>Nil.</summary>
    public static LuaValue Nil => new(NilBits);

    /// <summary>Whether it is nil.</summary>
    public bool IsNil => Bits == NilBits;

    /// <summary>Whether it is neither nil nor false.</summary>
    public bool IsTruthy => Bits < FalseBits;

    /// <summary>Whether it is a number.</summary>
    public bool IsNumber => Bits < FirstTag;

    /// <summary>The number, or NaN if it is something else.</summary>
    public double Number => BitConverter.UInt64BitsToDouble(Bits);

    /// <summary>Its type.</summary>
    public LuaType Type => IsNumber ? LuaType.Number : Kind switch
    {
        Kind.Primitive => IsNil ? LuaType.Nil : LuaType.Boolean,
        Kind.String => LuaType.String,
        Kind.Table => LuaType.Table,
        Kind.Closure or Kind.Native => LuaType.Function,
        Kind.Coroutine => LuaType.Coroutine,
        _ => LuaType.Nil,
    };

    /// <summary>Stands where a key was, once the key has been collected.</summary>
    internal static LuaValue Tombstone => new(NilBits - 3);

    /// <summary>What a fast path answers when it can't. It is never stored.</summary>
    internal static LuaValue Unknown => new(NilBits - 4);

    internal Kind Kind => (Kind)(-(int)(Bits >> 32));

    internal uint Offset => (uint)Bits;

    internal bool IsObject => !IsNumber && !Is(Kind.Primitive);

    internal bool IsFunction => Is(Kind.Closure) || Is(Kind.Native);

    /// <summary>A number. Every NaN becomes the same one, since processors differ in the NaNs that they make.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator LuaValue(double number) => new(double.IsNaN(number) ? NanBits : BitConverter.DoubleToUInt64Bits(number));

    /// <summary>A boolean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator LuaValue(bool truth) => new(truth ? TrueBits : FalseBits);

    /// <summary>Whether they are the same object, or have the same bits.</summary>
    public static bool operator ==(LuaValue a, LuaValue b) => a.Bits == b.Bits;

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(LuaValue a, LuaValue b) => a.Bits != b.Bits;

    /// <inheritdoc/>
    public bool Equals(LuaValue other) => Bits == other.Bits;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is LuaValue other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)(Bits ^ (Bits >> 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Is(Kind kind) => (int)(Bits >> 32) == -(int)kind;

    /// <summary>Lua's <c>rawequal</c>.</summary>
    internal bool RawEquals(LuaValue other) => IsNumber ? Number == other.Number : Bits == other.Bits;
}

/// <summary>The types of Lua values.</summary>
public enum LuaType
{
    /// <summary>Nil.</summary>
    Nil,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A double.</summary>
    Number,

    /// <summary>Immutable bytes.</summary>
    String,

    /// <summary>A table, or an object of a bound class.</summary>
    Table,

    /// <summary>A function written in Lua or in C#.</summary>
    Function,

    /// <summary>A coroutine.</summary>
    Coroutine,
}
