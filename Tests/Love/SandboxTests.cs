using System.IO.Compression;
using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Love;
using Reprise.Tests.Support;

namespace Reprise.Tests.Love;

/// <summary>What a game can't do, and how bad files and limits are reported.</summary>
public class SandboxTests
{
    [TestCase("love.physics.newWorld()", "love.physics.newWorld is not supported by Reprise")]
    [TestCase("love.graphics.newVideo('a.ogv')", "love.graphics.newVideo is not supported")]
    [TestCase("require('ffi')", "The module 'ffi' is not supported")]
    [TestCase("assert(require('socket').tcp())", "The network is not supported")]
    [TestCase("require('socket').select()", "socket.select is not supported")]
    [TestCase("os.execute('true')", "os.execute is not supported")]
    [TestCase("io.popen('true')", "io.popen is not supported")]
    [TestCase("love.graphics.newCanvas(20000, 1)", "the limits are 16384 a side")]
    [TestCase("love.image.newImageData(10000, 10000)", "is too large")]
    [TestCase("love.graphics.newFont('main.lua', 12)", "Invalid font file: main.lua")]
    [TestCase("love.audio.newSource('main.lua', 'static')", "Could not decode main.lua")]
    [TestCase("love.graphics.newImage('absent.png')", "Could not open file absent.png")]
    [TestCase("assert(love.filesystem.write('big', ('x'):rep(2 ^ 24 + 1)))", "4096 files and 16 MiB")]
    [TestCase(
        "c = love.graphics.newCanvas() c:renderTo(love.graphics.print, 'a') c:newImageData():getPixel(0, 0)",
        "drawn with text")]
    [TestCase("love.graphics.newShader('vec4 effect(vec4 c) { return (c; }')", "its brackets don't match")]
    public void What_is_missing_or_broken_is_an_error_that_names_it(string script, string message)
    {
        var error = Assert.Throws<SimulationException>(() => LoveRun.Of(script));

        Assert.That(error.Message, Does.Contain(message).And.Contain("main.lua:1"));
    }

    [Test]
    public void A_game_reaches_no_file_outside_itself()
    {
        using var scratch = new Scratch();
        var secret = scratch.Write("secret.txt", "secret");
        Directory.CreateDirectory(scratch.PathOf("game"));
        scratch.Write("game/main.lua", $$"""
            for _, path in ipairs({ "../secret.txt", [[{{secret}}]], "link.txt" }) do
                print(love.filesystem.read(path) or io.open(path) or loadfile(path) or os.remove(path))
            end
            print((love.filesystem.write("../new.txt", "x")), os.getenv("PATH"))
            """);
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(scratch.PathOf("game/link.txt"), secret);
        }

        using var run = new LoveRun(new LovePackage(scratch.PathOf("game")));

        Assert.That(run.Lines, Has.Count.EqualTo(4).And.All.Match("^(nil|false)"));
        Assert.That(Directory.GetFiles(scratch.Folder), Is.EqualTo(new[] { secret }));
    }

    [Test]
    public void A_folder_and_its_zip_are_the_same_game_whatever_their_names()
    {
        using var scratch = new Scratch();
        ZipFile.CreateFromDirectory(LoveRun.Fixture("oracle"), scratch.PathOf("a.love"));
        ZipFile.CreateFromDirectory(
            LoveRun.Fixture("oracle"), scratch.PathOf("b.zip"), CompressionLevel.Fastest, includeBaseDirectory: true);
        var content = new LovePackage(LoveRun.Fixture("oracle")).Content;

        Assert.That(content.Name, Is.EqualTo("oracle"));
        Assert.That(new LovePackage(scratch.PathOf("a.love")).Content, Is.EqualTo(content));
        Assert.That(new LovePackage(scratch.PathOf("b.zip")).Content, Is.EqualTo(content));
    }

    [Test]
    public void Scripts_as_Windows_saves_them_just_work()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "Main.lua",
            [.. Encoding.UTF8.Preamble, .. "print(require('Other'),\r\n(love.filesystem.read('NOTE.txt')))"u8]);
        scratch.Write("other.lua", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("return 'é'")]);
        scratch.Write("note.txt", "found");
        using var run = new LoveRun(new LovePackage(scratch.Folder));

        Assert.That(run.Lines.Single(), Is.EqualTo("é found"));
    }

    [Test]
    public void What_is_no_game_is_refused()
    {
        using var scratch = new Scratch();
        var damaged = scratch.Write("a.love", "PK, but no more");
        string Refusal(string path) => Assert.Throws<FileFaultException>(() => _ = new LovePackage(path)).Message;

        Assert.That(Refusal(scratch.Folder), Does.Contain("it has no main.lua"));
        Assert.That(Refusal(damaged), Does.Contain("a.love").And.Contain("nor a whole zip"));
        Assert.That(Refusal(scratch.PathOf("absent")), Does.Contain("absent"));
        Assert.Throws<InputException>(
            () => _ = new LoveRun(LoveRun.Package(""), new StartConditions().With("map", "hall")));
    }

    [Test]
    public void MD5_is_the_standard_one()
    {
        // Debian's LÖVE 11.4 gets it wrong, so the oracle can't check it. The value is from RFC 1321.
        using var run = LoveRun.Of("print(love.data.encode('string', 'hex', love.data.hash('md5', 'abc')))");

        Assert.That(run.Lines.Single(), Is.EqualTo("900150983cd24fb0d6963f7d28e17f72"));
    }
}
