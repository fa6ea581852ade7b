using System.Runtime.CompilerServices;
using System.Text;
using Reprise.Lua.Numbers;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Libraries;

/// <summary><c>string.format</c>.</summary>
[SkipLocalsInit]
internal static class StringFormat
{
    private const int Unset = -1;

    [Flags]
    private enum Flags
    {
        Left = 1,
        Plus = 2,
        Space = 4,
        Alternate = 8,
        Zeros = 16,
    }

    public static int Format(LuaCall call)
    {
        var buffer = call.Machine.Buffer;
        var format = call.Bytes(0);
        var (from, argument) = (buffer.Length, 0);
        while (format.IndexOf((byte)'%') is >= 0 and var at)
        {
            call.Spend(8);
            buffer.Append(format[..at]);
            format = format[(at + 1)..];
            if (format.StartsWith((byte)'%'))
            {
                buffer.Append((byte)'%');
                format = format[1..];
            }
            else
            {
                Convert(call, ++argument < call.Count ? argument : throw call.Error(argument, "no value"), Parse(ref format));
            }
        }

        buffer.Append(format);
        return call.Return(buffer.Take<byte>(from));
    }

    private static Specifier Parse(ref ReadOnlySpan<byte> format)
    {
        Flags flags = 0;
        for (var count = 0; !format.IsEmpty && "-+ #0"u8.IndexOf(format[0]) is >= 0 and var flag; format = format[1..])
        {
            flags |= ++count <= 5 ? (Flags)(1 << flag) : throw new LuaException("invalid format (repeated flags)");
        }

        var (width, precision) = (ReadNumber(ref format), Unset);
        if (format.StartsWith((byte)'.'))
        {
            format = format[1..];
            precision = ReadNumber(ref format);
        }

        var letter = format.IsEmpty ? throw new LuaException("invalid option '%' to 'format'") : (char)format[0];
        format = format[1..];
        return new(flags, width, precision, letter);
    }

    private static int ReadNumber(ref ReadOnlySpan<byte> format)
    {
        var number = 0;
        for (var count = 0; !format.IsEmpty && char.IsAsciiDigit((char)format[0]); format = format[1..])
        {
            number = ++count <= 2 ? (number * 10) + format[0] - '0' : throw new LuaException("invalid format (width or precision too long)");
        }

        return number;
    }

    private static void Convert(LuaCall call, int argument, Specifier specifier)
    {
        var buffer = call.Machine.Buffer;
        var from = buffer.Length;
        switch (specifier.Letter)
        {
            case 'd' or 'i' or 'u' or 'o' or 'x' or 'X':
                AppendInteger(buffer, call.Number(argument), specifier);
                break;
            case 'e' or 'E' or 'f' or 'F' or 'g' or 'G':
                call.Spend(64 + Math.Min(Math.Abs((long)Math.ILogB(call.Number(argument) + 1e-30)), 1024));
                AppendReal(buffer, call.Number(argument), specifier);
                break;
            case 'c':
                buffer.Append((byte)call.Integer(argument));
                Pad(buffer, from, specifier);
                break;
            case 's':
                BaseLibrary.Append(call.Machine, call[argument]);
                buffer.Length = specifier.Precision == Unset ? buffer.Length : Math.Min(buffer.Length, from + specifier.Precision);
                Pad(buffer, from, specifier);
                break;
            case 'q':
                call.Spend(call.Bytes(argument).Length * 2L);
                AppendQuoted(buffer, call.Bytes(argument));
                break;
            default:
                throw new LuaException($"invalid option '%{specifier.Letter}' to 'format'");
        }
    }

    /// <summary>Widens what was appended since a length, with spaces.</summary>
    private static void Pad(TextBuffer buffer, int from, Specifier specifier)
    {
        var missing = specifier.Width - (buffer.Length - from);
        buffer.Repeat((byte)' ', missing);
        if (missing > 0 && !specifier.Has(Flags.Left))
        {
            var field = buffer.Take<byte>(from);
            field[..^missing].CopyTo(field[missing..]);
            field[..missing].Fill((byte)' ');
            buffer.Length += field.Length;
        }
    }

    private static ReadOnlySpan<byte> Sign(bool isNegative, Specifier specifier) =>
        isNegative ? "-"u8 : specifier.Has(Flags.Plus) ? "+"u8 : specifier.Has(Flags.Space) ? " "u8 : [];

    private static void AppendNumber(TextBuffer buffer, ReadOnlySpan<byte> prefix, Span<byte> digits, int least, bool mayFill, Specifier specifier)
    {
        var from = buffer.Length;
        if (char.IsAsciiLetterUpper(specifier.Letter))
        {
            Ascii.ToUpperInPlace(digits, out _);
        }

        buffer.Append(prefix);
        buffer.Repeat((byte)'0', (mayFill && specifier.Has(Flags.Zeros) && !specifier.Has(Flags.Left) ? Math.Max(least, specifier.Width - prefix.Length) : least) - digits.Length);
        buffer.Append<byte>(digits);
        Pad(buffer, from, specifier);
    }

    private static void AppendInteger(TextBuffer buffer, double number, Specifier specifier)
    {
        var isSigned = specifier.Letter is 'd' or 'i';
        var whole = Math.Abs(number) < long.MaxValue ? (long)number : long.MinValue;
        var magnitude = !isSigned && number >= long.MaxValue ? (ulong)number : (ulong)(isSigned && whole < 0 ? -whole : whole);
        var radix = specifier.Letter switch { 'o' => 8u, 'x' or 'X' => 16u, _ => 10u };
        Span<byte> digits = stackalloc byte[24];
        var first = digits.Length;
        for (var rest = magnitude; rest != 0; rest /= radix)
        {
            digits[--first] = "0123456789abcdef"u8[(int)(rest % radix)];
        }

        var isAlternate = specifier.Has(Flags.Alternate);
        var least = Math.Max(specifier.Precision == Unset ? 1 : specifier.Precision, isAlternate && radix == 8 ? digits.Length - first + 1 : 0);
        var prefix = isSigned ? Sign(whole < 0, specifier) : !isAlternate || radix != 16 || magnitude == 0 ? [] : specifier.Letter == 'x' ? "0x"u8 : "0X"u8;
        AppendNumber(buffer, prefix, digits[first..], least, mayFill: specifier.Precision == Unset, specifier);
    }

    private static void AppendReal(TextBuffer buffer, double number, Specifier specifier)
    {
        Span<byte> digits = stackalloc byte[NumberFormatter.LongLength];
        var (style, precision) = (char.ToLowerInvariant(specifier.Letter), specifier.Precision == Unset ? 6 : specifier.Precision);
        var length = NumberFormatter.WriteMagnitude(Math.Abs(number), style, precision, specifier.Has(Flags.Alternate), digits);
        AppendNumber(buffer, Sign(double.IsNegative(number) && !double.IsNaN(number), specifier), digits[..length], 0, mayFill: double.IsFinite(number), specifier);
    }

    private static void AppendQuoted(TextBuffer buffer, ReadOnlySpan<byte> text)
    {
        buffer.Append((byte)'"');
        foreach (ref readonly var unit in text)
        {
            buffer.Append((char)unit switch { '"' => "\\\""u8, '\\' => "\\\\"u8, '\n' => "\\\n"u8, '\r' => "\\r"u8, '\0' => "\\000"u8, _ => new ReadOnlySpan<byte>(in unit) });
        }

        buffer.Append((byte)'"');
    }

    private readonly record struct Specifier(Flags Flags, int Width, int Precision, char Letter)
    {
        public bool Has(Flags flag) => (Flags & flag) != 0;
    }
}
