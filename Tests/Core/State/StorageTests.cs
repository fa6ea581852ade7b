using CsCheck;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.State;

public class StorageTests
{
    [Test]
    public void A_pool_behaves_like_a_dictionary_even_when_restored_at_every_step() => Gen.Int[0, 999].Array[0, 600].Check(40, steps =>
    {
        var (state, twinState) = (new FlatState(), new FlatState());
        var (pool, twin) = (state.Pool<int>("P"), twinState.Pool<int>("P"));
        var (live, dead) = (new Dictionary<Handle<int>, int>(), new List<Handle<int>>());
        foreach (var step in steps)
        {
            twinState.Restore(state.Save());
            if (step % 3 == 0 && live.Count > 0)
            {
                dead.Add(live.Keys.ElementAt(step % live.Count));
                Assert.That(live.Remove(dead[^1]) && pool.Remove(dead[^1]) && twin.Remove(dead[^1]));
            }
            else
            {
                live[pool.Add(step)] = step;
                twin.Add(step);
            }

            Assert.That(twinState.Hash(), Is.EqualTo(state.Hash()));
        }

        Assert.That(live.Keys.Select(handle => pool[handle]), Is.EqualTo(live.Values));
        Assert.That(dead.Where(pool.Contains), Is.Empty);
        Assert.That(pool.Count, Is.EqualTo(live.Count));
    });

    [Test]
    public void A_stale_handle_is_an_error_that_names_the_pool()
    {
        var pool = new FlatState().Pool<int>("Bullets");
        var old = pool.Add(1);
        pool.Remove(old);

        Assert.That(pool.Add(2).Index, Is.EqualTo(old.Index));
        Assert.That(() => pool[old], Throws.TypeOf<SimulationException>().With.Message.EqualTo("Bullets[0]#1 was used after its removal."));
    }

    [Test]
    public void A_ref_survives_growth()
    {
        var pool = new FlatState().Pool<int>("P");
        var handle = pool.Add(0);
        ref var first = ref pool[handle];
        Enumerable.Range(0, 5000).ToList().ForEach(value => pool.Add(value));
        first = 7;

        Assert.That(pool[handle], Is.EqualTo(7));
    }

    [Test]
    public void Removed_items_leave_no_bytes_behind()
    {
        var state = new FlatState();
        var pool = state.Pool<long>("P");
        var emptySize = state.Save().Length;
        var handles = Enumerable.Range(0, 1000).Select(_ => pool.Add(-1)).ToList();

        handles[..^1].ForEach(handle => pool.Remove(handle));
        Assert.That(state.Save().Bytes.Count((byte)0xFF), Is.EqualTo(sizeof(long)));
        pool.Remove(handles[^1]);
        Assert.That(state.Save().Length, Is.EqualTo(emptySize));
    }

    [Test]
    public void A_visit_skips_what_is_added_or_removed_on_the_way()
    {
        var pool = new FlatState().Pool<int>("P");
        var handles = Enumerable.Range(0, 4).Select(value => pool.Add(value)).ToList();
        var seen = new List<int>();
        foreach (var handle in pool)
        {
            seen.Add(pool[handle]);
            pool.Remove(handles[2]);
            pool.Add(99);
        }

        Assert.That(seen, Is.EqualTo(new[] { 0, 1, 3 }));
    }

    [Test]
    public void A_full_region_says_so()
    {
        var list = new FlatState().List<int>("Party", 1);
        list.Add(1);

        Assert.That(() => list.Add(2), Throws.TypeOf<SimulationException>().With.Message.EqualTo("Party is full: it holds at most 1 items."));
    }

    [Test]
    public void Arrays_keep_their_contents_through_churn_in_bounded_space() => Gen.Select(Gen.Int[0, 7], Gen.String[0, 200]).Array[300].Check(20, steps =>
    {
        var state = new FlatState();
        var store = state.Arrays<char>("Texts");
        var (handles, texts) = (new ArrayHandle<char>[8], Enumerable.Repeat("", 8).ToArray());
        foreach (var (slot, text) in steps)
        {
            // Short texts are replaced by a part of another, which is a span into the store itself.
            var other = (slot + 1) % 8;
            store.Set(ref handles[slot], text.Length < 50 ? store[handles[other]][(texts[other].Length / 2)..] : text);
            texts[slot] = text.Length < 50 ? texts[other][(texts[other].Length / 2)..] : text;
            Assert.That(handles.Select(handle => store[handle].ToString()), Is.EqualTo(texts));
        }

        Assert.That(state.Save().Length, Is.LessThan(10_000));
    });

    [Test]
    public void Regions_are_declared_once_and_before_use()
    {
        var state = new FlatState();
        state.Cell<int>("A");

        Assert.That(() => state.Cell<int>("A"), Throws.ArgumentException);
        state.Save();
        Assert.That(() => state.Cell<int>("B"), Throws.InvalidOperationException.With.Message.Contains("B is declared too late"));
    }
}
