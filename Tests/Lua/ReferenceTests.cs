using System.Text;
using Reprise.Core.Numerics;
using Reprise.Lua;
using Reprise.Tests.Frontend;
using Reprise.Tests.Support;

namespace Reprise.Tests.Lua;

/// <summary>Compares what we print with what the reference implementations do.</summary>
public class ReferenceTests
{
    /// <summary>Multiplies the number of seeded cases, for a long run by hand.</summary>
    internal static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("REPRISE_LUA_EFFORT"), out var effort) ? effort : 1;

    [Test]
    public void Random_programs_print_the_same([Values("lua5.1", "luajit")] string peer)
    {
        var programs = Enumerable.Range(1, 300 * Effort).Select(seed => new RandomProgram(seed, usesExtensions: peer == "luajit").Write()).ToList();
        foreach (var batch in programs.Index().Chunk(300))
        {
            var script = string.Concat(batch.Select(program => $"print('seed {program.Index + 1}') assert(loadstring([==[{program.Item}]==], '=random'))(1, 'two')\n"));
            AssertSame(peer, $"{RandomProgram.Prelude}\n{script}");
        }
    }

    [Test]
    public void Mutated_sources_compile_or_fail_with_a_line()
    {
        string[] scraps = ["(", ")", "[[", "]]", "--[=[", "end", "function", "goto x", "::x::", "\"", "\\", "...", "0x", "1e", "{", "}", ",", "=", "|", "\0", "é", "local", "return", "\\u{", "until"];
        using Sandbox standard = new(new() { Budget = 100_000 }), cyf = new(new() { Budget = 100_000, Dialect = LuaDialect.Cyf });
        standard.Run(RandomProgram.Prelude);
        cyf.Run(RandomProgram.Prelude);
        var (random, compiled) = (new Rng(1), 0);
        for (var seed = 0; seed < 2000 * Effort; seed++)
        {
            var text = new StringBuilder(new RandomProgram(seed, usesExtensions: true).Write());
            for (var edits = random.Between(1, 3); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text.Remove(at, Math.Min(random.Next(6), text.Length - at)).Insert(at, random.Next(2) == 0 ? scraps[random.Next(scraps.Length)] : "");
            }

            var lua = (seed % 4 == 0 ? cyf : standard).Lua;
            try
            {
                var function = lua.Load(text.ToString(), "a.lua");
                compiled++;
                lua.Call(function);
            }
            catch (LuaException error)
            {
                Assert.That(error.InnerException, Is.Null, text.ToString());
                Assert.That(error.Message + error.Traceback, Does.Match(@"a\.lua:\d+: "));
            }
        }

        Assert.That(compiled, Is.GreaterThan(50));
    }

    [Test]
    public void Numbers_are_read_and_formatted_to_the_digit() => AssertSame("lua5.1", """
        local seed = 1
        local function random() seed = seed * 16807 % 2147483647; return seed / 2147483647 end
        local formats = { "%.14g", "%.17g", "%g", "%#g", "%5.0f", "%.2f", "%#.0f", "%+.3e", "%.0e", "%020.5G", "%-12.1f|", "%.60f", "% .0g" }
        local numbers = { 0, 0.5, 1.5, 2.5, 0.125, 0.375, 1e15, 1e100, 1e308, 5e-324, 2^53, 2^63, 0.0001, 0.00001, 999999.4, 9.9999999999999995, 1e14, 123456789012345, 1/0, -1/0 }
        for i = 1, 500 do numbers[#numbers + 1] = math.ldexp(random() - 0.5, math.floor(random() * 140) - 70) end
        for _, number in ipairs(numbers) do
            print(number, tonumber(("%.17g"):format(number)) == number)
            for _, format in ipairs(formats) do print(format:format(number)) end
        end
        for _, format in ipairs { "%d", "%5d", "%-5d|", "%05d", "%+.3d", "%.0d", "%x", "%#X", "%#o", "%u", "%8.3i" } do
            print(format:format(0), format:format(42.9), format:format(2^40))
        end
        for _, text in ipairs { "1e", "0x", " 0x1p4 ", "0x.8", "1 2", ".5", "5.", ".", "-.5e+1", "", "1e400", "- 1", "0xFg", "1,5", "+3" } do print(tonumber(text)) end
        print(("%5s|%-5s|%.2s|%c|%q|%%"):format("a", "b", "xyz", 65, 'a"\\\n\r\0'), tonumber("zz", 36), tonumber("8", 8), ("%d"):format(-7))
        """);

    [Test]
    public void Elementary_functions_print_as_the_C_library_does()
    {
        var script = $$"""
            local seed = 1
            local function random() seed = seed * 16807 % 2147483647; return seed / 2147483647 end
            local function show(x) return x ~= x and "nan" or ("%.17g"):format(x) end
            local edges = { 0, -1 / math.huge, 1, -1, 2, -2, 0.5, 3, -3, 10, 1000, 1e-310, 1e22, 1e308, 709.7, -745, math.pi, math.pi / 2, 1 / 0, -1 / 0, 0 / 0 }
            for _, name in ipairs { "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "log10", "sinh", "cosh", "tanh", "sqrt" } do
                for _, x in ipairs(edges) do print(name, show(x), show(math[name](x))) end
                for i = 1, {{1500 * Effort}} do
                    local x = math.ldexp(random() * 2 - 1, i % 10 == 0 and math.floor(random() * 2000) - 1000 or i % 12 - 4)
                    print(name, show(x), show(math[name](x)))
                end
            end
            for _, name in ipairs { "pow", "atan2", "fmod" } do
                for _, x in ipairs(edges) do for _, y in ipairs(edges) do print(name, show(x) .. " " .. show(y), show(math[name](x, y))) end end
                for i = 1, {{1500 * Effort}} do
                    local x, y = random() * 40 - 5, i % 3 == 0 and i % 50 - 10 or random() * 200 - 100
                    print(name, show(x) .. " " .. show(y), show(math[name](x, y)))
                end
            end
            """;
        static double Value(string line) => line.Split('\t')[2] is var text && text.EndsWith("inf", StringComparison.Ordinal)
            ? (text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity)
            : double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        var (theirs, ours) = Run("lua5.1", script);
        var differing = theirs.Zip(ours).Where(pair => pair.First != pair.Second).ToList();
        var visible = differing.Count(pair => $"{Value(pair.First):e13}" != $"{Value(pair.Second):e13}");
        TestContext.Out.WriteLine($"Of {ours.Length}, {differing.Count} differ at all and {visible} at 14 digits: {string.Join(", ", differing.CountBy(pair => pair.First.Split('\t')[0]))}");

        // The C library is not always correctly rounded either, least of all in its hyperbolic functions.
        Assert.That(ours, Has.Length.EqualTo(theirs.Length));
        Assert.That(differing.Where(pair => Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(Value(pair.First)) - BitConverter.DoubleToInt64Bits(Value(pair.Second))) > 2), Is.Empty);
        Assert.That(visible, Is.LessThan(ours.Length / 1000));
    }

    [Test]
    public void Errors_read_the_same() => AssertSame("lua5.1", """
        local cases = {
            "local b; return b.x", "local t = {} return t.a.b", "missing()", "local s = 'x' s:nope()", "return 1 + {}", "local a = {} return a .. 'x'",
            "return #nil", "return 1 < 'x'", "return {} < {}", "local u return (function() return -u end)()", "for i = 1, {} do end", "for k in nil do end",
            "t = {} t[nil] = 1", "t = {} t[0/0] = 1", "ipairs()", "('x'):rep({})", "setmetatable(1)", "math.floor('a')", "string.format('%d', 'x')",
            "string.format('%y', 1)", "select(0)", "table.concat({1, {}})", "table.insert({}, 1, 2, 3)", "error()", "error('x', 2)", "error(12)", "assert(false)",
            "assert(nil, 'why')", "('x'):find('[')", "('x'):gsub('x', '%2')", "('x'):match('(')", "coroutine.resume(1)", "math.random(0)",
            "coroutine.wrap(function() error('in') end)()", "x = = 1", "x = 'a\nb'", "x = 1e", "for i do end", "if x then\n\n", "f(", "x = [[",
            "break", "return ...; x", "function f() return ... end", "a.b:c = 1", "(a) = 1", "local 1", "goto = 1 error(goto)", "unpack({}, 1, 1e8)",
        }
        for _, case in ipairs(cases) do
            local f, problem = loadstring(case, "=case")
            print(case, f and select(2, pcall(f)) or problem)
        end
        """);

    [Test]
    public void Extensions_work_as_in_LuaJIT() => AssertSame("luajit", """
        print("\x41\z
               B\u{48}\u{20AC}", 0x1.8p1, 0xA.8, bit.tohex(-1), bit.tohex(255, -4), bit.bswap(1), bit.tobit(2^32 + 5), bit.ror(1, 1), bit.bnot(0))
        for i = 1, 3 do for j = 1, 3 do if j == 2 then goto continue end print(i, j) ::continue:: end end
        do local i = 1 ::top:: if i < 3 then i = i + 1 goto top end print(i) end
        print(xpcall(function(a, b) return a + b end, print, 1, 2))
        print(("ab"):rep(3, "-"), math.log(8, 2), ("%s %s"):format(nil, true), ("a b"):match("%g+"), load("return x", "x", "t", { x = 5 })())
        local y = coroutine.yield
        local mt = { __index = function(_, k) return y(k) end, __lt = function() return y("lt") end, __concat = function() return y("cat") end, __add = function() return y("add") end }
        local co = coroutine.wrap(function()
            local o = setmetatable({}, mt)
            print(pcall(function() return y("pcall"), o.key, o < o, "a" .. o .. "b" .. "c", o + 1 end))
            print(xpcall(function() y("xpcall") error("late", 0) end, string.upper))
            for v in function() return y("iterator") end do print(v) break end
            return "end"
        end)
        for i = 1, 8 do print(co(i)) end
        print(os.time { year = 2020, month = 14, day = 3 } - os.time { year = 2021, month = 1, day = 1 }, os.date("!%c|%x|%j|%U|%W|%I%p|%A %B", 1e9))
        """);

    private static (string[] Theirs, string[] Ours) Run(string peer, string script)
    {
        using var scratch = new Scratch();
        scratch.Write("a.lua", script);
        var exit = Child.Run(Installed.Program(peer), scratch.Folder, peer == "luajit" ? ["-joff", "a.lua"] : ["a.lua"]);
        Assert.That(exit.Errors, Is.Empty);
        using var sandbox = new Sandbox(new() { Budget = long.MaxValue });
        sandbox.Run(script);
        return (exit.Output.TrimEnd('\n').Split('\n'), string.Join('\n', sandbox.Lines).ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'));
    }

    private static void AssertSame(string peer, string script)
    {
        var (theirs, ours) = Run(peer, script);
        string Seed(int line) => theirs[..line].LastOrDefault(text => text.StartsWith("seed ", StringComparison.Ordinal)) ?? "";
        Assert.That(theirs.Zip(ours).Index().Where(line => line.Item.First != line.Item.Second).Take(10).Select(line => $"{Seed(line.Index)} {line.Item}"), Is.Empty);
        Assert.That(ours, Has.Length.EqualTo(theirs.Length));
    }
}
