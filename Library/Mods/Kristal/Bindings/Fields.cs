using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Staging;
using Reprise.Lua;
using Reprise.Lua.Runtime;

namespace Reprise.Mods.Kristal;

/// <summary>The fields that scripts read and write in the engine's state, as <c>native.getters</c> and <c>native.setters</c> by kind.</summary>
internal sealed class Fields(Bridge bridge)
{
    private readonly LuaState lua = bridge.Lua;
    private (LuaValue Getters, LuaValue Setters) all;
    private (LuaValue Getters, LuaValue Setters) own;
    private int count;

    public void Bind()
    {
        all = (lua.NewTable(), lua.NewTable());
        lua.Set(bridge.NativeTable, "getters", all.Getters);
        lua.Set(bridge.NativeTable, "setters", all.Setters);
        BindObject();
        BindMotion();
        BindSprite();
        BindDodging();
        BindBattle();
    }

    private void BindObject()
    {
        Kind("object");
        Number("x", self => self.Position.X, (self, value) => self.Position = self.Position with { X = value });
        Number("y", self => self.Position.Y, (self, value) => self.Position = self.Position with { Y = value });
        Number("width", self => self.Size.X, (self, value) => self.Size = self.Size with { X = value });
        Number("height", self => self.Size.Y, (self, value) => self.Size = self.Size with { Y = value });
        Number("scale_x", self => self.Scale.X, (self, value) => self.Scale = self.Scale with { X = value });
        Number("scale_y", self => self.Scale.Y, (self, value) => self.Scale = self.Scale with { Y = value });
        Number("origin_x", self => self.Node.Origin.X, (self, value) => self.Node.Origin = self.Node.Origin with { X = value });
        Number("origin_y", self => self.Node.Origin.Y, (self, value) => self.Node.Origin = self.Node.Origin with { Y = value });
        Number("rotation", self => self.Rotation.Radians, (self, value) => self.Rotation = new(value));
        Number("alpha", self => self.Alpha, (self, value) => self.Alpha = value);
        Number("layer", self => self.Layer, (self, value) => self.Layer = value);
        Number("timescale", self => self.TimeScale, (self, value) => self.TimeScale = value);
        Flag("origin_exact", NodeFlags.ExactOrigin);
        Flag("flip_x", NodeFlags.FlipX);
        Flag("flip_y", NodeFlags.FlipY);
        Flag("active", NodeFlags.Active);
        Flag("visible", NodeFlags.Visible);
        Flag("collidable", NodeFlags.Collidable);
        Flag("inherit_color", NodeFlags.InheritsColor);
    }

    private void BindMotion()
    {
        Kind("physics");
        Number("speed_x", self => self.Physics.Velocity.X, (self, value) => self.Physics = self.Physics with { Velocity = self.Physics.Velocity with { X = value } });
        Number("speed_y", self => self.Physics.Velocity.Y, (self, value) => self.Physics = self.Physics with { Velocity = self.Physics.Velocity with { Y = value } });
        Number("speed", self => self.Physics.Speed, (self, value) => self.Physics = self.Physics with { Speed = value });
        Number("direction", self => self.Physics.Direction.Radians, (self, value) => self.Physics = self.Physics with { Direction = new(value) });
        Number("spin", self => self.Physics.Spin.Radians, (self, value) => self.Physics = self.Physics with { Spin = new(value) });
        Number("friction", self => self.Physics.Friction, (self, value) => self.Physics = self.Physics with { Friction = value });
        Number("gravity", self => self.Physics.Gravity, (self, value) => self.Physics = self.Physics with { Gravity = value });
        Number("gravity_direction", self => self.Physics.GravityDirection.Radians, (self, value) => self.Physics = self.Physics with { GravityDirection = new(value) });
        Flag("match_rotation", self => self.Physics.MatchesRotation, (self, value) => self.Physics = self.Physics with { MatchesRotation = value });

        Kind("graphics");
        var faded = new Callback(bridge.Game.Declare(bridge.Game.Callbacks, "kristal.faded", call => bridge.Views[call.Subject] is { IsNil: false } table && bridge.Engine("onFaded", table).IsTruthy));
        Number("fade", self => self.Graphics.Fade, (self, value) => self.Graphics = self.Graphics with { Fade = value, OnFaded = faded });
        Number("fade_to", self => self.Graphics.FadeTo, (self, value) => self.Graphics = self.Graphics with { FadeTo = value });
        Number("grow", self => self.Graphics.Grow, (self, value) => self.Graphics = self.Graphics with { Grow = value });
        Number("grow_x", self => self.Graphics.GrowAxes.X, (self, value) => self.Graphics = self.Graphics with { GrowAxes = self.Graphics.GrowAxes with { X = value } });
        Number("grow_y", self => self.Graphics.GrowAxes.Y, (self, value) => self.Graphics = self.Graphics with { GrowAxes = self.Graphics.GrowAxes with { Y = value } });
        Number("spin", self => self.Graphics.Spin.Radians, (self, value) => self.Graphics = self.Graphics with { Spin = new(value) });
        Number("shake_x", self => self.Graphics.Shake.X, (self, value) => self.Graphics = self.Graphics with { Shake = self.Graphics.Shake with { X = value } });
        Number("shake_y", self => self.Graphics.Shake.Y, (self, value) => self.Graphics = self.Graphics with { Shake = self.Graphics.Shake with { Y = value } });
        Number("shake_friction", self => self.Graphics.ShakeFriction, (self, value) => self.Graphics = self.Graphics with { ShakeFriction = value });
        Time("shake_delay", self => self.Graphics.ShakeDelay, (self, value) => self.Graphics = self.Graphics with { ShakeDelay = value });
        Flag("remove_shrunk", self => self.Graphics.RemovesWhenShrunk, (self, value) => self.Graphics = self.Graphics with { RemovesWhenShrunk = value });
    }

    private void BindSprite()
    {
        Kind("sprite");
        Field("frame", call => Self(call).Sprite.Frame + 1, call => _ = Self(call).Sprite with { Frame = ((Fixed)call.Real(1)).Floor() - 1 });
        Flag("playing", self => self.Sprite.IsPlaying, (self, value) => _ = self.Sprite with { IsPlaying = value });
        Flag("wrap_texture_x", self => self.Sprite.WrapsX, (self, value) => _ = self.Sprite with { WrapsX = value });
        Flag("wrap_texture_y", self => self.Sprite.WrapsY, (self, value) => _ = self.Sprite with { WrapsY = value });
        Flag("use_texture_size", self => !self.Sprite.KeepsSize, (self, value) => _ = self.Sprite with { KeepsSize = !value });
    }

    private void BindDodging()
    {
        Kind("wave");
        Time("time", self => self.Wave.Duration, (self, value) => self.Wave.Duration = value);
        Flag("finished", self => self.Wave.IsFinished, (self, value) => self.Wave.IsFinished = value);

        Kind("bullet");
        Number("__grazeTension", self => self.Bullet.GrazeTension, (self, value) => self.Bullet.GrazeTension = value);
        Number("time_bonus", self => self.Bullet.TimeBonus, (self, value) => self.Bullet.TimeBonus = value);
        Flag("can_graze", self => self.Bullet.CanGraze, (self, value) => self.Bullet.CanGraze = value);
        Flag("grazed", self => self.Bullet.WasGrazed, (self, value) => self.Bullet.WasGrazed = value);
        Flag("destroy_on_hit", self => self.Bullet.BreaksOnHit, (self, value) => self.Bullet.BreaksOnHit = value);
        Flag("remove_offscreen", self => self.Bullet.VanishesOffScreen, (self, value) => self.Bullet.VanishesOffScreen = value);

        Kind("soul");
        Number("speed", self => self.Soul.Speed, (self, value) => self.Soul.Speed = value);
        Number("graze_radius", self => self.Soul.GrazeRadius, (self, value) => self.Soul.GrazeRadius = value);
        Number("inv_frames", self => self.Soul.Invulnerability, (self, value) => self.Soul.Invulnerability = value);
        Number("partial_x", self => self.Soul.Remainder.X, (self, value) => self.Soul.Remainder = self.Soul.Remainder with { X = value });
        Number("partial_y", self => self.Soul.Remainder.Y, (self, value) => self.Soul.Remainder = self.Soul.Remainder with { Y = value });
        Whole("player", self => self.Soul.Player, (self, value) => self.Soul.Player = Math.Clamp(value, 0, bridge.Game.Players - 1));
        Flag("can_move", self => self.Soul.CanMove, (self, value) => self.Soul.CanMove = value);
        Flag("noclip", self => self.Soul.IgnoresSolids, (self, value) => self.Soul.IgnoresSolids = value);
        Flag("allow_focus", self => !self.Soul.IgnoresCancel, (self, value) => self.Soul.IgnoresCancel = !value);
        Flag("transitioning", self => self.Soul.IsFlying, (self, value) => self.Soul.IsFlying = value);
        Field("invulnerable", call => Self(call).Soul.IsInvulnerable, null);
        Field("dim", call => Self(call).Soul.IsDim, null);
    }

    private void BindBattle()
    {
        var dodging = bridge.Game.Battle.Dodging;
        Kind("battle");
        Time("wave_timer", _ => dodging.Clock, (_, value) => dodging.Clock = value);
        Time("wave_length", _ => dodging.Length, (_, value) => dodging.Length = value);

        Kind("enemy");
        Whole("health", self => self.Enemy.Health, (self, value) => self.Enemy.Health = value);
        Whole("max_health", self => self.Enemy.MaxHealth, (self, value) => self.Enemy.MaxHealth = value);
        Whole("mercy", self => self.Enemy.Mercy, (self, value) => self.Enemy.Mercy = value);
        Flag("tired", self => self.Enemy.IsTired, (self, value) => self.Enemy.IsTired = value);
    }

    private StageObject Self(LuaCall call) => bridge.Views[call[0]];

    private void Kind(string name)
    {
        own = (lua.NewTable(), lua.NewTable());
        lua.Set(all.Getters, name, own.Getters);
        lua.Set(all.Setters, name, own.Setters);
    }

    private void Field(string name, Func<LuaCall, LuaValue> get, Action<LuaCall>? set, Accessor? accessor = null)
    {
        LuaValue Function(string title, LuaFunction function) => lua.Pin(lua.Machine.NewNative(lua.Machine.Register(title, function, accessor: accessor)));
        lua.Set(own.Getters, name, Function($"get {name} {++count}", call => call.Return(get(call))));
        if (set is not null)
        {
            lua.Set(own.Setters, name, Function($"set {name} {count}", call =>
            {
                set(call);
                return 0;
            }));
        }
    }

    private void Flag(string name, NodeFlags flag) => Flag(name, self => self.Node.Is(flag), (self, value) => self.Set(flag, value));

    private void Flag(string name, Func<StageObject, bool> get, Action<StageObject, bool> set) =>
        Field(name, call => get(Self(call)), call => set(Self(call), call[1].IsTruthy), new FlagAccessor(bridge.Views, get, set));

    private void Time(string name, Func<StageObject, Seconds> get, Action<StageObject, Seconds> set) => Field(name, call => get(Self(call)).Value, call => set(Self(call), Assigned(call, name)));

    private void Whole(string name, Func<StageObject, int> get, Action<StageObject, int> set) =>
        Number(name, self => get(self), (self, value) => set(self, value.Floor()), isWhole: true);

    private void Number(string name, Func<StageObject, Fixed> get, Action<StageObject, Fixed> set, bool isWhole = false)
    {
        // The functions only add the error for what is no object, and take what is no number.
        // Scripts never read the engine's private fields back, so those need no key.
        var accessor = new NumberAccessor(bridge.Views, lua.Machine.Members, name.StartsWith("__", StringComparison.Ordinal) ? LuaValue.Nil : -1 - count, isWhole, get, set);
        LuaValue Table(LuaCall call) => Self(call).Exists ? call[0] : LuaValue.Nil;
        Field(name, call => accessor.Get(Table(call)), call => accessor.TrySet(Table(call), Assigned(call, name)), accessor);
    }

    private double Assigned(LuaCall call, string name) => call[1].IsTruthy && call[1].Type is not (LuaType.Number or LuaType.String)
        ? throw new LuaException($"\"{name}\" must be a number, and this is {lua.TextOf(call[1])}")
        : call.Real(1);
}
