using System.Numerics;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Libraries;

/// <summary>What one pair of brackets in a pattern matched.</summary>
internal record struct Capture(int Start, int Length)
{
    public const int Most = 32;

    // As a length.
    public const int Open = -1;
    public const int Position = -2;
}

/// <summary>Matches Lua patterns by backtracking. Every step is charged to the budget, which is what stops an exponential one.</summary>
internal ref struct Matcher<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int MaxDepth = 1000;
    private const int Failed = -1;
    private const int Nothing = -1;

    private readonly Machine machine;
    private readonly ReadOnlySpan<T> text;
    private readonly ReadOnlySpan<T> pattern;
    private readonly Span<Capture> captures;

    public Matcher(Machine machine, ReadOnlySpan<T> text, ReadOnlySpan<T> pattern, Span<Capture> captures, bool mayAnchor)
    {
        this.machine = machine;
        this.text = text;
        this.captures = captures;
        IsAnchored = mayAnchor && At(pattern, 0) == '^';
        this.pattern = IsAnchored ? pattern[1..] : pattern;
    }

    public bool IsAnchored { get; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public int Count { get; private set; }

    public readonly ReadOnlySpan<T> Whole => text[Start..End];

    /// <summary>Finds the first match at or after a position.</summary>
    public bool Search(int from)
    {
        for (Start = from; Start <= text.Length; Start++)
        {
            Count = 0;
            End = Match(Start, 0, 0);
            if (End != Failed || IsAnchored)
            {
                return End != Failed;
            }
        }

        return false;
    }

    public readonly int? PositionOf(int index) => index < Count && captures[index].Length == Capture.Position ? captures[index].Start + 1 : null;

    /// <summary>A capture's text. In a pattern without captures, the first is the whole match.</summary>
    public readonly ReadOnlySpan<T> TextOf(int index) =>
        index >= Count ? (index == 0 ? Whole : throw new LuaException("invalid capture index"))
        : captures[index].Length == Capture.Open ? throw new LuaException("unfinished capture")
        : text.Slice(captures[index].Start, captures[index].Length);

    public readonly LuaValue ValueOf(int index) => PositionOf(index) is { } position ? position : StringLibrary.Intern(machine, TextOf(index));

    public readonly int PushCaptures(bool orWhole)
    {
        var count = Math.Max(Count, orWhole ? 1 : 0);
        for (var i = 0; i < count; i++)
        {
            machine.Push(ValueOf(i));
        }

        return count;
    }

    private static int At(ReadOnlySpan<T> units, int index) => (uint)index < (uint)units.Length ? int.CreateTruncating(units[index]) : Nothing;

    /// <summary>Whether a unit is what <c>%</c> and a letter stand for. After anything but a class's letter, that is the thing itself.</summary>
    private static bool IsInClass(int unit, int letter)
    {
        var (c, isUnicode) = ((char)unit, typeof(T) == typeof(char) && unit > 127);
        bool? isMember = (letter | 0x20) switch
        {
            'a' => isUnicode ? char.IsLetter(c) : char.IsAsciiLetter(c),
            'c' => unit is < 32 or 127,
            'd' => char.IsAsciiDigit(c),
            'g' => unit is > 32 and < 127,
            'l' => isUnicode ? char.IsLower(c) : char.IsAsciiLetterLower(c),
            'p' => unit is > 32 and < 127 && !char.IsAsciiLetterOrDigit(c),
            's' => unit is 32 or (>= 9 and <= 13),
            'u' => isUnicode ? char.IsUpper(c) : char.IsAsciiLetterUpper(c),
            'w' => isUnicode ? char.IsLetterOrDigit(c) : char.IsAsciiLetterOrDigit(c),
            'x' => char.IsAsciiHexDigit(c),
            'z' => unit == 0,
            _ => null,
        };
        return isMember is { } member ? member == letter >= 'a' : unit == letter;
    }

    /// <summary>Where the pattern goes on after the item that matches one unit.</summary>
    private readonly int ItemEnd(int item)
    {
        var first = At(pattern, item);
        if (first != '[')
        {
            return first != '%' ? item + 1 : item + 1 < pattern.Length ? item + 2 : throw new LuaException("malformed pattern (ends with '%')");
        }

        // A set's first member may be a closing bracket.
        var members = item + (At(pattern, item + 1) == '^' ? 2 : 1);
        for (var i = members; i < pattern.Length; i += At(pattern, i) == '%' ? 2 : 1)
        {
            if (At(pattern, i) == ']' && i > members)
            {
                return i + 1;
            }
        }

        throw new LuaException("malformed pattern (missing ']')");
    }

    private readonly bool IsInSet(int unit, int item, int end)
    {
        var isNegated = At(pattern, item + 1) == '^';
        machine.Spend(end - item);
        for (var i = item + (isNegated ? 2 : 1); i < end - 1; i++)
        {
            var member = At(pattern, i);
            var isRange = member != '%' && At(pattern, i + 1) == '-' && i + 2 < end - 1;
            if (member == '%' ? IsInClass(unit, At(pattern, ++i)) : isRange ? (unit <= At(pattern, i += 2) && unit >= member) : unit == member)
            {
                return !isNegated;
            }
        }

        return isNegated;
    }

    private readonly bool Accepts(int at, int item, int end) => at < text.Length && At(pattern, item) switch
    {
        '.' => true,
        '%' => IsInClass(At(text, at), At(pattern, item + 1)),
        '[' => IsInSet(At(text, at), item, end),
        var literal => literal == At(text, at),
    };

    /// <summary>Matches the pattern from an item on against the text from a position on, and returns where that ends.</summary>
    private int Match(int at, int item, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new LuaException("pattern too complex");
        }

        while (item < pattern.Length && at != Failed)
        {
            machine.Spend(3);
            var (first, second) = (At(pattern, item), At(pattern, item + 1));
            if (first is '(' or ')')
            {
                return first == '(' ? OpenCapture(at, item, depth) : CloseCapture(at, item, depth);
            }

            if (first == '$' && second == Nothing)
            {
                return at == text.Length ? at : Failed;
            }

            if (first == '%' && second is 'b' or 'f' or (>= '0' and <= '9'))
            {
                (at, item) = second == 'b' ? (Balanced(at, item + 2), item + 4) : second == 'f' ? Frontier(at, item + 2) : (Repeated(at, second - '1'), item + 2);
                continue;
            }

            var end = ItemEnd(item);
            if (At(pattern, end) is '*' or '+' or '?' or '-')
            {
                return Repeat(at, item, end, depth);
            }

            machine.Spend((end - item) / 2);
            (at, item) = (Accepts(at, item, end) ? at + 1 : Failed, end);
        }

        return at;
    }

    private int Repeat(int at, int item, int end, int depth)
    {
        var quantifier = At(pattern, end);
        var (stop, result) = (at, Failed);
        if (quantifier == '-')
        {
            while ((result = Match(stop, end + 1, depth + 1)) == Failed && Accepts(stop, item, end))
            {
                stop++;
            }

            return result;
        }

        while ((quantifier != '?' || stop == at) && Accepts(stop, item, end))
        {
            stop++;
        }

        machine.Spend(stop - at + end - item);
        for (var least = quantifier == '+' ? at + 1 : at; stop >= least && result == Failed; stop--)
        {
            result = Match(stop, end + 1, depth + 1);
        }

        return result;
    }

    private int OpenCapture(int at, int item, int depth)
    {
        var isPosition = At(pattern, item + 1) == ')';
        captures[Count < Capture.Most ? Count++ : throw new LuaException("too many captures")] = new(at, isPosition ? Capture.Position : Capture.Open);
        var result = Match(at, item + (isPosition ? 2 : 1), depth + 1);
        Count -= result == Failed ? 1 : 0;
        return result;
    }

    private int CloseCapture(int at, int item, int depth)
    {
        var index = Count - 1;
        while (index >= 0 && captures[index].Length != Capture.Open)
        {
            index--;
        }

        ref var capture = ref captures[index >= 0 ? index : throw new LuaException("invalid pattern capture")];
        capture.Length = at - capture.Start;
        var result = Match(at, item + 1, depth + 1);
        capture.Length = result == Failed ? Capture.Open : capture.Length;
        return result;
    }

    private readonly int Balanced(int at, int pair)
    {
        var (opening, closing) = pair + 1 < pattern.Length ? (At(pattern, pair), At(pattern, pair + 1)) : throw new LuaException("unbalanced pattern");
        for (int i = at + 1, open = At(text, at) == opening ? 1 : 0; open > 0 && i < text.Length; i++)
        {
            machine.Spend(1);
            open += At(text, i) == closing ? -1 : At(text, i) == opening ? 1 : 0;
            if (open == 0)
            {
                return i + 1;
            }
        }

        return Failed;
    }

    private readonly (int At, int Item) Frontier(int at, int set)
    {
        var end = At(pattern, set) == '[' ? ItemEnd(set) : throw new LuaException("missing '[' after '%f' in pattern");
        return (!IsInSet(Math.Max(0, At(text, at - 1)), set, end) && IsInSet(Math.Max(0, At(text, at)), set, end) ? at : Failed, end);
    }

    private readonly int Repeated(int at, int index)
    {
        var (start, length) = index >= 0 && index < Count && captures[index].Length != Capture.Open ? captures[index] : throw new LuaException("invalid capture index");
        machine.Spend(Math.Max(0, length) / 8);
        return length >= 0 && text[at..].StartsWith(text.Slice(start, length)) ? at + length : Failed;
    }
}
