using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Theatre;
using Reprise.Game.Battles;
using Reprise.Tests.Support;
using StbImageSharp;

namespace Reprise.Tests.Frontend.Window;

/// <summary>Plays the real executable in a real window. The growing replay says how far the game has got.</summary>
[Platform("Linux")]
[NonParallelizable]
public class PlayTests
{
    private const string Announcement = "Recording to ";

    [Test]
    public void Keys_play_through_a_wave_with_picture_and_sound()
    {
        Installed.Require(NativeLibraries.Has(NativeLibraries.FAudio), "FAudio");
        using var desktop = new VirtualDesktop(640, 480);
        using var game = desktop.Launch(["--encounter", "house"]);
        var replay = game.ReadLine()[Announcement.Length..];
        desktop.Focus();

        Child.Await(() =>
        {
            var phases = PhasesOf(replay);
            desktop.Do(["key", "--delay", "40", "--repeat", "4", "--repeat-delay", "40", "z"]);
            return phases.Contains(BattlePhase.DefendingEnd);
        });
        var screen = desktop.Screenshot();
        var exit = game.Signal("TERM");

        Assert.That(exit.Code, Is.Zero, exit.Errors);
        Assert.That(replay, Does.StartWith(desktop.Files.PathOf("data/reprise/replays")));
        Assert.That(Verify(desktop, replay), Does.StartWith("ok ").And.Not.Contain("cut short"));
        Assert.That(screen.Data.Chunk(3).Select(Convert.ToHexString).Distinct().Count(), Is.GreaterThan(16));
        Assert.That(MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(desktop.AudioPath)).ToArray().Average(Math.Abs), Is.InRange(0.005, 0.5));
    }

    [Test]
    public void A_killed_game_leaves_a_replay_with_every_quick_tap()
    {
        using var desktop = new VirtualDesktop(640, 480);
        using var game = desktop.Launch(["--record", "killed.replay", "--audio", "none"]);
        var replay = game.ReadLine()[Announcement.Length..];
        desktop.Focus();

        desktop.Do("key", "--delay", "0", "Left", "Right", "a", "Prior", "Next", "Tab", "c");
        Child.Await(() => PressesOf(replay).Contains(Buttons.Menu));
        game.Signal("KILL");

        Assert.That(PressesOf(replay), Is.EqualTo(new[] { Buttons.Left, Buttons.Right, Buttons.Left, Buttons.Back, Buttons.Forward, Buttons.Skip, Buttons.Menu }));
        Assert.That(Verify(desktop, replay), Does.StartWith("ok ").And.Contain("cut short"));
    }

    [Test]
    public void A_resized_window_is_letterboxed_and_the_game_outlives_a_missing_folder_and_sound_card()
    {
        using var desktop = new VirtualDesktop(1400, 1000);
        using var game = desktop.Launch(["--scale", "1", "--data", desktop.Files.Write("file", "")], ("SDL_AUDIODRIVER", "absent"), ("ALSOFT_DRIVERS", "absent"));
        desktop.Focus();

        // Until the first picture, the window may still be put back to its opening size.
        Child.Await(() => LitArea(desktop.Screenshot()) is (_, _, 640, 480));
        desktop.Do("search", "--onlyvisible", "--name", "^Reprise$", "windowmove", "0", "0", "windowsize", "1400", "1000");
        Child.Await(() => LitArea(desktop.Screenshot()) == (60, 20, 1280, 960));
        var exit = game.Signal("TERM");

        Assert.That(exit.Code, Is.Zero);
        Assert.That(exit.Errors.Split('\n').Where(line => line.StartsWith("reprise:", StringComparison.Ordinal)).ToList(), Has.Count.EqualTo(2)
            .And.One.Contains("no audio device").And.One.Contains("without being recorded"));
    }

    [Test]
    public void Where_FAudio_opens_no_device_the_game_is_heard_through_XNA()
    {
        Assume.That(Xna.Audio, Is.EqualTo("OpenAL"));
        using var desktop = new VirtualDesktop(640, 480);
        var wave = desktop.Files.PathOf("openal.wav");
        var settings = desktop.Files.Write("openal.conf", $"drivers = wave\nsample-type = int16\n[wave]\nfile = {wave}\n");
        using var game = desktop.Launch([], ("SDL_AUDIODRIVER", "absent"), ("ALSOFT_CONF", settings));
        game.ReadLine();

        Child.Await(() => MemoryMarshal.Cast<byte, short>(Disk.Read(wave, 1 << 30)).ToArray().Skip(100).Any(sample => sample > 1000));

        Assert.That(game.Signal("TERM").Errors, Does.Not.Contain("no audio device"));
    }

    [Test]
    public void A_display_with_no_graphics_driver_gets_the_bundled_replay_verified()
    {
        using var desktop = new VirtualDesktop(640, 480);
        using var game = desktop.Launch([], ("SDL_VIDEO_GL_DRIVER", "absent"), ("SDL_OPENGL_LIBRARY", "absent"), ("SDL_VIDEO_EGL_DRIVER", "absent"), ("SDL_EGL_LIBRARY", "absent"));

        Assert.That(game.ReadLine(), Does.StartWith("There is no graphics driver"));
        Assert.That(game.Wait().Code, Is.Zero);
    }

    private static string Verify(VirtualDesktop desktop, string replay) => Child.Run(Child.Reprise, desktop.Files.Folder, ["verify", replay]).Output;

    private static HashSet<BattlePhase> PhasesOf(string path)
    {
        var (replay, game, phases) = (Replay.Read(path), new Marigold(), new HashSet<BattlePhase> { BattlePhase.Off });
        replay.Start(game);
        foreach (var inputs in replay.Inputs)
        {
            game.Advance(inputs, present: false);
            phases.Add(game.Battle.Phase);
        }

        return phases;
    }

    private static List<Buttons> PressesOf(string path)
    {
        var held = Replay.Read(path).Inputs.Select(inputs => inputs.Player1).ToList();
        return [.. held.Zip(held.Prepend(Buttons.None), (now, before) => now & ~before).Where(pressed => pressed != Buttons.None)];
    }

    private static (int X, int Y, int Width, int Height) LitArea(ImageResult screen)
    {
        var (first, last) = (screen.Data.AsSpan().IndexOfAnyExcept((byte)0) / 3, screen.Data.AsSpan().LastIndexOfAnyExcept((byte)0) / 3);
        var ((top, left), (bottom, right)) = (Math.DivRem(first, screen.Width), Math.DivRem(last, screen.Width));
        return (left, top, right - left + 1, bottom - top + 1);
    }
}
