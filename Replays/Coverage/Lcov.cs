using System.Globalization;
using System.Text;
using Reprise.Core.Files;
using Reprise.Replays.Text;

namespace Reprise.Replays.Coverage;

/// <summary>Coverage as an lcov tracefile. Goals are comments in it, which other tools pass over.</summary>
internal static class Lcov
{
    private const int MaxBytes = 256 << 20;
    private const string GoalPrefix = "#goal";

    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public static void Write(string path, CoverageReport report)
    {
        var text = new List<string> { "TN:" };
        var functions = report.Functions.ToLookup(function => function.Key.File);
        foreach (var file in report.Lines.GroupBy(line => line.Key.File).OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            // lcov knows a function by its name alone, so the line is part of that.
            var own = functions[file.Key].OrderBy(function => function.Key.Line).ToList();
            text.Add($"SF:{OneLine.Of(file.Key)}");
            text.AddRange(own.Select(function => $"FN:{function.Key.Line},{function.Key.Name}@{function.Key.Line}"));
            text.AddRange(own.Select(function => $"FNDA:{function.Value},{function.Key.Name}@{function.Key.Line}"));
            text.Add($"FNF:{own.Count}");
            text.Add($"FNH:{own.Count(function => function.Value > 0)}");
            text.AddRange(file.OrderBy(line => line.Key.Line).Select(line => $"DA:{line.Key.Line},{line.Value}"));
            text.Add($"LF:{file.Count()}");
            text.Add($"LH:{file.Count(line => line.Value > 0)}");
            text.Add("end_of_record");
        }

        // Older versions of lcov look for "end_of_record" anywhere in a line, so a mod's text must not spell it.
        text.AddRange(report.Goals.Select(goal => $"{GoalPrefix}:{goal.Value}\t{Escape(goal.Key.Kind)}\t{Escape(goal.Key.Name)}"));
        Disk.Write(path, Encoding.UTF8.GetBytes(string.Join('\n', text) + "\n"));
    }

    /// <summary>Reads one tracefile, or several that were joined end to end.</summary>
    /// <exception cref="FileFaultException">It is no tracefile, or is cut short.</exception>
    public static CoverageReport Read(string path)
    {
        var report = new CoverageReport();
        var lines = TextFile.Decode(Disk.Read(path, MaxBytes)).ReplaceLineEndings("\n").Split('\n');
        string? file = null;
        foreach (var (index, line) in lines.Index().Where(each => each.Item.Trim().Length > 0))
        {
            if (!TryRead(line, report, ref file))
            {
                throw new FileFaultException(path, FileFault.Damaged, $"is no lcov tracefile: line {index + 1} can't be read");
            }
        }

        if (file is not null || lines.All(string.IsNullOrWhiteSpace))
        {
            throw new FileFaultException(path, FileFault.Damaged, "is empty or cut short");
        }

        return report;
    }

    private static bool TryRead(string line, CoverageReport report, ref string? file)
    {
        switch (line.Split(':', 2))
        {
            case ["SF", var name]:
                file = name;
                return true;
            case ["end_of_record"]:
                file = null;
                return true;
            case ["DA", var rest] when file is not null && rest.Split(',') is [var at, var count, ..]:
                return TryCount(report.Lines, (file, LineOf(at)), count) && LineOf(at) > 0;
            case ["FNDA", var rest] when file is not null && rest.Split([',', '@']) is [var count, var name, var at]:
                return TryCount(report.Functions, (file, LineOf(at), name), count);
            case [GoalPrefix, var rest]:
                return rest.Split('\t') is [var runs, var kind, var goal] && TryCount(report.Goals, (Unescape(kind), Unescape(goal)), runs);
            case [var tag, _] when tag != "DA" && tag.Length > 0 && tag.All(char.IsAsciiLetterUpper):
                return true;
            default:
                return line.StartsWith('#');
        }
    }

    private static bool TryCount<TKey>(IDictionary<TKey, long> counts, TKey key, string text)
    {
        var isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        CoverageReport.Count(counts, key, count);
        return isNumber;
    }

    private static int LineOf(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var line) ? line : 0;

    private static string Escape(string text) => OneLine.Of(text).Replace("end_of", "end\\_of", StringComparison.Ordinal);

    private static string Unescape(string text) => text.Replace("end\\_of", "end_of", StringComparison.Ordinal);
}
