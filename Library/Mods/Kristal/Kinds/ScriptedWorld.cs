using Reprise.Game.Staging;
using Reprise.Game.Worlds;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>Kristal's <c>World</c>. Any child of it is solid, or is told of a touch, if it has the field or the method.</summary>
internal sealed class ScriptedWorld(Bridge bridge) : WorldRoot(bridge.Game, "kristal.world")
{
    private readonly LuaValue solid = bridge.Lua.Key("solid");

    // In the order of Contact.
    private readonly LuaValue[] contacts = [bridge.Lua.Key("onEnter"), bridge.Lua.Key("onCollide"), bridge.Lua.Key("onExit")];

    public override bool HasCutscene => bridge.Engine("hasCutscene").IsTruthy;

    public override bool IsBusy
    {
        get
        {
            var lua = bridge.Lua;
            var world = lua.Peek(lua.Peek(lua.Globals, "Game"), "world");
            var cutscene = lua.Peek(world, "cutscene");
            var hasCutscene = cutscene.IsTruthy && !lua.Peek(cutscene, "ended").IsTruthy;
            return hasCutscene || lua.Peek(world, "menu").IsTruthy || lua.Peek(world, "encountering_enemy").IsTruthy;
        }
    }

    public override bool IsPlayerFree => bridge.Game.Controls.IsPressed(Core.Buttons.Confirm | Core.Buttons.Menu) ? bridge.Engine("isPlayerFree").IsTruthy : World.IsPlayerFree;

    public override bool HasColliderModes => bridge.Lua.Peek(bridge.EngineTable, "hasModes").IsTruthy;

    public override bool Meets(StageObject child, StageObject who, Collider? reach = null)
    {
        var verdict = HasColliderModes ? AskByMode(child, who, reach) : LuaValue.Nil;
        return verdict.IsNil ? base.Meets(child, who, reach) : verdict.IsTruthy;
    }

    public override bool IsSolid(StageObject child) => Member(child, solid).IsTruthy;

    public override bool Senses(StageObject child) =>
        (Member(child, contacts[0]).IsTruthy || Member(child, contacts[1]).IsTruthy || Member(child, contacts[2]).IsTruthy) && !IsSolid(child);

    public override void Touch(StageObject child, StageObject who, Contact contact)
    {
        if (Member(child, contacts[(int)contact]) is { IsTruthy: true } method)
        {
            bridge.Call(method, bridge.Views[child], bridge.Views[who]);
        }
    }

    public override bool Interact(StageObject child) => bridge.Views[child] is { IsNil: false } table && bridge.Engine("interact", table).IsTruthy;

    public override bool OpenMenu() => bridge.Engine("openMenu").IsTruthy;

    public override StageObject CreatePart(Behaviour kind, int layer, int shape) => bridge.Views[bridge.Engine("createPart", bridge.String(kind.Name), layer + 1, shape + 1)];

    public override void AddEvent(int layer, int index) => bridge.Engine("addEvent", layer + 1, index + 1);

    public override void OnDark() => bridge.Engine("onDark");

    public override void OnReturn() => bridge.Engine("onReturn");

    private LuaValue AskByMode(StageObject child, StageObject who, Collider? reach)
    {
        var thing = bridge.Views[child];
        var character = bridge.Views[who];
        if (thing.IsNil || character.IsNil)
        {
            return LuaValue.Nil;
        }

        if (reach?.PartAt(0) is not { } box)
        {
            return bridge.Engine("meetOnMap", thing, character);
        }

        var size = box.B - box.A;
        return bridge.Engine("meetOnMap", thing, character,
            (double)box.A.X, (double)box.A.Y, (double)size.X, (double)size.Y);
    }

    private LuaValue Member(StageObject child, LuaValue key) => bridge.Views[child] is { IsNil: false } table ? bridge.Views.Member(table, key) : LuaValue.Nil;
}
