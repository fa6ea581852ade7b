using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game.Saving;
using Reprise.Lua;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>A Kristal mod's durable progress: what <c>Game:save()</c> gives and <c>Game:load(data)</c> takes, and the files that it wrote.</summary>
internal sealed class KristalProgress : IScriptProgress
{
    private const string Note = "kristal.progress";
    private const string FilesNote = "kristal.files";
    private const string FaultNote = "kristal.fault";

    private readonly Bridge bridge;
    private readonly LuaState lua;
    private readonly LuaValue runUpdates;

    // These are set and used within one resume.
    private SavedState? awaitingBoot;
    private Action? updates;

    public KristalProgress(Bridge bridge)
    {
        this.bridge = bridge;
        lua = bridge.Lua;
        runUpdates = lua.Function("resuming", _ =>
        {
            RunUpdates();
            return 0;
        });
        bridge.Booting += FillFiles;
    }

    public IEnumerable<string> Notes => [Note, FilesNote, FaultNote];

    // Mods read their own settings as they load, so the files must be there by then.
    public void RestoreFiles(SavedState saved) => awaitingBoot = saved;

    // The scripts call this once the data is in, and before the map is.
    public void Prepare() => lua.Set(bridge.EngineTable, "resuming", runUpdates);

    public void Save(SaveDraft draft)
    {
        try
        {
            lua.Upgrade(bridge.Game, "kristal", bridge.EngineTable);
            lua.Note(draft, Note, Call("save"), "Game:save()");
        }
        catch (SimulationException error)
        {
            // The exact frame is still worth having.
            draft.Notes[FaultNote] = error.Message;
            draft.Warnings.Add($"the save's progress won't outlast an update of the mod, because Game:save() raised an error: {error.Message}");
        }

        lua.Note(draft, FilesNote, lua.Peek(bridge.EngineTable, "written"), "the written file");
    }

    public void Load(SavedState saved, Action update)
    {
        if (saved.Note(FaultNote) is { } fault)
        {
            throw new SimulationException($"It has no durable progress, because Game:save() raised an error as it was made: {fault}");
        }

        updates = update;
        try
        {
            if (ScriptProgress.Read(saved, Note) is { } json)
            {
                Call("load", new LuaJson(lua).ToLua(json));
            }

            RunUpdates();
        }
        finally
        {
            updates = null;
        }
    }

    private void FillFiles()
    {
        if (awaitingBoot is { } saved)
        {
            awaitingBoot = null;
            lua.Fill(lua.Peek(bridge.EngineTable, "written"), saved, FilesNote);
        }
    }

    private void RunUpdates()
    {
        var pending = updates;
        updates = null;
        lua.Set(bridge.EngineTable, "resuming", LuaValue.Nil);
        pending?.Invoke();
    }

    private LuaValue Call(string method, params ReadOnlySpan<LuaValue> arguments) =>
        lua.Get(lua.Globals, "Game") is { Type: LuaType.Table } game && lua.RawGet(game, lua.NewString(method)) is { IsNil: false } function
            ? lua.Call(function, [game, .. arguments])
            : LuaValue.Nil;
}
