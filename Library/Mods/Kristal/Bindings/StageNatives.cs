using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>What scripts do to objects: the tree, motion, colliders, timers, sprites and text.</summary>
internal sealed class StageNatives(Bridge bridge)
{
    private const int ModeCount = 4;
    private const int MaxSpellings = 1024;

    private readonly Dictionary<string, LuaValue> easings = [];
    private readonly Views views = bridge.Views;
    private readonly Stage stage = bridge.Game.Stage;

    public void Bind()
    {
        BindTree();
        BindSpace();
        BindColliders();
        BindTimers();
        BindLooks();
    }

    // Kristal spells one easing as "in-out-quad", "inOutQuad" and "inoutquad".
    private static LuaValue EasingCode(string name)
    {
        name = string.Concat(name.Where(char.IsAsciiLetter));
        foreach (var curve in Enum.GetValues<Curve>().Where(curve => name.EndsWith(curve.ToString(), StringComparison.OrdinalIgnoreCase)))
        {
            var (prefix, mode) = (name[..^curve.ToString().Length], EasingMode.In);
            if (prefix.Length == 0 || Enum.TryParse(prefix, ignoreCase: true, out mode))
            {
                return ((int)curve * ModeCount) + (int)mode;
            }
        }

        return LuaValue.Nil;
    }

    private static Easing EasingAt(LuaCall call, int index) => new((Curve)(call.Integer(index) / ModeCount), (EasingMode)(call.Integer(index) % ModeCount));

    private static IEnumerable<StageObject> Below(StageObject parent, Func<StageObject, bool> enters)
    {
        var children = new List<StageObject>();
        foreach (var child in parent.Children)
        {
            children.Add(child);
        }

        return children.SelectMany(child => enters(child) ? Below(child, enters).Prepend(child) : [child]);
    }

    private Callback Declare(string name, Func<LuaValue, Call, LuaValue> run) =>
        new(bridge.Game.Declare(bridge.Game.Callbacks, "kristal." + name, call => views[call.Subject] is { IsNil: false } table && run(table, call).IsTruthy));

    private void BindTree()
    {
        bridge.Do("new", call => views.Pair(call[0], bridge.Kinds.Create(call.Text(1))));
        bridge.Do("add", call => views[call[0]].Add(views[call[1]]));
        bridge.Do("remove", call => views[call[0]].Remove());
        bridge.Ask("parent", call => views[views[call[0]].Parent]);
        bridge.Ask("isOnStage", call => views[call[0]].IsOnStage);
        bridge.Ask("children", call =>
        {
            var list = bridge.Lua.NewTable();
            ListChildren(views[call[0]], call[1].IsTruthy, list, 0);
            return list;
        });
    }

    /// <summary>Adds the tables of an object's children to a list of some length, and returns its new length.</summary>
    private int ListChildren(StageObject parent, bool isDeep, LuaValue list, int count)
    {
        foreach (var child in parent.Children)
        {
            if (views[child] is { IsNil: false } table)
            {
                bridge.Lua.RawSet(list, ++count, table);
            }

            count = isDeep ? ListChildren(child, isDeep, list, count) : count;
        }

        return count;
    }

    private void BindSpace()
    {
        var slid = Declare("slid", (table, _) => bridge.Engine("onSlid", table));
        bridge.Bind("toScreen", call => call.Return(views[call[0]].ScreenTransform.Apply(call.Point(1))));
        bridge.Bind("fromScreen", call => call.Return(views[call[0]].ScreenTransform.Invert(call.Point(1))));
        bridge.Bind("toParent", call => call.Return(views[call[0]].Transform.Apply(call.Point(1))));
        bridge.Bind("transform", call => call.Return(call[1].IsTruthy ? views[call[0]].ScreenTransform : views[call[0]].Transform));
        bridge.Bind("screenPosition", call => call.Return(views[call[0]].ScreenPosition));
        bridge.Do("parallax", call => _ = views[call[0]] with { Parallax = call.Point(1) });
        bridge.Do("offset", call => _ = views[call[0]] with { Scroll = -call.Point(1) });
        bridge.Do("cutout", call => _ = views[call[0]] with { Cutout = new(call.Optional(1), call.Optional(2), call.Optional(3), call.Optional(4)) });
        bridge.Do("reset", call => _ = call.Text(1) == "physics" ? views[call[0]] with { Physics = default } : views[call[0]] with { Graphics = default });
        bridge.Do("anchor", call =>
        {
            var (self, anchor) = (views[call[0]], new Anchor(call.Point(2), call[4].IsTruthy));
            _ = call.Text(1) == "scale" ? self with { ScaleOrigin = anchor } : self with { RotationOrigin = anchor };
        });
        bridge.Ask("easing", call => call.Name(0) is var name && easings.TryGetValue(name, out var code) ? code : EasingCode(name) is { IsNil: false } found && easings.Count < MaxSpellings ? easings[name] = found : EasingCode(name));
        bridge.Ask("ease", call => (double)(call[2].IsTruthy ? EasingAt(call, 0).Unpinned(call.Real(1)) : EasingAt(call, 0).At(call.Real(1))));
        bridge.Ask("slide", call =>
        {
            var self = views[call[0]];
            if (call.Real(4) > 0)
            {
                self.SlideAtSpeed(call.Point(1), call.Real(4), slid);
            }
            else
            {
                self.SlideTo(call.Point(1), call.Real(3), EasingAt(call, 5), slid);
            }

            return self.IsSliding;
        });
    }

    private void BindColliders()
    {
        ShapeReader first = new(bridge.Lua), second = new(bridge.Lua);
        bridge.Do("setCollider", call => views[call[0]].SetCollider(first.Read(call[1])));
        bridge.Do("halfHitbox", call => _ = views[call[0]] with { Collider = Collider.Box(views[call[0]].Size / 4, views[call[0]].Size / 2) });
        bridge.Ask("touch", call => views[call[0]].CollidesWith(views[call[1]]));
        bridge.Ask("meet", call => PlaceOf(call[0]) is { } mine && PlaceOf(call[2]) is { } theirs && stage.Colliders.Meet(first.Read(call[1]), mine, second.Read(call[3]), theirs));
    }

    private Transform? PlaceOf(LuaValue owner) => views.Find(owner) is not { Exists: true } self ? Transform.Identity : self.IsCollidable ? self.ScreenTransform : null;

    private void BindTimers()
    {
        var during = Declare("during", (table, call) => bridge.Engine("duringTask", table, call.Argument, call.Remaining.Value));
        var after = Declare("after", (table, call) => bridge.Engine("afterTask", table, call.Argument));
        bridge.Ask("startTask", call =>
        {
            var (timer, limit, id) = (views[call[0]].Timer, call.Real(1), call.Integer(2));
            var task = call[3].IsTruthy ? timer.During(limit, during.With(id), after.With(id)) : timer.Every(limit, after.With(id));
            return Arguments.Pack(task);
        });
        bridge.Do("cancelTask", call => stage.Timers.Cancel(Arguments.Unpack(call[0])));
        bridge.Do("pauseTask", call => stage.Timers.SetPaused(Arguments.Unpack(call[0]), call[1].IsTruthy));
    }

    private void BindLooks()
    {
        var ended = Declare("animated", (table, _) => bridge.Engine("onAnimationEnded", table));
        bridge.Bind("color", call => views[call[0]].Color is var color ? call.Return(color.R / 255.0, color.G / 255.0, color.B / 255.0) : 0);
        bridge.Ask("setSprite", call =>
        {
            var name = call.Name(1);
            var exists = bridge.Game.Assets.Sprites.Find(Symbol.Of(name)) is not null;
            views[call[0]].Sprite.Swap(exists ? Symbol.Of(name) : default);
            return bridge.String(exists ? name : null);
        });
        bridge.Do("animate", call => views[call[0]].Sprite.Play(
            call.Real(1), call[2].IsTruthy, ended, call[3].IsTruthy ? [.. bridge.Items(call[3]).Select(frame => (int)frame.Number - 1)] : [], call[4].IsTruthy ? call.Real(4) : Seconds.Forever));
        bridge.Do("trace", call => Trace(views[call[0]], views[call[1]]));
        bridge.Bind("write", call =>
        {
            var label = views[call[0]].Label;
            label.Font = call.Text(2);
            return call.Return((call[3].IsTruthy ? label.Type(call.Text(1), call.Text(3)) : label.Show(call.Text(1))).Extent);
        });
    }

    /// <summary>Gives an after-image a still copy of each sprite that its source shows.</summary>
    private static void Trace(StageObject image, StageObject source)
    {
        foreach (var shown in Below(source, each => each.IsVisible).Prepend(source).Where(each => each.IsVisible && each.Behaviour is SpriteBehaviour && !each.Sprite.Name.IsNone).ToList())
        {
            var (copy, place) = (image.AddSprite(shown.Sprite.Name), shown.ScreenTransform);
            _ = copy.Sprite with { Frame = shown.Sprite.Frame };
            (copy.Position, copy.Rotation, copy.Scale) = (place.Offset, place.XAxis.Angle, new(place.XAxis.Length, place.YAxis.Length * place.Determinant.Sign));
            (copy.Color, copy.InheritsColor) = (shown.DrawColor, true);
        }
    }
}
