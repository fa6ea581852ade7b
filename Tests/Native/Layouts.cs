using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Native;

/// <summary>State of every shape that a schema can describe. None of it is marked for the trimmer.</summary>
internal sealed class Layouts : Simulation
{
    private readonly Cell<Everything> everything;
    private readonly Cell<(byte Small, long Large)> tuple;
    private readonly Action<int> setHidden;
    private readonly Cell<System.Drawing.Point> point;
    private readonly StateList<Pair<Fighter>> pairs;
    private readonly Pool<Fighter> fighters;

    public Layouts()
    {
        everything = State.Cell<Everything>("Everything");
        tuple = State.Cell<(byte, long)>("Tuple");
        var hidden = State.Cell<Hidden>("Hidden");
        setHidden = count => hidden.Value = new() { Flag = true, Count = count };
        point = State.Cell<System.Drawing.Point>("Point");
        pairs = PairsOf<Fighter>("Pairs");
        fighters = State.Pool<Fighter>("Fighters");
    }

    private enum Mood : byte
    {
        Calm,
        Cross,
    }

    protected override unsafe void Tick(Inputs inputs)
    {
        var fighter = new Fighter(Mood.Cross, 90, new(Random.Next(100), Frame)) { Mark = 'x' };
        ref var all = ref everything.Value;
        fighters.Remove(all.Target);
        all.Target = fighters.Add(fighter);
        all.Maybe = Frame % 2 == 0 ? fighter : null;
        all.Team[Frame % 3] = fighter;
        all.Bytes[Frame % 5] = (short)Frame;
        all.Union.High = (byte)Frame;
        all.Id = new(Frame, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        all.When = DateTimeOffset.UnixEpoch.AddDays(Frame);
        all.Money += 1.5m;
        all.Wide += UInt128.MaxValue / 3;
        all.Nested = (true, (Frame, "name"));
        tuple.Value = ((byte)Frame, (long)inputs.Player1);
        setHidden(Frame);
        point.Value.Offset(1, 2);
        pairs.Clear();
        pairs.Add(new(true, fighter));
    }

    private StateList<Pair<T>> PairsOf<T>(string name)
        where T : struct => State.List<Pair<T>>(name);

    private record struct Pair<T>(bool IsSet, T Value);

    private struct Fighter(Mood mood, int health, Vec2 position)
    {
        [Outcome("Temper")]
        public Mood Mood = mood;

        [Outcome]
        public int Health = health;

        public readonly Vec2 Position => position;

        public char Mark { get; set; }
    }

    [InlineArray(3)]
    private struct Team
    {
        private Fighter first;
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Union
    {
        [FieldOffset(0)]
        public short Whole;

        [FieldOffset(1)]
        public byte High;

        [FieldOffset(6)]
        public byte Apart;
    }

    private unsafe struct Everything
    {
        public Handle<Fighter> Target;
        public Fighter? Maybe;
        public Team Team;
        public fixed short Bytes[5];
        public Union Union;
        public Guid Id;
        public DateTimeOffset When;
        public decimal Money;
        public UInt128 Wide;
        public (bool, (int, Symbol)) Nested;
    }
}

file struct Hidden
{
    public bool Flag;
    public int Count;
}
