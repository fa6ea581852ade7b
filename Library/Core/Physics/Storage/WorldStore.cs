using System.Runtime.CompilerServices;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

/// <summary>A world's regions of the flat state, and the tree of bounds that is derived from them.</summary>
internal sealed class WorldStore(FlatState state, string name)
{
    /// <summary>Shapes this near are given to the solver, whatever their speed.</summary>
    public const long ContactMargin = Q24.One / 50;

    private const long Slack = Q24.One / 16;

    private readonly BoundsTree tree = new();
    private ulong treeHash;

    public string Name => name;

    public Cell<WorldState> World { get; } = state.Add(new Cell<WorldState>(name + ".World") { IsBookkeeping = true });

    public Pool<BodyState> Bodies { get; } = state.Pool<BodyState>(name + ".Bodies");

    public Pool<FixtureState> Fixtures { get; } = state.Pool<FixtureState>(name + ".Fixtures");

    public Pool<JointState> Joints { get; } = state.Pool<JointState>(name + ".Joints");

    public StateList<ContactState> Contacts { get; } = state.List<ContactState>(name + ".Contacts", 1 << 22);

    public ArrayStore<Vertex> Vertices { get; } = state.Arrays<Vertex>(name + ".Vertices", 1 << 23);

    public ArrayStore<Tile> Tiles { get; } = state.Arrays<Tile>(name + ".Tiles", 4 * PhysicsLimits.MaxTiles);

    public ArrayStore<ContactEvent> Events { get; } = state.Arrays<ContactEvent>(name + ".Events", 1 << 22);

    public PlacedShape Place(ref readonly FixtureState fixture) => new(
        in fixture.Shape, Vertices[fixture.Vertices], Tiles[fixture.Tiles], Bodies[fixture.Body].Pose,
        fixture.Is(FixtureFlags.OneWay));

    /// <summary>Lists the slots of the fixtures whose bounds a probe touches, in no defined order.</summary>
    public void Query(in Probe probe, List<int> slots)
    {
        if (treeHash != World.Value.BoundsHash)
        {
            CatchUp();
        }

        tree.Query(probe, slots);
    }

    /// <summary>Makes a fixture's bounds hold a box, without being far too large for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enclose(int slot, ref FixtureState fixture, Bounds box)
    {
        var needed = box.Grown(ContactMargin / 2);
        if (!fixture.Bounds.Contains(needed) || !needed.Grown(4 * Slack).Contains(fixture.Bounds))
        {
            SetBounds(slot, ref fixture, needed.Grown(Slack));
        }
    }

    public void SetBounds(int slot, ref FixtureState fixture, Bounds bounds)
    {
        ref var hash = ref World.Value.BoundsHash;
        var isCurrent = treeHash == hash;
        hash += HashOf(slot, bounds) - HashOf(slot, fixture.Bounds);
        fixture.Bounds = bounds;
        fixture.Flags |= FixtureFlags.Changed;
        if (isCurrent)
        {
            tree.Set(slot, bounds);
            treeHash = hash;
        }
    }

    /// <summary>Wakes a body, and all that fell asleep with it.</summary>
    /// <param name="slot">The body.</param>
    /// <param name="woken">Gets the slots of those that were asleep.</param>
    public void Wake(int slot, List<int>? woken = null)
    {
        var bodies = Bodies.Slots;
        bodies[slot].TicksAtRest = 0;
        while (!bodies[slot].Is(BodyFlags.Awake))
        {
            ref var body = ref bodies[slot];
            woken?.Add(slot);
            body.Flags |= BodyFlags.Awake;
            body.TicksAtRest = 0;
            slot = body.Kind == BodyKind.Dynamic ? body.NextAsleep : slot;
            body.NextAsleep = 0;
        }
    }

    /// <summary>What <see cref="WorldState.BoundsHash"/> should be.</summary>
    public ulong HashBounds()
    {
        var hash = 0UL;
        foreach (var fixture in Fixtures)
        {
            hash += HashOf(fixture.Index, Fixtures[fixture].Bounds);
        }

        return hash;
    }

    private static ulong HashOf(int slot, Bounds bounds)
    {
        var low = ((ulong)(uint)bounds.Left << 32) | (uint)bounds.Top;
        var high = ((ulong)(uint)bounds.NegatedRight << 32) | (uint)bounds.NegatedBottom;
        return bounds == Bounds.Empty ? 0 : Digest.Mix(Digest.Mix(Digest.Mix((ulong)slot + 1) ^ low) + high);
    }

    private void CatchUp()
    {
        var fixtures = Fixtures.Slots;
        var count = Math.Max(fixtures.Count, tree.Capacity);
        for (var slot = 0; slot < count; slot++)
        {
            tree.Set(slot, Fixtures.HandleAt(slot).Stamp == 0 ? Bounds.Empty : fixtures[slot].Bounds);
        }

        treeHash = World.Value.BoundsHash;
    }
}
