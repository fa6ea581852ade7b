using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Saving;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Cyf;

/// <summary>What lasts of a mod from battle to battle: its real globals, and the files that its scripts wrote.</summary>
internal sealed class CyfProgress(Bridge bridge) : IScriptProgress
{
    private const string GlobalsNote = "cyf.globals";
    private const string FilesNote = "cyf.files";

    public IEnumerable<string> Notes => [GlobalsNote, FilesNote];

    public void Save(SaveDraft draft)
    {
        try
        {
            bridge.Lua.Upgrade(bridge.Game, "cyf", bridge.EngineTable, bridge.Environment);
        }
        catch (SimulationException error)
        {
            // The exact frame is still worth having.
            draft.Warnings.Add($"the mod's globals and files won't outlast an update: {error.Message}");
        }

        bridge.Lua.Note(draft, GlobalsNote, bridge.Read("realGlobals"), "the real global");
        bridge.Lua.Note(draft, FilesNote, bridge.Read("written"), "the written file");
    }

    public void RestoreFiles(SavedState saved)
    {
        bridge.Lua.Fill(bridge.Read("realGlobals"), saved, GlobalsNote);
        bridge.Lua.Fill(bridge.Read("written"), saved, FilesNote);
    }

    public void Prepare()
    {
    }

    public void Load(SavedState saved, Action update) => update();

    /// <summary>Adds the globals and the inventory to an outcome digest. The player's figures are in the flat state.</summary>
    public void AddTo(ref Digest digest)
    {
        var lua = bridge.Lua;
        var values = new LuaDigest(lua);
        var battle = lua.Peek(bridge.Environment, "B");
        var own = default(Digest);
        values.AddFields(ref own, lua.Peek(battle, "player"), "lv", "weapon", "armor");
        values.AddFields(ref own, lua.Peek(battle, "inventory"), "items");
        values.AddFields(ref own, battle, "globals", "gold");
        values.AddFields(ref own, bridge.EngineTable, "realGlobals");
        digest.Add("Cyf.Battle", own);
    }
}
