using System.Text.RegularExpressions;
using Reprise.Core;

namespace Reprise.Replays.Hunting;

/// <summary>The states and transitions that a game's machines were seen in, at the ends of ticks.</summary>
internal sealed partial class MachineCoverage(Simulation game)
{
    private readonly HashSet<(string From, string To)>[] seen = [.. game.Machines.Select(_ => new HashSet<(string, string)>())];
    private readonly string[] last = new string[game.Machines.Count];

    /// <summary>Notes where the game is. After a restore, that is no transition.</summary>
    public void Note(bool afterTick)
    {
        for (var i = 0; i < last.Length; i++)
        {
            var now = game.Machines[i].StateName;
            seen[i].Add((afterTick ? last[i] : now, last[i] = now));
        }
    }

    public IEnumerable<string> Report() => game.Machines.Select((machine, i) =>
    {
        var arrows = Arrow().Matches(machine.Diagram()).Select(arrow => (From: arrow.Groups[1].Value, To: arrow.Groups[2].Value)).Where(arrow => arrow.From != arrow.To).ToHashSet();
        var states = arrows.SelectMany(arrow => new[] { arrow.From, arrow.To }).Distinct().ToList();
        var missed = states.Except(seen[i].Select(arrow => arrow.To)).ToList();
        return $"{machine.Name}: {states.Count - missed.Count} of {states.Count} states{(missed.Count == 0 ? "" : $" (not {string.Join(", ", missed)})")}, "
            + $"{arrows.Count(seen[i].Contains)} of {arrows.Count} transitions: {string.Join(' ', arrows.Where(seen[i].Contains).Select(arrow => $"{arrow.From}>{arrow.To}"))}".TrimEnd(' ', ':');
    });

    [GeneratedRegex(@"(\w+) --> (\w+)")]
    private static partial Regex Arrow();
}
