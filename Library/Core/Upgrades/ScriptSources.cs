namespace Reprise.Core.Upgrades;

/// <summary>Whose scripts a source has.</summary>
internal enum ScriptKind
{
    /// <summary>Reprise's.</summary>
    BuiltIn,

    /// <summary>The game's, beside rules that are written in C#.</summary>
    Content,

    /// <summary>The game's, which has no other rules. They must see any change of its content, such as a new map.</summary>
    WholeGame,

    /// <summary>Files that the saved frame needs, such as its map. They vary with the state, and so are never compared.</summary>
    FrameData,
}

/// <summary>How the scripts of a save differ from today's.</summary>
[Flags]
internal enum ScriptChanges
{
    None = 0,
    BuiltIn = 1,
    Content = 2,
}

/// <summary>Where a game's scripts come from. A save carries a pack from each source.</summary>
internal sealed class ScriptSources
{
    private readonly List<Source> sources = [];

    /// <summary>Adds a source, unless it is there already.</summary>
    /// <param name="name">Its name in saves.</param>
    /// <param name="kind">Whose scripts it has.</param>
    /// <param name="packOf">Gives today's scripts, as an edition of Reprise's rules has them.</param>
    public void Add(string name, ScriptKind kind, Func<int, ScriptPack> packOf)
    {
        if (!sources.Exists(source => source.Name == name))
        {
            sources.Add(new(name, kind, packOf));
        }
    }

    /// <summary>The packs that a save of a version must carry.</summary>
    public IEnumerable<KeyValuePair<string, ScriptPack>> PacksOf(ScriptVersion version) =>
        sources.Select(source => KeyValuePair.Create(source.Name, source.PackIn(version)));

    /// <summary>How a version differs from today's scripts under an edition.</summary>
    public ScriptChanges Compare(ScriptVersion version, int edition, bool isSameContent)
    {
        var changes = ScriptChanges.None;
        foreach (var source in sources.Where(source => source.Kind != ScriptKind.FrameData))
        {
            var differs = source.PackIn(version).Hash != source.PackOf(edition).Hash;
            if (source.Kind == ScriptKind.BuiltIn && differs)
            {
                changes |= ScriptChanges.BuiltIn;
            }
            else if (differs || (source.Kind == ScriptKind.WholeGame && !isSameContent))
            {
                changes |= ScriptChanges.Content;
            }
        }

        return changes;
    }

    private sealed record Source(string Name, ScriptKind Kind, Func<int, ScriptPack> PackOf)
    {
        public ScriptPack PackIn(ScriptVersion version) => version.Packs.GetValueOrDefault(Name) ?? PackOf(version.Edition);
    }
}
