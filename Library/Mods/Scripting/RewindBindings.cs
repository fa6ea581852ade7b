using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Story;
using Reprise.Lua;
using Reprise.Lua.Bindings;

namespace Reprise.Mods.Scripting;

/// <summary>
/// Gives a game's scripts <c>Rollback.rewind</c>, <c>Rollback.assists</c> and <c>Rollback.refuse</c>. Each version of
/// the scripts has its own bindings, or none, so what scripts hand over is found by name and not by reference.
/// </summary>
internal sealed class RewindBindings : IExemptScriptObjects
{
    private const string ObjectsKey = "__objects";

    private readonly Rpg game;
    private readonly LuaState lua;
    private readonly ExemptTables fields;

    /// <summary>Joins a Lua state to the game's rewinds, once, while the game is being constructed.</summary>
    public RewindBindings(Rpg game, LuaState lua)
    {
        this.game = game;
        this.lua = lua;
        fields = new(lua, () => Member(ObjectsKey));
        game.Rollback.Rewind.Objects.Scripts = this;
        game.Rollback.Rewind.Reversing += CallScript;
    }

    /// <summary>Keeps a script's object out of rewinds. By default that is its table's own plain fields.</summary>
    public Action<LuaValue, bool>? Exempting { get; set; }

    /// <summary>Binds them for the current version, after all else that it binds. The first edition has none.</summary>
    public void Bind()
    {
        if (game.Editions.Engine < 2)
        {
            return;
        }

        var rollback = lua.Peek(lua.Globals, "Rollback");
        lua.RawSet(rollback, lua.NewString("rewind"), BindRewind(game.Rollback.Rewind).Value);
        lua.RawSet(rollback, lua.NewString("assists"), BindAssists(game.Rollback.Assists).Value);
        lua.RawSet(rollback, lua.NewString("refuse"), lua.Function("Rollback.refuse", Do(call =>
            game.Rollback.Refusal = call[0].IsNil ? null : call.Text(0))));
    }

    /// <summary>Keeps a table's own booleans, numbers and strings out of this wave's rewinds.</summary>
    public void ExemptFields(LuaValue table)
    {
        if (Member(ObjectsKey).IsNil)
        {
            lua.RawSet(Module, lua.NewString(ObjectsKey), lua.NewTable());
        }

        if (table.Type == LuaType.Table)
        {
            fields.Add(table);
        }
    }

    byte[] IExemptScriptObjects.Take() => Member(ObjectsKey).IsNil ? [] : fields.Take();

    void IExemptScriptObjects.Put(ReadOnlySpan<byte> bytes)
    {
        if (!Member(ObjectsKey).IsNil)
        {
            fields.Put(bytes.ToArray());
        }
    }

    void IExemptScriptObjects.Clear()
    {
        if (!Member(ObjectsKey).IsNil)
        {
            lua.RawSet(Module, lua.NewString(ObjectsKey), LuaValue.Nil);
        }
    }

    private LuaValue Module => lua.Peek(lua.Peek(lua.Globals, "Rollback"), "rewind");

    private static LuaFunction Do(Action<LuaCall> action) => call =>
    {
        action(call);
        return 0;
    };

    private static double NumberOf(LuaValue value, string name) => value.IsNumber && value.Number is >= 0 and <= 1e6
        ? value.Number
        : throw new LuaException($"Rollback.rewind.{name} must be a number from 0 to a million");

    private LuaValue Member(string name) => lua.Peek(Module, name);

    private void CallScript()
    {
        if (Member("onFrame") is { IsNil: false } function)
        {
            lua.Call(function);
        }
    }

    private LuaModule NewModule(string name)
    {
        var module = lua.Module(name);
        lua.RawSet(lua.Globals, lua.NewString(name), LuaValue.Nil);
        return module;
    }

    private LuaModule BindRewind(Rewind rewind) => NewModule("Rollback.rewind")
        .Property("allowed", () => rewind.IsAllowed, value => rewind.IsAllowed = value.IsTruthy)
        .Property(
            "tensionPerSecond",
            () => (double)rewind.TensionPerSecond,
            value => rewind.TensionPerSecond = (Fixed)NumberOf(value, "tensionPerSecond"))
        .Property("allowance", () => rewind.Allowance.Value, value => rewind.Allowance = NumberOf(value, "allowance"))
        .Property("allowanceLeft", () => rewind.AllowanceLeft.Value)
        .Property("isReversing", () => rewind.IsReversing)
        .Property("hasResumed", () => rewind.HasResumed)
        .Property("frames", () => rewind.Frames)
        .Property("framesInWave", () => rewind.FramesInWave)
        .Property("countInWave", () => rewind.CountInWave)
        .Property("count", () => rewind.Count)
        .Function("block", Do(_ => rewind.Block()))
        .Function("interrupt", Do(call => rewind.Interrupt(call.Text(0))))
        .Function("exempt", call =>
        {
            if (Exempting is null)
            {
                ExemptFields(call.Checked(0, LuaType.Table));
            }
            else
            {
                Exempting(call[0], call[1].IsTruthy);
            }

            return call.Return(call[0]);
        });

    private LuaModule BindAssists(Assists assists) => NewModule("Rollback.assists")
        .Property("freeRewind", () => assists.RewindsFreely)
        .Property("noDamage", () => assists.TakesNoDamage)
        .Property("speed", () => assists.Speed)
        .Property("hits", () => assists.Hits)
        .Function("absorb", call => call.Return(call.Number(0) > 0 && assists.Absorb(1) == 0 ? 0 : call.Number(0)));
}
