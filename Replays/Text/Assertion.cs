using System.Globalization;
using System.Text.RegularExpressions;
using Reprise.Core;

namespace Reprise.Replays;

/// <summary>A line such as <c>assert Battle.Party[0].Health > 0</c>.</summary>
internal sealed partial record Assertion(string Path, string Operator, string Value, string Place)
{
    public const string Absent = "absent";

    /// <exception cref="FormatException">It is no comparison.</exception>
    public static Assertion Parse(string text, string place) => Comparison().Match(text) is { Success: true, Groups: var parts }
        && (parts[2].Value[0] is '=' or '!' || Number(parts[3].Value) is not null)
        ? new(parts[1].Value, parts[2].Value, parts[3].Value, place)
        : throw new FormatException($"{InputParser.Quote(text)} is no comparison. Give a field, then == or != and a value, or < <= > >= and a number");

    /// <exception cref="SimulationException">It doesn't hold.</exception>
    public void Check(Simulation game)
    {
        var actual = game.State.Describe(game.State.Save()).FirstOrDefault(field => field.Path.Equals(Path, StringComparison.OrdinalIgnoreCase)).Value;
        if (!HoldsFor(actual))
        {
            throw new SimulationException($"{Place}: at frame {game.Frame}, {Path} {Operator} {Value} fails: {(actual is null ? "the state has no such field" : $"it is {actual}")}");
        }
    }

    /// <summary>Whether it holds of a field's value, or with null of a field that isn't there.</summary>
    public bool HoldsFor(string? actual)
    {
        var order = Number(actual)?.CompareTo(Number(Value) ?? double.NaN);
        var isEqual = order == 0 || (actual ?? Absent).Trim('"').Equals(Value.Trim('"'), StringComparison.OrdinalIgnoreCase);

        // A mistyped field must not pass as being unequal to everything.
        return (actual is not null || Value.Equals(Absent, StringComparison.OrdinalIgnoreCase))
            && Operator switch { "<" => order < 0, "<=" => order <= 0, ">" => order > 0, ">=" => order >= 0, "!=" => !isEqual, _ => isEqual };
    }

    [GeneratedRegex(@"^([^<>=!]*[^<>=!\s])\s*(<=|>=|==|!=|<|>|=)\s*(\S.*)$", RegexOptions.NonBacktracking)]
    private static partial Regex Comparison();

    private static double? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
