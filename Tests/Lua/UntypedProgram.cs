using Reprise.Core.Numerics;

namespace Reprise.Tests.Lua;

/// <summary>
/// Writes a program whose functions run with numbers and plain tables at first, and then with values of every type.
/// So code that was compiled for one case meets all the others: metamethods, NaN, errors, yields and the collector.
/// </summary>
internal sealed class UntypedProgram(int seed)
{
    private const string Values = """
        local function keep(...) return ... end
        local Meta = {}
        for _, event in ipairs({ "add", "sub", "mul", "div", "mod", "pow", "unm", "concat", "len", "index" }) do
            Meta["__" .. event] = function() pause() return 3 end
        end
        function Meta.__newindex(t, k, v) if k and k == k then rawset(t, k, v) end end
        function Meta.__call(_, ...) return pause(...) end
        function Meta.__lt() return pause(true) end
        function Meta.__le() return false end
        function Meta.__eq() return pause(true) end
        local Base = { x = 1, y = 2, get = function(self, v) return self.x, v end }
        Base.__index = Base
        local Derived = setmetatable({}, Base)
        Derived.__index = Derived
        local function object() return setmetatable({ 4, 5, y = 6 }, Derived) end
        local function magic() return setmetatable({ get = keep }, Meta) end
        local numbers = { 0, 1, 2, 3, -1, 0.5, -0.0, 7, 1e300, 2 ^ 31, -2 ^ 53, 1 / 0, 0 / 0, "2", magic() }
        local tables = { { 1, 2, 3, x = 1, y = 2, get = keep }, object(), { y = 1, z = 0, get = keep, x = 5 }, magic(), magic(), _G }
        local functions = { math.floor, math.abs, math.sqrt, math.sin, math.cos, math.ceil, keep, tonumber, magic(), pause }
        local others = { false, true, "text", keep, {} }
        local function pick(list, round)
            if round > 12 and math.random(20) == 1 then return others[math.random(6)] end
            return list[math.random(math.min(#list, round > 4 and 99 or 2))]
        end
        local shared, fixed = 1, 2
        x, y, get, G = 1, 2, keep, 3
        """;

    private Rng random = new((ulong)seed);
    private int labels;

    /// <summary>A program whose function has about this many statements.</summary>
    public string Write(int statements) => $$"""
        {{Values}}
        local function subject(a, b, t, u, f, ...)
            local c, v, boxed = 1, nil, 2
            local function bump(by) boxed, shared = by, boxed return fixed end
            {{Block(2, statements)}}
            return {{Pick("a", "a, b, c", "keep(a, v)", "f(a)", "...", "")}}
        end
        for round = 1, 40 do
            local n, m = pick(numbers, round), pick(numbers, round)
            print(pcall(subject, n, m, pick(tables, round), pick(tables, round), pick(functions, round), round))
            pause()
        end
        """;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Either(params Func<string>[] choices) => Pick(choices)();

    private string Table() => Pick("t", "u");

    private string Variable() => Pick("a", "b", "c", "a", "b", "boxed", "shared", "G");

    private string Leaf() => Either(Variable, Variable, () => Pick("0", "1", "2", "0.5", "(0 / 0)", "fixed"));

    private string Number(int depth) => depth == 0 ? Leaf() : Either(
        Leaf,
        () => $"({Number(depth - 1)} {Pick("+", "-", "*", "/", "%", "^")} {Number(depth - 1)})",
        () => $"({Number(depth - 1)} {Pick("+", "-", "*")} {Leaf()})",
        () => $"(- {Number(depth - 1)})",
        () => $"({Table()}{Pick(".x", ".y", ".z", "[1]", "[a]", "[c]", "[v]")} or 1)",
        () => $"#{Table()}",
        () => $"f({Number(depth - 1)})",
        () => $"math.{Pick("floor", "ceil", "abs", "sqrt", "sin", "cos")}({Number(depth - 1)})",
        () => $"math.{Pick("min", "max")}({Leaf()}, ({Number(depth - 1)}))",
        () => $"({Table()}:get({Leaf()}) and bump({Leaf()}))",
        () => $"({Test()} and {Leaf()} or {Leaf()})");

    private string Test() => Either(
        () => $"{Number(1)} {Pick("<", "<=", ">", ">=", "==", "~=")} {Leaf()}",
        () => $"{Pick("t", "v", "a")} {Pick("==", "~=")} {Pick("u", "v", "nil", "true", "'text'")}",
        () => $"{Pick("", "not ")}{Pick("v", "a")}",
        () => $"type({Pick("v", "a")}) == 'number'");

    private string Block(int depth, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(_ => (depth > 0 && random.Next(4) == 0 ? Compound(depth - 1) : Simple()) + ";\n"));

    private string Simple() => Either(
        () => $"{Variable()} = {Number(2)}",
        () => $"{Variable()} = {Number(2)}",
        () => $"{Table()}{Pick(".x", ".y", "[1]", "[3]", "[4]", "[c]")} = {Number(1)}",
        () => $"{Table()}{Pick(".w", "[5]")} = {Pick("nil", "v", "{ t }")}",
        () => $"v = {Pick("{ a, b, k = c, l = v }", "{ ... }", "not v", "a .. 'x'", "('s'):rep(2)", "('s').len", "nil", "t[5]")}",
        () => $"v = {Pick("function() return t, boxed end", "setmetatable({}, Base)", "(" + Test() + ")", "('x'):rep(2000 + math.random(999))")}",
        () => $"{Pick("c, v", "v, c")} = {Table()}:get({Leaf()}); c = tonumber(c) or 1",
        () => Pick("t, u = u, t", "t = object()", "pause()", "print(a, b, c)", "collectgarbage('step')", "Derived.x = c"));

    private string Compound(int depth) => Either(
        () => $"if {Test()} then\n{Block(depth, 2)}else\n{Block(depth, 1)}end",
        () => $"for i = {Pick("1, 3", "3, 1, -1", "1, 2, 0.5", "1, tonumber(c) == 1 and 2 or '1'")} do c = i + a\n{Block(depth, 2)}end",
        () => $"for k, item in {Pick("ipairs({ a, b, 3 })", "ipairs(object())", "pairs({ 1, x = a })", "next, { b }")} do v = k\n{Block(depth, 2)}end",
        () => $"for k, item, none in pairs({{ 1 }}) do\n{Block(depth, 1)}end",
        () => $"do local left = 3 while left > 0 do left = left - 1\n{Block(depth, 2)}if {Test()} then break end end end",
        () =>
        {
            var label = $"again{labels++}";
            return $"do local left = 2 ::{label}:: left = left - 1 do\n{Block(depth, 1)}end if left > 0 then goto {label} end end";
        });
}
