using System.Text;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Lua;
using Reprise.Lua.Bindings;
using Reprise.Mods.Scripting;
using Reprise.Mods.Submods;

namespace Reprise.Mods.Cyf;

/// <summary>Joins a game to its Lua state. Our scripts call the engine through one table, <c>native</c>, and are called through another, <c>Engine</c>.</summary>
internal sealed class Bridge : IScriptSource
{
    // Mods seed their dice with the time, so each seed of the game gets a date of its own, in the years after 2020.
    private const int FirstDate = 1_600_000_000;
    private const int Dates = 100_000_000;

    private const string ScriptsPack = "mod";
    private const string Prelude = "base jsontext json nodes sprites bullets bars letters typing texts audio input files system player arena inventory monsters blows ui scripts waves states death battle";

    // Our scripts' globals. The state's own are for submods.
    private readonly LuaValue environment;
    private readonly LuaValue natives;
    private readonly LuaValue engine;
    private readonly Cell<long> startTime;
    private readonly LuaValue backKey;
    private readonly BuiltInScripts builtIn;
    private readonly Versioned<Folders> files;
    private readonly Versioned<List<LuaFacade>> facades;
    private readonly InputNatives input;

    public Bridge(CyfGame game, CyfMod mod)
    {
        (Game, Mod) = (game, mod);
        builtIn = new(game, "cyf");
        files = new(game, FilesOf);
        facades = new(game, _ => []);
        ScriptGoals.List(game, () => mod.Latest.Own.All, isWholeGame: true, LuaDialect.Cyf);
        game.Editions.Sources.Add(ScriptsPack, ScriptKind.WholeGame, edition => mod.FilesIn(edition).Own.Scripts);
        Lua = new(game.State, new() { Dialect = LuaDialect.Cyf, Scripts = this, Print = line => game.Emit(new(CueKind.Log, Encoding.UTF8.GetString(line))) });
        Lua.Machine.Probe = game.CoverageLog is { } log ? new($"{Folders.Prelude}letters.lua", "line", "text", text => log.Show(text)) : null;
        startTime = game.State.Cell<long>("Cyf.StartTime");
        environment = Lua.Get(Lua.Keep(Lua.NewEnvironment()));
        Lua.Set(environment, "submodGlobals", Lua.Globals);
        (natives, engine) = (Global("native"), Global("Engine"));
        Heading = new(game, mod.Title);
        Encounter = new(this);
        input = new(this);
        AssetNatives.Bind(this);
        _ = new BattleNatives(this);

        backKey = Global("BACK");
        Ask("wrap", call => Wrap(call.Integer(0), call[1]));
        Ask("back", call => call[0].Type == LuaType.Table ? BackOf(call[0]) : LuaValue.Nil);
        Ask("newEnvironment", _ => Lua.NewEnvironment());
        Do("warn", call => game.Emit(new(CueKind.Warning, mod.WithRealPaths(call.Text(0)))));
        Do("announce", call => game.Announce(call.Text(0)));
    }

    public CyfGame Game { get; }

    public CyfMod Mod { get; }

    public LuaState Lua { get; }

    /// <summary>The files as the state has them: until a handover, the mod's scripts are the save's.</summary>
    public Folders Files => files.Current;

    /// <summary>Our scripts' globals.</summary>
    public LuaValue Environment => environment;

    public LuaValue EngineTable => engine;

    public ScriptedEncounter Encounter { get; }

    public Heading Heading { get; }

    /// <summary>The name of the encounter that was chosen last.</summary>
    public string Chosen => Lua.TextOf(Read("encounter"));

    /// <summary>Runs our scripts, and gives every script story rollback, persistent data and submods.</summary>
    public void BindScripts()
    {
        StoryBindings? story = null;
        var rewind = CyfRewind.For(this);
        Lua.Follow(Game, () =>
        {
            BindClasses();
            story = new(Game, Lua);
            story.Install(Lua.Get(environment, "shared"));
            rewind.Bind();
        });
        story!.Attach();
        SubmodFiles.AddTo(Game, Lua, Mod.Files.Own.All);
    }

    byte[]? IScriptSource.Read(string path) =>
        path.StartsWith(Folders.Prelude, StringComparison.Ordinal) ? builtIn.Read(path[Folders.Prelude.Length..]) : Files.ReadScript(path);

    public void Boot()
    {
        Lua.Random = new(Game.Random.NextBits());
        startTime.Value = FirstDate + Game.Random.Next(Dates);
    }

    public void BeforeTick(Desk desk)
    {
        Lua.SetClock(Game.Rollback.Rewind.WorldFrame, startTime.Value);
        input.Read(desk);
    }

    /// <summary>Our table behind an object that a script holds, or nil.</summary>
    public LuaValue BackOf(LuaValue front) => Lua.RawGet(front, backKey);

    /// <summary>A field of <c>Engine</c>. This changes no state.</summary>
    public LuaValue Read(string name) => Lua.Get(engine, name);

    public LuaValue Engine(string name, params ReadOnlySpan<LuaValue> arguments) => Lua.Call(Read(name), arguments);

    public void Bind(string name, LuaFunction function) => Lua.Set(natives, name, Lua.Function(name, function));

    public void Ask(string name, Func<LuaCall, LuaValue> question) => Bind(name, call => call.Return(question(call)));

    public void Do(string name, Action<LuaCall> action) => Bind(name, call =>
    {
        action(call);
        return 0;
    });

    public LuaValue String(string? text) => text is null ? LuaValue.Nil : Lua.NewString(text);

    public LuaValue List(IEnumerable<LuaValue> items)
    {
        var list = Lua.NewTable();
        foreach (var (index, item) in items.Index())
        {
            Lua.RawSet(list, index + 1, item);
        }

        return list;
    }

    public List<(string Name, LuaValue Value)> Pairs(LuaValue table)
    {
        var pairs = new List<(string, LuaValue)>();
        for (var key = LuaValue.Nil; Lua.Next(table, ref key, out var value);)
        {
            pairs.Add((Lua.TextOf(key), value));
        }

        return pairs;
    }

    private Folders FilesOf(ScriptVersion version)
    {
        var todays = Mod.FilesIn(version.Edition);
        return version.Packs.TryGetValue(ScriptsPack, out var carried) ? new(todays.Own.With(carried), todays.Defaults) : todays;
    }

    // Our scripts declare the classes, so they run before a game starts. They only define things.
    private void BindClasses()
    {
        foreach (var name in Prelude.Split(' ').Where(name => builtIn.Read(name + ".lua") is not null))
        {
            Lua.Call(Lua.LoadFile($"{Folders.Prelude}{name}.lua", environment));
        }

        facades.Current.Clear();
        foreach (var (_, kind) in Pairs(Lua.Get(engine, "classes")))
        {
            var facade = new LuaFacade(Lua, Lua.TextOf(Lua.Get(kind, "name")), backKey, Lua.Get(kind, "brackets"));
            Pairs(Lua.Get(kind, "methods")).ForEach(method => facade.Method(method.Name, method.Value));
            Pairs(Lua.Get(kind, "getters")).ForEach(getter => facade.Property(getter.Name, getter.Value, Lua.Get(Lua.Get(kind, "setters"), getter.Name)));
            facades.Current.Add(facade);
        }

        Lua.Collect();
    }

    private LuaValue Wrap(int number, LuaValue back) =>
        facades.Current.ElementAtOrDefault(number - 1)?.Wrap(back) ?? throw new LuaException("there is no such class");

    private LuaValue Global(string name)
    {
        var table = Lua.Get(Lua.Keep(Lua.NewTable()));
        Lua.Set(environment, name, table);
        return table;
    }
}
