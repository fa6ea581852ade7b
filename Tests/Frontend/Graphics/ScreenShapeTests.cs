using Reprise.Frontend.Graphics;
using Reprise.Game.Presentation;

namespace Reprise.Tests.Frontend.Graphics;

public class ScreenShapeTests
{
    [TestCase(640, 480, 0, 0, 640, 480)]
    [TestCase(1920, 1080, 320, 60, 1280, 960)]
    [TestCase(1279, 2000, 319, 760, 640, 480)]
    [TestCase(1000, 240, 340, 0, 320, 240)]
    [TestCase(0, 0, 0, 0, 0, 0)]
    public void The_screen_is_centred_at_a_whole_scale_and_shrinks_only_if_it_must(int width, int height, int x, int y, int shownWidth, int shownHeight) =>
        Assert.That(ScreenShape.OfDrawList.FitIn(width, height), Is.EqualTo(new PixelRect(x, y, shownWidth, shownHeight)));

    [TestCase(1920, 1080, 0, 0, 1920, 1080)]
    [TestCase(1600, 1200, 0, 150, 1600, 900)]
    public void A_picture_that_is_no_pixel_art_fills_the_window(int width, int height, int x, int y, int shownWidth, int shownHeight) =>
        Assert.That(new ScreenShape(1280, 720, IsPixelArt: false).FitIn(width, height), Is.EqualTo(new PixelRect(x, y, shownWidth, shownHeight)));
}
