using System.Globalization;
using System.Text.RegularExpressions;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Upgrades;

/// <summary>A field as a save describes it.</summary>
internal sealed record SavedField(string Path, string Type, int Offset, int Size)
{
    public long Read(ReadOnlySpan<byte> item) =>
        new Field(Path, Type is nameof(SByte) or nameof(Int16) or nameof(Int32) ? typeof(int) : typeof(ulong), Offset, Size).Read(item);

    /// <summary>The bits that a value has in today's field, or null if it would lose its meaning.</summary>
    public long? As(Field field, long value)
    {
        if (Type == field.Type.Name && Size == field.Size)
        {
            return value;
        }

        var bits = 8 * field.Size;
        var isSigned = System.Type.GetTypeCode(field.Type) is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32;
        var fits = bits == 64 || (isSigned ? value >> (bits - 1) is 0 or -1 : value >> bits == 0);
        var isWidened = IsWhole(Type) && IsWhole(field.Type.Name) && field.Type != typeof(bool);
        if (isWidened || IsSameEnum(field))
        {
            return fits ? value : null;
        }

        if (IsWhole(Type) && field.Type == typeof(Fixed) && value == (int)value)
        {
            return value << 32;
        }

        return value == 0 ? 0 : null;
    }

    // An enum may have been renamed. The other types that aren't whole numbers have eight bytes, but for char.
    private bool IsSameEnum(Field field) =>
        field.Type.IsEnum && (Type == field.Type.Name || (Size == field.Size && Size < sizeof(long) && !IsWhole(Type) && Type != nameof(Char)));

    private static bool IsWhole(string type) => type is nameof(Boolean) or nameof(Byte) or nameof(SByte) or nameof(Int16) or nameof(UInt16) or nameof(Int32) or nameof(UInt32) or nameof(Int64);
}

/// <summary>A region of structs as a save describes it.</summary>
internal sealed partial record SavedLayout(string Kind, int Size, IReadOnlyList<SavedField> Fields)
{
    private const int PoolHeader = 8;

    /// <summary>Null for a region with a shape of its own, such as a script heap.</summary>
    public static SavedLayout? Parse(string layout)
    {
        if (layout.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [("cell" or "list" or "pool" or "arrays") and var kind, var length, .. var rest]
            || !int.TryParse(length, CultureInfo.InvariantCulture, out var size) || size < 1)
        {
            return null;
        }

        List<SavedField> fields = [.. rest.Select(text => FieldText().Match(text)).Select(match => match.Success
            ? new SavedField(match.Groups[1].Value, match.Groups[2].Value, Number(match.Groups[3]), Number(match.Groups[4]))
            : throw new InvalidDataException("the description of a field is unreadable"))];
        return fields.TrueForAll(field => field.Offset + field.Size <= size) ? new(kind, size, fields) : throw new InvalidDataException("a field lies outside its struct");
    }

    /// <summary>Where the structs start, after a pool's header and stamps, and how many there are.</summary>
    public (int Start, int Count) ItemsIn(int length)
    {
        var count = Kind == "pool" ? (length - PoolHeader) / (Size + sizeof(uint)) : length / Size;
        var start = Kind == "pool" ? PoolHeader + (count * sizeof(uint)) : 0;
        return count >= 0 && start + ((long)count * Size) == length ? (start, count) : throw new InvalidDataException("a region has an impossible length");
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([^:]*):([^@]+)@([0-9]{1,9})\+([1-8])$")]
    private static partial Regex FieldText();
}
