using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Output;

/// <summary>Writes 16-bit PCM.</summary>
internal static class WaveFile
{
    public static void Write(string path, params float[][] channels)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = new BinaryWriter(File.Create(path));
        var frameBytes = channels.Length * sizeof(short);
        var dataBytes = channels[0].Length * frameBytes;

        file.Write("RIFF"u8);
        file.Write(36 + dataBytes);
        file.Write("WAVEfmt "u8);
        file.Write(16);
        file.Write((short)1);
        file.Write((short)channels.Length);
        file.Write(Signal.Rate);
        file.Write(Signal.Rate * frameBytes);
        file.Write((short)frameBytes);
        file.Write((short)16);
        file.Write("data"u8);
        file.Write(dataBytes);

        for (var i = 0; i < channels[0].Length; i++)
        {
            foreach (var channel in channels)
            {
                file.Write((short)Math.Round(Math.Clamp(channel[i], -1, 1) * short.MaxValue));
            }
        }
    }
}
