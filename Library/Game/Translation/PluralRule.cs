using System.Globalization;
using System.Text.RegularExpressions;

namespace Reprise.Game.Translation;

/// <summary>Which form of a text goes with a count: a catalogue's <c>Plural-Forms</c>, a C expression in n.</summary>
internal sealed partial class PluralRule
{
    // Arabic's, the longest in use, has 90 letters. The limit also bounds the parser's recursion.
    private const int MaxLength = 500;
    private const int MaxForms = 12;

    private static readonly string[][] Precedence =
        [["||"], ["&&"], ["==", "!="], ["<=", ">=", "<", ">"], ["+", "-"], ["*", "/", "%"]];

    private readonly string text;
    private readonly Func<long, long> formOf;
    private int at;

    /// <exception cref="FormatException">It isn't a rule, or it picks a form that it doesn't have.</exception>
    public PluralRule(string header)
    {
        var parts = Parts().Match(header);
        if (header.Length > MaxLength || !parts.Success)
        {
            throw new FormatException("should look like \"nplurals=2; plural=(n != 1);\"");
        }

        Count = int.Parse(parts.Groups["count"].Value, CultureInfo.InvariantCulture);
        if (Count is < 1 or > MaxForms)
        {
            throw new FormatException($"needs from 1 to {MaxForms} forms");
        }

        text = string.Concat(parts.Groups["rule"].Value.Where(letter => !char.IsWhiteSpace(letter)));
        formOf = Conditional();
        if (at < text.Length)
        {
            throw Unexpected();
        }

        for (var n = 0; n <= 1000; n++)
        {
            if (formOf(n) < 0 || formOf(n) >= Count)
            {
                throw new FormatException($"picks form {formOf(n)} for n = {n}, but has nplurals={Count}");
            }
        }
    }

    public static PluralRule English { get; } = new("nplurals=2; plural=(n != 1);");

    public int Count { get; }

    public int FormOf(long count) => (int)Math.Clamp(formOf(count), 0, Count - 1);

    [GeneratedRegex(@"^\s*nplurals\s*=\s*(?<count>[0-9]{1,3})\s*;\s*plural\s*=(?<rule>[^;]+)[;\s]*$")]
    private static partial Regex Parts();

    private static long Apply(string symbol, long left, long right) => symbol switch
    {
        "||" => Truth(left != 0 || right != 0),
        "&&" => Truth(left != 0 && right != 0),
        "==" => Truth(left == right),
        "!=" => Truth(left != right),
        "<=" => Truth(left <= right),
        ">=" => Truth(left >= right),
        "<" => Truth(left < right),
        ">" => Truth(left > right),
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        _ when right <= 0 => 0,
        "/" => left / right,
        _ => left % right,
    };

    private static long Truth(bool isTrue) => isTrue ? 1 : 0;

    private Func<long, long> Conditional()
    {
        var condition = Binary(0);
        if (!Take("?"))
        {
            return condition;
        }

        var then = Conditional();
        Expect(":");
        var otherwise = Conditional();
        return n => condition(n) != 0 ? then(n) : otherwise(n);
    }

    private Func<long, long> Binary(int level)
    {
        if (level == Precedence.Length)
        {
            return Operand();
        }

        var result = Binary(level + 1);
        while (Array.Find(Precedence[level], Take) is { } symbol)
        {
            var left = result;
            var right = Binary(level + 1);
            result = n => Apply(symbol, left(n), right(n));
        }

        return result;
    }

    private Func<long, long> Operand()
    {
        if (Take("n"))
        {
            return n => n;
        }

        if (Take("!"))
        {
            var operand = Operand();
            return n => Truth(operand(n) == 0);
        }

        if (Take("("))
        {
            var inner = Conditional();
            Expect(")");
            return inner;
        }

        var digits = string.Concat(text.Skip(at).TakeWhile(char.IsAsciiDigit));
        if (!long.TryParse(digits, CultureInfo.InvariantCulture, out var number))
        {
            throw Unexpected();
        }

        at += digits.Length;
        return _ => number;
    }

    private bool Take(string symbol)
    {
        var isThere = text.AsSpan(at).StartsWith(symbol, StringComparison.Ordinal);
        at += isThere ? symbol.Length : 0;
        return isThere;
    }

    private void Expect(string symbol)
    {
        if (!Take(symbol))
        {
            throw Unexpected();
        }
    }

    private FormatException Unexpected() =>
        new(at < text.Length ? $"can't be read from \"{text[at..]}\" on" : "ends too soon");
}
