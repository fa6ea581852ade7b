using System.IO.Hashing;
using System.Text;

namespace Reprise.Game.Content;

/// <summary>Which of a game's hashes a declaration counts in.</summary>
internal enum DeclarationScope
{
    /// <summary>All of them.</summary>
    Always,

    /// <summary>Only those of the first edition, whose files must still be recognised.</summary>
    FirstEdition,

    /// <summary>Those of later editions. A saved frame may depend on it.</summary>
    Data,

    /// <summary>The content hash of later editions. A saved frame doesn't depend on it, because the save carries its own.</summary>
    Script,
}

/// <summary>A line of text for each piece of a game's content, from which the game's identity is worked out.</summary>
internal sealed class Declarations
{
    private readonly List<(DeclarationScope Scope, Lazy<string> Line)> all = [];

    public static ulong Hash(int revision, IEnumerable<string> lines) =>
        XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{revision}\n{string.Join('\n', lines.Order(StringComparer.Ordinal))}"));

    public void Add(string line, DeclarationScope scope = DeclarationScope.Always) => all.Add((scope, new(line)));

    /// <summary>Adds a line that is costly to write, and that most runs never ask for.</summary>
    public void Add(Func<string> line, DeclarationScope scope) => all.Add((scope, new(line)));

    public void Clear() => all.Clear();

    /// <summary>The lines that count in an edition of Reprise's rules.</summary>
    public IEnumerable<string> In(int edition, bool withScripts) =>
        all.Where(each => Counts(each.Scope, edition, withScripts)).Select(each => each.Line.Value);

    private static bool Counts(DeclarationScope scope, int edition, bool withScripts) => scope switch
    {
        DeclarationScope.Always => true,
        DeclarationScope.FirstEdition => edition == 1,
        DeclarationScope.Data => edition > 1,
        _ => edition > 1 && withScripts,
    };
}
