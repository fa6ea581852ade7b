using System.Globalization;
using System.Runtime.CompilerServices;

namespace Reprise.Core.State;

/// <summary>A value of at most eight bytes in a struct, however deeply it is nested.</summary>
/// <param name="Path">Its name below the struct, such as <c>.Position.X</c> or <c>.Slots[2]</c>.</param>
/// <param name="Type">A primitive, an enum, or an <see cref="IScalar"/>.</param>
/// <param name="Offset">Where it starts in the struct.</param>
/// <param name="Size">Its length in bytes.</param>
public sealed record Field(string Path, Type Type, int Offset, int Size)
{
    private readonly bool signed = Type.GetTypeCode(Type) is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32;

    internal bool IsMarked { get; init; }

    internal Symbol DigestName { get; init; }

    /// <summary>Whether some bit patterns mean nothing, as for a bool or an enum.</summary>
    internal bool IsRestricted => Type == typeof(bool) || (Type.IsEnum && !Type.IsDefined(typeof(FlagsAttribute), false));

    internal long Read(ReadOnlySpan<byte> item)
    {
        var bits = 0L;
        for (var i = Size - 1; i >= 0; i--)
        {
            bits = (bits << 8) | item[Offset + i];
        }

        var spare = 64 - (8 * Size);
        return signed ? (bits << spare) >> spare : bits;
    }

    internal bool IsValid(ReadOnlySpan<byte> item) =>
        Read(item) is var bits && (bits == 0 || (Type.IsEnum ? Enum.IsDefined(Type, Enum.ToObject(Type, bits)) : bits == 1));

    internal string Format(ReadOnlySpan<byte> item)
    {
        var bits = Read(item);
        var value = RuntimeHelpers.Box(ref Unsafe.As<long, byte>(ref bits), Type.TypeHandle);
        return value switch
        {
            char letter when char.IsControl(letter) => $"'\\{(int)letter:000}'",
            char letter => $"'{letter}'",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
    }
}
