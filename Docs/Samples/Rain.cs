using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Replays.Commands;

namespace Reprise.Samples;

public struct Bucket
{
    public Fixed X;
    public int Caught;
}

public struct Drop
{
    public Vec2 Position;
}

public sealed class Rain : Simulation
{
    private readonly Cell<Bucket> bucket;
    private readonly Pool<Drop> drops;

    public Rain()
    {
        bucket = State.Cell<Bucket>("Bucket");
        drops = State.Pool<Drop>("Drops");
    }

    public int Caught => bucket.Value.Caught;

    protected override void Tick(Inputs inputs)
    {
        bucket.Value.X += inputs.Player1.HasFlag(Buttons.Right) ? 2 : 0;
        drops.Add(new() { Position = new(Random.Between(0, 100), 0) });
        foreach (var handle in drops)
        {
            ref var drop = ref drops[handle];
            drop.Position += new Vec2(0, 2.5);
            if (drop.Position.Y >= 100)
            {
                bucket.Value.Caught += Fixed.Abs(drop.Position.X - bucket.Value.X) < 10 ? 1 : 0;
                drops.Remove(handle);
            }
        }
    }
}

public static class RainExamples
{
    public static int RunCommand(string[] args)
    {
        return QaCommands.Run(args, () => new Rain());
    }

    public static IEnumerable<Difference> ChangeThePast()
    {
        var game = new Rain();
        game.Start(new() { Seed = 7 });
        var timeline = new Timeline(game, new() { SyncTestDepth = 8 });
        while (timeline.Frame < 600)
        {
            timeline.Advance(Buttons.None);
        }

        var before = game.State.Save();
        timeline.Correct(frame: 100, player: 0, Buttons.Right);
        timeline.Resimulate();
        return game.State.Diff(before, game.State.Save());
    }

    public static void Record(Rain game, string replayPath, string savePath)
    {
        using var recorder = ReplayWriter.Create(replayPath, game);
        for (var frame = 0; frame < 600; frame++)
        {
            recorder.Record(Buttons.Right);
            game.Advance(Buttons.Right);
        }

        recorder.Finish();
        SaveFile.Write(savePath, game);
    }

    public static (Rain Replayed, Rain Loaded) Reopen(string replayPath, string savePath)
    {
        var (replayed, loaded) = (new Rain(), new Rain());
        Replay.Read(replayPath).Open(replayed).Seek(600);
        SaveFile.Read(savePath).LoadInto(loaded);
        return (replayed, loaded);
    }
}
