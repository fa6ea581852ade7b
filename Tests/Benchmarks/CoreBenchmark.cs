using System.Runtime.CompilerServices;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Story;
using Reprise.Core.Timelines;

namespace Reprise.Benchmarks;

/// <summary>
/// What the core adds to a game that does little else: the time of a rollback, and the memory of a peer and of a long
/// game.
/// </summary>
internal static class CoreBenchmark
{
    private const int Depth = 8;
    private const int Crowd = 10_000;
    private const int BodyBytes = 32;

    public static int Run()
    {
        // First, since what the others leave behind is freed late, and would count against it.
        LongGame();
        Rollback("a list", () => new Bodies(Crowd));
        Rollback("an inline array", () => new InlineBodies());
        PeerMemory(roundTrip: 100);
        PeerMemory(roundTrip: 300);
        return 0;
    }

    private static void Rollback(string kind, Func<Simulation> newGame)
    {
        var bare = Started(newGame());
        var busy = new Timeline(Started(newGame()));
        var calm = new Timeline(Started(newGame()));

        // The guest's buttons change on every frame, and reach the host eight frames late.
        var network = new SimulatedNetwork();
        var options = new NetOptions { Present = false, InputDelay = 0, PredictionWindow = 12 };
        using var host = NetSession.Host(Started(newGame()), network.Host, options);
        var line = new NetworkConditions { RoundTrip = TimeSpan.FromSeconds(((2 * Depth) + 1) / 60.0) };
        using var guest = NetSession.Join(newGame(), network.Connect(line), options);
        var updates = 0;

        Samples ticks = new(), steady = new(), lone = new(), online = new();
        Rest(busy);
        for (var round = -100; round < 200; round++)
        {
            var isWarm = round >= 0;
            (isWarm ? ticks : new()).Time(() => NineTicks(bare), samples: 20);
            (isWarm ? steady : new()).Time(() => RollBack(busy), samples: 20);
            for (var i = 0; i < 5; i++)
            {
                Rest(calm);
                (isWarm ? lone : new()).Time(() => RollBack(calm));
            }

            for (var i = 0; i < 20; i++)
            {
                var held = (Buttons)(1 + (++updates % 15));
                network.Advance(TimeSpan.FromSeconds(1.0 / 60));
                guest.Update(network.Now, held);
                (isWarm ? online : new()).Time(() => host.Update(network.Now, held));
            }
        }

        var depth = (double)host.Stats.ResimulatedFrames / host.Stats.Rollbacks;
        Console.WriteLine($"rollback: nine ticks of 10,000 bodies in {kind} take {ticks.Median:F0} µs. Against that:");
        Console.WriteLine($"  {steady.Median / ticks.Median:F2} for eight frames of rollback, a tick and a hash, on every frame");
        Console.WriteLine($"  {lone.Median / ticks.Median:F2} for the same now and then, with a checkpoint of each frame");
        Console.WriteLine($"  {online.Median / ticks.Median:F2} for a netplay update that rolls back {depth:F1} frames");
    }

    private static void NineTicks(Simulation game)
    {
        for (var tick = 0; tick <= Depth; tick++)
        {
            game.Advance(Buttons.None, present: false);
        }
    }

    private static void RollBack(Timeline timeline)
    {
        timeline.Correct(timeline.Frame - Depth, 0, Buttons.Right);
        timeline.Advance(Buttons.None);
        timeline.Simulation.State.Hash();
    }

    private static void Rest(Timeline timeline)
    {
        for (var tick = 0; tick < Depth; tick++)
        {
            timeline.Advance(Buttons.None);
        }
    }

    private static void PeerMemory(int roundTrip)
    {
        const int StateBytes = 10 << 20;
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var network = new SimulatedNetwork();
        var options = new NetOptions { Present = false };
        using var host = NetSession.Host(Started(new Bodies(StateBytes / BodyBytes)), network.Host, options);
        var line = new NetworkConditions { RoundTrip = TimeSpan.FromMilliseconds(roundTrip), Loss = 0.02 };
        using var guest = NetSession.Join(new Bodies(StateBytes / BodyBytes), network.Connect(line), options);
        while (host.Simulation.Frame < 1300 && guest.Phase != NetPhase.Ended)
        {
            network.Advance(TimeSpan.FromSeconds(1.0 / 60));
            var held = host.Simulation.Frame / 20 % 2 == 0 ? Buttons.Right : Buttons.None;
            host.Update(network.Now, held);
            guest.Update(network.Now, held);
        }

        var each = (GC.GetTotalMemory(forceFullCollection: true) - before) / 2.0 / StateBytes;
        Console.WriteLine(
            $"peer: with 10 MiB of state and a round trip of {roundTrip} ms, the two hold {each:F1} times the state each, at frame {guest.Simulation.Frame}");
    }

    private static void LongGame()
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var game = new Bodies(1);
        _ = new Rollback(game);
        game.Start();
        var timeline = new Timeline(game, new() { MemoryBudget = 0 });
        var random = new Rng(1);
        var held = Buttons.None;
        foreach (var frames in (int[])[200_000, 2_000_000])
        {
            while (timeline.Frame < frames)
            {
                held = random.Next(6) == 0 ? (Buttons)(1 << random.Next(7)) : held;
                timeline.Advance(held);
            }

            var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
            Console.WriteLine(
                $"long game: the input log and the story's past hold {bytes / 1048576.0:F1} MiB after {frames:N0} frames");
        }

        GC.KeepAlive(timeline);
    }

    private static Simulation Started(Simulation game)
    {
        game.Start(new() { Players = 2 });
        return game;
    }

    // Plain integers make the tick as light as it can be, and so the overhead as plain.
    private struct Body
    {
        public long X;
        public long Y;
        public long SpeedX;
        public long SpeedY;
    }

    [InlineArray(Crowd)]
    private struct BodyArray
    {
        private Body first;
    }

    private sealed class InlineBodies : Simulation
    {
        private readonly Cell<BodyArray> bodies;

        public InlineBodies() => bodies = State.Cell<BodyArray>("Bodies");

        protected override void Tick(Inputs inputs)
        {
            bodies.Value[0].SpeedX += (int)(inputs.Player1 | inputs.Player2);
            foreach (ref var body in bodies.Value)
            {
                body.X += body.SpeedX;
                body.Y += body.SpeedY;
            }
        }
    }

    private sealed class Bodies : Simulation
    {
        private readonly StateList<Body> bodies;
        private readonly int count;

        public Bodies(int count)
        {
            this.count = count;
            bodies = State.List<Body>("Bodies", count);
        }

        protected override void OnStart(StartConditions conditions)
        {
            for (var i = 0; i < count; i++)
            {
                bodies.Add(new() { SpeedX = i % 7, SpeedY = i % 5 });
            }
        }

        protected override void Tick(Inputs inputs)
        {
            bodies[0].SpeedX += (int)(inputs.Player1 | inputs.Player2);
            foreach (ref var body in bodies)
            {
                body.X += body.SpeedX;
                body.Y += body.SpeedY;
            }
        }
    }
}
