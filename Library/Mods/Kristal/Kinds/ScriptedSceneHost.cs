using Reprise.Core.Numerics;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;
using Reprise.Lua;
using Reprise.Mods.Celeste;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>Gives cutscenes in Celeste's manner, which run in a Lua state of their own, a Kristal mod's flags, actors and maps.</summary>
internal sealed class ScriptedSceneHost(Bridge bridge) : SceneHost(bridge.Game)
{
    private const string Folder = "scripts/world/cutscenes/";

    public override string Room => bridge.Text(Ask("room"));

    public override string PlayersActor => bridge.Text(Ask("playersActor"));

    /// <summary>Adds a mod's cutscenes of that kind to its game. A mod with none gets no second state.</summary>
    public static void Adopt(Bridge bridge)
    {
        var (cutscenes, mod) = (bridge.Game.Cutscenes, bridge.Mod);
        static string? NameOf(Game.Content.AssetFile file) =>
            file.Path.IndexOf(Folder, StringComparison.OrdinalIgnoreCase) is >= 0 and var start ? file.Path[(start + Folder.Length)..^".lua".Length] : null;

        var scenes = mod.Scripts.Where(file => NameOf(file) is not null && LuaCutscenes.IsScene(file)).Select(file => file.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (scenes.Count > 0)
        {
            _ = new LuaCutscenes(new ScriptedSceneHost(bridge), new ModScripts(bridge), [.. mod.Latest.Files.All],
                NameOf, mod.Files.Find(Dialog.Path));
        }

        // A map's export is read as a map, and a scene's lines are in the file of dialogue.
        bridge.Game.ListingStrings += template => LuaStrings.AddTo(
            template, mod.Latest.Files.All.Where(file => !mod.Latest.Maps.IsExport(file.Path) && !scenes.Contains(file.Path)));
        bridge.Ask("isScene", call => scenes.Contains(call.Text(0)));
        bridge.Ask("isOnlyContact", call => cutscenes.All[call.Text(0)].IsOnlyContact);
        bridge.Do("playScene", call => cutscenes.Play(cutscenes.All[call.Text(0)], bridge.Views.Find(call[1])));
        bridge.Do("stopScene", _ => cutscenes.Stop());
        bridge.Ask("isScenePlaying", _ => cutscenes.IsPlaying);
        bridge.Do("touchScene", call => cutscenes.All[call.Text(0)].OnContact?.Invoke(bridge.Views[call[1]], call.Enum<Contact>(2)));
    }

    public override bool HasActor(string name) => Ask("hasActor", bridge.String(name)).IsTruthy;

    public override int GetFlag(string name) => (int)Ask("getFlag", bridge.String(name)).Number;

    public override void SetFlag(string name, int value, bool isTruth) => Ask("setFlag", bridge.String(name), isTruth ? value != 0 : (LuaValue)value);

    public override bool IsCalled(StageObject self, string name) => Ask("isCalled", bridge.Views[self], bridge.String(name)).IsTruthy;

    public override StageObject Spawn(string actor, Vec2 position) => bridge.Views[Ask("spawn", bridge.String(actor), (double)position.X, (double)position.Y)];

    public override void Pose(StageObject self, string? series) => Ask("pose", bridge.Views[self], bridge.String(series));

    public override void GoTo(string map, string marker) => Ask("goTo", bridge.String(map), bridge.String(marker));

    public override void PlaySound(string name) => Ask("playSound", bridge.String(name));

    public override void Say(Line line) => Ask("say", bridge.String(line.Markup), bridge.String(line.Speaker?.ToLowerInvariant()), bridge.String(line.Face));

    private LuaValue Ask(string question, params ReadOnlySpan<LuaValue> arguments) => bridge.Answer("scenes", question, arguments);

    private sealed class ModScripts(Bridge bridge) : IScriptSource
    {
        public byte[]? Read(string path) => bridge.Files.Files.Find(path)?.Read();
    }
}
