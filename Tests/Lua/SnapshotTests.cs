using System.Runtime.InteropServices;
using CsCheck;
using Reprise.Core.Numerics;
using Reprise.Lua;
using Reprise.Tests.Support;

namespace Reprise.Tests.Lua;

public class SnapshotTests
{
    /// <summary>Makes <c>pause</c> yield, and leaves behind garbage, weak entries, loaded code and output that depends on the heap.</summary>
    private const string Restless = """
        local weak, byObject = setmetatable({}, { __mode = "v" }), {}
        function pause(...)
            for i = 1, math.random(40) do weak[math.random(50)] = { ("x"):rep(i * 8) .. math.random() } end
            byObject[math.random(2) == 1 and {} or function() end] = loadstring("return " .. math.random(1000))
            if coroutine.isyieldable() then coroutine.yield() end
            local order = ""
            for k, f in pairs(byObject) do order = order .. tostring(k) .. f(); if math.random(3) == 1 then byObject[k] = nil end end
            print(order, next(weak), collectgarbage("count"), require("module" .. math.random(2)).count())
            return ...
        end
        """;

    private const string Module = "local n = 0 return { count = function() n = n + 1 return n end }";

    private static Sandbox Fresh(string program, LuaOptions? options = null) =>
        new(options, ("main.lua", program), ("module1.lua", Module), ("module2.lua", Module + " -- another"));

    private static Sandbox Started(string program)
    {
        var sandbox = Fresh(program);
        sandbox.Run(RandomProgram.Prelude + Restless + " scene = coroutine.create(function() for i = 1, 3 do dofile('main.lua') pause() end end)");
        return sandbox;
    }

    /// <summary>Runs to the next yield, and returns all that could be seen of it; or null once the script has ended.</summary>
    private static string? Step(Sandbox sandbox)
    {
        var scene = sandbox.Lua.Get(sandbox.Lua.Globals, "scene");
        if (sandbox.Lua.IsDead(scene))
        {
            return null;
        }

        sandbox.Lines.Clear();
        sandbox.Lua.Resume(scene);
        return $"{string.Join('\n', sandbox.Lines)}\n{sandbox.State.Hash()}";
    }

    private static List<string> Finish(Sandbox sandbox) => [.. Enumerable.Range(0, 60).Select(_ => Step(sandbox)).OfType<string>()];

    [Test]
    public void A_script_stopped_at_any_yield_goes_on_alike_in_a_fresh_state_and_after_a_rollback() =>
        Gen.Select(Gen.Int, Gen.Int[0, 40]).Check(100 * ReferenceTests.Effort, input =>
        {
            var program = new RandomProgram(input.Item1, usesExtensions: true).Write();
            using Sandbox original = Started(program), fresh = Fresh(program);
            var snapshot = original.State.Save();
            for (var i = 0; i < input.Item2 && Step(original) is not null && !original.Lua.IsDead(original.Lua.Get(original.Lua.Globals, "scene")); i++)
            {
                original.State.Save(snapshot);
            }

            original.State.Restore(snapshot);
            var expected = Finish(original);
            fresh.Adopt(snapshot.Bytes);
            original.State.Restore(snapshot);

            Assert.That(expected, Is.Not.Empty);
            Assert.That(Finish(fresh), Is.EqualTo(expected));
            Assert.That(Finish(original), Is.EqualTo(expected));
            Assert.That(() => fresh.Adopt(original.State.Save().Bytes), Throws.Nothing);
        });

    [Test]
    public void Collecting_at_every_chance_changes_no_output() => Gen.Int.Check(30 * ReferenceTests.Effort, seed =>
    {
        var script = RandomProgram.Prelude + new RandomProgram(seed, usesExtensions: true).Write();

        Assert.That(Sandbox.Output("debug.sethook(function() collectgarbage() end, 'cr', 7) " + script, new() { Budget = long.MaxValue }), Is.EqualTo(Sandbox.Output(script)));
    });

    [Test]
    public void A_rollback_past_a_load_lets_other_code_take_its_place_and_come_back()
    {
        using var sandbox = new Sandbox();
        var blank = sandbox.State.Save();
        sandbox.Run("f = loadstring('return 1 + 1')");
        var first = sandbox.State.Save();
        sandbox.State.Restore(blank);
        sandbox.Run("f = loadstring('local t = {} return type(t)')");
        var second = sandbox.State.Save();

        sandbox.State.Restore(first);
        Assert.That(sandbox.Run("print(f())"), Is.EqualTo("2"));
        sandbox.State.Restore(second);
        Assert.That(sandbox.Run("print(f())"), Is.EqualTo("table"));
    }

    [Test]
    public void A_file_is_not_in_the_snapshot_and_must_not_have_changed()
    {
        const string Script = "-- a comment to look for\nfunction f() return 1 end";
        using Sandbox saved = new(null, ("m.lua", Script)), edited = new(null, ("m.lua", Script + " ")), bare = new();
        saved.Run("require 'm'");
        var bytes = saved.State.Save().Bytes.ToArray();

        Assert.That(bytes.AsSpan().IndexOf("a comment"u8), Is.EqualTo(-1));
        Assert.That(() => edited.Adopt(bytes), Throws.TypeOf<InvalidDataException>().With.Message.Contains("m.lua has changed"));
        Assert.That(() => bare.Adopt(bytes), Throws.TypeOf<InvalidDataException>().With.Message.Contains("m.lua is missing"));
    }

    [Test]
    public void A_diff_names_values_by_path()
    {
        using var sandbox = new Sandbox();
        sandbox.Run("""
            Game = { flags = { met_usher = false }, party = { { ["max hp"] = 90 } } }
            local count = 0
            function bump() count = count + 1 end
            scene = coroutine.create(function() local line = "one" while true do coroutine.yield() line = "two" end end)
            coroutine.resume(scene)
            function change() Game.flags.met_usher = true; Game.party[1]["max hp"] = nil; bump(); coroutine.resume(scene) end
            """);
        var before = sandbox.State.Save();
        sandbox.Lua.Call(sandbox.Lua.Get(sandbox.Lua.Globals, "change"));

        Assert.That(sandbox.State.Diff(before, sandbox.State.Save()).Select(difference => difference.ToString()), Is.EquivalentTo(new[]
        {
            "Lua._G.Game.flags.met_usher: false != true",
            "Lua._G.Game.party[1][\"max hp\"]: 90 != absent",
            "Lua._G.bump.(upvalue count): 0 != 1",
            "Lua._G.scene.(call 1).line: \"one\" != \"two\"",
        }));
    }

    [Test]
    public void Reading_from_outside_a_tick_changes_nothing()
    {
        using var sandbox = new Sandbox();
        sandbox.Run("t = {} for i = 1, 20 do t[i] = i / 3 end");
        var (lua, hash, key) = (sandbox.Lua, sandbox.State.Hash(), LuaValue.Nil);
        var table = lua.Get(lua.Globals, "t");

        Assert.That((lua.Length(table), lua.Get(table, "never seen").IsNil, lua.Next(table, ref key, out var value), lua.TextOf(value)), Is.EqualTo((20, true, true, "0.33333333333333")));
        Assert.That(sandbox.State.Hash(), Is.EqualTo(hash));
    }

    [Test]
    public void A_snapshot_shrinks_back_once_a_burst_of_garbage_is_collected()
    {
        using var sandbox = new Sandbox();
        var blank = sandbox.State.Save().Length;
        sandbox.Run("local t = {} for i = 1, 100000 do t[i] = { i } survivor = t[i] end");
        var full = sandbox.State.Save().Length;
        sandbox.Lua.Collect();

        Assert.That((full > blank * 100, sandbox.State.Save().Length < blank * 3), Is.EqualTo((true, true)));
    }

    [Test]
    public void Restoring_between_heaps_with_different_gaps_leaves_nothing_behind()
    {
        using var sandbox = new Sandbox();
        sandbox.Run("t = {} function churn() for i = 1, 8 do t[math.random(20)] = math.random(3) > 1 and ('x'):rep(math.random(90000)) end collectgarbage() end");
        void Churn() => sandbox.Lua.Call(sandbox.Lua.Get(sandbox.Lua.Globals, "churn"));
        var history = Enumerable.Range(0, 30).Select(_ =>
        {
            Churn();
            return sandbox.State.Save();
        }).ToList();

        Gen.Int[0, history.Count - 2].Check(100, frame =>
        {
            sandbox.State.Restore(history[frame]);
            Churn();
            Assert.That(sandbox.State.Matches(history[frame + 1]));
        });
    }

    [Test]
    public void A_forged_heap_is_refused_or_is_safe_to_run()
    {
        var (random, accepted, tried) = (new Rng(7), 0, 0);
        for (var seed = 0; seed < 10 * ReferenceTests.Effort; seed++)
        {
            var program = new RandomProgram(seed, usesExtensions: true).Write();
            using Sandbox original = Started(program), victim = Fresh(program, new() { Budget = 300_000, MaxMemory = 8 << 20 });
            for (var i = 0; i < 2; i++)
            {
                Step(original);
            }

            var honest = original.State.Save().Bytes.ToArray();
            var used = MemoryMarshal.Cast<byte, uint>(honest).ToArray().Index().Where(word => word.Item != 0 && word.Item != 0x78787878).Select(word => word.Index).ToArray();
            for (var attempt = 0; attempt < 300; attempt++, tried++)
            {
                var forged = honest.ToArray();
                var words = MemoryMarshal.Cast<byte, uint>(forged.AsSpan());
                for (var edits = random.Between(1, 2); edits > 0; edits--)
                {
                    var (at, from) = (Math.Min(words.Length - 2, used[random.Next(used.Length)] + random.Next(2)), used[random.Next(used.Length)] & ~1);
                    if (random.Next(4) == 0)
                    {
                        // A whole value from elsewhere is well formed, and so tests the machine instead of the validator.
                        words.Slice(from, 2).CopyTo(words[(at & ~1)..]);
                        continue;
                    }

                    words[at] = random.Next(4) switch { 0 => words[from], 1 => words[at] + (uint)(random.Between(-4, 4) * 8), 2 => words[at] ^ (1u << random.Next(32)), _ => (uint)random.Between(-2, 2) };
                }

                accepted += Survives(victim, forged) ? 1 : 0;
            }
        }

        TestContext.Out.WriteLine($"{accepted} of {tried} forgeries were accepted and run.");
        Assert.That(accepted, Is.InRange(tried / 20, tried * 19 / 20));
    }

    private static bool Survives(Sandbox victim, byte[] forged)
    {
        try
        {
            victim.Adopt(forged);
        }
        catch (InvalidDataException)
        {
            return false;
        }

        Assert.That(victim.State.Describe(victim.State.Save()), Is.Not.Empty);
        try
        {
            for (var i = 0; i < 4; i++)
            {
                Step(victim);
                victim.Lua.Collect();
            }
        }
        catch (LuaException error)
        {
            Assert.That(error.InnerException, Is.Not.InstanceOf<NullReferenceException>());
        }

        // A stray write would show as damage.
        victim.Adopt(victim.State.Save().Bytes);
        return true;
    }
}
