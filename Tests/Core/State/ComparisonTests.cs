using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.State;

public class ComparisonTests
{
    [Test]
    public void A_diff_names_each_field_that_changed()
    {
        var swarm = Swarm.After([]);
        var bees = Enumerable.Range(0, 18).Select(_ => swarm.Bees.Add(default)).ToList();
        var before = swarm.State.Save();
        swarm.Bees[bees[17]].Position = new(2.5, 0);
        swarm.Landings.Add(4);

        Assert.That(swarm.State.Diff(before, swarm.State.Save()).Select(difference => difference.ToString()), Is.EqualTo(new[]
        {
            "Bees[17].Position.X: 0 != 2.5", "Landings.Count: 0 != 1", "Landings[0]: absent != 4",
        }));
        Assert.That(swarm.State.Matches(before), Is.False);
        swarm.State.Restore(before);
        Assert.That(swarm.State.Diff(before, swarm.State.Save()), Is.Empty);
    }

    [Test]
    public void A_snapshot_of_another_layout_is_refused() =>
        Assert.That(() => new Swarm().State.Restore(new FlatState().Save()), Throws.ArgumentException);

    [Test]
    public void The_digest_ignores_layout_slots_handles_and_unused_fields()
    {
        var old = new Shelf<Before>(new(-5, 2, new(3, 3)), new(7, 0, default));
        var moved = new Shelf<After>(new(0, 0, 7), new(2, 0, -5));

        Assert.That(moved.Digest(), Is.EqualTo(old.Digest()));
        Assert.That(moved.State.Hash(), Is.Not.EqualTo(old.State.Hash()));
    }

    [Test]
    public void The_digest_notices_values_their_grouping_and_empty_items() => Assert.That(
        new Shelf<After>[] { new(new(1, 0, 2), new(3, 0, 4)), new(new(1, 0, 4), new(3, 0, 2)), new(new(1, 0, 2), new(3, 0, 5)), new(new(1, 0, 2), new(3, 0, 4), default) }
            .Select(shelf => shelf.Digest()),
        Is.Unique);

    [Test]
    public void Marks_limit_the_digest_and_survive_a_rename()
    {
        var digest = new Shelf<Marked>(new Marked(5, 1)).Digest();

        Assert.That(new Shelf<Marked>(new Marked(5, 2)).Digest(), Is.EqualTo(digest));
        Assert.That(new Shelf<Renamed>(new Renamed(5)).Digest(), Is.EqualTo(digest));
        Assert.That(new Shelf<Marked>(new Marked(6, 1)).Digest(), Is.Not.EqualTo(digest));
    }

    private record struct Before(short Health, Fixed X, Handle<int> Friend);

    private record struct After(Fixed X, int Unused, long Health);

    private record struct Marked([field: Outcome] int Health, int Scratch);

    private record struct Renamed([field: Outcome("Health")] int Life);

    private sealed class Shelf<T> : Simulation
        where T : struct
    {
        public Shelf(params T[] items)
        {
            var pool = State.Pool<T>("Things");
            Array.ForEach(items, item => pool.Add(item));
        }

        protected override void Tick(Inputs inputs)
        {
        }
    }
}
