using System.Runtime.CompilerServices;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>What a step needs to know of a fixture, in <see cref="Q24"/>.</summary>
internal struct StepFixture
{
    /// <summary>The step for which the rest was worked out.</summary>
    public long Step;
    public int FirstCorner;

    /// <summary>0 for a chain or a grid.</summary>
    public int CornerCount;
    public long Radius;
    public int Friction;
    public int Restitution;

    /// <summary>Around the shape as the step began, with no slack.</summary>
    public Bounds Bounds;
    public bool IsChanged;

    /// <summary>Whether it is convex, and solid from every side.</summary>
    public bool IsPlain;

    /// <summary>Whether it is a circle about its body's centre, which turning doesn't move.</summary>
    public bool IsCentred;
}

/// <summary>The fixtures as a step begins, by slot, placed in the world. This is scratch space.</summary>
internal sealed class StepFixtures(WorldStore store, StepBodies bodies)
{
    private StepFixture[] all = [];
    private Corner[] corners = new Corner[256];
    private int cornerCount;
    private long step;

    /// <summary>The slots of the fixtures whose pairs must be found again.</summary>
    public List<int> Changed { get; } = [];

    /// <summary>Places the awake bodies' fixtures, and makes their bounds hold where they are going.</summary>
    public void Begin()
    {
        var fixtures = store.Fixtures.Slots;
        var states = store.Bodies.Slots;
        if (all.Length < fixtures.Count)
        {
            all = new StepFixture[fixtures.Count * 2];
        }

        step++;
        cornerCount = 0;
        Changed.Clear();
        foreach (var slot in bodies.Awake)
        {
            ref var body = ref bodies.All[slot];
            for (var at = states[slot].FirstFixture; at.Stamp != 0; at = fixtures[at.Index].Next)
            {
                ref var state = ref fixtures[at.Index];
                ref var fixture = ref all[at.Index];
                Cache.Prefetch(ref state, Cache.Lookahead);
                Load(state, states[slot], ref fixture);
                var swept = fixture.Bounds.Swept(body.Travel).Grown(fixture.IsCentred ? 0 : body.RimTravel);
                store.Enclose(at.Index, ref state, swept);

                // The parts of a chain or a grid have no bounds of their own to say that they moved.
                if (state.Is(FixtureFlags.Changed) || fixture.CornerCount == 0)
                {
                    state.Flags &= ~FixtureFlags.Changed;
                    fixture.IsChanged = true;
                    Changed.Add(at.Index);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref StepFixture Get(Handle<FixtureState> handle)
    {
        ref var fixture = ref all[handle.Index];
        if (fixture.Step != step)
        {
            ref var state = ref store.Fixtures.Slots[handle.Index];
            Load(state, store.Bodies.Slots[state.Body.Index], ref fixture);
        }

        return ref fixture;
    }

    /// <summary>
    /// Contacts are in order of their fixtures' age, so the ones that were made soon after this will soon be needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchBeyond(ref StepFixture fixture)
    {
        Cache.Prefetch(ref fixture, Cache.Lookahead);
        Cache.Prefetch(ref Unsafe.As<Corner, Four<Corner>>(ref corners[fixture.FirstCorner]), Cache.Lookahead);
    }

    public bool IsChanged(int slot) => all[slot].Step == step && all[slot].IsChanged;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Hull HullOf(in StepFixture fixture) =>
        new(corners.AsSpan(fixture.FirstCorner, fixture.CornerCount), fixture.Radius);

    private void Load(in FixtureState state, in BodyState body, ref StepFixture fixture)
    {
        fixture.Step = step;
        fixture.Friction = (int)Q24.From(state.Friction);
        fixture.Restitution = (int)Q24.From(state.Restitution);
        fixture.IsChanged = false;
        fixture.IsPlain = state.Shape.IsConvex && !state.Is(FixtureFlags.OneWay);
        fixture.IsCentred = state.Shape.Kind == ShapeKind.Circle && state.Shape.Centroid == body.LocalCentre;
        if (!state.Shape.IsConvex)
        {
            fixture.CornerCount = 0;
            fixture.Bounds = store.Place(in state).FindBounds();
            return;
        }

        if (cornerCount + Hull.MaxCorners > corners.Length)
        {
            Array.Resize(ref corners, corners.Length * 2);
        }

        var hull = Hull.Place(
            store.Vertices[state.Vertices], state.Shape.Radius, body.Pose, corners.AsSpan(cornerCount));
        fixture.FirstCorner = cornerCount;
        fixture.CornerCount = hull.Corners.Length;
        fixture.Radius = hull.Radius;
        fixture.Bounds = Bounds.Around(hull);
        cornerCount += hull.Corners.Length;
    }
}
