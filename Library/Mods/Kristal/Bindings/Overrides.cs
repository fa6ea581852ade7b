using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Lua;
using Reprise.Lua.Runtime;

namespace Reprise.Mods.Kristal;

/// <summary>Runs a scripted object's methods. One that is still the engine's own is run without entering the VM.</summary>
internal sealed class Overrides : IOverrides
{
    private readonly Bridge bridge;
    private readonly Members members;
    private readonly (LuaValue Update, LuaValue Draw, LuaValue OnAdd, LuaValue OnRemove, LuaValue OnStage, LuaValue OffStage, LuaValue Color, LuaValue LastX, LuaValue LastY) keys;
    private readonly LuaValue update;
    private readonly LuaValue updateObject;
    private readonly LuaValue draw;
    private readonly LuaValue drawChildren;
    private readonly LuaValue nothing;
    private uint colorHint;

    public Overrides(Bridge bridge)
    {
        (this.bridge, Controls) = (bridge, bridge.Game.Controls);
        var (lua, views) = (bridge.Lua, bridge.Views);
        members = lua.Machine.Members;
        members.IsReserved = name => Absent.IsEverAbsent(lua.BytesOf(name));
        keys = (members.Watch("update"), members.Watch("draw"), lua.Key("onAdd"), lua.Key("onRemove"), lua.Key("onAddToStage"), lua.Key("onRemoveFromStage"),
            members.Watch("__color"), members.Watch("__last_x"), lua.Key("__last_y"));
        bridge.Do("declareClass", call => members.Declare(call.Checked(0, LuaType.Table), call[1], call[2]));
        bridge.Ask("forwarder", call => members.Forwarder(call[0], call[1], call[2], call[3]));
        update = bridge.Bind("update", call =>
        {
            var self = views[call[0]];
            self.Behaviour.Update(self);
            return 0;
        });
        updateObject = bridge.Do("updateObject", call => UpdatePlainly(views[call[0]]));
        draw = bridge.Do("draw", call => views[call[0]].Behaviour.Draw(views[call[0]], bridge.Pen.Canvas));
        drawChildren = bridge.Do("drawChildren", call => Stage.DrawChildren(views[call[0]], bridge.Pen.Canvas));
        nothing = bridge.Do("nothing", _ => { });
        bridge.Do("updateChildren", call => Stage.UpdateChildren(views[call[0]]));
        bridge.Do("fullDraw", call =>
        {
            using var scope = bridge.Pen.Canvas.Enter(views[call[0]]);
            Draw(views[call[0]], bridge.Pen.Canvas);
        });
    }

    /// <summary>Whose buttons a script sees: its own player's inside a soul, and otherwise everyone's.</summary>
    public Controls Controls { get; private set; }

    private Stage Stage => bridge.Game.Stage;

    public bool LeavesUpdate(StageObject self) =>
        Settled(self, keys.Update, keys.LastX, update) is var method && (method == update || (method == updateObject && self.Behaviour.UpdateKind == UpdateKind.Object));

    public bool LeavesDraw(StageObject self) => Settled(self, keys.Draw, keys.Color, draw) is var method && (method == draw || (method == drawChildren && self.Behaviour.DrawsOnlyChildren));

    public void Expect(ReadOnlySpan<int> slots) => bridge.Views.Prefetch(slots);

    public void Update(StageObject self)
    {
        var table = bridge.Views.Of(self);
        var method = table.IsNil ? update : Method(table, keys.Update);
        if (!table.IsNil && members.HasPlaceFor(table, keys.LastX) && !bridge.Lua.RawGet(table, keys.LastX).IsNil)
        {
            bridge.Lua.RawSet(table, keys.LastX, (double)self.Position.X);
            bridge.Lua.RawSet(table, keys.LastY, (double)self.Position.Y);
        }

        if (method == update)
        {
            self.Behaviour.Update(self);
        }
        else if (method == updateObject)
        {
            UpdatePlainly(self);
        }
        else if (self.Behaviour is Soul)
        {
            UpdateSoul(self, method, table);
        }
        else
        {
            bridge.Call(method, table);
        }
    }

    public void Draw(StageObject self, Canvas canvas)
    {
        var table = bridge.Views.Of(self);
        var method = table.IsNil ? draw : Method(table, keys.Draw);
        if (!table.IsNil && members.HasPlaceFor(table, keys.Color) && members.Peek(table, keys.Color, ref colorHint) is { Type: LuaType.Table } color && !(self.Behaviour is Soul && self.Soul.Player > 0))
        {
            self.Color = new(Channel(color, 1), Channel(color, 2), Channel(color, 3));
            canvas.Tint = canvas.IsRecording ? self.DrawColor : default;
        }

        if (method == draw)
        {
            self.Behaviour.Draw(self, canvas);
        }
        else if (method == drawChildren)
        {
            Stage.DrawChildren(self, canvas);
        }
        else
        {
            bridge.Pen.Run(canvas, self.DrawColor, method, table);
        }
    }

    public void OnAdd(StageObject self, StageObject parent)
    {
        bridge.Views.Hold(parent, bridge.Views[self], true);
        if (self.IsOnStage)
        {
            NotifyAll(self, keys.OnStage);
        }

        Notify(self, keys.OnAdd, parent);
    }

    public void OnRemove(StageObject self, StageObject parent)
    {
        if (parent.IsOnStage && !self.IsOnStage)
        {
            NotifyAll(self, keys.OffStage);
        }

        Notify(self, keys.OnRemove, parent);
        bridge.Views.Hold(parent, bridge.Views[self], self.Parent == parent);
    }

    public void OnTextCall(int number) => bridge.Engine("onTextCall", number);

    private LuaValue Method(LuaValue table, LuaValue name) =>
        !members.HasPlaceFor(table, name) && members.Inherited(table, name) is var method && method != LuaValue.Unknown ? method : bridge.Views.Member(table, name);

    /// <summary>An object's method, if any change to it would be reported and the object hasn't a field that makes more work.</summary>
    private LuaValue Settled(StageObject self, LuaValue name, LuaValue field, LuaValue usual) => bridge.Views.Of(self) is { IsNil: false } table
        ? members.HasPlaceFor(table, name) || members.HasPlaceFor(table, field) ? LuaValue.Nil : members.Inherited(table, name)
        : usual;

    private byte Channel(LuaValue color, int index) => Arguments.Channel(members.Item(color, index).Number);

    private void UpdateSoul(StageObject self, LuaValue method, LuaValue table)
    {
        var outer = Controls;
        Controls = bridge.Game.Seats[self.Soul.Player];
        try
        {
            bridge.Call(method, table);
        }
        finally
        {
            Controls = outer;
        }
    }

    private void UpdatePlainly(StageObject self)
    {
        Stage.Step(self);
        Stage.UpdateChildren(self);
    }

    /// <summary>Tells an object and all below it of the stage. The children go first, so that one which is added by the telling hears of it only once.</summary>
    private void NotifyAll(StageObject self, LuaValue key)
    {
        foreach (var child in self.Children)
        {
            NotifyAll(child, key);
        }

        Notify(self, key, Stage.Root);
    }

    private void Notify(StageObject self, LuaValue key, StageObject parent)
    {
        if (bridge.Views[self] is { IsNil: false } table && bridge.Views.Member(table, key) is { IsTruthy: true } method && method != nothing)
        {
            bridge.Call(method, table, bridge.Views[parent]);
        }
    }
}
