namespace Reprise.Core;

/// <summary>Says which game a replay or a save is for.</summary>
/// <param name="Name">The game or the mod.</param>
/// <param name="Hash">Changes when its content changes in a way that a tick could notice.</param>
public readonly record struct ContentId(string Name, ulong Hash = 0)
{
    /// <summary>The name and the hash.</summary>
    public override string ToString() => $"\"{Name}\" ({Hash:x16})";
}
