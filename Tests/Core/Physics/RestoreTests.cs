using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Physics;

public sealed class RestoreTests
{
    private const int Frames = 800;

    [Test]
    public void A_restore_at_any_tick_gives_the_bytes_of_a_straight_run() => Gen.ULong.Check(4, seed =>
    {
        var straight = Started(seed);
        var snapshots = new List<Snapshot> { straight.State.Save() };
        var mixedFrames = 0;
        while (straight.Frame < Frames)
        {
            straight.Advance(Buttons.None);
            snapshots.Add(straight.State.Save());
            var (awake, asleep) = Census(straight.World);
            mixedFrames += awake > 0 && asleep > 0 ? 1 : 0;
            Assert.That(straight.BrokenInvariant(), Is.Null);
        }

        Assert.That(mixedFrames, Is.GreaterThan(100), "Frames with some bodies awake and some asleep");
        Assert.That(straight.Begun, Is.GreaterThan(100));

        // This one has another past, so its tree and its scratch space are unlike the first's. It visits every tick.
        var other = Started(seed + 1);
        for (var visit = 0; visit < Frames; visit++)
        {
            var frame = visit * 337 % Frames;
            other.State.Restore(snapshots[frame]);
            while (other.Frame < Math.Min(frame + 3, Frames))
            {
                other.Advance(Buttons.None);
                if (!other.State.Matches(snapshots[other.Frame]))
                {
                    Assert.Fail(
                        $"From {frame}: {other.State.Diff(snapshots[other.Frame], other.State.Save()).First()}");
                }
            }
        }
    });

    [Test]
    public void A_loaded_save_goes_on_as_if_it_had_never_stopped([Values(1, 120, 390)] int frame)
    {
        var (straight, loaded) = (Started(7), new Scrapyard());
        Play(straight, frame);
        SaveFile.Parse(SaveFile.ToBytes(straight), "save").LoadInto(loaded);
        Play(straight, 100);
        Play(loaded, 100);
        Assert.That(loaded.State.Hash(), Is.EqualTo(straight.State.Hash()));
    }

    [Test]
    [NonParallelizable]
    public void Steps_and_queries_make_no_garbage()
    {
        var game = Started(3);
        var start = game.State.Save();
        Play(game, 300);
        game.State.Restore(start);
        Play(game, 300);
        game.State.Restore(start);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Play(game, 300);
        game.World.RayCast(new(1, -10), new(20, 5), out _);
        game.World.ShapeCast(Shape.Box(1, 1), new(1, -10), default, new(20, 15), out _);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Diffs_name_bodies()
    {
        var yard = new Yard();
        yard.Floor();
        yard.World.AddBody(BodyKind.Dynamic, new(0, -3), Shape.Box(1, 1), name: "piano");
        var before = yard.State.Save();
        yard.Run(1);
        var paths = yard.State.Diff(before, yard.State.Save()).Select(difference => difference.Path);
        Assert.That(paths, Does.Contain("Physics.Bodies[1:piano].Position.Y").And.Contain("Physics.Bodies[0].Flags"));
    }

    [Test]
    public void An_outline_shows_shapes_joints_and_contacts_and_changes_nothing()
    {
        var yard = new Yard();
        var ground = yard.Wall(new(-1, 0), Yard.Map("##"));
        yard.World.AddDistanceJoint(ground, yard.Crate(0.5, -0.5), new(0.5, -3), new(0.5, -1)).SetLimits(0, 9).BodiesCollide =
            true;
        yard.Run(60);
        var hash = yard.State.Hash();
        var lines = new List<(Vec2 From, OutlineKind Kind)>();
        PhysicsWorld.In(yard.State).Single().Outline((from, _, kind) => lines.Add((from, kind)));
        Assert.That(lines.CountBy(line => line.Kind).ToDictionary(), Is.EquivalentTo(new Dictionary<OutlineKind, int>
        {
            [OutlineKind.Static] = 6,
            [OutlineKind.Asleep] = 4,
            [OutlineKind.Joint] = 3,
            [OutlineKind.Contact] = 2,
        }));
        Assert.That(yard.State.Hash(), Is.EqualTo(hash));
    }

    [Test]
    public void A_state_with_broken_links_is_refused([Range(0, 3)] int damage)
    {
        var game = Started(1);
        Play(game, 100);
        var store = game.World.Store;
        ref var contact = ref store.Contacts[0];
        switch (damage)
        {
            case 0:
                store.Fixtures[contact.FixtureB].Next = contact.FixtureB;
                break;
            case 1:
                contact.Part = 1 << 20;
                break;
            case 2:
                store.Bodies[contact.BodyB].Mass = 0;
                break;
            default:
                store.Fixtures[contact.FixtureB].Bounds = default;
                break;
        }

        Assert.That(game.BrokenInvariant(), Does.StartWith("Physics has "));
    }

    private static (int Awake, int Asleep) Census(PhysicsWorld world)
    {
        var (awake, asleep) = (0, 0);
        foreach (var body in world.Bodies)
        {
            awake += body.Kind == BodyKind.Dynamic && body.IsAwake ? 1 : 0;
            asleep += body.Kind == BodyKind.Dynamic && !body.IsAwake ? 1 : 0;
        }

        return (awake, asleep);
    }

    private static Scrapyard Started(ulong seed)
    {
        var game = new Scrapyard();
        game.Start(new() { Seed = seed });
        return game;
    }

    private static void Play(Scrapyard game, int frames)
    {
        for (var frame = 0; frame < frames; frame++)
        {
            game.Advance(Buttons.None);
        }
    }
}
