using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reprise.Lua.Numbers;

/// <summary>Writes numbers as C's printf does: from their exact value, with ties to even, which .NET's formats don't do.</summary>
[SkipLocalsInit]
internal static class NumberFormatter
{
    /// <summary>Room for a number as <c>tostring</c> writes it.</summary>
    public const int ShortLength = 32;

    /// <summary>Room for any number with a precision of up to 99.</summary>
    public const int LongLength = 420;

    private const uint Limb = 1_000_000_000;
    private const int LimbDigits = 9;
    private const int MostLimbs = 88;

    /// <summary>Writes <c>%.14g</c>, and returns its length.</summary>
    public static int Write(double number, Span<byte> target, int precision = 14)
    {
        if (Math.Abs(number) < 1e14 && (long)number is var whole && whole == number && (whole != 0 || !double.IsNegative(number)))
        {
            whole.TryFormat(target, out var length, default, CultureInfo.InvariantCulture);
            return length;
        }

        var sign = double.IsNegative(number) && !double.IsNaN(number) ? 1 : 0;
        target[0] = (byte)'-';
        return sign + WriteMagnitude(Math.Abs(number), 'g', precision, keepsPoint: false, target[sign..]);
    }

    /// <summary>Writes a number that isn't negative in the style <c>e</c>, <c>f</c> or <c>g</c>.</summary>
    public static int WriteMagnitude(double number, char style, int precision, bool keepsPoint, Span<byte> target)
    {
        if (!double.IsFinite(number))
        {
            (double.IsNaN(number) ? "nan"u8 : "inf"u8).CopyTo(target);
            return 3;
        }

        // The number is 0.digits times ten to the power of point.
        Span<byte> digits = stackalloc byte[MostLimbs * LimbDigits];
        digits = Expand(number, digits, out var point);
        var significant = style switch { 'e' => precision + 1, 'f' => point + precision, _ => Math.Max(precision, 1) };
        digits = Round(digits, significant, ref point);
        var isScientific = style == 'e' || (style == 'g' && (point < -3 || point > significant));
        var whole = isScientific ? 1 : point;
        var decimals = style != 'g' ? precision : Math.Max(0, (keepsPoint ? significant : digits.Length) - whole);

        var length = 0;
        for (var i = Math.Min(0, whole - 1); i < whole + decimals; i++)
        {
            target[length++] = (uint)i < digits.Length ? digits[i] : (byte)'0';
            if (i == whole - 1 && (decimals > 0 || keepsPoint))
            {
                target[length++] = (byte)'.';
            }
        }

        if (!isScientific)
        {
            return length;
        }

        (point < 1 ? "e-"u8 : "e+"u8).CopyTo(target[length..]);
        Math.Abs(point - 1).TryFormat(target[(length + 2)..], out var written, "D2", CultureInfo.InvariantCulture);
        return length + 2 + written;
    }

    /// <summary>Every decimal digit of a number. Dividing by two is multiplying by five and moving the point.</summary>
    private static Span<byte> Expand(double number, Span<byte> buffer, out int point)
    {
        point = 1;
        if (number == 0)
        {
            return [];
        }

        var bits = BitConverter.DoubleToUInt64Bits(number);
        var mantissa = (bits & ((1UL << 52) - 1)) | (bits >> 52 == 0 ? 0 : 1UL << 52);
        var zeros = BitOperations.TrailingZeroCount(mantissa);
        var exponent = Math.Max(1, (int)(bits >> 52)) - 1075 + zeros;
        mantissa >>= zeros;

        Span<uint> limbs = stackalloc uint[MostLimbs];
        (limbs[0], limbs[1]) = ((uint)(mantissa % Limb), (uint)(mantissa / Limb));
        var count = 2;
        ReadOnlySpan<uint> powersOfFive = [1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625];
        for (var left = Math.Abs(exponent); left > 0;)
        {
            var step = Math.Min(left, exponent < 0 ? 12 : 29);
            ulong factor = exponent < 0 ? powersOfFive[step] : 1u << step, carry = 0;
            for (var i = 0; i < count; i++)
            {
                (carry, var rest) = Math.DivRem((limbs[i] * factor) + carry, Limb);
                limbs[i] = (uint)rest;
            }

            if (carry != 0)
            {
                limbs[count++] = (uint)carry;
            }

            left -= step;
        }

        var digits = buffer[..(count * LimbDigits)];
        for (int i = 0, at = digits.Length; i < count; i++)
        {
            for (uint n = 0, limb = limbs[i]; n < LimbDigits; n++, limb /= 10)
            {
                digits[--at] = (byte)('0' + (limb % 10));
            }
        }

        digits = digits.TrimStart((byte)'0');
        point = digits.Length + Math.Min(0, exponent);
        return digits.TrimEnd((byte)'0');
    }

    private static Span<byte> Round(Span<byte> digits, int count, ref int point)
    {
        if (count >= digits.Length || count < 0)
        {
            return count < 0 ? [] : digits;
        }

        var isTie = digits[count] == '5' && digits.Length == count + 1;
        if (isTie ? count == 0 || digits[count - 1] % 2 == 0 : digits[count] < '5')
        {
            return digits[..count].TrimEnd((byte)'0');
        }

        var kept = digits[..count].TrimEnd((byte)'9');
        if (kept.IsEmpty)
        {
            point++;
            digits[0] = (byte)'1';
            return digits[..1];
        }

        kept[^1]++;
        return kept;
    }
}
