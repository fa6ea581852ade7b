using System.Text;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Lua;

/// <summary>
/// Writes a program that ends, and prints only what every correct Lua prints alike. Its types are mostly right,
/// so that it gets far; where they are wrong, it prints the error.
/// </summary>
internal sealed class RandomProgram(int seed, bool usesExtensions)
{
    /// <summary>What the programs need defined. Each calls <c>pause</c> at random places.</summary>
    public const string Prelude = """
        function pause(...) return ... end
        function show(...)
            local parts = {}
            for i = 1, select("#", ...) do
                local v = select(i, ...)
                parts[i] = v ~= v and "nan" or v == 0 and "0" or (type(v) == "table" or type(v) == "function") and type(v) or tostring(v)
            end
            print((table.concat(parts, " "):gsub("%-nan", "nan"):gsub("[^ -~]", "?")))
        end
        function tame(n) return (n ~= n or n == 0 or math.abs(n) > 1e12) and 1 or n end
        function keys(t)
            local list = {}
            for k in pairs(t) do list[#list + 1] = tostring(k) end
            table.sort(list)
            return table.concat(list, ",")
        end
        Meta = {
            __index = function(_, k) return pause(#tostring(k)) end,
            __newindex = function(t, k, v) rawset(t, pause(k), v) end,
            __add = function(a, b) return pause(7) end,
            __unm = function() return pause(-7) end,
            __concat = function(a, b) return pause(type(a)) .. type(b) end,
            __lt = function(a, b) return pause(a.x < b.x) end,
            __eq = function(a, b) return pause(a.x == b.x) end,
            __call = function(_, ...) return pause(select("#", ...), ...) end,
        }
        """;

    private readonly List<(string Name, char Type)> scope = [];
    private Rng random = new((ulong)seed);
    private int names;
    private bool hasVarargs = true;

    public string Write()
    {
        scope.AddRange([("n", 'n'), ("s", 's'), ("t", 't'), ("o", 'o'), ("N", 'n'), ("S", 's'), ("f", 'f')]);
        return $$"""
            local n, s, t, o = 3, "some text 42", { 1, 2, 3, x = 4 }, setmetatable({ x = 1 }, Meta)
            local function f(a, ...) return tame((tonumber(a) or 0) + select("#", ...)), ... end
            N, S = 0.5, "Global"
            {{Block(3, 12)}}
            show(n, s, N, S, keys(t))
            """;
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Either(params Func<string>[] choices) => Pick(choices)();

    private string Name(char type) => Pick([.. scope.Where(variable => variable.Type == type)]).Name;

    private string Declare(char type)
    {
        scope.Add(($"v{++names}", type));
        return scope[^1].Name;
    }

    private string List(int depth) => string.Join(", ", Enumerable.Range(0, random.Between(1, 3)).Select(_ => Any(depth)));

    private string Any(int depth) => Either(
        () => Number(depth),
        () => Text(depth),
        () => Truth(depth),
        () => Pick("nil", "false", hasVarargs ? "..." : "true"),
        () => depth <= 0 ? "2" : $"({Any(depth - 1)} {Pick("and", "or")} {Any(depth - 1)} {Pick("and", "or")} {Any(depth - 1)})",
        () => depth <= 0 ? "1" : $"{Pick(Name('f'), Name('o'), "pause")}({List(depth - 1)})");

    private string Number(int depth) => depth <= 0 ? Either(() => Name('n'), () => Name('n'), () => Pick("1", "2", "7", "0.5", "255", "1e3", "0x10", "0.1")) : Either(
        () => Number(0),
        () => $"{Number(depth - 1)} {Pick("+", "-", "*")} {Number(depth - 1)}",
        () => $"({Number(depth - 1)} {Pick("+", "-", "*")} {Number(0)} - {Number(0)} + {Number(0)} * 2 + 1 - {Number(0)})",
        () => $"tame({Number(depth - 1)} {Pick("/", "%")} tame({Number(depth - 1)}))",
        () => $"(- {Number(depth - 1)})",
        () => $"#({Text(depth - 1)})",
        () => $"math.{Pick("floor", "ceil", "abs")}({Number(depth - 1)})",
        () => $"math.{Pick("min", "max")}({Number(depth - 1)}, {Number(0)})",
        () => $"tame(math.floor(1e6 * math.{Pick("sin", "cos", "atan", "sqrt", "log", "tanh")}({Number(depth - 1)})))",
        () => $"({Truth(depth - 1)} and {Number(depth - 1)} or {Number(0)})",
        () => $"({Name('t')}{Pick(".x", ".y", "[1]", "[2]", "['x']")} or 5)",
        () => Pick($"{Name('o')}.{Pick("x", "missing")}", $"({Name('o')} + 1)", $"(- {Name('o')})", "('10' + 1)"),
        () => $"({Name('f')}({Number(depth - 1)}))",
        () => usesExtensions ? $"bit.{Pick("band", "bor", "bxor", "lshift", "rshift", "arshift", "rol")}(math.floor(tame({Number(depth - 1)})), {random.Next(40)})" : Number(0));

    private string Pattern() => Pick("", "", "^") + string.Concat(Enumerable.Range(0, random.Between(1, 3)).Select(_ => Either(
        () => Pick("%a", "%d", "%s", ".", "e", "[a-m]", "[^%s]", "%W", "[%d.]") + Pick("", "*", "+", "-", "?"),
        () => $"({Pick("%w+", ".", "", "%d*", "t.-")})",
        () => Pick("%f[%w]", "%bt ", "(.)%1", "t")))) + Pick("", "", "$");

    private string Text(int depth) => depth <= 0 ? Either(() => Name('s'), () => Pick("'a'", "\"hello world\"", "''", "[[x]]", "'12'", "'\\65\\n'")) : Either(
        () => Text(0),
        () => $"({Text(depth - 1)} .. tame({Number(depth - 1)}) .. {Pick(Text(0), Name('o'))})",
        () => $"({Text(depth - 1)}):{Pick("upper()", "lower()", "reverse()", "rep(2)", $"sub({random.Between(-6, 6)}, {random.Between(-6, 9)})")}",
        () => $"(string.gsub({Text(depth - 1)}, '{Pattern()}', {Pick("'<%0>'", "'%1%1'", "''", "{ e = 3 }", "function(c) return c .. '!' end")}))",
        () => $"tostring((string.match({Text(depth - 1)}, '{Pattern()}')))",

        // LuaJIT rounds a tie away from zero, where C and we round it to even.
        () => usesExtensions ? Text(0) : $"('%{Pick("", "-", "+", "0", "#", " ")}{Pick("", "9")}{Pick("", ".0", ".3", ".17")}{Pick("f", "e", "g", "G")}'):format(tame({Number(depth - 1)}))",
        () => $"('%{Pick("", "-", "0", "+")}{Pick("", "7")}{Pick("", ".3")}d|%#x|%5s'):format(math.floor(tame({Number(depth - 1)})), {random.Next(999)}, {Text(0)})",
        () => $"keys({Name('t')})",
        () => $"type(({Any(depth - 1)}))");

    private string Truth(int depth) => depth <= 0 ? $"{Number(0)} {Pick("<", "<=", ">", ">=", "==", "~=")} {Pick(Number(0), "0")}" : Either(
        () => $"({Truth(0)})",
        () => $"({Text(depth - 1)} {Pick("<", ">=", "==", "~=")} {Text(0)})",
        () => $"({Truth(depth - 1)} {Pick("and", "or")} {Truth(depth - 1)})",
        () => $"(not ({Any(depth - 1)}))",
        () => $"({Name('o')} {Pick("<", "<=", "==", "~=", ">")} {Name('o')})",
        () => $"(({Any(depth - 1)}) == ({Any(depth - 1)}))");

    private string Block(int depth, int most = 4, Func<string>? ending = null)
    {
        var (visible, text) = (scope.Count, new StringBuilder());
        for (var i = random.Between(1 + (most / 2), most); i > 0; i--)
        {
            text.Append(depth > 0 && random.Next(5) < 2 ? Scoped(() => Compound(depth - 1)) : Simple(depth)).Append(";\n");
        }

        text.Append(ending?.Invoke());
        scope.RemoveRange(visible, scope.Count - visible);
        return text.ToString();
    }

    private string Scoped(Func<string> write)
    {
        var visible = scope.Count;
        var text = write();
        scope.RemoveRange(visible, scope.Count - visible);
        return text;
    }

    private string Function(int depth) => Scoped(() =>
    {
        var (had, parameter) = (hasVarargs, Declare('n'));
        hasVarargs = random.Next(2) == 0;

        // Calling no other generated function is what keeps the running time small.
        var hidden = scope.ToList();
        scope.RemoveAll(variable => variable.Type == 'f' && variable.Name != "f");
        var text = $"function({parameter}{(hasVarargs ? ", ..." : "")})\n{parameter} = tonumber({parameter}) or 1;\n{Block(depth, 3, () => $"return tame({Number(2)}), {List(1)}\n")}end";
        scope.Clear();
        scope.AddRange(hidden);
        hasVarargs = had;
        return text;
    });

    private string Local(char type, string value) => $"local {Declare(type)} = {value}";

    private string Simple(int depth) => Either(
        () => $"show({List(3)})",
        () => $"show({List(2)})",
        () => Local('n', $"tame({Number(3)})"),
        () => Local('s', $"({Text(2)}):sub(1, 40)"),
        () => Local('t', $"{{ {Number(1)}, {Pick("x", "y", "['z']")} = {Number(1)}, {Number(1)}; [{random.Between(3, 6)}] = 1 }}"),
        () => Local('o', $"setmetatable({{ x = {Number(0)} }}, Meta)"),
        () => depth > 0 ? Local('f', Function(depth - 1)) : "pause()",
        () => $"{Name('n')} = tame({Number(3)})",
        () => $"{Name('s')} = ({Text(2)}):sub(1, 40)",
        () => $"{Name('n')}, {Name('t')}.x, {Name('s')} = {Name('n')}, {Name('n')}, {Name('s')}",
        () => $"{Name(Pick('t', 'o'))}[{Pick("1", "2", "9", "'y'", "1.5")}] = tame({Number(2)})",
        () => $"{Name('t')}[{Pick("1", "2", "'y'")}] = nil",
        () => $"show(string.find({Text(1)}, '{Pattern()}', {random.Between(-3, 1)}))",
        () => $"show(select({random.Between(1, 2)}, 0, {List(1)}))",
        () => Pick("pause()", "pause()", "collectgarbage()"));

    private string Compound(int depth) => Either(
        () => $"if {Truth(2)} then\n{Block(depth)}elseif {Any(1)} then\n{Block(depth)}else\n{Block(depth)}end",
        () =>
        {
            var bounds = Pick("1, 3", "3, 1, -1", "0.5, 1, 0.25", "2, 1");
            return $"for {Declare('n')} = {bounds} do\n{Block(depth, 3, () => $"if {Truth(0)} then break end\n")}end";
        },
        () =>
        {
            var items = $"ipairs({{ {Number(1)}, {Number(1)} }})";
            return $"for {Declare('n')}, {Declare('n')} in {items} do\n{Block(depth)}end";
        },
        () =>
        {
            var words = $"string.gmatch(({Text(1)}):sub(1, 8), '%w+')";
            return $"for {Declare('s')} in {words} do\n{Block(depth)}end";
        },
        () => $"do local left = 2; repeat left = left - 1;\n{Block(depth, 3, () => $"until left == 0 or {Truth(0)}")} end",
        () => $"do local made, left = {{}}, 3; while left > 0 do left = left - 1; local mine = left; made[#made + 1] = function() mine = mine + 1; return mine + left end\n{Block(depth)}end show(made[1](), made[1](), made[3]()) end",
        () => $"do local co = coroutine.wrap(function(a) while true do a = coroutine.yield(a + 1) end end); show(co({Number(0)}));\n{Block(depth)}show(co(2)) end",
        () => $"do local list = {{ {Number(0)}, {Number(0)}, 3, 9, 4, 8, 2, 5 }}; table.sort(list{Pick("", ", function(a, b) return a > b end")}); table.insert(list, 2, 0); show(table.remove(list, 4), unpack(list)) end",
        () => $"show({(usesExtensions ? "(" : "")}pcall({Function(depth)}, 1){(usesExtensions ? ")" : "")})",
        () => $"show({(usesExtensions ? "(" : "")}pcall(function() local bad = {Pick("nil", "{}", "true", "'x'")}; return {Pick("bad", "Missing", "t.none", "n", "s")}{Pick(".a.b", " + 1", "()", ":go()", " .. {}", " < 1", "[1][2]")} end){(usesExtensions ? ")" : "")})",
        () => usesExtensions ? $"for i = 1, 3 do\nif {Truth(0)} then goto skip{++names} end\n" + Skipped(names, depth) : $"do\n{Block(depth)}end");

    private string Skipped(int label, int depth) => $"{Block(depth)}::skip{label}:: end";
}
