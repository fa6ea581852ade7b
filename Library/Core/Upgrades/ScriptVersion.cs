namespace Reprise.Core.Upgrades;

/// <summary>One version of a game's scripts. Hosts of scripts cache what they derive from it by its identity.</summary>
/// <param name="edition">The edition of Reprise's rules that they run under.</param>
/// <param name="packs">Those that a save carried, by the name of their source. For any other source, today's apply.</param>
internal sealed class ScriptVersion(int edition, IReadOnlyDictionary<string, ScriptPack> packs)
{
    public int Edition => edition;

    public IReadOnlyDictionary<string, ScriptPack> Packs => packs;
}
