using System.Globalization;
using CsCheck;
using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Lua;
using Reprise.Lua.Compiler;
using Reprise.Lua.Jit;
using Reprise.Lua.Memory;
using Reprise.Tests.Support;

namespace Reprise.Tests.Lua;

/// <summary>Compiled code must leave every byte, and the steps that are left, as the interpreter does.</summary>
public class JitTests
{
    private const string Pause = """
        function pause(...)
            note()
            if math.random(8) == 1 and coroutine.isyieldable() then coroutine.yield() end
            return ...
        end

        """;

    private static readonly Gen<LuaDialect> Dialects = Gen.Enum<LuaDialect>();

    [SetUp]
    public void NeedsTheJit()
    {
        using var sandbox = new Sandbox();
        Assume.That(sandbox.Lua.Machine.Jit, Is.Not.Null, "The JIT is turned off.");
    }

    [Test]
    public void Random_programs_run_alike() => Gen.Select(Gen.Int, Gen.Int[2, 6]).Check(6 * ReferenceTests.Effort, input =>
    {
        var program = new RandomProgram(input.Item1, usesExtensions: true).Write();
        using var twins =
            new Twins($"{RandomProgram.Prelude} {Pause} for i = 1, 8 do\n{program}\nend", new(), input.Item2);

        twins.Finish();
    });

    [Test]
    public void Code_that_meets_other_types_than_it_was_compiled_for_runs_alike() =>
        Gen.Select(Gen.Int, Gen.Int[2, 8], Dialects).Check(25 * ReferenceTests.Effort, input =>
        {
            var (seed, threshold, dialect) = input;
            using var twins =
                new Twins(Pause + new UntypedProgram(seed).Write(8), new() { Dialect = dialect }, threshold);

            twins.Finish();
        });

    [Test]
    public void A_function_too_long_for_one_routine_runs_alike() => Gen.Int.Check(2 * ReferenceTests.Effort, seed =>
    {
        using var twins = new Twins(Pause + new UntypedProgram(seed).Write(CodeRange.MaxLength / 4), new(), 4);

        twins.Finish();
    });

    [Test]
    public void A_run_may_switch_between_the_two_and_be_rolled_back_or_loaded_at_any_yield() =>
        Gen.Select(Gen.Int, Gen.Int[0, 3].Array[40]).Check(8 * ReferenceTests.Effort, input =>
        {
            using var twins = new Twins(Pause + new UntypedProgram(input.Item1).Write(8), new(), 3);
            var snapshot = twins.Compiled.State.Save();
            foreach (var move in input.Item2)
            {
                twins.Compiled.State.AvoidsCompiledCode = move == 0;
                twins.Compiled.State.Save(snapshot);
                if (move >= 2)
                {
                    Twins.Resume(twins.Compiled);
                    twins.Compiled.State.Restore(snapshot);
                }

                if (move == 3)
                {
                    twins.Compiled.Adopt(twins.Interpreted.State.Save().Bytes);
                }

                twins.Step();
            }

            twins.Compiled.State.AvoidsCompiledCode = false;
            twins.Finish();
        });

    [Test]
    public void The_budget_runs_out_at_the_same_instruction() => Gen.Int[20_000, 60_000].Check(12 * ReferenceTests.Effort, budget =>
    {
        const string Endless = """
            local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
            while true do
                for i = 1, 5 do x = math.sin(i) end
                for _, v in ipairs({ 1, 2, 3 }) do x = v .. "" end
                for _, v in pairs({ a = 1, b = 2 }) do x = fib(v + 1) end
            end
            """;
        using var twins = new Twins(Endless, new() { Budget = budget }, 20);

        Assert.That(twins.Finish(), Does.Contain("exceeded its budget"));
    });

    [TestCase("local function f(n) return 1 + f(n + 1) end f(1)", "stack overflow")]
    [TestCase("local t = setmetatable({}, {}) getmetatable(t).__index = function(t, k) return t[k + 1] + 1 end x = t[1]", "stack overflow")]
    [TestCase("local function f() table.sort({ 1, 2 }, f) end f()", "stack overflow")]
    [TestCase("local function f() return coroutine.wrap(f)() end f()", "stack overflow")]
    [TestCase("local list while true do list = { list, function() return list end } end", "not enough memory")]
    [TestCase("local t = {} for i = 1, 1e9 do t[i] = i end", "not enough memory")]
    [TestCase("local function f(n) if n == 0 then return 'done' end return f(n - 1) end print(f(1e5))", "done")]
    [TestCase("local function f(n) if n == 0 then error('deep') end pcall(f, n - 1) f(n - 1) end f(6)", "deep")]
    [TestCase("local n = 0 for i = 1, 99 do if i == 50 then debug.sethook(function() n = n + 1 end, 'l') end end print(n)", "49")]
    [TestCase("local function f() debug.setlocal(2, 2, '5') end local a = 0 for i = 1, 99 do a = a + 1 f() a = a + 1 end print(a)", "6")]
    [TestCase("for i = 1, 2e4 do getmetatable(newproxy(true)).__gc = function() n = (n or 0) + 1 end x = {} end print(n > 0)", "true")]
    public void Limits_hooks_and_finalizers_come_at_the_same_point(string script, string expected)
    {
        using var twins = new Twins(script, new() { MaxMemory = 8 << 20, MaxCallDepth = 5000 }, 5);

        Assert.That(twins.Finish(), Does.Contain(expected));
    }

    [Test]
    public void Code_that_takes_the_place_of_collected_code_gets_routines_of_its_own()
    {
        const string Script = """
            local sum = 0
            for i = 1, 12 do
                sum = sum + loadstring("local n = 0 for i = 1, 20 do n = n + " .. i .. " end return n")()
                collectgarbage()
            end
            print(sum)
            """;
        using var twins = new Twins(Script, new(), 5);

        Assert.That(twins.Finish(), Does.Contain("1560"));
        Assert.That(twins.Compiled.Lua.Machine.Jit!.Edition, Is.GreaterThan(5));
    }

    [Test]
    public void A_call_that_was_left_out_is_compiled_once_it_is_hot()
    {
        using var twins =
            new Twins("local n = 0 for i = 1, 99 do n = n + i end for i = 1, 99 do n = math.abs(n) end", new(), 5);

        twins.Finish();

        Assert.That(twins.Compiled.Lua.Machine.Jit!.Compiled, Is.EqualTo(2));
    }

    [Test]
    public void By_default_hot_code_is_compiled_in_the_background_and_the_option_turns_that_off()
    {
        using Sandbox compiled = new(), interpreted = new(new() { UsesJit = false });
        foreach (var sandbox in (Sandbox[])[compiled, interpreted])
        {
            sandbox.Run("function spin() for i = 1, 5000 do n = (n or 0) + i % 7 end end");
        }

        var turnsLeft = 20;
        for (var tries = 0; turnsLeft > 0 && tries < 60_000; tries++)
        {
            turnsLeft -= compiled.Lua.Machine.Jit!.Compiled;
            compiled.Lua.Call(compiled.Lua.Get(compiled.Lua.Globals, "spin"));
            interpreted.Lua.Call(interpreted.Lua.Get(interpreted.Lua.Globals, "spin"));
            Thread.Sleep(1);
        }

        Assert.That(compiled.Lua.Machine.Jit!.Compiled, Is.Positive);
        Assert.That(interpreted.Lua.Machine.Jit, Is.Null);
        Assert.That(compiled.State.Hash(), Is.EqualTo(interpreted.State.Hash()));
    }

    [Test]
    public void The_sync_test_interprets_what_was_compiled()
    {
        using var game = new Counter();
        game.Start(new());
        var timeline = new Timeline(game, new() { SyncTestDepth = 2 });
        while (game.Frame < 5)
        {
            timeline.Advance(Buttons.None);
        }

        // The compiled code still adds.
        game.ChangeInstructions();

        Assert.That(() =>
            timeline.Advance(Buttons.None), Throws.TypeOf<DesyncException>().With.Message.Contains("count"));
    }

    /// <summary>
    /// A game whose script counts, and whose compiled code can be made to differ from its instructions.
    /// </summary>
    private sealed class Counter : Simulation, IDisposable
    {
        private readonly LuaState lua;
        private LuaValue tick;

        public Counter() => lua = new(State, new() { JitThreshold = 2 });

        public unsafe void ChangeInstructions()
        {
            var heap = lua.Machine.Heap;
            var prototype = heap.At<Prototype>(heap.At<Function>(tick.Offset)->Body);
            var code = new Span<Instruction>(heap.Start + prototype->Code, prototype->Length);
            foreach (ref var instruction in code)
            {
                instruction.Op = instruction.Op == Op.AddConstant ? Op.SubtractConstant : instruction.Op;
            }
        }

        public void Dispose() => lua.Dispose();

        protected override void OnStart(StartConditions conditions) =>
            tick = lua.Get(lua.Keep(lua.Load("count = (count or 0) + 1", "a.lua")));

        protected override void Tick(Inputs inputs) => lua.Call(tick);
    }

    /// <summary>One script in a coroutine of two states, of which only one compiles.</summary>
    private sealed class Twins : IDisposable
    {
        private readonly string script;

        public Twins(string script, LuaOptions options, int threshold)
        {
            this.script = script;
            Interpreted = Start(options with { UsesJit = false });
            Compiled = Start(options with { JitThreshold = threshold });
        }

        public Sandbox Interpreted { get; }

        public Sandbox Compiled { get; }

        /// <summary>Runs to the next yield, and returns what was printed and raised.</summary>
        public static string Resume(Sandbox sandbox)
        {
            sandbox.Lines.Clear();
            try
            {
                sandbox.Lua.Resume(Scene(sandbox));
            }
            catch (LuaException error)
            {
                sandbox.Lines.Add(error.Message + error.Traceback);
            }

            return string.Join('\n', sandbox.Lines);
        }

        public string Step()
        {
            var expected = Resume(Interpreted);
            Assert.That(Resume(Compiled), Is.EqualTo(expected), script);
            Assert.That(Compiled.State.Save().Bytes.SequenceEqual(Interpreted.State.Save().Bytes), () =>
                $"The states differ:\n{script}");
            return expected;
        }

        /// <summary>Runs to the end, and returns the last step's output.</summary>
        public string Finish()
        {
            var output = "";
            while (!Interpreted.Lua.IsDead(Scene(Interpreted)))
            {
                output = Step();
            }

            Assert.That(Compiled.Lua.Machine.Jit!.Compiled, Is.Positive, script);
            return output;
        }

        public void Dispose()
        {
            Interpreted.Dispose();
            Compiled.Dispose();
        }

        private static LuaValue Scene(Sandbox sandbox) => sandbox.Lua.Get(sandbox.Lua.Globals, "scene");

        private Sandbox Start(LuaOptions options)
        {
            var sandbox = new Sandbox(options);
            var lua = sandbox.Lua;
            lua.Set(lua.Globals, "note", lua.Function("note", call =>
            {
                sandbox.Lines.Add(call.Machine.StepsLeft.ToString(CultureInfo.InvariantCulture));
                return 0;
            }));
            lua.Set(lua.Globals, "scene", lua.NewCoroutine(lua.Load(script, "a.lua")));
            return sandbox;
        }
    }
}
