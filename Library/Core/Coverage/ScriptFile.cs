namespace Reprise.Core.Coverage;

/// <summary>One of a game's own scripts.</summary>
/// <param name="name">Its path among the game's files.</param>
/// <param name="location">Its path for a report.</param>
/// <param name="compile">Gives its lines, or null if it doesn't compile.</param>
internal sealed class ScriptFile(string name, string location, Func<ScriptMap?> compile)
{
    private readonly Lazy<ScriptMap?> map = new(compile);

    public string Name => name;

    public string Location => location;

    public ScriptMap? Map => map.Value;

    /// <summary>Null until any of it runs.</summary>
    public ScriptCounters? Counters { get; set; }

    public long HitsOf(int counter) => Counters?[counter] ?? 0;
}
