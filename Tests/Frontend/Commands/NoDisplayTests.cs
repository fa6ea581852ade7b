using Reprise.Tests.Support;
using StbImageSharp;

namespace Reprise.Tests.Frontend.Commands;

[Platform("Linux")]
public class NoDisplayTests
{
    [Test]
    public void With_no_display_the_bundled_replay_becomes_a_picture([Values("", "not a display")] string display)
    {
        using var scratch = new Scratch();
        var exit = Child.Run(Child.Reprise, scratch.Folder, [], ("DISPLAY", display));
        Installed.Require(!exit.Output.Contains("no graphics driver", StringComparison.Ordinal), "an EGL graphics driver");

        Assert.That(exit.Code, Is.Zero, exit.Errors);
        Assert.That(exit.Output, Does.StartWith("There is no display").And.Contain("reprise.png"));
        var picture = ImageResult.FromMemory(File.ReadAllBytes(scratch.PathOf("reprise.png")), ColorComponents.RedGreenBlue);
        Assert.That((picture.Width, picture.Height), Is.EqualTo((640, 480)));
        Assert.That(picture.Data.Chunk(3).Select(Convert.ToHexString).Distinct().Count(), Is.GreaterThan(16));
    }

    [Test]
    public void With_no_graphics_driver_the_bundled_replay_is_verified()
    {
        using var scratch = new Scratch();
        var nowhere = scratch.PathOf("missing");
        var exit = Child.Run(Child.Reprise, scratch.Folder, [], ("SDL_VIDEO_EGL_DRIVER", nowhere), ("SDL_VIDEO_GL_DRIVER", nowhere), ("__EGL_VENDOR_LIBRARY_FILENAMES", nowhere));

        Assert.That(exit.Code, Is.Zero, exit.Errors);
        Assert.That(exit.Output, Does.StartWith("There is no graphics driver").And.Contain("ok the bundled replay: frame="));
        Assert.That(scratch.PathOf("reprise.png"), Does.Not.Exist);
    }
}
