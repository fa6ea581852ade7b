using System.Runtime.InteropServices;
using Reprise.Frontend.Audio.Decoding;

namespace Reprise.Tests.Frontend.Audio;

/// <summary>Makes and measures test tones.</summary>
internal static class Clips
{
    public const int Rate = 48_000;

    /// <summary>A mono WAV file of a sine at half the full level.</summary>
    public static byte[] Sine(double hertz, double seconds) => Wav(
        MemoryMarshal.AsBytes(Enumerable.Range(0, (int)(seconds * Rate)).Select(i => (short)(16384 * Math.Sin(i * hertz * Math.Tau / Rate))).ToArray().AsSpan()).ToArray());

    /// <summary>A WAV file, with a chunk of odd length before its data as taggers leave.</summary>
    public static byte[] Wav(byte[] data, int encoding = 1, int bits = 16, int channels = 1, int rate = Rate, bool extensible = false)
    {
        byte[] format =
        [
            .. Bytes(extensible ? 0xFFFE : encoding, 2), .. Bytes(channels, 2), .. Bytes(rate, 4), .. Bytes(rate * channels * bits / 8, 4),
            .. Bytes(channels * bits / 8, 2), .. Bytes(bits, 2), .. extensible ? [22, 0, .. Bytes(bits, 2), 0, 0, 0, 0, .. Bytes(encoding, 2), .. new byte[14]] : Array.Empty<byte>(),
        ];
        byte[] body = [.. "WAVEfmt "u8, .. Bytes(format.Length, 4), .. format, .. "note"u8, 1, 0, 0, 0, 9, 0, .. "data"u8, .. Bytes(data.Length, 4), .. data];
        return [.. "RIFF"u8, .. Bytes(body.Length, 4), .. body];
    }

    public static (SampleFormat Format, short[] Samples, List<string> Warnings) Decode(byte[] file)
    {
        var warnings = new List<string>();
        var samples = new DecodedClip(new("sounds/clip.wav", "clip.wav", () => file), warnings.Add);
        Assert.That(Task.Run(samples.Decode).Wait(Child.Patience), "Decoding hangs.");
        var bytes = new List<byte>();
        for (var frame = 0; frame < samples.Frames; frame += DecodedClip.BlockFrames)
        {
            bytes.AddRange(samples.From(frame));
        }

        return (samples.Format, MemoryMarshal.Cast<byte, short>(bytes.ToArray()).ToArray(), warnings);
    }

    public static double Hertz(IReadOnlyList<float> tone) => tone.Zip(tone.Skip(1)).Count(pair => pair.First < 0 && pair.Second >= 0) * (double)Rate / tone.Count;

    private static byte[] Bytes(int number, int length) => BitConverter.GetBytes(number)[..length];
}
