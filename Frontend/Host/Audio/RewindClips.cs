using System.Runtime.InteropServices;
using Reprise.Game.Content;
using Reprise.Game.Story;

namespace Reprise.Frontend.Audio;

/// <summary>
/// The sounds of rewinding, for a game that has none of their names. They are made here and are no assets, so that they
/// serve every kind of game and are in no content hash.
/// </summary>
internal static class RewindClips
{
    private const int SampleRate = 44_100;

    private static readonly AudioClip[] All =
    [
        Clip(RewindSounds.Back, 0.3, progress => Spool(1 - progress)),
        Clip(RewindSounds.Forward, 0.3, Spool),
        Clip(RewindSounds.Refused, 0.2, Knock),
    ];

    public static AudioClip? Find(string name) => Array.Find(All, clip => clip.Name == name);

    // A tape that gathers speed: a rising, fluttering tone. Back is the same the other way round.
    private static (double Hertz, double Level) Spool(double progress)
    {
        var flutter = 1 + (0.06 * Math.Sin(progress * 60));
        return (260 * Math.Pow(4.5, progress) * flutter, 0.22 * Math.Sin(Math.PI * progress));
    }

    // Two dull knocks, the second lower.
    private static (double Hertz, double Level) Knock(double progress)
    {
        var within = progress * 2 % 1;
        return (progress < 0.5 ? 196 : 147, 0.3 * Math.Min(1, within * 25) * (1 - within));
    }

    private static AudioClip Clip(string name, double seconds, Func<double, (double Hertz, double Level)> shape) =>
        new(name, new($"sounds/{name}.wav", name, () => Wav(Synthesize(seconds, shape))));

    private static short[] Synthesize(double seconds, Func<double, (double Hertz, double Level)> shape)
    {
        var samples = new short[(int)(seconds * SampleRate)];
        var phase = 0.0;
        for (var index = 0; index < samples.Length; index++)
        {
            var (hertz, level) = shape((double)index / samples.Length);
            phase += Math.Tau * hertz / SampleRate;
            var wave = (0.7 * Math.Sin(phase)) + (0.2 * Math.Sin(2 * phase)) + (0.1 * Math.Sin(3 * phase));
            samples[index] = (short)(wave * level * short.MaxValue);
        }

        return samples;
    }

    private static byte[] Wav(short[] samples)
    {
        const int FormatBytes = 16;
        const int MonoPcm = 0x1_0001;
        const int SixteenBits = 0x10_0002;
        var data = MemoryMarshal.AsBytes(samples.AsSpan());
        ReadOnlySpan<int> format = [FormatBytes, MonoPcm, SampleRate, SampleRate * sizeof(short), SixteenBits];
        return
        [
            .. "RIFF"u8, .. BitConverter.GetBytes(36 + data.Length), .. "WAVE"u8,
            .. "fmt "u8, .. MemoryMarshal.AsBytes(format),
            .. "data"u8, .. BitConverter.GetBytes(data.Length), .. data,
        ];
    }
}
