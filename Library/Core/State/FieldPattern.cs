namespace Reprise.Core.State;

/// <summary>
/// Picks fields by their paths, whatever the letter case. A star stands for any part of one name or index:
/// <c>Battle.Party[*].Health</c>, <c>Soul.Position.*</c>.
/// </summary>
/// <param name="text">The path.</param>
public sealed class FieldPattern(string text)
{
    /// <summary>Whether it picks a field.</summary>
    public bool Matches(string path) => Match(path, isWhole: true);

    /// <summary>Whether it could pick a field whose path begins so. A search needn't look under any other.</summary>
    public bool LeadsThrough(string start) => Match(start, isWhole: false);

    /// <inheritdoc/>
    public override string ToString() => text;

    private bool Match(string path, bool isWhole)
    {
        // On a mismatch, the latest star takes one more letter. No star takes a dot, so no earlier one need be tried again.
        var at = 0;
        var star = -1;
        var starEnd = 0;
        for (var index = 0; index < path.Length;)
        {
            if (at < text.Length && text[at] == '*')
            {
                star = at++;
                starEnd = index;
            }
            else if (at < text.Length && char.ToUpperInvariant(text[at]) == char.ToUpperInvariant(path[index]))
            {
                at++;
                index++;
            }
            else if (star >= 0 && path[starEnd] != '.')
            {
                at = star + 1;
                index = ++starEnd;
            }
            else
            {
                return false;
            }
        }

        return !isWhole || !text.AsSpan(at).ContainsAnyExcept('*');
    }
}
