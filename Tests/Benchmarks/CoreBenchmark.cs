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
        Rollback("a list", () => new Bodies(Crowd));
        Rollback("an inline array", () => new InlineBodies());
        PeerMemory(roundTrip: 100);
        PeerMemory(roundTrip: 300);
        LongGame();
        return 0;
    }

    private static void Rollback(string kind, Func<Simulation> newGame)
    {
        var bare = Started(newGame());
        var timeline = new Timeline(Started(newGame()));
        void NineTicks()
        {
            for (var tick = 0; tick <= Depth; tick++)
            {
                bare.Advance(Buttons.None, present: false);
            }
        }

        void RollBack()
        {
            timeline.Correct(timeline.Frame - Depth, 0, Buttons.Right);
            timeline.Advance(Buttons.None);
            timeline.Simulation.State.Hash();
        }

        void Rest()
        {
            for (var tick = 0; tick < Depth; tick++)
            {
                timeline.Advance(Buttons.None);
            }
        }

        Rest();
        Samples.WarmUp(NineTicks);
        Samples.WarmUp(RollBack);
        Samples ticks = new(), steady = new(), lone = new();
        for (var round = 0; round < 200; round++)
        {
            ticks.Time(NineTicks, samples: 20);
            steady.Time(RollBack, samples: 20);
            Rest();
            lone.Time(RollBack);
        }

        Console.WriteLine(
            $"rollback: nine ticks of 10,000 bodies in {kind} take {ticks.Median:F0} µs. Eight frames of rollback, a tick and a hash take");
        Console.WriteLine(
            $"  {steady.Median / ticks.Median:F2} times that on every frame, and {lone.Median / ticks.Median:F2} times now and then");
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
        while (host.Simulation.Frame < 1500 && guest.Phase != NetPhase.Ended)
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
            bodies.Value[0].SpeedX += (int)inputs.Player1;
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
