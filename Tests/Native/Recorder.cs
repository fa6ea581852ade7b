using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Native;

/// <summary>Plays each game, and writes what every kind of build must agree on.</summary>
internal static class Recorder
{
    private const int Frames = 900;

    public static void RecordAll(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var sample in Games.All)
        {
            Record(sample, Path.Combine(folder, sample.Name));
        }
    }

    /// <summary>Walks and confirms, and never opens a menu that could quit.</summary>
    public static Buttons ButtonsAt(int frame)
    {
        Buttons[] directions = [Buttons.Up, Buttons.Down, Buttons.Left, Buttons.Right, Buttons.None];
        var direction = frame < 200 ? Buttons.None : directions[new Rng((ulong)frame / 20).Next(directions.Length)];
        return frame % 8 == 0 ? direction | Buttons.Confirm : direction;
    }

    /// <summary>The party game has an input of its own. One dash starts a match, which the autopilot then plays.</summary>
    private static InputFrame InputsOf(Simulation game) =>
        game is WharfWreckers ? InputFrame.Of(new Pad { Dash = game.Frame == 0 }) : ButtonsAt(game.Frame);

    private static void Record(Sample sample, string stem)
    {
        var game = sample.Create();
        game.Start(sample.Conditions);
        var timeline = new Timeline(game, new() { SyncTestDepth = 2 });
        using (var replay = ReplayWriter.Create(stem + ".replay", game))
        {
            while (game.Frame < Frames && !game.IsOver)
            {
                var inputs = InputsOf(game);
                replay.Record(inputs);
                timeline.Advance(inputs);
            }

            replay.Finish();
        }

        SaveFile.Write(stem + ".save", game);
        File.WriteAllLines(stem + ".txt", Facts(game));
    }

    private static IEnumerable<string> Facts(Simulation game) =>
    [
        $"frame {game.Frame} hash {game.State.Hash():x16} digest {game.Digest():x16} content {game.Content}",
        .. game.State.Regions.Select(region => $"{region.Name} {region.Layout}"),
        .. game.Machines.Select(machine => machine.Diagram()),
        .. game.State.Describe(game.State.Save()).Select(field => $"{field.Path} = {field.Value}"),
    ];
}
