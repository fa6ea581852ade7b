using Reprise.Lua;
using Reprise.Tests.Support;

namespace Reprise.Tests.Lua;

public class SafetyTests
{
    private static readonly LuaOptions Tight = new() { Budget = 20_000_000, MaxMemory = 16 << 20, MaxCallDepth = 10_000 };

    [TestCase("while true do end", "budget")]
    [TestCase("repeat until false", "budget")]
    [TestCase("::a:: goto a", "budget")]
    [TestCase("for i = 1, math.huge do end", "budget")]
    [TestCase("for _ in os.clock do end", "budget")]
    [TestCase("local function f() return f() end f()", "budget")]
    [TestCase("while true do pcall(function() while true do end end) end", "budget")]
    [TestCase("while true do xpcall(function() while true do end end, function() while true do end end) end", "budget")]
    [TestCase("xpcall(error, function() while true do end end)", "budget")]
    [TestCase("while true do coroutine.resume(coroutine.create(function() while true do end end)) end", "budget")]
    [TestCase("while true do load(function() while true do end end) end", "budget")]
    [TestCase("while true do pcall(table.sort, { 1, 2 }, function() while true do end end) end", "budget")]
    [TestCase("while true do pcall(function() return nil + 1 end) end", "budget")]
    [TestCase("while true do pcall(string.rep, 'x', 1e9) end", "budget")]
    [TestCase("while true do collectgarbage() end", "budget")]
    [TestCase("while true do loadstring('x =') end", "budget")]
    [TestCase("local function f() pcall(f) pcall(f) end f()", "budget")]
    [TestCase("debug.sethook(function() while true do end end, 'l') for i = 1, 2 do end", "budget")]
    [TestCase("getmetatable(newproxy(true)).__gc = function() while true do end end collectgarbage()", "budget")]
    [TestCase("string.find(('a'):rep(40), ('a?'):rep(40) .. ('a'):rep(40) .. 'b')", "budget")]
    [TestCase("string.gsub(('a'):rep(5000), '.-.-.-.-b', '')", "budget")]
    [TestCase("string.find(('a'):rep(2e6), ('a'):rep(1e6) .. 'b', 1, true)", "budget")]
    [TestCase("table.move({}, 1, 2e9, 2)", "budget")]
    [TestCase("table.insert({}, -2e9, 1)", "budget")]
    [TestCase("local function f() return 1 + f() end f()", "stack overflow")]
    [TestCase("local t = setmetatable({}, { __index = function(t, k) return t[k] + 1 end }) return t.x", "stack overflow")]
    [TestCase("local function f() string.gsub('a', 'a', f) end f()", "stack overflow")]
    [TestCase("local function f() coroutine.wrap(f)() end f()", "stack overflow")]
    [TestCase("local t = {} setmetatable(t, { __index = t }) return t.x", "loop in gettable")]
    [TestCase("local t = {} setmetatable(t, { __call = t }) t()", "attempt to call")]
    [TestCase("string.find(('a'):rep(5000), ('a?'):rep(5000))", "pattern too complex")]
    [TestCase("unpack({}, -2^31, 2^31)", "too many results")]
    [TestCase("string.rep('x', 2^40)", "not enough memory")]
    [TestCase("local s = 'x' while true do s = s .. s end", "not enough memory")]
    [TestCase("local t = {} for i = 1, 1e12 do t[i] = i end", "not enough memory")]
    [TestCase("local t while true do t = { t, {}, {} } end", "not enough memory")]
    [TestCase("local s = ('x'):rep(1e5) s:gsub('.', s)", "not enough memory")]
    public void A_runaway_script_ends_with_its_file_and_line_at_the_same_point_each_time(string script, string cause)
    {
        using Sandbox first = new(Tight), second = new(Tight);
        var errors = new[] { first, second }.Select(sandbox => Assert.Throws<LuaException>(() => sandbox.Run("\n" + script))!).ToList();

        Assert.That(errors[0].Message, Does.StartWith("a.lua:2: ").And.Contain(cause));
        Assert.That(second.State.Hash(), Is.EqualTo(first.State.Hash()));
        Assert.That(() => second.Adopt(first.State.Save().Bytes), Throws.Nothing);
        first.Lua.Call(first.Lua.Get(first.Lua.Get(first.Lua.Globals, "debug"), "sethook"));
        Assert.That(first.Run("print('still usable')"), Is.EqualTo("still usable"));
    }

    [TestCase("return ", "(", "1", ")")]
    [TestCase("return ", "{", "", "}")]
    [TestCase("return ", "- ", "1", "")]
    [TestCase("return ", "a[", "1", "]")]
    [TestCase("return ", "'a' .. ", "1", "")]
    [TestCase("return ", "function() return ", "1", " end")]
    [TestCase("", "do ", "", " end")]
    [TestCase("", "if a then ", "", " end")]
    public void Source_nested_100000_deep_is_a_syntax_error(string start, string opening, string middle, string closing)
    {
        var source = start + string.Concat(Enumerable.Repeat(opening, 100_000)) + middle + string.Concat(Enumerable.Repeat(closing, 100_000));

        Assert.That(Sandbox.Error(source).Message, Is.EqualTo("a.lua:1: chunk has too many syntax levels"));
    }

    [TestCase("local a = 1 print(a", " + a", ")", "100001")]
    [TestCase("local a = {} a.a = a print(a == a", ".a", ")", "true")]
    [TestCase("local function f() return f end print(f == f", "()", ")", "true")]
    [TestCase("local a = {} function a:m() return a end print(a == a", ":m()", ")", "true")]
    [TestCase("print(nil", " or false", " or 3)", "3")]
    [TestCase("local a = true print(a", " == a", ")", "true")]
    [TestCase("if false then", " elseif false then", " else print(1) end", "1")]
    public void A_chain_100000_long_runs(string start, string link, string end, string expected) =>
        Assert.That(Sandbox.Output(start + string.Concat(Enumerable.Repeat(link, 100_000)) + end), Is.EqualTo(expected));

    [Test]
    public void The_deepest_nesting_fits_in_a_small_thread()
    {
        const string Script = """
            local source = "return " .. ("a.b.c.d(1 + 2 * "):rep(60) .. "1" .. (")"):rep(60)
            local function dive()
                if not pcall(string.gsub, "a", "a", dive) and not reached then
                    reached = loadstring(source) and loadstring("return " .. ("{"):rep(190) .. ("}"):rep(190)) and not pcall(string.find, ("a"):rep(2000), ("a?"):rep(2000))
                end
            end
            dive()
            print(reached)
            """;
        string? output = null;
        var thread = new Thread(() => output = Sandbox.Output(Script), 1 << 20);
        thread.Start();
        thread.Join();

        Assert.That(output, Is.EqualTo("true"));
    }

    [Test]
    public void Overflow_and_memory_errors_can_be_caught_again_and_again() => Assert.That(
        Sandbox.Output(
            """
            local function f() return 1 + f() end
            for i = 1, 2 do print(xpcall(f, function(e) return e .. "!" end)) end
            for i = 1, 2 do print(pcall(function() local t = {} while true do t = { t } end end)) end
            """,
            new() { MaxMemory = 16 << 20 }),
        Is.EqualTo("false a.lua:1: stack overflow!\nfalse a.lua:1: stack overflow!\nfalse a.lua:3: not enough memory\nfalse a.lua:3: not enough memory"));

    [Test]
    public void Nothing_outside_the_state_is_in_reach() => Assert.That(
        Sandbox.Output("""
            print(io, os.execute, os.getenv, os.remove, os.exit, package.loadlib, string.dump, jit, (pcall(require, "ffi")))
            print(load("\27Lua"))
            """),
        Does.StartWith("nil nil nil nil nil nil nil nil false\nnil ").And.EndWith("attempt to load a binary chunk: only source text is allowed"));

    [Test]
    public void Scripts_load_only_from_their_folder()
    {
        using var scratch = new Scratch();
        var secret = scratch.Write("secret.lua", "return 'secret'");
        scratch.Write("mod/lib/inner.lua", "return 'inner'");
        File.CreateSymbolicLink(scratch.PathOf("mod/link.lua"), secret);
        File.CreateSymbolicLink(scratch.PathOf("mod/alias.lua"), "lib/inner.lua");
        Directory.CreateSymbolicLink(scratch.PathOf("mod/up"), "..");
        using var sandbox = new Sandbox(new() { Scripts = new ScriptFolder(scratch.PathOf("mod")) });

        Assert.That(sandbox.Run("print(require 'lib.inner', require 'lib/inner', require 'alias', dofile 'lib/../lib/inner.lua')"), Is.EqualTo("inner inner inner inner"));
        foreach (var attempt in new[] { "require 'link'", "require 'up.secret'", "require '../secret'", "dofile '../secret.lua'", $"dofile [[{secret}]]", "dofile '..\\\\secret.lua'", "package.path = '../?.lua' require 'secret'" })
        {
            Assert.That(() => sandbox.Run(attempt), Throws.TypeOf<LuaException>().With.Message.Match("not found|cannot open"), attempt);
        }
    }
}
