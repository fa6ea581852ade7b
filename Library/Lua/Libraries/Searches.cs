using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Libraries;

/// <summary>The string functions that take a pattern.</summary>
[SkipLocalsInit]
internal static class Searches<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private static readonly T[] Special = [.. "^$*+?.([%-".Select(T.CreateTruncating)];
    private static readonly T Escape = T.CreateTruncating('%');

    /// <summary>A plain search that charges for each near miss, since there can be quadratically many.</summary>
    public static int IndexOf(Machine machine, ReadOnlySpan<T> text, ReadOnlySpan<T> wanted)
    {
        var head = wanted[..Math.Min(wanted.Length, 16)];
        for (var start = 0; ; start++)
        {
            var found = text[start..].IndexOf(head);
            machine.Spend(1 + (((found < 0 ? text.Length - start : found) + wanted.Length) / 8));
            if (found < 0 || text[(start += found)..].StartsWith(wanted))
            {
                return found < 0 ? -1 : start;
            }
        }
    }

    public static int Find(LuaCall call, bool wantsPlace)
    {
        var machine = call.Machine;
        ReadOnlySpan<T> text = StringLibrary.Units<T>(machine, call.String(0)), pattern = StringLibrary.Units<T>(machine, call.String(1));
        var start = (int)Math.Clamp(StringLibrary.Position(call.Integer(2, 1), text.Length) - 1, 0, text.Length);
        machine.Spend(pattern.Length / 8);
        if (wantsPlace && (call[3].IsTruthy || pattern.IndexOfAny(Special) < 0))
        {
            return IndexOf(machine, text[start..], pattern) is >= 0 and var at ? call.Return(start + at + 1, start + at + pattern.Length) : call.Return(LuaValue.Nil);
        }

        var matcher = new Matcher<T>(machine, text, pattern, stackalloc Capture[Capture.Most], mayAnchor: true);
        if (!matcher.Search(start))
        {
            return call.Return(LuaValue.Nil);
        }

        return wantsPlace ? call.Return(matcher.Start + 1, matcher.End) + matcher.PushCaptures(orWhole: false) : matcher.PushCaptures(orWhole: true);
    }

    /// <summary>The iterator of <c>gmatch</c>, whose upvalues are the text, the pattern and where to go on.</summary>
    public static int Next(LuaCall call)
    {
        var text = MemoryMarshal.Cast<byte, T>(call.Machine.Strings.Bytes(call.Upvalue(0, LuaType.String)));
        var pattern = MemoryMarshal.Cast<byte, T>(call.Machine.Strings.Bytes(call.Upvalue(1, LuaType.String)));
        var matcher = new Matcher<T>(call.Machine, text, pattern, stackalloc Capture[Capture.Most], mayAnchor: false);
        ref var position = ref call.Upvalue(2, LuaType.Number);
        if (!matcher.Search(Math.Max(0, (int)position.Number)))
        {
            return 0;
        }

        position = Math.Max(matcher.End, matcher.Start + 1);
        return matcher.PushCaptures(orWhole: true);
    }

    public static int Replace(LuaCall call)
    {
        var machine = call.Machine;
        ReadOnlySpan<T> text = StringLibrary.Units<T>(machine, call.String(0)), pattern = StringLibrary.Units<T>(machine, call.String(1));
        var isTemplate = call[2].Type is LuaType.String or LuaType.Number;
        var template = isTemplate ? StringLibrary.Units<T>(machine, call.String(2))
            : call[2].Type is LuaType.Table or LuaType.Function ? [] : throw call.Error(2, "string/function/table expected");
        var matcher = new Matcher<T>(machine, text, pattern, stackalloc Capture[Capture.Most], mayAnchor: true);
        var (from, most, count, copied) = (machine.Buffer.Length, call.Integer(3, int.MaxValue), 0, 0);
        for (var start = 0; count < most && !(count > 0 && matcher.IsAnchored) && matcher.Search(start); start = Math.Max(matcher.End, matcher.Start + 1))
        {
            machine.Buffer.Append(text[copied..matcher.Start]);
            (copied, count) = (matcher.End, count + 1);
            if (isTemplate)
            {
                Expand(machine, ref matcher, template);
            }
            else
            {
                Substitute(machine, ref matcher, call[2]);
            }
        }

        machine.Buffer.Append(text[copied..]);
        return call.Return(StringLibrary.Intern<T>(machine, machine.Buffer.Take<T>(from)), count);
    }

    private static void Append(Machine machine, LuaValue value)
    {
        machine.AppendText(typeof(T) == typeof(char) ? StringLibrary.Widen(machine, value.IsNumber ? machine.Strings.FromNumber(value.Number) : value) : value);
    }

    private static void Expand(Machine machine, ref Matcher<T> matcher, ReadOnlySpan<T> template)
    {
        while (template.IndexOf(Escape) is >= 0 and var at && at + 1 < template.Length)
        {
            machine.Spend(2);
            machine.Buffer.Append(template[..at]);
            var digit = int.CreateTruncating(template[at + 1]) - '0';
            if (digit is < 0 or > 9)
            {
                machine.Buffer.Append(template[at + 1]);
            }
            else if (digit > 0 && matcher.PositionOf(digit - 1) is { } position)
            {
                Append(machine, position);
            }
            else
            {
                machine.Buffer.Append(digit == 0 ? matcher.Whole : matcher.TextOf(digit - 1));
            }

            template = template[(at + 2)..];
        }

        machine.Buffer.Append(template);
    }

    private static void Substitute(Machine machine, ref Matcher<T> matcher, LuaValue source)
    {
        Span<LuaValue> captures = stackalloc LuaValue[Capture.Most];
        var count = source.IsFunction ? Math.Max(1, matcher.Count) : 1;
        for (var i = 0; i < count; i++)
        {
            captures[i] = matcher.ValueOf(i);
        }

        var value = source.IsFunction ? machine.Call(source, captures[..count]) : machine.Get(source, captures[0]);
        if (!value.IsTruthy)
        {
            machine.Buffer.Append(matcher.Whole);
        }
        else
        {
            Append(machine, value.IsNumber || value.Is(Kind.String) ? value : throw new LuaException($"invalid replacement value (a {machine.Strings.Text(machine.TypeName(value))})"));
        }
    }
}
