using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// Finds where each pair touches and hands it to the solver. Shapes that are apart, but would meet during the step,
/// get the contact of that moment, so they neither tunnel nor bounce off a corner that they would have missed.
/// </summary>
[SkipLocalsInit]
internal sealed class NarrowPhase(
    WorldStore store, StepBodies bodies, StepFixtures fixtures, PairFinder pairs, ContactSolver solver,
    ContactEvents events)
{
    /// <summary>A body that is deeper than this in a one-way part came from the open side.</summary>
    public const long OneWayDepth = Q24.One / 25;

    private const long Margin = WorldStore.ContactMargin;

    private readonly List<int> asleep = [];
    private readonly List<Approach> approaches = [];

    // For each body, 1 + the index of its first approach to something that it can't push.
    private int[] firstWall = [];

    public void Run()
    {
        var contacts = store.Contacts;
        var awake = bodies.Awake.Count;
        asleep.Clear();
        for (var index = 0; index < contacts.Count; index++)
        {
            ref var contact = ref contacts[index];
            Cache.Prefetch(ref contact, Cache.Lookahead);
            if (!TryUpdate(index, ref contact))
            {
                asleep.Add(index);
            }
        }

        AddApproaches();

        // A touch may have woken bodies whose contacts were passed over.
        while (bodies.Awake.Count > awake)
        {
            awake = bodies.Awake.Count;
            var left = 0;
            for (var i = 0; i < asleep.Count; i++)
            {
                if (!TryUpdate(asleep[i], ref contacts[asleep[i]]))
                {
                    asleep[left++] = asleep[i];
                }
            }

            CollectionsMarshal.SetCount(asleep, left);
            AddApproaches();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryUpdate(int index, ref ContactState contact)
    {
        if (contact.Is(ContactFlags.Removed))
        {
            events.Note(index);
            return true;
        }

        if (!bodies.All[contact.BodyA.Index].IsAwake && !bodies.All[contact.BodyB.Index].IsAwake)
        {
            return false;
        }

        Update(index, ref contact);
        return true;
    }

    private void Update(int index, ref ContactState contact)
    {
        ref var a = ref fixtures.Get(contact.FixtureA);
        ref var b = ref fixtures.Get(contact.FixtureB);
        fixtures.PrefetchBeyond(ref b);
        if ((a.IsChanged || b.IsChanged) && !pairs.IsStillPair(contact))
        {
            Release(index, ref contact);
            contact.Flags |= ContactFlags.Removed;
            events.Note(index);
            return;
        }

        if (contact.Is(ContactFlags.Sensor))
        {
            events.AddSensor(index);
            return;
        }

        ref var bodyA = ref bodies.Get(contact.BodyA.Index);
        ref var bodyB = ref bodies.Get(contact.BodyB.Index);
        Cache.Prefetch(ref bodyB, Cache.Lookahead);
        var travel = bodyB.Travel - bodyA.Travel;
        var margin = Margin + (a.IsCentred ? 0 : bodyA.RimTravel) + (b.IsCentred ? 0 : bodyB.RimTravel);
        Unsafe.SkipInit(out Manifold manifold);
        long time;
        if (a.IsPlain && b.IsPlain)
        {
            time = Collide(fixtures.HullOf(a), fixtures.HullOf(b), travel, margin, ref manifold);
        }
        else
        {
            time = CollideParts(contact, fixtures.HullOf(b), travel, margin, ref manifold);
        }

        var slow = bodyA.IsDynamic & bodyB.IsDynamic ? Margin : Manifolds.Graze;
        if (manifold.Count == 0 || (manifold.Separation > Margin && !CanTurnTogether(manifold, bodyA, bodyB)))
        {
            Release(index, ref contact);
        }
        else if (time == 0 && Vec24.Dot(manifold.Normal, travel) > -slow)
        {
            Add(index, ref contact, a, b, manifold, default, default);
        }
        else
        {
            approaches.Add(new(index, time, manifold));
        }
    }

    /// <summary>
    /// Whether spinning can close a gap. The solver takes a corner's arc for a line, which has no end.
    /// </summary>
    private static bool CanTurnTogether(in Manifold manifold, in StepBody a, in StepBody b)
    {
        var apart = Vec24.Dot(manifold.Normal, b.Centre - a.Centre)
            + Math.Min(0, Vec24.Dot(manifold.Normal, b.Travel - a.Travel));
        var nearer = manifold.Separation1 <= manifold.Separation2 ? manifold.Point1 : manifold.Point2;
        var heightA = Vec24.Dot(manifold.Normal, nearer - a.Centre) - (manifold.Separation >> 1);
        var heightB = Vec24.Dot(manifold.Normal, b.Centre - nearer) - (manifold.Separation >> 1);
        return apart - Math.Min(heightA + a.RimTravel, a.Reach) - Math.Min(heightB + b.RimTravel, b.Reach) <= Margin;
    }

    /// <summary>
    /// Finds the contact now, or else when the hulls first meet. It returns that fraction of the step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Collide(in Hull a, in Hull b, Vec24 travel, long margin, ref Manifold manifold)
    {
        Manifolds.Find(a, b, margin, skipGrazes: true, ref manifold);
        var mayMeet = manifold.Count == 0 && manifold.Separation > 0
            && manifold.Separation + Vec24.Dot(manifold.Normal, travel) < 0;
        return mayMeet ? CollideAhead(a, b, travel, ref manifold) : 0;
    }

    private static long CollideAhead(in Hull a, in Hull b, Vec24 travel, ref Manifold manifold)
    {
        var direction = travel.Normalize(out var distance);
        if (distance < Margin || !Casts.Cast(a, b, direction, distance, out var impact))
        {
            return 0;
        }

        var time = Q24.Divide(impact.Distance, distance);
        Manifolds.Find(
            a, b.Moved(travel * time, stackalloc Corner[Hull.MaxCorners]), Margin, skipGrazes: true, ref manifold);
        return time;
    }

    private long CollideParts(in ContactState contact, in Hull b, Vec24 travel, long margin, ref Manifold manifold)
    {
        var shapeA = store.Place(in store.Fixtures[contact.FixtureA]);
        var shapeB = store.Place(in store.Fixtures[contact.FixtureB]);
        var a = shapeA.HullOf(contact.Part, stackalloc Corner[Hull.MaxCorners]);
        var time = Collide(a, b, travel, margin, ref manifold);
        shapeA.Smooth(
            contact.Part, a, b.Moved(travel * time, stackalloc Corner[Hull.MaxCorners]), margin, ref manifold);
        if (manifold.Count == 0)
        {
            return 0;
        }

        var isFromAbove = contact.Is(ContactFlags.Solved) || manifold.Separation > -OneWayDepth;
        var passesA = shapeA.IsOneWay(contact.Part) && !(isFromAbove && shapeA.FacesUp(manifold.Normal));
        var passesB = shapeB.IsOneWay(0) && !(isFromAbove && shapeB.FacesUp(-manifold.Normal));
        manifold.Count = passesA || passesB ? 0 : manifold.Count;
        return time;
    }

    /// <summary>
    /// Adds the contacts that are closing fast, except those behind a wall that a body will hit first.
    /// </summary>
    private void AddApproaches()
    {
        var all = CollectionsMarshal.AsSpan(approaches);
        if (firstWall.Length < bodies.All.Length)
        {
            firstWall = new int[bodies.All.Length];
        }

        for (var i = 0; i < all.Length; i++)
        {
            ref var contact = ref store.Contacts[all[i].Contact];
            var isADynamic = bodies.All[contact.BodyA.Index].IsDynamic;
            ref var first = ref firstWall[isADynamic ? contact.BodyA.Index : contact.BodyB.Index];
            if (isADynamic != bodies.All[contact.BodyB.Index].IsDynamic
                && (first == 0 || all[i].Time < all[first - 1].Time))
            {
                first = i + 1;
            }
        }

        foreach (ref readonly var approach in all)
        {
            ref var contact = ref store.Contacts[approach.Contact];
            if (IsBehindWall(contact.BodyA.Index, approach) || IsBehindWall(contact.BodyB.Index, approach))
            {
                Release(approach.Contact, ref contact);
                continue;
            }

            var shiftA = bodies.All[contact.BodyA.Index].Travel * approach.Time;
            var shiftB = bodies.All[contact.BodyB.Index].Travel * approach.Time;
            Add(
                approach.Contact, ref contact, fixtures.Get(contact.FixtureA), fixtures.Get(contact.FixtureB),
                approach.Manifold, shiftB - shiftA, shiftA);
        }

        foreach (ref readonly var approach in all)
        {
            firstWall[store.Contacts[approach.Contact].BodyA.Index] = 0;
            firstWall[store.Contacts[approach.Contact].BodyB.Index] = 0;
        }

        approaches.Clear();
    }

    private bool IsBehindWall(int body, in Approach approach)
    {
        if (firstWall[body] == 0)
        {
            return false;
        }

        var first = approaches[firstWall[body] - 1];
        ref var contact = ref store.Contacts[first.Contact];
        var isWallB = contact.BodyA.Index == body;
        var wallTravel = bodies.All[isWallB ? contact.BodyB.Index : contact.BodyA.Index].Travel;
        var apart = PointOf(approach) - PointOf(first) - (wallTravel * (approach.Time - first.Time));
        return approach.Time > first.Time
            && Vec24.Dot(apart, isWallB ? first.Manifold.Normal : -first.Manifold.Normal) > Manifolds.Graze / 4;
    }

    private Vec24 PointOf(in Approach approach) =>
        approach.Manifold.Middle + (bodies.All[store.Contacts[approach.Contact].BodyA.Index].Travel * approach.Time);

    /// <summary>Adds a contact whose manifold was found with B moved by <paramref name="lead"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(
        int index, ref ContactState contact, in StepFixture a, in StepFixture b, in Manifold manifold, Vec24 lead,
        Vec24 drift)
    {
        bodies.Wake(contact.BodyA.Index);
        bodies.Wake(contact.BodyB.Index);
        var friction = a.Friction == b.Friction ? a.Friction : Q24.Root((long)a.Friction * b.Friction);
        var speed = solver.Add(index, ref contact, manifold, lead, friction, Math.Max(a.Restitution, b.Restitution));
        if (!contact.Is(ContactFlags.Reported))
        {
            events.Describe(index, manifold.Middle + drift, manifold.Normal, speed);
        }
    }

    private void Release(int index, ref ContactState contact)
    {
        if (contact.Is(ContactFlags.Solved))
        {
            bodies.Wake(contact.BodyA.Index);
            bodies.Wake(contact.BodyB.Index);
        }

        if (contact.Is(ContactFlags.Solved | ContactFlags.Touching))
        {
            contact.Release();
            events.Note(index);
        }
    }

    private readonly record struct Approach(int Contact, long Time, Manifold Manifold);
}
