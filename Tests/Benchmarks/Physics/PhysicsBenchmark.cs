using Reprise.Core.State;
using Reprise.Tests.Support;

namespace Reprise.Benchmarks.Physics;

/// <summary>A pile of awake bodies beside Box2D and Jitter2, at ten times the size, and under rollback.</summary>
internal static class PhysicsBenchmark
{
    private const int FallingSteps = 240;
    private const int Rounds = 40;
    private const int StepsInRound = 10;
    private const int RollbackFrames = 8;

    public static int Run()
    {
        if (Box2DPile.Load(Checkout.PathOf("Tests/Benchmarks/Physics/box2d-pile.cpp")) is { } fault)
        {
            Console.Error.WriteLine(
                $"The physics suite needs g++ and Box2D 2.4 (on Debian, g++ and libbox2d-dev): {fault}");
            return 2;
        }

        using (IPile ours = new ReprisePile(Pile.Of(200)), jitter = new JitterPile(Pile.Of(200)))
        {
            Samples.WarmUp(ours.Step);
            Samples.WarmUp(jitter.Step);
        }

        return ComparePeers() & CompareSizes() & CompareRollback() ? 0 : 1;
    }

    private static bool ComparePeers()
    {
        var scene = Pile.Of(1000);
        using IPile ours = new ReprisePile(scene), box2D = new Box2DPile(scene), jitter = new JitterPile(scene);
        (string Name, IPile Pile)[] piles = [("Reprise", ours), ("Box2D", box2D), ("Jitter2", jitter)];
        Action[] steps = [.. piles.Select(entry => (Action)entry.Pile.Step)];
        var falling = InTurns(FallingSteps / StepsInRound, steps);
        var piled = InTurns(Rounds, steps);
        foreach (var (index, (name, pile)) in piles.Index())
        {
            Console.WriteLine(
                $"{name}: {piled[index]:F0} µs a step piled and {falling[index]:F0} falling. {Accuracy(pile, scene)}");
        }

        Console.WriteLine($"falling box2d={falling[0] / falling[1]:F2} jitter2={falling[0] / falling[2]:F2}");
        Console.WriteLine($"physics box2d={piled[0] / piled[1]:F2} jitter2={piled[0] / piled[2]:F2}");
        return piled[0] <= 1.5 * piled[1];
    }

    private static bool CompareSizes()
    {
        using IPile small = Settled(new ReprisePile(Pile.Of(1000))), large = Settled(new ReprisePile(Pile.Of(10_000)));
        var times = InTurns(Rounds / 2, small.Step, large.Step);
        Console.WriteLine(
            $"scale: 1,000 bodies take {times[0]:F0} µs and 10,000 take {times[1]:F0}, which is {times[1] / times[0]:F1} times as long");
        return times[1] <= 12 * times[0];
    }

    /// <summary>
    /// Times a restore and eight steps with their checkpoints, as netplay does after a wrong prediction.
    /// </summary>
    private static bool CompareRollback()
    {
        using var ours = Settled(new ReprisePile(Pile.Of(300)));
        using var box2D = Settled(new Box2DPile(Pile.Of(300)));
        var ring = Enumerable.Range(0, RollbackFrames + 1).Select(_ => ours.State.Save()).ToArray();
        var oldest = 0;
        void RollBack()
        {
            ours.State.Restore(ring[oldest]);
            for (var frame = 1; frame <= RollbackFrames; frame++)
            {
                ours.Step();
                ours.State.Save(ring[(oldest + frame) % ring.Length]);
            }

            oldest = (oldest + 1) % ring.Length;
        }

        var times = InTurns(Rounds, RollBack, box2D.Step);
        Console.WriteLine(
            $"rollback: 8 frames of 300 bodies take {times[0]:F0} µs, which is {times[0] / times[1]:F1} of Box2D's steps. {Size(ring[0])}");
        return times[0] < 14 * times[1];
    }

    private static string Size(Snapshot snapshot) => $"The state is {snapshot.Length >> 10} KiB";

    private static T Settled<T>(T pile)
        where T : IPile
    {
        for (var step = 0; step < FallingSteps; step++)
        {
            pile.Step();
        }

        return pile;
    }

    /// <summary>
    /// The median processor time of each action, in microseconds. They take turns, so that noise falls on all.
    /// </summary>
    private static double[] InTurns(int rounds, params Action[] actions)
    {
        var samples = Array.ConvertAll(actions, _ => new Samples());
        for (var turn = 0; turn < rounds * actions.Length; turn++)
        {
            var started = Environment.CpuUsage.TotalTime;
            for (var step = 0; step < StepsInRound; step++)
            {
                actions[turn % actions.Length]();
            }

            samples[turn % actions.Length].Add(
                (Environment.CpuUsage.TotalTime - started).TotalMicroseconds / StepsInRound);
        }

        return Array.ConvertAll(samples, sample => sample.Median);
    }

    /// <summary>
    /// How well a settled pile keeps its shape: its overlaps, and how far its bodies creep in a second.
    /// </summary>
    private static string Accuracy(IPile pile, Piece[] scene)
    {
        Piece[] before = [.. scene];
        Piece[] after = [.. scene];
        pile.Read(before);
        for (var step = 0; step < 60; step++)
        {
            pile.Step();
        }

        pile.Read(after);
        var creep = before.Zip(after, (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y)).Order().ElementAt(scene.Length / 2);
        var depths = ReprisePile.Overlaps(after);
        return $"Overlap is {1000 * depths.Average():F2} mm on average and {1000 * depths.Max():F1} at most, and median creep {1000 * creep:F2} mm/s";
    }
}
