using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Tests.Core.State;

public class SchemaTests
{
    [Test]
    public void Every_kind_of_field_is_named_and_read()
    {
        var state = new FlatState();
        var cell = state.Cell<Everything>("All");
        cell.Value = new(-3) { Flag = true, Position = new(1.5, -2), Maybe = 7, Day = DayOfWeek.Friday, Letter = 'é', Name = "usher" };
        cell.Value.Row[1] = 9;

        Assert.That(state.Describe(state.Save()).Select(field => $"{field.Path}={field.Value}"), Is.EquivalentTo(new[]
        {
            "All.Small=-3", "All.Flag=True", "All.Position.X=1.5", "All.Position.Y=-2", "All.Maybe.HasValue=True", "All.Maybe.Value=7",
            "All.Day=Friday", "All.Letter='é'", "All.Name=usher", "All.Row[0]=0", "All.Row[1]=9",
        }));
    }

    [Test]
    public void A_field_that_cannot_be_deterministic_is_refused_by_name()
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Refusal<Holder<float>>(), Does.Contain("Holder`1.Secret (Single)").And.Contain("Use Fixed"));
        Assert.That(Refusal<Holder<double?>>(), Does.Contain(".Secret.value (Double)"));
        Assert.That(Refusal<Holder<Holder<Vector2>>>(), Does.Contain(".Secret.Secret.X"));
        Assert.That(Refusal<Holder<string>>(), Does.Contain(".Secret (String)").And.Contain("a reference"));
        Assert.That(Refusal<Holder<int[]>>(), Does.Contain(".Secret (Int32[])"));
        Assert.That(Refusal<Holder<nint>>(), Does.Contain("an address"));
        Assert.That(Refusal<Holder<Vector<int>>>(), Does.Contain("processor"));
    }

    [Test]
    public void Garbage_in_padding_reaches_neither_hash_nor_snapshot()
    {
        (ulong, string) Result(byte filler)
        {
            var item = MemoryMarshal.Read<Gappy>(Enumerable.Repeat(filler, 16).ToArray());
            (item.Small, item.Large) = (1, 2);
            var state = new FlatState();
            var (cell, list, pool, arrays) = (state.Cell<Gappy>("A"), state.List<Gappy>("B"), state.Pool<Gappy>("C"), state.Arrays<Gappy>("D"));
            list.Add(item);
            arrays.Add([item]);
            Soil(ref cell.Value, filler);
            Soil(ref list[0], filler);
            Soil(ref pool[pool.Add(item)], filler);
            return (state.Hash(), Convert.ToHexString(state.Save().Bytes));
        }

        Assert.That(Result(0xAB), Is.EqualTo(Result(0)));
    }

    private static void Soil(ref Gappy item, byte filler) => MemoryMarshal.AsBytes(new Span<Gappy>(ref item))[1..8].Fill(filler);

    private static string Refusal<T>()
        where T : struct => Assert.Throws<NotSupportedException>(() => new FlatState().Pool<T>("Things"))!.Message;

    private record struct Holder<T>(T Secret);

    private record struct Gappy(byte Small, long Large);

    private record struct Everything(sbyte Small)
    {
        public bool Flag;
        public Vec2 Position;
        public long? Maybe;
        public DayOfWeek Day;
        public char Letter;
        public Symbol Name;
        public Pair Row;
    }

    [InlineArray(2)]
    private struct Pair
    {
        private short first;
    }
}
