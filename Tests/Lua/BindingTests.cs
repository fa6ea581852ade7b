using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Lua;
using Reprise.Lua.Bindings;
using Reprise.Samples;
using Reprise.Tests.Support;

namespace Reprise.Tests.Lua;

public class BindingTests
{
    private enum Mood
    {
        Calm,
        Angry,
    }

    [Test]
    public void Fields_live_in_the_pool_and_read_back_as_written()
    {
        using var sandbox = new Sandbox();
        var (pool, _, handle) = BindImp(sandbox);

        Assert.That(sandbox.Run("imp.x = 1 / 3; imp.hp = 7.9; imp.mood = 'ANGRY'; imp.tame = 1; imp.mine = 2 print(imp.x == 1 / 3, imp.hp, imp.mood, imp.tame, imp.mine, type(imp))"), Is.EqualTo("true 7 Angry true 2 table"));
        Assert.That(pool[handle], Is.EqualTo(new Imp { X = 1.0 / 3, Health = 7, Mood = Mood.Angry, IsTame = true }));
        pool[handle].X = 2;
        Assert.That(sandbox.Run("print(imp.x, imp:moveBy(3), imp.x, imp.twice)"), Is.EqualTo("2 5 5 14"));
    }

    [TestCase("imp.x = {}", "a.lua:1: bad value for Imp.x (number expected, got table)")]
    [TestCase("imp.mood = 'sad'", "a.lua:1: bad value for Imp.mood (one of Calm, Angry expected, got 'sad')")]
    [TestCase("imp.twice = 1", "a.lua:1: Imp.twice is read-only")]
    [TestCase("imp:moveBy()", "a.lua:1: bad argument #1 to 'moveBy' (number expected, got no value)")]
    [TestCase("imp.moveBy(3)", "a.lua:1: bad argument #1 to 'moveBy' (Imp expected, got number)")]
    [TestCase("imp:remove() return imp.x", "a.lua:1: attempt to use field 'x' of a removed Imp")]
    [TestCase("imp:remove() imp:moveBy(1)", "a.lua:1: calling 'moveBy' on bad self (the Imp has been removed)")]
    public void Misuse_is_a_script_error(string script, string message)
    {
        using var sandbox = new Sandbox();
        BindImp(sandbox);

        Assert.That(() => sandbox.Run(script), Throws.TypeOf<LuaException>().With.Message.EqualTo(message));
    }

    [Test]
    public void An_override_called_from_CSharp_can_call_the_method_that_it_overrides()
    {
        using var sandbox = new Sandbox();
        var (pool, imps, handle) = BindImp(sandbox);
        var (lua, elder) = (sandbox.Lua, imps.Subclass("Elder").Method("age", (call, _) => call.Return(100)));
        lua.Set(lua.Globals, "elder", elder.New(handle));
        sandbox.Run("""
            local Mine = setmetatable({}, { __index = Elder })
            function Mine:moveBy(dx) collectgarbage() return Imp.moveBy(self, dx * self:age()) end
            setmetatable(elder, { __index = Mine })
            """);
        var self = lua.Get(lua.Globals, "elder");

        Assert.That(lua.Call(lua.Get(self, "moveBy"), self, 2).Number, Is.EqualTo(200));
        Assert.That((pool[handle].X, imps.HandleOf(self), elder.HandleOf(lua.Get(lua.Globals, "imp")).IsNone), Is.EqualTo(((Fixed)200, handle, true)));
    }

    [Test]
    public void Userdata_resolves_members_as_MoonSharp_does()
    {
        using var sandbox = new Sandbox(new() { Dialect = LuaDialect.Cyf });
        var (_, imps, _) = BindImp(sandbox, isUserdata: true);
        var lua = sandbox.Lua;
        lua.Module("Arena", isUserdata: true).Function("ResizeNow", call => call.Return(call.Number(0) * 2)).Constant("width", 5);
        lua.Set(imps.Metatable, "__index", lua.Function("GetVar", call => call.Return(call[1])));

        Assert.That(
            sandbox.Run("print(type(imp), imp.moveBy(1), imp:moveBy(1), imp.move_by(1), imp['x'], imp.x, Arena.resizeNow(1), Arena:resize_now(2), Arena.width)"),
            Is.EqualTo("userdata 1 2 3 x 3 2 4 5"));
        Assert.That(() => sandbox.Run("return imp.HP"), Throws.TypeOf<LuaException>().With.Message.EqualTo("a.lua:1: cannot access field 'HP' of Imp"));
        Assert.That(() => sandbox.Run("Arena.mine = 1"), Throws.TypeOf<LuaException>().With.Message.EqualTo("a.lua:1: cannot access field 'mine' of Arena"));
    }

    [Test]
    public void Modules_have_properties_and_enums()
    {
        using var sandbox = new Sandbox();
        var mood = sandbox.State.Cell<Mood>("Mood");
        sandbox.Lua.Module("Mood").Enum<Mood>().Property("index", () => (int)mood.Value).Function("set", call =>
        {
            mood.Value = call.Enum<Mood>(0);
            return 0;
        });

        Assert.That(sandbox.Run("print(Mood.index) Mood.set(Mood.Angry) print(Mood.index, pcall(Mood.set, 'x'))"), Is.EqualTo("0\n1 false bad argument #1 to '?' (one of Calm, Angry expected, got 'x')"));
    }

    [Test]
    public void Native_functions_can_yield_and_call_functions_that_yield()
    {
        using var sandbox = new Sandbox();
        sandbox.Lua.Module("Scene")
            .Function("ask", call => call.Yield(call[0]))
            .Function("count", call => call.Step < call.Integer(0) ? call.YieldThen(call.Step + 1, call.Step) : call.Return(true))
            .Function("double", call => call.Step == 0 ? call.CallThen(1, call[0], 4) : call.Return(call.Number(1) * 2));

        Assert.That(
            sandbox.Run("local co = coroutine.wrap(function() return Scene.count(2), Scene.double(Scene.ask) end) print(co(), co(), co(), co(21))"),
            Is.EqualTo("0 1 4 true 42"));
    }

    [Test]
    public void A_fault_in_a_native_function_is_fatal_and_has_a_place()
    {
        using var sandbox = new Sandbox();
        sandbox.Lua.Module("Buggy").Function("run", _ => throw new InvalidOperationException("oops"));
        var error = Assert.Throws<LuaException>(() => sandbox.Run("pcall(function() Buggy.run() end)"))!;

        Assert.That((error.Message, error.IsFatal, error.InnerException is InvalidOperationException), Is.EqualTo(("a.lua:1: oops", true, true)));
    }

    [Test]
    public void Environments_keep_their_globals_and_modules_apart()
    {
        using var sandbox = new Sandbox(null, ("m.lua", "loads = (loads or 0) + 1"), ("wave.lua", "require 'm' require 'm' math.mine = (math.mine or 0) + 1 load('x = ...')(loads) print(x, math.mine)"));
        for (var i = 0; i < 2; i++)
        {
            sandbox.Lua.Call(sandbox.Lua.LoadFile("wave.lua", sandbox.Lua.NewEnvironment()));
        }

        Assert.That(sandbox.Lines, Is.EqualTo(new[] { "1\t1", "1\t1" }));
        Assert.That(sandbox.Run("print(x, loads, math.mine)"), Is.EqualTo("nil nil nil"));
    }

    [Test]
    public void A_kept_value_outlives_collections_and_any_other_is_caught()
    {
        using var sandbox = new Sandbox();
        var lua = sandbox.Lua;
        var (kept, dropped) = (lua.Keep(lua.NewString("kept")), lua.NewTable());
        lua.Collect();

        Assert.That(lua.TextOf(lua.Get(kept)), Is.EqualTo("kept"));
        Assert.That(() => lua.Length(dropped), Throws.InvalidOperationException.With.Message.Contains("Keep"));
        lua.Release(kept);
        lua.Release(kept);
        Assert.That((lua.Get(kept).IsNil, lua.Keep(1), lua.Keep(2).Index), Is.EqualTo((true, kept, kept.Index + 1)));
    }

    [Test]
    public void CSharp_gets_every_result_of_a_call()
    {
        using var sandbox = new Sandbox();
        var results = new LuaValue[3];

        Assert.That(sandbox.Lua.CallInto(results, sandbox.Lua.Load("return ... + 1, true", "a.lua"), 4), Is.EqualTo(2));
        Assert.That(results, Is.EqualTo(new[] { 5, true, LuaValue.Nil }));
    }

    [Test]
    public void Binding_after_the_state_is_in_use_is_refused()
    {
        using var sandbox = new Sandbox();
        sandbox.State.Save();

        Assert.That(() => sandbox.Lua.Module("Late"), Throws.InvalidOperationException.With.Message.Contains("start-up"));
    }

    [Test]
    public void The_sample_passes_the_sync_test_and_resumes_from_a_save_in_mid_wait()
    {
        using Fireworks game = new(), loaded = new();
        game.Start(new() { Seed = 3 });
        var timeline = new Timeline(game, new() { SyncTestDepth = 8 });
        while (game.Frame < 100)
        {
            timeline.Advance(Buttons.None);
            if (game.Frame == 45)
            {
                SaveFile.Parse(SaveFile.ToBytes(game), "a.save").LoadInto(loaded);
            }
        }

        while (loaded.Frame < 100)
        {
            loaded.Advance(Buttons.None);
        }

        Assert.That((game.Sparks.Count, loaded.State.Hash()), Is.EqualTo((4, game.State.Hash())));
    }

    [Test]
    public void Each_snippet_of_the_guide_is_part_of_the_sample()
    {
        static string Squeezed(string text) => Regex.Replace(text, @"\s+", " ").Trim();
        var snippets = Regex.Matches(File.ReadAllText(Checkout.PathOf("Docs/lua.md")), "```(?:csharp|lua)\n(.*?)```", RegexOptions.Singleline);

        Assert.That(snippets.Select(match => Squeezed(match.Groups[1].Value)), Is.Not.Empty.And.All.Matches<string>(Squeezed(File.ReadAllText(Checkout.PathOf("Docs/Samples/LuaFireworks.cs"))).Contains));
    }

    private static (Pool<Imp> Pool, LuaClass<Imp> Class, Handle<Imp> Handle) BindImp(Sandbox sandbox, bool isUserdata = false)
    {
        var pool = sandbox.State.Pool<Imp>("Imps");
        var imps = sandbox.Lua.Class("Imp", pool, isUserdata)
            .Field("x", (ref imp) => ref imp.X)
            .Field("hp", (ref imp) => ref imp.Health)
            .Field("tame", (ref imp) => ref imp.IsTame)
            .EnumField("mood", (ref Imp imp) => ref imp.Mood)
            .Property("twice", self => pool[self].Health * 2)
            .Method("moveBy", (call, self) => call.Return((double)(pool[self].X += call.Number(0))))
            .Method("remove", (call, self) => call.Return(pool.Remove(self)));
        var handle = pool.Add(default);
        sandbox.Lua.Set(sandbox.Lua.Globals, "imp", imps.New(handle));
        return (pool, imps, handle);
    }

    private record struct Imp
    {
        public Fixed X;
        public int Health;
        public Mood Mood;
        public bool IsTame;
    }
}
