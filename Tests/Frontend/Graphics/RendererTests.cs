using System.Numerics;
using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Window;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Mods.Cyf;
using Reprise.Tests.Support;
using StbImageWriteSharp;

namespace Reprise.Tests.Frontend.Graphics;

/// <summary>Draws on a real graphics device, offscreen. A device belongs to the thread that made it.</summary>
[SingleThreaded]
[NonParallelizable]
[Platform("Linux")]
public class RendererTests
{
    private static readonly Color Red = Color.Hex(0xFF0000);
    private static readonly Color Green = Color.Hex(0x00FF00);
    private static readonly Color Blue = Color.Hex(0x0000FF);
    private static readonly Image Flag = ImageOf(2, 2, Red, Green, Blue, Color.White);

    private Surface? surface;
    private byte[] pixels = [];

    [OneTimeSetUp]
    public void OpenDevice()
    {
        try
        {
            Installed.Require(Sdl.Current.IsAvailable, Sdl.Current.Name);
            Sdl.Current.Override(Sdl.Current.VideoDriverHint, "offscreen");
            Display.Open();
            surface = Surface.Open();
        }
        catch (NoGraphicsException)
        {
            Installed.Require(false, "an EGL graphics driver");
        }
    }

    [OneTimeTearDown]
    public void CloseDevice() => surface?.Dispose();

    [Test]
    public void A_scaled_image_keeps_its_pixels_sharp_and_its_edges_exact()
    {
        Draw(Box(10, 20, 8, 8, Flag));

        Assert.That(Row(9, 20, 10), Is.EqualTo(".RRRRGGGG."));
        Assert.That(Row(9, 27, 10), Is.EqualTo(".BBBBWWWW."));
        Assert.That(Row(9, 19, 10) + Row(9, 28, 10), Is.EqualTo(new string('.', 20)));
    }

    [Test]
    public void A_flipped_quad_is_drawn_too()
    {
        Draw(Box(14, 20, -4, 4, Flag));

        Assert.That(Row(9, 20, 6), Is.EqualTo(".GGRR."));
    }

    [TestCase(4)]
    [TestCase(-4)]
    public void A_glyph_at_half_a_pixel_shows_nothing_of_its_neighbours(int width)
    {
        var strip = ImageOf(4, 1, Red, Green, Green, Red);
        Draw(Box(width > 0 ? 10.5f : 14.5f, 0.5f, width, 2, strip) with { Source = new(1, 0, 2, 1) });

        Assert.That(Row(8, 1, 9).Trim('.'), Is.EqualTo("GGGG"));
    }

    [Test]
    public void A_clip_holds_for_its_own_quad_alone()
    {
        Draw(Box(0, 0, 8, 8) with { Tint = Red, Clip = new(2, 1, 3, 1) }, Box(6, 0, 1, 8) with { Tint = Blue });

        Assert.That((Row(0, 0, 8), Row(0, 1, 8), Row(0, 2, 8)), Is.EqualTo(("......B.", "..RRR.B.", "......B.")));
    }

    [Test]
    public void Each_picture_starts_from_black()
    {
        Draw(Box(0, 0, 8, 8), Box(0, 0, 8, 8) with { Clip = new(0, 0, 1, 1) });
        Draw();

        Assert.That(Row(0, 4, 8), Is.EqualTo("........"));
    }

    [Test]
    public void Straight_alpha_blends_and_leaves_the_screen_opaque()
    {
        Draw(Box(0, 0, 1, 1) with { Tint = Red }, Box(0, 0, 1, 1) with { Tint = Blue with { A = 64 } });

        Assert.That(pixels[..4], Is.EqualTo(new[] { 191, 0, 64, 255 }).Within(1));
    }

    [Test]
    public void An_image_larger_than_an_atlas_page_is_drawn()
    {
        var wide = ImageOf(3000, 1, [.. Enumerable.Repeat(Red, 2999), Green]);
        Draw(Box(0, 0, 2, 1, wide) with { Source = new(2998, 0, 2, 1) }, Box(2, 0, 1, 1));

        Assert.That(Row(0, 0, 4), Is.EqualTo("RGW."));
    }

    [Test]
    public void A_clipped_health_bar_is_drawn_on_the_frame_that_first_shows_the_digits_after_it()
    {
        var game = new CyfGame(new(Checkout.PathOf("Docs/Samples/hearth")));
        game.Start(new StartConditions().With(Rpg.EncounterOption, "hearth"));
        while (game.Frame < 215)
        {
            game.Advance(game.Frame is 90 or 111 or 152 ? Buttons.Confirm : default);
        }

        pixels = surface!.Renderer.Capture(game.DrawList).Pixels;

        Assert.That(Row(300, 210, 4), Is.EqualTo("GGGG"));
    }

    [Test]
    public void Ten_thousand_mixed_quads_take_two_calls_and_make_no_garbage()
    {
        Image?[] images = [Flag, null, ImageOf(1, 1, Blue)];
        var picture = Draw([.. Enumerable.Range(0, 10_000).Select(i => Box(i % 100, i / 100, 1, 1, images[i % 3]))]);
        var before = GC.GetAllocatedBytesForCurrentThread();
        surface!.Renderer.Show(picture);
        var garbage = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.That((surface.Renderer.DrawCalls, garbage, Row(97, 99, 2)), Is.EqualTo((2, 0, "WB")));
    }

    [Test]
    public void A_battle_with_ten_thousand_bullets_takes_few_calls()
    {
        var game = Mods.ShortcutTests.InBenchWave("physics_10000");
        surface!.Renderer.Show(game.DrawList);
        TestContext.Out.WriteLine($"{game.DrawList.Quads.Length} quads took {surface.Renderer.DrawCalls} calls.");

        Assert.That(game.DrawList.Quads.Length, Is.GreaterThan(10_000));
        Assert.That(surface.Renderer.DrawCalls, Is.LessThan(20));
    }

    [Test]
    public void A_game_s_own_drawing_has_its_own_size_and_the_host_s_screens_cover_all_of_it()
    {
        var frontend = new Ring.Out.SumoFrontend();
        var game = frontend.Adapt(frontend.NewSimulation());
        game.Simulation.Start(new() { Players = 2 });
        var band = new DrawList();
        band.Add(Box(0, 0, DrawList.Width, 10));

        var shot = surface!.Renderer.Capture(game.Picture with { Overlay = band });

        string At(int x, int y) => Convert.ToHexString(shot.Pixels, ((y * shot.Width) + x) * 4, 4);
        Assert.That((shot.Width, shot.Height), Is.EqualTo((960, 540)));
        Assert.That((At(370, 280), At(590, 280), At(900, 500)), Is.EqualTo(("FF7A45FF", "5FD3FFFF", "181425FF")));
        Assert.That((At(0, 0), At(959, 39), At(959, 40)), Is.EqualTo(("FFFFFFFF", "FFFFFFFF", "181425FF")));
    }

    private static Quad Box(float x, float y, float width, float height, Image? image = null) =>
        new(image, image?.Bounds ?? default, new Vector2(x, y), new(x + width, y), new(x + width, y + height), new(x, y + height), Color.White, DrawList.Screen);

    private static Image ImageOf(int width, int height, params Color[] colors)
    {
        using var png = new MemoryStream();
        new ImageWriter().WritePng([.. colors.SelectMany(color => new[] { color.R, color.G, color.B, color.A })], width, height, ColorComponents.RedGreenBlueAlpha, png);
        return new Assets([new AssetFile("sprites/sample.png", "sample.png", png.ToArray)]).Sprites["sample"][0];
    }

    private DrawList Draw(params Quad[] quads)
    {
        var picture = new DrawList();
        Array.ForEach(quads, quad => picture.Add(quad));
        pixels = surface!.Renderer.Capture(picture).Pixels;
        surface.Renderer.Show(picture);
        return picture;
    }

    private string Row(int left, int y, int length) => string.Concat(Enumerable.Range((y * DrawList.Width) + left, length).Select(at => pixels[(at * 4)..((at * 4) + 3)] switch
    {
        [0, 0, 0] => '.',
        [255, 0, 0] => 'R',
        [0, 255, 0] => 'G',
        [0, 0, 255] => 'B',
        [255, 255, 255] => 'W',
        _ => '?',
    }));
}
