using System.Globalization;
using System.Text;

namespace Reprise.Lua.Numbers;

/// <summary>Reads Lua's numerals.</summary>
internal static class NumberParser
{
    private const int NoDigit = 99;

    public static ReadOnlySpan<byte> Spaces => " \t\n\v\f\r"u8;

    /// <summary>A digit's value in any base up to 36; more than that for other characters.</summary>
    public static int Digit(int c) => c is >= '0' and <= '9' ? c - '0' : (c | 0x20) is >= 'a' and <= 'z' ? (c | 0x20) - 'a' + 10 : NoDigit;

    public static bool TryParse(ReadOnlySpan<byte> text, out double number)
    {
        text = Unsigned(text, out var sign);
        number = Ascii.EqualsIgnoreCase(text, "inf"u8) || Ascii.EqualsIgnoreCase(text, "infinity"u8) ? double.PositiveInfinity : double.NaN;
        var parsed = text switch
        {
            [(byte)'0', (byte)'x' or (byte)'X', .. var digits] => TryParseHex(digits, out number),
            [(>= (byte)'0' and <= (byte)'9') or (byte)'.', ..] => text[^1] != 0
                && double.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out number),
            _ => double.IsInfinity(number) || Ascii.EqualsIgnoreCase(text, "nan"u8),
        };
        number *= sign;
        return parsed;
    }

    public static bool TryParse(ReadOnlySpan<byte> text, int radix, out double number)
    {
        text = Unsigned(text, out var sign);
        text = radix == 16 && text is [(byte)'0', (byte)'x' or (byte)'X', .. var digits] ? digits : text;
        number = 0;
        foreach (var c in text)
        {
            if (Digit(c) >= radix)
            {
                return false;
            }

            number = (number * radix) + (sign * Digit(c));
        }

        return !text.IsEmpty;
    }

    private static ReadOnlySpan<byte> Unsigned(ReadOnlySpan<byte> text, out int sign)
    {
        text = text.Trim(Spaces);
        sign = text.StartsWith((byte)'-') ? -1 : 1;
        return text is [(byte)'-' or (byte)'+', .. var rest] ? rest : text;
    }

    private static bool TryParseHex(ReadOnlySpan<byte> text, out double number)
    {
        number = 0;
        long mantissa = 0, exponent = 0;
        if (text.IndexOfAny("pP"u8) is >= 0 and var mark)
        {
            if (text[^1] == 0 || !int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var written))
            {
                return false;
            }

            exponent = written;
            text = text[..mark];
        }

        bool inFraction = false, hasDigits = false;
        foreach (var c in text)
        {
            if (c == '.' && !inFraction)
            {
                inFraction = true;
                continue;
            }

            if (Digit(c) >= 16)
            {
                return false;
            }

            // Digits past 59 bits matter only for breaking a tie in the rounding.
            var fits = mantissa < 1L << 59;
            mantissa = fits ? (mantissa * 16) + Digit(c) : mantissa | (c == '0' ? 0L : 1L);
            exponent += (fits ? 0 : 4) - (inFraction ? 4 : 0);
            hasDigits = true;
        }

        number = Math.ScaleB(mantissa, int.CreateSaturating(exponent));
        return hasDigits;
    }
}
