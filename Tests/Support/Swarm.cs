using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Tests.Support;

/// <summary>A small game that uses every kind of region: Confirm lets out a bee, which flies until it tires.</summary>
internal class Swarm : Simulation
{
    public Swarm()
    {
        Hive = State.Cell<HiveState>("Hive");
        Bees = State.Pool<Bee>("Bees");
        Landings = State.List<int>("Landings");
        Names = State.Arrays<char>("Names");
    }

    public enum Mood : byte
    {
        Calm,
        Cross,
    }

    public Cell<HiveState> Hive { get; }

    public Pool<Bee> Bees { get; }

    public StateList<int> Landings { get; }

    public ArrayStore<char> Names { get; }

    /// <summary>Buttons that change about every <paramref name="hold"/> frames, as a player's do.</summary>
    public static Inputs[] RandomInputs(ulong seed, int frames, int players = 1, int hold = 4, Buttons allowed = (Buttons)0x7F)
    {
        var (rng, inputs) = (new Rng(seed), default(Inputs));
        return [.. Enumerable.Range(0, frames).Select(_ =>
        {
            for (var player = 0; player < players; player++)
            {
                inputs = rng.Next(hold) == 0 ? inputs.With(player, (Buttons)rng.NextBits() & allowed) : inputs;
            }

            return inputs;
        })];
    }

    public static Swarm After(IEnumerable<Inputs> inputs, ulong seed = 0, int players = 1)
    {
        var swarm = new Swarm();
        swarm.Start(new() { Seed = seed, Players = players });
        foreach (var frame in inputs)
        {
            swarm.Advance(frame);
        }

        return swarm;
    }

    protected override void Tick(Inputs inputs)
    {
        for (var player = 0; player < Players; player++)
        {
            Hive.Value.Wind += (int)inputs[player] * (player + 1);
            Hive.Value.Mood = inputs[player].HasFlag(Buttons.Cancel) ? Mood.Cross : Mood.Calm;
            if (Pressed(player).HasFlag(Buttons.Confirm))
            {
                Bees.Add(new() { Strength = (byte)Random.Between(5, 40), Name = Names.Add("bumblebee".AsSpan(Random.Next(9))) });
                Emit(new(CueKind.Sound, "buzz"));
            }
        }

        foreach (var handle in Bees)
        {
            ref var bee = ref Bees[handle];
            bee.Position += Angle.FromDegrees(Hive.Value.Wind % 360).Direction;
            if (--bee.Strength == 0)
            {
                Landings.Add(Frame);
                Names.Remove(bee.Name);
                Bees.Remove(handle);
            }
        }

        if (Landings.Count > 10)
        {
            Landings.RemoveAt(0);
        }
    }

    public struct HiveState
    {
        public int Wind;
        public Mood Mood;
    }

    public struct Bee
    {
        public byte Strength;
        public Vec2 Position;
        public ArrayHandle<char> Name;
    }
}
