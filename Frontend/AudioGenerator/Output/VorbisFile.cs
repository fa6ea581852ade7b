using System.Diagnostics;

namespace Reprise.AudioGenerator.Output;

/// <summary>Writes Ogg Vorbis through oggenc.</summary>
internal static class VorbisFile
{
    public static void Write(string path, float[][] channels, string quality = "0")
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var scratch = Directory.CreateTempSubdirectory("reprise-studio");
        try
        {
            var wave = Path.Combine(scratch.FullName, "music.wav");
            WaveFile.Write(wave, channels);

            // The default quality keeps the longest piece under 750 KB. The serial is random unless given,
            // which would change the file on every render.
            using var encoder = Process.Start("oggenc", ["--quiet", "--quality", quality, "--serial", "1", "--output", path, wave]);
            encoder.WaitForExit();
            if (encoder.ExitCode != 0)
            {
                throw new IOException($"oggenc could not write {path}.");
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
