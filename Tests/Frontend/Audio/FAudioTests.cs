using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Rpgs;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Audio;

/// <summary>Listens to what the real FAudio mixes, through SDL's driver that writes to a file.</summary>
[Platform("Linux")]
[NonParallelizable]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class FAudioTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Jukebox game = new();
    private Timeline timeline = null!;
    private Speakers? speakers;
    private NativeVariable? output;

    private string Capture => scratch.PathOf("audio.raw");

    [SetUp]
    public void OpenDevice()
    {
        Installed.Require(Sdl.Current.IsAvailable && NativeLibraries.Has(NativeLibraries.FAudio), "FAudio");
        Sdl.LinkedWith(NativeLibraries.FAudio)!.Override("SDL_AUDIODRIVER", "disk");
        output = new("SDL_DISKAUDIOFILE", Capture);
        timeline = new(game);
        speakers = new(FAudioDevice.Open()!, new RpgAdapter(game), new(job => job(), Assert.Fail));
    }

    public void Dispose()
    {
        speakers?.Dispose();
        output?.Dispose();
        scratch.Dispose();
    }

    [Test]
    public void A_cue_is_heard_once_at_its_pitch_and_volume_despite_a_rollback()
    {
        Tick(Buttons.None);
        Tick(Jukebox.Beep);
        timeline.Correct(0, 0, Buttons.Skip);
        Tick(Buttons.None);
        var heard = Listen(0.5);
        var beep = heard[..Array.FindLastIndex(heard, sample => sample != 0)];

        Assert.That(beep, Has.Length.EqualTo(Clips.Rate / 8).Within(1).Percent);
        Assert.That(Clips.Hertz(beep), Is.EqualTo(2000).Within(1).Percent);
        Assert.That(beep.Max(), Is.EqualTo(0.25).Within(0.01));
    }

    [Test]
    public void Music_loops_with_no_gap_and_no_click()
    {
        game.Music.Play("hum");
        Tick(Buttons.None);
        var heard = Listen(1.2);

        Assert.That(Clips.Hertz(heard), Is.EqualTo(400).Within(1));
        Assert.That(heard.Select((sample, i) => Math.Abs(sample - (0.5 * Math.Sin((i + 1) * 400 * Math.Tau / Clips.Rate)))).Max(), Is.LessThan(0.001));
    }

    [Test]
    public void Music_is_heard_at_the_level_and_the_pitch_that_a_fade_has_reached()
    {
        game.Music.Play("hum");
        game.Music.FadeTo(0, 1);
        game.Music.Pitch = 1.5;
        for (var tick = 0; tick < 45; tick++)
        {
            timeline.Advance(Buttons.None);
        }

        speakers!.Follow([]);
        var heard = Listen(0.5);

        Assert.That(heard.Max(), Is.EqualTo(0.5 / 4).Within(0.002));
        Assert.That(Clips.Hertz(heard), Is.EqualTo(600).Within(1).Percent);
    }

    [Test]
    public void A_panned_voice_is_quieter_on_the_far_side()
    {
        speakers!.Dispose();
        speakers = null;
        using var device = FAudioDevice.Open()!;
        var store = new Reprise.Frontend.Audio.Decoding.ClipStore(job => job(), Assert.Fail);
        using var playback = new Playback(device, store.Sound(game.Assets.Sounds["beep"]));

        playback.Update(new(1, 1, IsPaused: false) { Pan = 0.5f });

        Assert.That(Listen(0.1).Max(), Is.EqualTo(0.25).Within(0.01));
    }

    [Test]
    public void A_device_that_is_lost_is_opened_again_and_the_music_goes_on()
    {
        speakers!.Dispose();
        File.Delete(Capture);

        // SDL takes a device that it can't write to for one that was unplugged.
        var pipe = scratch.PathOf("pipe");
        Child.Run(Installed.Program("mkfifo"), scratch.Folder, [pipe]);
        _ = Task.Run(() => File.OpenRead(pipe).Dispose());
        output!.Set(pipe);
        speakers = new(AudioBackEnd.Auto.Open()!, new RpgAdapter(game), new(job => job(), Assert.Fail));
        output.Set(Capture);
        game.Music.Play("hum");
        Child.Await(() =>
        {
            Tick(Buttons.None);
            return File.Exists(Capture);
        });

        Assert.That(Clips.Hertz(Listen(0.5)), Is.EqualTo(400).Within(1).Percent);
    }

    private void Tick(Buttons buttons)
    {
        timeline.Advance(buttons);
        speakers!.Follow(timeline.Cues);
    }

    /// <summary>The left channel, from the first sound on.</summary>
    private float[] Listen(double seconds)
    {
        float[] heard = [];
        var length = (int)(seconds * Clips.Rate);
        Child.Await(() =>
        {
            var stereo = MemoryMarshal.Cast<byte, float>(Disk.Read(Capture, 1 << 30)).ToArray();
            heard = [.. stereo.Where((_, index) => index % 2 == 0).SkipWhile(sample => sample == 0).Take(length)];
            return heard.Length == length;
        });
        return heard;
    }
}
