using System.Globalization;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Input;

/// <summary>What a field of an input means, which decides how it is merged, spelled and played at random.</summary>
internal enum InputFieldKind
{
    Bool,
    Flags,
    Enum,
    Integer,
    Fixed,
}

/// <summary>One value in a game's input struct.</summary>
internal sealed class InputField
{
    public InputField(Field field)
    {
        Field = field;
        Name = field.Path.Length == 0 ? "Value" : field.Path.TrimStart('.');
        Kind = KindOf(field.Type);
        Members = field.Type.IsEnum ? MembersOf(field.Type) : [];

        // Any other scalar, such as an angle, is spelled as the signed number of its bits.
        var isSigned = field.Size == sizeof(long)
            || Type.GetTypeCode(field.Type) is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32;
        var unusedBits = 64 - (8 * field.Size);
        Min = isSigned ? long.MinValue >> unusedBits : 0;
        Max = isSigned ? long.MaxValue >> unusedBits : (long)(ulong.MaxValue >> unusedBits);
    }

    public Field Field { get; }

    /// <summary>Its path in the struct, such as <c>Move.X</c>.</summary>
    public string Name { get; }

    public InputFieldKind Kind { get; }

    /// <summary>The names and values of an enum.</summary>
    public (string Name, long Value)[] Members { get; }

    public long Min { get; }

    public long Max { get; }

    public long Read(ReadOnlySpan<byte> input) => Field.Read(input);

    public void Write(Span<byte> input, long value)
    {
        for (var i = 0; i < Field.Size; i++)
        {
            input[Field.Offset + i] = (byte)(value >> (8 * i));
        }
    }

    /// <summary>Gives a bool or an enum a value that it can have, whatever bytes a file or a peer sent.</summary>
    public void Sanitise(Span<byte> input)
    {
        var value = Read(input);
        if (Kind == InputFieldKind.Bool)
        {
            Write(input, value == 0 ? 0 : 1);
        }
        else if (Kind == InputFieldKind.Enum && NameOf(value) is null)
        {
            Write(input, 0);
        }
    }

    public string? NameOf(long value)
    {
        foreach (var member in Members)
        {
            if (member.Value == value)
            {
                return member.Name;
            }
        }

        return null;
    }

    private static InputFieldKind KindOf(Type type) => type switch
    {
        _ when type == typeof(bool) => InputFieldKind.Bool,
        _ when type == typeof(Fixed) => InputFieldKind.Fixed,
        { IsEnum: false } => InputFieldKind.Integer,
        _ when type.IsDefined(typeof(FlagsAttribute), inherit: false) => InputFieldKind.Flags,
        _ => InputFieldKind.Enum,
    };

    private static (string Name, long Value)[] MembersOf(Type type)
    {
        var values = Enum.GetValuesAsUnderlyingType(type).Cast<object>()
            .Select(value => value is ulong bits ? (long)bits : Convert.ToInt64(value, CultureInfo.InvariantCulture));
        return [.. Enum.GetNames(type).Zip(values)];
    }
}
