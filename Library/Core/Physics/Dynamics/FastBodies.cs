using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// The last guard against tunnelling. Contacts foresee only the path that a body had as the step began, and a blow may
/// send it another way. So the core of each fast body is cast along its real path, which is bent along what it hits.
/// </summary>
internal sealed class FastBodies(WorldStore store, StepBodies bodies, PairFinder pairs)
{
    private const int MaxSlides = 2;

    // A bent path leaves the surface at this speed, so that it doesn't hit it again.
    private const long Clearance = Q24.One / 100;

    private readonly List<int> fast = [];
    private readonly List<int> near = [];
    private readonly List<int> parts = [];
    private bool[] isFast = [];

    public void Run()
    {
        var states = store.Bodies.Slots;
        if (isFast.Length < bodies.All.Length)
        {
            isFast = new bool[bodies.All.Length];
        }

        foreach (var slot in bodies.Awake)
        {
            var path = bodies.Paths[slot];
            var limit = Q24.From(states[slot].InnerRadius) * bodies.TickRate / 2;
            if (bodies.All[slot].IsDynamic && new Vec24(path[0], path[1]).RoughLength + Q24.Abs(path[2] >> 1) > limit)
            {
                fast.Add(slot);
                isFast[slot] = true;
            }
        }

        foreach (var slot in fast)
        {
            // What moves may carry it toward what doesn't, so that comes second.
            Deflect(slot, againstStatic: false);
            Deflect(slot, againstStatic: true);
        }

        foreach (var slot in fast)
        {
            isFast[slot] = false;
        }

        fast.Clear();
    }

    private void Deflect(int slot, bool againstStatic)
    {
        for (var pass = 0; pass <= MaxSlides; pass++)
        {
            var first = new Hit(Q24.One, 0, default);
            var newest = store.Bodies.Slots[slot].FirstFixture;
            for (Handle<FixtureState> at = newest; !at.IsNone; at = store.Fixtures[at].Next)
            {
                if (!store.Fixtures[at].Is(FixtureFlags.Sensor))
                {
                    Cast(store.Fixtures[at], againstStatic, ref first);
                }
            }

            if (first.Time >= Q24.One)
            {
                return;
            }

            // It loses the part of the rest that goes into the surface, or at last the whole of it.
            var rest = (PathOf(slot) - PathOf(first.Obstacle)) * (Q24.One - first.Time);
            var lost = pass < MaxSlides ? first.Normal * (Vec24.Dot(rest, first.Normal) - Clearance) : rest;
            bodies.Paths[slot] -= Vector256.Create(lost.X, lost.Y, 0, 0);
        }
    }

    private Vec24 PathOf(int slot) =>
        bodies.All[slot].IsAwake ? new(bodies.Paths[slot][0], bodies.Paths[slot][1]) : default;

    [SkipLocalsInit]
    private void Cast(in FixtureState fixture, bool againstStatic, ref Hit first)
    {
        var centre = store.Bodies[fixture.Body].Pose.ToWorld(Vec24.From(fixture.Shape.Centroid));
        var point = new Hull([new(centre, default)], 0);
        var core = new Hull(point.Corners, Q24.From(fixture.Shape.InnerRadius) / 2);
        var displacement = bodies.Displacement(fixture.Body.Index);
        Span<Corner> buffer = stackalloc Corner[Hull.MaxCorners];
        store.Query(new(Bounds.Around(core), displacement), near);
        foreach (var slot in near)
        {
            ref var other = ref store.Fixtures.Slots[slot];
            var obstacle = other.Body.Index;
            var isStatic = store.Bodies.Slots[obstacle].Kind == BodyKind.Static;
            if (isStatic != againstStatic || isFast[obstacle] || other.Is(FixtureFlags.Sensor)
                || !pairs.MayTouch(fixture, other))
            {
                continue;
            }

            var travel = displacement - bodies.Displacement(obstacle);
            var direction = travel.Normalize(out var distance);
            var shape = store.Place(in other);
            shape.Collect(new(Bounds.Around(core), travel), parts);
            foreach (var part in parts)
            {
                var hull = shape.HullOf(part, buffer);
                if (distance > 0 && shape.Cast(part, hull, core, direction, distance, out var impact))
                {
                    first = first.Or(new(Q24.Divide(impact.Distance, distance), obstacle, impact.Normal));
                }

                // A core that is already in meets only seams, which stop nothing. Its centre must still stay out.
                if (distance > 0 && shape.Cast(part, hull, point, direction, distance, out impact)
                    && !impact.StartedInside)
                {
                    first = first.Or(new(Q24.Divide(impact.Distance, distance) / 2, obstacle, impact.Normal));
                }
            }
        }
    }

    private readonly record struct Hit(long Time, int Obstacle, Vec24 Normal)
    {
        /// <summary>
        /// The earlier of two. Ties are broken by all else, since the tree finds them in no defined order.
        /// </summary>
        public Hit Or(Hit other) =>
            (other.Time, other.Obstacle, other.Normal.X, other.Normal.Y)
                .CompareTo((Time, Obstacle, Normal.X, Normal.Y)) < 0 ? other : this;
    }
}
