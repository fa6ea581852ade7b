namespace Reprise.Core.Coverage;

/// <summary>
/// What one game has reached: its scripts' lines, and goals such as transitions, waves and maps. It is no part of the
/// state, and a tick only ever writes to it.
/// </summary>
public sealed class CoverageLog
{
    private const int MaxShownTexts = 100_000;

    [ThreadStatic]
    private static CoverageLog? current;

    private readonly List<ScriptFile> scripts = [];
    private readonly List<Func<IEnumerable<Goal>>> goals = [];
    private readonly HashSet<(string Kind, string Name)> reached = [];
    private readonly HashSet<string> shown = [];
    private bool hasListedScripts;

    private CoverageLog()
    {
    }

    /// <summary>The log of the game that this thread is constructing, or null if no coverage is wanted. Keep it in the constructor.</summary>
    public static CoverageLog? Current => current;

    internal IReadOnlyList<ScriptFile> Scripts => scripts;

    /// <summary>Whether the game is a mod, whose waves and cutscenes in C# only stand for its scripts.</summary>
    internal bool IsAllScripts { get; set; }

    internal IEnumerable<Goal> Goals => goals.SelectMany(list => list());

    /// <summary>The places in scripts that have run, in the order in which each first did.</summary>
    internal List<(ScriptCounters Script, int Counter)> Discoveries { get; } = [];

    /// <summary>Grows whenever anything is reached for the first time.</summary>
    internal int Progress => Discoveries.Count + reached.Count + shown.Count;

    /// <summary>Lists something of the game's own that replays should reach, such as a boss or an ending.</summary>
    /// <param name="kind">The plural that it is listed under, such as "endings".</param>
    /// <param name="name">Which one it is.</param>
    public void Expect(string kind, string name) => Expect(() => [new(kind, name, HasReached(kind, name))]);

    /// <summary>Notes that something has been reached.</summary>
    public void Reach(string kind, string name) => reached.Add((kind, name));

    /// <summary>For a script engine: the counters of some code that it is about to run, or null if that isn't the game's own.</summary>
    /// <param name="name">The name that it was loaded under.</param>
    /// <param name="isFile">Whether that is a file's path.</param>
    /// <param name="map">Its lines.</param>
    public ScriptCounters? Track(string name, bool isFile, ScriptMap map)
    {
        // Engines mount a mod under folders of their own, and a save may carry an older text under the same name.
        var script = scripts
            .Where(each => Path.GetFileName(each.Name).Equals(Path.GetFileName(name), StringComparison.OrdinalIgnoreCase))
            .Where(each => each.Map?.Lines.SequenceEqual(map.Lines) == true)
            .MaxBy(each => CommonEnding(each.Name, name));

        // The engines keep their own scripts in folders whose names are in brackets.
        if (script is null && isFile && !hasListedScripts && !name.StartsWith('['))
        {
            script = new(name, name, () => map);
            scripts.Add(script);
        }

        if (script is not null)
        {
            script.Counters ??= new(this, map.Lines.Count);
        }

        return script?.Counters;
    }

    /// <summary>Constructs a game that keeps a log.</summary>
    internal static (Simulation Game, CoverageLog Log) Watch(Func<Simulation> newSimulation)
    {
        var outer = current;
        var log = new CoverageLog();
        current = log;
        try
        {
            var game = newSimulation();
            game.ListGoals(log);
            return (game, log);
        }
        finally
        {
            current = outer;
        }
    }

    /// <summary>Lists some goals, when they are asked for.</summary>
    internal void Expect(Func<IEnumerable<Goal>> list) => goals.Add(list);

    /// <summary>Lists the game's own scripts, so that those which never load count too, and an engine's don't.</summary>
    internal void Expect(IEnumerable<ScriptFile> files)
    {
        hasListedScripts = true;
        var known = scripts.Select(script => script.Location).ToHashSet();
        scripts.AddRange(files.Where(file => known.Add(file.Location)));
    }

    internal bool HasReached(string kind, string name) => reached.Contains((kind, name));

    /// <summary>Notes a text that the player was shown.</summary>
    internal void Show(ReadOnlySpan<char> markup)
    {
        if (shown.Count < MaxShownTexts)
        {
            shown.Add(LettersOf(markup));
        }
    }

    /// <summary>Whether a text, or one that was put together from it, has been shown.</summary>
    internal bool HasShown(string markup)
    {
        var letters = LettersOf(markup);
        return shown.Contains(letters) || shown.Any(text => text.Contains(letters, StringComparison.Ordinal));
    }

    /// <summary>A text without its commands, spaces and punctuation, which engines change on the way to the screen.</summary>
    internal static string LettersOf(ReadOnlySpan<char> markup)
    {
        var letters = new System.Text.StringBuilder();
        var depth = 0;
        foreach (var letter in markup)
        {
            if (letter is '[' or '{')
            {
                depth++;
            }
            else if (letter is ']' or '}')
            {
                depth = Math.Max(0, depth - 1);
            }
            else if (depth == 0 && char.IsLetterOrDigit(letter))
            {
                letters.Append(letter);
            }
        }

        return letters.ToString();
    }

    private static int CommonEnding(string first, string second) =>
        first.Reverse().Zip(second.Reverse()).TakeWhile(pair => char.ToUpperInvariant(pair.First) == char.ToUpperInvariant(pair.Second)).Count();
}
