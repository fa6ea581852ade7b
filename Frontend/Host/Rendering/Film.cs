using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Playing;
using Reprise.Replays;

namespace Reprise.Frontend.Rendering;

/// <summary>Makes a GIF or a video of a stretch of play, through ffmpeg.</summary>
internal static class Film
{
    /// <summary>Films the current frame and those that the inputs lead to. A tick that fails ends the film, and so does Ctrl+C.</summary>
    /// <returns>False if it was interrupted.</returns>
    public static bool Write(string path, GameAdapter game, IEnumerable<InputFrame> inputs, Renderer renderer)
    {
        var first = game.Simulation.Frame;
        var total = inputs.Count();
        var played = 0;
        using var interruption = new Interruption();
        using var progress = new ProgressBar(() => ((double)played / total, $"frame {first + played} of {first + total}"));
        var wanted = inputs.TakeWhile(_ =>
        {
            played++;
            return !interruption.IsRequested;
        });
        var encoder = new FilmEncoder(game.Picture.Shape.Width, game.Picture.Shape.Height, game.Simulation.TickRate);
        encoder.Write(path, (frames, samples) => Play(game, wanted, renderer, frames, samples), interruption.Token);
        return !interruption.IsRequested;
    }

    private static void Play(GameAdapter game, IEnumerable<InputFrame> inputs, Renderer renderer, Stream frames, Stream samples)
    {
        var timeline = new Timeline(game.Simulation, new() { RecentFrames = 0, MemoryBudget = 0 });
        var mixer = new Mixer(game.Simulation.TickRate);
        using var speakers = new Speakers(mixer, game, new(decode => decode(), Terminal.Warn));
        using var rest = inputs.GetEnumerator();
        while (true)
        {
            game.PlayCues(timeline.Cues, speakers);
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
