using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Game.Presentation;
using Reprise.Replays;

namespace Reprise.Frontend.Rendering;

/// <summary>Makes a GIF or a video of a stretch of play, through ffmpeg.</summary>
internal static class Film
{
    /// <summary>Films the current frame and those that the inputs lead to. A tick that fails ends the film.</summary>
    public static void Write(string path, GameAdapter game, IEnumerable<Inputs> inputs, Renderer renderer)
    {
        var folder = Directory.CreateTempSubdirectory("reprise-").FullName;
        var extension = Path.GetExtension(path).ToLowerInvariant();
        var sound = Path.Join(folder, "sound.raw");
        var picture = Path.Join(folder, "picture" + extension);
        var whole = Path.Join(folder, "whole" + extension);
        string[] encoding = extension == ".gif"
            ? ["-vf", "fps=30,split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=none"]
            : ["-vf", "scale=iw*2:ih*2:flags=neighbor", "-pix_fmt", "yuv420p"];
        try
        {
            using (var samples = File.Create(sound))
            {
                Tool.Lines(
                    "ffmpeg",
                    ["-v", "error", "-f", "rawvideo", "-pix_fmt", "rgb0", "-s", $"{DrawList.Width}x{DrawList.Height}", "-r", $"{Simulation.TicksPerSecond}", "-i", "-", .. encoding, picture],
                    frames => Play(game, inputs, renderer, frames, samples));
            }

            if (extension != ".gif")
            {
                Tool.Lines("ffmpeg", ["-v", "error", "-i", picture, "-f", "s16le", "-ar", $"{Mixer.SampleRate}", "-ac", "2", "-i", sound, "-c:v", "copy", whole]);
            }

            Disk.Write(path, File.ReadAllBytes(extension == ".gif" ? picture : whole));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Play(GameAdapter game, IEnumerable<Inputs> inputs, Renderer renderer, Stream frames, Stream samples)
    {
        var timeline = new Timeline(game.Simulation, new() { RecentFrames = 0, MemoryBudget = 0 });
        var mixer = new Mixer();
        using var speakers = new Speakers(mixer, game, new(decode => decode(), Terminal.Warn));
        using var rest = inputs.GetEnumerator();
        while (true)
        {
            speakers.Follow(timeline.Cues);
            frames.Write(renderer.Capture(game.Picture).Pixels);
            mixer.WriteTick(samples);
            if (!rest.MoveNext())
            {
                return;
            }

            try
            {
                timeline.Advance(rest.Current);
            }
            catch (SimulationException error)
            {
                Terminal.Warn(new TickException(game.Simulation.Frame, error).Message);
                return;
            }
        }
    }
}
