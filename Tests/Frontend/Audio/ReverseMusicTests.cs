using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Rendering;
using Reprise.Frontend.Rpgs;
using Reprise.Game.Content;
using Reprise.Game.Story;
using Reprise.Tests.Game.Battles;

namespace Reprise.Tests.Frontend.Audio;

/// <summary>What the mixer of films makes of music whose every sample is its own number.</summary>
public class ReverseMusicTests
{
    private const int PerTick = Mixer.SampleRate / Simulation.TicksPerSecond;
    private const int Length = 30_000;

    private static readonly AudioClip Ramp = new("ramp", new("music/ramp.wav", "ramp.wav", () => Clips.Wav(
        MemoryMarshal.AsBytes(Enumerable.Range(0, Length).Select(index => (short)index).ToArray().AsSpan()).ToArray(),
        rate: Mixer.SampleRate)));

    [Test]
    public void Music_turns_round_where_it_is_runs_back_through_its_loop_and_goes_on_from_there()
    {
        using var mixer = new Mixer(Simulation.TicksPerSecond);
        using var player = new MusicPlayer(mixer, new(decode => decode(), Assert.Fail));
        var tick = 0;
        List<short> Play(int ticks, int speed)
        {
            using var output = new MemoryStream();
            for (var left = ticks; left > 0; left--, tick += speed)
            {
                player.Follow(new(Ramp, (tick + 1e-6) / Simulation.TicksPerSecond), speed: speed);
                mixer.WriteTick(output);
            }

            return [.. MemoryMarshal.Cast<byte, short>(output.ToArray()).ToArray().Where((_, index) => index % 2 == 0)];
        }

        var forward = Play(80, 1);
        var back = Play(70, -1);

        // The first samples fade in.
        Assert.That(back.Skip(128).SequenceEqual(forward.AsEnumerable().Reverse().Take(70 * PerTick).Skip(128)));
        Assert.That(Play(5, 0).Distinct(), Is.EqualTo(new[] { 0 }));
        Assert.That(Play(20, 1).SequenceEqual(forward.GetRange(10 * PerTick, 20 * PerTick)));
    }

    [Test]
    public void An_RPG_says_which_way_its_time_runs()
    {
        var game = Bout.With(waveAlone: true).Run(5);
        var adapter = new RpgAdapter(game);
        int After(int ticks, Buttons held)
        {
            game.Run(ticks, held);
            return adapter.TimeDirection;
        }

        Assert.That(new[] { After(1, Buttons.Back), After(60, Buttons.Back), After(1, Buttons.None) }, Is.EqualTo(new[] { -1, 0, 1 }));
    }

    [TestCase(RewindSounds.Back, -1)]
    [TestCase(RewindSounds.Forward, 1)]
    [TestCase(RewindSounds.Refused, -1)]
    public void The_sounds_fall_or_rise(string name, int slope)
    {
        var (_, samples, warnings) = Clips.Decode(RewindClips.Find(name)!.File.Read());
        var halves = samples.Select(sample => (float)sample).Chunk((samples.Length + 1) / 2).Select(Clips.Hertz).ToList();

        Assert.That((Math.Sign(halves[1] - halves[0]), warnings.Count), Is.EqualTo((slope, 0)));
    }
}
