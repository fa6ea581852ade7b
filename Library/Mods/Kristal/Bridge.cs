using System.Text;
using System.Text.Json;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Game.Flow;
using Reprise.Game.Staging;
using Reprise.Lua;
using Reprise.Lua.Libraries;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>Joins a game to its Lua state. Our scripts call the engine through one table, <c>native</c>, and are called through another, <c>Engine</c>.</summary>
internal sealed class Bridge
{
    private const string ScriptsPack = "mod";
    private const string MapPack = "map";

    private readonly LuaReference natives;
    private readonly LuaReference engine;
    private readonly LuaValue deltaTime;
    private readonly LuaValue rate;
    private readonly Overrides overrides;
    private readonly Versioned<KristalFiles> files;
    private readonly Scripts scripts;

    public Bridge(KristalGame game, KristalMod mod)
    {
        (Game, Mod) = (game, mod);
        files = new(game, version => mod.FilesIn(version.Edition).With(version.Packs.GetValueOrDefault(ScriptsPack), version.Packs.GetValueOrDefault(MapPack)));
        scripts = new(new(game, "kristal"), files);
        ScriptGoals.List(game, () => mod.Latest.Files.All, isWholeGame: true);
        game.Editions.Sources.Add(ScriptsPack, ScriptKind.WholeGame, edition => mod.FilesIn(edition).Scripts);
        game.Editions.Sources.Add(MapPack, ScriptKind.FrameData, _ => Files.Maps.FilesOf(game.World.Map));
        game.World.MapsOfVersion = () => Files.Maps.Registry;
        Lua = new(game.State, new() { Scripts = scripts, Print = line => game.Emit(new(CueKind.Log, Encoding.UTF8.GetString(line))) });
        (natives, engine) = (Lua.Keep(Lua.NewTable()), Lua.Keep(Lua.NewTable()));
        (deltaTime, rate) = (Lua.Key("DT"), Lua.Key("DTMULT"));
        Views = new(Lua, game.Stage);
        Kinds = new(this);
        Pen = new(this);
        game.Stage.Overrides = overrides = new(this);
        new Fields(this).Bind();
        new StageNatives(this).Bind();
        new AssetNatives(this, game.Loops).Bind();
        new TextNatives(this).Bind();
        new EffectNatives(this).Bind();
        new BattleNatives(this).Bind();
        new MapNatives(this).Bind();
        new WorldNatives(this).Bind();
        game.World.Menu.Belongings = new ScriptedBelongings(this);
        Ask("isHeld", call => overrides.Controls.IsHeld((Buttons)call.Integer(0)));
        Ask("isPressed", call => overrides.Controls.IsPressed((Buttons)call.Integer(0)));
        Ask("isReleased", call => IsReleased((Buttons)call.Integer(0)));
        Do("takePress", call => overrides.Controls.Consume((Buttons)call.Integer(0)));
        Bind("ownersOf", call => call[0].Type == LuaType.String && Absent.OwnersOf(Lua.BytesOf(call[0]), game.Editions.Engine) is [_, ..] owners ? call.Return([.. owners.Select(String)]) : 0);
        Bind("random", Random);
        Do("warn", call => game.Emit(new(CueKind.Warning, call.Text(0))));
    }

    /// <summary>Raised when our scripts have run, and the mod's are about to.</summary>
    public event Action? Booting;

    public Rpg Game { get; }

    public KristalMod Mod { get; }

    /// <summary>The mod's files as the state has them: until a handover, the scripts and the map are the save's.</summary>
    public KristalFiles Files => files.Current;

    public LuaState Lua { get; }

    public Views Views { get; }

    public Kinds Kinds { get; }

    public Pen Pen { get; }

    public LuaValue NativeTable => Lua.Get(natives);

    public LuaValue EngineTable => Lua.Get(engine);

    /// <summary>Runs our scripts, and then the mod's.</summary>
    public void Boot()
    {
        LoadPrelude();
        Booting?.Invoke();
        Engine("boot", FromJson(Mod.ManifestIn(Game.Editions.Engine)), List(Files.Libraries.Select(library =>
        {
            var info = FromJson(library.Manifest);
            Lua.Set(info, "id", String(library.Id));
            Lua.Set(info, "path", String(library.Path));
            return info;
        })));
        Lua.Collect();
    }

    public void LoadPrelude()
    {
        Lua.Random = new(Game.Random.NextBits());
        Pen.Reset();
        foreach (var path in scripts.Prelude)
        {
            Lua.Call(Lua.LoadFile(path), NativeTable, EngineTable);
        }
    }

    public void BeforeTick()
    {
        Lua.SetClock(Game.Rollback.Rewind.WorldFrame);
        Pen.Reset();
        if (Game.Flow.Screen == Screen.Playing)
        {
            Engine("beforeTick", Game.Rollback.Rewind.WorldFrame);
        }
    }

    public void AfterTick()
    {
        if (Game.Flow.Screen == Screen.Playing)
        {
            Engine("afterTick");
        }

        Views.ReleaseCollected();
    }

    public LuaValue Bind(string name, LuaFunction function)
    {
        var bound = Lua.Function(name, function);
        Lua.Set(NativeTable, name, bound);
        return bound;
    }

    public LuaValue Do(string name, Action<LuaCall> action) => Bind(name, call =>
    {
        action(call);
        return 0;
    });

    public void Ask(string name, Func<LuaCall, LuaValue> question) => Bind(name, call => call.Return(question(call)));

    public LuaValue Engine(string name, params ReadOnlySpan<LuaValue> arguments) => Call(Lua.Get(EngineTable, name), arguments);

    /// <summary>Calls a function of one of the tables in <c>Engine</c>.</summary>
    public LuaValue Answer(string group, string name, params ReadOnlySpan<LuaValue> arguments) => Call(Lua.Get(Lua.Get(EngineTable, group), name), arguments);

    /// <summary>Calls a method of an object's table, if it still has one.</summary>
    public LuaValue Method(StageObject self, string name, params ReadOnlySpan<LuaValue> arguments)
    {
        Span<LuaValue> all = stackalloc LuaValue[arguments.Length + 1];
        arguments.CopyTo(all[1..]);
        return (all[0] = Views[self]) is { IsNil: false } table && Views.Member(table, Lua.NewString(name)) is { IsTruthy: true } method ? Call(method, all) : LuaValue.Nil;
    }

    /// <summary>Calls a script, with the time running as it does for the object being updated.</summary>
    public LuaValue Call(LuaValue function, params ReadOnlySpan<LuaValue> arguments)
    {
        if (Game.Stage.Rate == Fixed.Half)
        {
            return Lua.Call(function, arguments);
        }

        var before = (Lua.RawGet(Lua.Globals, deltaTime), Lua.RawGet(Lua.Globals, rate));
        SetTime((Game.Stage.DeltaTime.Value, (double)Game.Stage.Rate));
        try
        {
            return Lua.Call(function, arguments);
        }
        finally
        {
            SetTime(before);
        }
    }

    public LuaValue String(string? text) => text is null ? LuaValue.Nil : Lua.NewString(text);

    public string Text(LuaValue value) => value.IsTruthy ? Lua.TextOf(value) : "";

    public IEnumerable<LuaValue> Items(LuaValue list)
    {
        for (var index = 1; list.Type == LuaType.Table && Lua.RawGet(list, index) is { IsNil: false } item; index++)
        {
            yield return item;
        }
    }

    /// <summary>The points of a list of alternating x and y.</summary>
    public Vec2[] Points(LuaValue list, int skip = 0) => [.. Items(list).Skip(skip).Chunk(2).Where(pair => pair.Length == 2).Select(pair => new Vec2(pair[0].Number, pair[1].Number))];

    public LuaValue List(IEnumerable<LuaValue> items)
    {
        var list = Lua.NewTable();
        foreach (var (index, item) in items.Index())
        {
            Lua.RawSet(list, index + 1, item);
        }

        return list;
    }

    private int Random(LuaCall call)
    {
        var fraction = MathLibrary.Fraction(ref Lua.Random);
        var (low, high) = call[1].IsNil ? (1, call.Number(0, 0)) : (call.Number(0), call.Number(1));
        return call.Return(call[0].IsNil ? fraction : Math.Floor(fraction * (high - low + 1)) + low);
    }

    private bool IsReleased(Buttons buttons) => ((Game.Released(0) | Game.Released(1) | Game.Released(2) | Game.Released(3)) & buttons) != 0;

    private void SetTime((LuaValue Delta, LuaValue Rate) time)
    {
        Lua.RawSet(Lua.Globals, deltaTime, time.Delta);
        Lua.RawSet(Lua.Globals, rate, time.Rate);
    }

    public LuaValue FromJson(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return json.ValueKind switch
            {
                JsonValueKind.Array => List(json.EnumerateArray().Select(FromJson)),
                JsonValueKind.String => String(json.GetString()),
                JsonValueKind.Number => json.GetDouble(),
                JsonValueKind.Null or JsonValueKind.Undefined => LuaValue.Nil,
                _ => json.GetBoolean(),
            };
        }

        var table = Lua.NewTable();
        foreach (var property in json.EnumerateObject())
        {
            Lua.Set(table, property.Name, FromJson(property.Value));
        }

        return table;
    }
}
