using System.Globalization;
using System.Text;
using Reprise.Core;

namespace Reprise.Lua.Libraries;

/// <summary>The table <c>os</c>, which knows nothing of the machine: time comes from the frame number, the zone is UTC, and the locale is C.</summary>
internal static unsafe class OsLibrary
{
    private static readonly long Earliest = DateTimeOffset.MinValue.ToUnixTimeSeconds();
    private static readonly long Latest = DateTimeOffset.MaxValue.ToUnixTimeSeconds();

    public static void Define(StandardLibrary library)
    {
        library.Add("os.clock", call => call.Return((double)call.Machine.Roots->Tick / Simulation.TicksPerSecond));
        library.Add("os.difftime", call => call.Return(call.Number(0) - call.Number(1, 0)));
        library.Add("os.setlocale", call => call[0].IsNil || call.Text(0) is "" or "C" or "POSIX" ? call.Return("C"u8) : call.Return(LuaValue.Nil));
        library.Add("os.time", Time);
        library.Add("os.date", Date);
    }

    private static double Now(LuaCall call) => call.Machine.Roots->StartTime + (call.Machine.Roots->Tick / Simulation.TicksPerSecond);

    private static long Field(LuaCall call, string name, int? fallback = null) =>
        call.Machine.TryNumber(call.Lua.Get(call.Checked(0, LuaType.Table), name), out var number)
            ? (int)number
            : fallback ?? throw new LuaException($"field '{name}' missing in date table");

    private static int Time(LuaCall call)
    {
        if (call[0].IsNil)
        {
            return call.Return(Now(call));
        }

        var seconds = Field(call, "sec", 0) + (Field(call, "min", 0) * 60) + (Field(call, "hour", 12) * 3600) + ((Field(call, "day") - 1) * 86400);
        var (year, month) = Math.DivRem(Field(call, "month") - 1 + (Field(call, "year") * 12), 12);
        return call.Return(year is >= 1 and <= 9999 ? new DateTimeOffset((int)year, (int)month + 1, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() + seconds : LuaValue.Nil);
    }

    private static int Date(LuaCall call)
    {
        var (lua, format, seconds) = (call.Lua, call[0].IsNil ? "%c" : call.Text(0), call.Number(1, Now(call)));
        if (!(seconds >= Earliest && seconds <= Latest))
        {
            return call.Return(LuaValue.Nil);
        }

        call.Spend(100 + (format.Length * 100L));
        var time = DateTimeOffset.FromUnixTimeSeconds((long)seconds).UtcDateTime;
        format = format.StartsWith('!') ? format[1..] : format;
        if (!format.StartsWith("*t", StringComparison.Ordinal))
        {
            return call.Return(Format(format, time));
        }

        var table = lua.NewTable();
        ReadOnlySpan<(string, int)> fields =
        [
            ("year", time.Year), ("month", time.Month), ("day", time.Day), ("hour", time.Hour), ("min", time.Minute), ("sec", time.Second),
            ("wday", (int)time.DayOfWeek + 1), ("yday", time.DayOfYear),
        ];
        foreach (var (name, value) in fields)
        {
            lua.Set(table, name, value);
        }

        lua.Set(table, "isdst", false);
        return call.Return(table);
    }

    private static string Format(string format, DateTime time)
    {
        var text = new StringBuilder();
        for (var i = 0; i < format.Length; i++)
        {
            text.Append(format[i] == '%' && i + 1 < format.Length ? Convert(format[++i], time) : format.AsSpan(i, 1));
        }

        return text.ToString();
    }

    private static string Convert(char specifier, DateTime time)
    {
        string Part(string pattern) => time.ToString(pattern, CultureInfo.InvariantCulture);
        static string Digits(int number, string pattern = "00") => number.ToString(pattern, CultureInfo.InvariantCulture);
        var weekday = (int)time.DayOfWeek;
        return specifier switch
        {
            'a' => Part("ddd"),
            'A' => Part("dddd"),
            'b' or 'h' => Part("MMM"),
            'B' => Part("MMMM"),
            'c' => Format("%a %b %e %H:%M:%S %Y", time),
            'C' => Digits(time.Year / 100),
            'd' => Part("dd"),
            'D' or 'x' => Part("MM/dd/yy"),
            'e' => Digits(time.Day, "0").PadLeft(2),
            'F' => Part("yyyy-MM-dd"),
            'H' => Part("HH"),
            'I' => Part("hh"),
            'j' => Digits(time.DayOfYear, "000"),
            'm' => Part("MM"),
            'M' => Part("mm"),
            'n' => "\n",
            'p' => Part("tt"),
            'r' => Part("hh:mm:ss tt"),
            'R' => Part("HH:mm"),
            'S' => Part("ss"),
            't' => "\t",
            'T' or 'X' => Part("HH:mm:ss"),
            'u' => Digits(weekday == 0 ? 7 : weekday, "0"),
            'U' => Digits((time.DayOfYear + 6 - weekday) / 7),
            'w' => Digits(weekday, "0"),
            'W' => Digits((time.DayOfYear + 6 - ((weekday + 6) % 7)) / 7),
            'y' => Part("yy"),
            'Y' => Digits(time.Year, "0"),
            'z' => "+0000",
            'Z' => "UTC",
            '%' => "%",
            _ => throw new LuaException($"os.date has no conversion '%{specifier}'"),
        };
    }
}
