using System.Globalization;
using Reprise.Tests.Frontend;
using Reprise.Tests.Support;
using StbImageSharp;

namespace Reprise.Tests.Love;

/// <summary>Compares what <c>reprise render</c> draws with LÖVE's own picture, and with itself after a load.</summary>
[Platform("Linux")]
public class PictureTests
{
    private const int Tile = 128;

    // How many of a tile's 16,384 pixels may differ. Outline glyphs aren't hinted here.
    private static readonly Dictionary<string, int> Allowances = new() { ["outlines"] = 1500 };

    [Test]
    public void Each_kind_of_drawing_looks_as_it_does_on_LOVE()
    {
        using var scratch = new Scratch();
        scratch.Write("in.txt", "1");
        var real = Decode(RealLove.Png);
        var ours = Render(scratch, LoveRun.Fixture("oracle"), "in.txt");
        var tiles = RealLove.Lines.Where(
            line => line.StartsWith("@ tile ", StringComparison.Ordinal)).Select(line => line.Split(' '));

        Assert.That((ours.Width, ours.Height), Is.EqualTo((real.Width, real.Height)));
        Assert.That(tiles.Count(), Is.GreaterThan(15));
        using var all = Assert.EnterMultipleScope();
        foreach (var words in tiles)
        {
            var left = int.Parse(words[3], CultureInfo.InvariantCulture);
            var top = int.Parse(words[4], CultureInfo.InvariantCulture);
            var places = Enumerable.Range(0, Tile * Tile).Select(
                i => (((top + (i / Tile)) * real.Width) + left + (i % Tile)) * 3);
            bool Differs(int at) => Enumerable.Range(at, 3).Any(i => Math.Abs(real.Data[i] - ours.Data[i]) > 3);

            Assert.That(places.Count(at => ours.Data[at] + ours.Data[at + 2] > 0), Is.GreaterThan(100), words[2]);
            Assert.That(places.Count(Differs), Is.AtMost(Allowances.GetValueOrDefault(words[2], 4)), words[2]);
        }
    }

    [Test]
    public void A_picture_that_is_drawn_from_a_save_alone_is_that_of_a_straight_run()
    {
        using var scratch = new Scratch();
        var easel = LoveRun.Fixture("easel");
        var ffmpeg = Installed.Program("ffmpeg");
        scratch.Write("in.txt", "20,Right\n50");
        Child.Run(Child.Reprise, scratch.Folder, ["run", "--love", easel, "--inputs", "in.txt", "--save", "a.save"]);
        var loaded = Render(scratch, easel, "a.save");

        // A film draws every frame, each over the textures of the one before. A GIF has only 256 colours.
        Child.Run(Child.Reprise, scratch.Folder, ["render", "in.txt", "--love", easel, "--out", "a.gif"]);
        Child.Run(ffmpeg, scratch.Folder, ["-v", "error", "-i", "a.gif", "-update", "1", "last.png"]);
        var straight = Decode(File.ReadAllBytes(scratch.PathOf("last.png")));

        Assert.That(loaded.Data.Count(level => level > 40), Is.GreaterThan(600));
        Assert.That(loaded.Data, Is.EqualTo(straight.Data).Within(12));
    }

    [Test]
    public void A_broken_shader_is_an_error_that_names_it()
    {
        using var scratch = new Scratch();
        scratch.Write("in.txt", "1");
        scratch.Write("glow.glsl", "vec4 effect(vec4 c, Image t, vec2 u, vec2 s) {\n return nonsense; }");
        scratch.Write("main.lua", """
            love.graphics.setShader(love.graphics.newShader("glow.glsl"))
            function love.draw() love.graphics.print(1) end
            """);
        var exit = Child.Run(Child.Reprise, scratch.Folder, ["render", "in.txt", "--love", "."]);
        Installed.Require(
            !exit.Errors.Contains("needs a graphics driver", StringComparison.Ordinal), "an EGL graphics driver");

        Assert.That(exit.Code, Is.EqualTo(2));
        Assert.That(
            exit.Errors, Does.Contain("glow.glsl doesn't compile").And.Contain("nonsense").And.Not.Contain("   at "));
    }

    private static ImageResult Decode(byte[] png) => ImageResult.FromMemory(png, ColorComponents.RedGreenBlue);

    private static ImageResult Render(Scratch scratch, string game, string run)
    {
        var exit = Child.Run(Child.Reprise, scratch.Folder, ["render", run, "--love", game, "--out", "out.png"]);
        Installed.Require(
            !exit.Errors.Contains("needs a graphics driver", StringComparison.Ordinal), "an EGL graphics driver");
        Assert.That(exit.Code, Is.Zero, exit.Errors);
        return Decode(File.ReadAllBytes(scratch.PathOf("out.png")));
    }
}
