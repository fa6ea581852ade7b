using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.State;

internal sealed class SortedTests
{
    [Test]
    public void A_map_and_a_set_act_as_sorted_ones_do_and_their_bytes_ignore_the_order_of_adding() =>
        Gen.Select(Gen.Int[-3, 3], Gen.Int[-300, 300], Gen.Int[0, 3]).List[0, 60].Check(100, steps =>
        {
            var game = new Farm();
            var model = new SortedDictionary<(int, int), int>();
            foreach (var (x, far, crop) in steps)
            {
                var tile = new Tile((sbyte)x, far / 100);
                if (crop == 0)
                {
                    var wasThere = model.Remove((tile.X, tile.Y));
                    Assert.That((game.Crops.Remove(tile), game.Tilled.Remove(tile)), Is.EqualTo((wasThere, wasThere)));
                }
                else
                {
                    Assert.That(game.Tilled.Add(tile), Is.EqualTo(!game.Crops.ContainsKey(tile)));
                    game.Crops[tile] = new(crop);
                    model[(tile.X, tile.Y)] = crop;
                }
            }

            var seen = new List<((int, int), int)>();
            foreach (var (tile, crop) in game.Crops)
            {
                Assert.That(game.Tilled.ItemAt(seen.Count), Is.EqualTo(tile));
                seen.Add(((tile.X, tile.Y), crop.Height));
            }

            var other = new Farm();
            foreach (var ((x, y), crop) in model.Reverse())
            {
                other.Crops[new((sbyte)x, y)] = new(crop);
                other.Tilled.Add(new((sbyte)x, y));
            }

            Assert.That(seen, Is.EqualTo(model.Select(each => (each.Key, each.Value))));
            Assert.That((other.State.Hash(), other.Digest()), Is.EqualTo((game.State.Hash(), game.Digest())));
        });

    [Test]
    public void They_pass_the_sync_test_and_come_back_from_a_save()
    {
        var game = new Farm();
        game.Start();
        var timeline = new Timeline(game, new() { SyncTestDepth = 4 });
        while (game.Frame < 200)
        {
            timeline.Advance(Buttons.None);
        }

        var loaded = new Farm();
        SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);
        game.Advance(Buttons.None);
        loaded.Advance(Buttons.None);

        Assert.That((loaded.State.Hash(), loaded.Crops.Count > 10), Is.EqualTo((game.State.Hash(), true)));
    }

    [Test]
    public void A_diff_names_the_key()
    {
        var game = new Farm();
        game.Crops[new(1, 2)] = new(5);
        var before = game.State.Save();
        game.Crops[new(1, 2)] = new(6);
        game.Tilled.Add(new(-1, 0));

        Assert.That(
            game.State.Diff(before, game.State.Save()).Select(difference => difference.Path),
            Is.EqualTo(["Crops[1,2].Height", "Tilled.Count", "Tilled[-1,0]"]));
    }

    [Test]
    public void Keys_out_of_order_a_missing_key_and_a_full_map_are_refused_by_name()
    {
        var state = new FlatState();
        var scores = state.Map<ulong, int>("Scores", capacity: 2);
        scores[ulong.MaxValue] = 1;
        scores[3] = 2;
        var bytes = scores.ToArray();

        Assert.That(scores.EntryAt(0).Key, Is.EqualTo(3));
        Assert.That(
            () => scores.Validate([.. bytes[16..], .. bytes[..16]]),
            Throws.TypeOf<InvalidDataException>().With.Message.EqualTo("Scores has keys that are out of order"));
        Assert.That(
            () => scores[4],
            Throws.TypeOf<KeyNotFoundException>().With.Message.EqualTo("Scores has no key 4."));
        Assert.That(() => scores[4] = 0, Throws.TypeOf<SimulationException>().With.Message.Contains("Scores is full"));
    }

    // It has padding, which must not count as part of a key.
    private readonly record struct Tile(sbyte X, int Y);

    private readonly record struct Crop(int Height);

    private sealed class Farm : Simulation
    {
        public Farm()
        {
            Crops = State.Map<Tile, Crop>("Crops");
            Tilled = State.Set<Tile>("Tilled");
        }

        public StateMap<Tile, Crop> Crops { get; }

        public StateSet<Tile> Tilled { get; }

        protected override void Tick(Inputs inputs)
        {
            var tile = new Tile((sbyte)Random.Between(-4, 4), Random.Between(-4, 4));
            Crops[tile] = new(Crops.GetValueOrDefault(tile).Height + 1);
            if (!Tilled.Add(tile))
            {
                Crops.Remove(Tilled.ItemAt(0));
                Tilled.Remove(Tilled.ItemAt(0));
            }
        }
    }
}
