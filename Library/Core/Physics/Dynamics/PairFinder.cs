using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// The broad phase: keeps a contact for each pair of parts whose bounds overlap. New pairs are sorted before they
/// join the list, so the order in which the tree found them can't show.
/// </summary>
internal sealed class PairFinder(WorldStore store, StepBodies bodies, StepFixtures fixtures)
{
    private readonly List<int> near = [];
    private readonly List<int> parts = [];
    private readonly List<Candidate> candidates = [];

    /// <summary>Marks the contacts of fixtures that are gone, and wakes what rested on them.</summary>
    public void EndRemovedPairs()
    {
        if (store.World.Value.RemovedFixtures == 0)
        {
            return;
        }

        store.World.Value.RemovedFixtures = 0;
        foreach (ref var contact in store.Contacts)
        {
            if (store.Fixtures.Contains(contact.FixtureA) && store.Fixtures.Contains(contact.FixtureB))
            {
                continue;
            }

            if (contact.Is(ContactFlags.Solved))
            {
                store.WakeIfDynamic(contact.BodyA);
                store.WakeIfDynamic(contact.BodyB);
            }

            contact.Release();
            contact.Flags |= ContactFlags.Removed;
        }
    }

    public void AddNewPairs()
    {
        var states = store.Fixtures.Slots;
        candidates.Clear();
        foreach (var slot in fixtures.Changed)
        {
            store.Query(new(states[slot].Bounds), near);
            foreach (var other in near)
            {
                // If both have changed, both queries find the pair.
                if ((other > slot || !fixtures.IsChanged(other)) && MayTouch(states[slot], states[other]))
                {
                    Propose(store.Fixtures.HandleAt(slot), store.Fixtures.HandleAt(other));
                }
            }
        }

        var found = CollectionsMarshal.AsSpan(candidates);
#pragma warning disable RS0030 // No two candidates are equal, so every sort gives the same order.
        found.Sort();
#pragma warning restore RS0030
        Insert(found[..DropKnown(found)]);
    }

    /// <summary>Whether a contact, one of whose fixtures has changed, is still wanted.</summary>
    [SkipLocalsInit]
    public bool IsStillPair(in ContactState contact)
    {
        ref var a = ref store.Fixtures.Slots[contact.FixtureA.Index];
        ref var b = ref store.Fixtures.Slots[contact.FixtureB.Index];
        if (!a.Bounds.Overlaps(b.Bounds) || !MayTouch(a, b))
        {
            return false;
        }

        if (a.Shape.IsConvex)
        {
            return true;
        }

        var shape = store.Place(in a);
        return shape.Has(contact.Part)
            && Bounds.Around(shape.HullOf(contact.Part, stackalloc Corner[4])).Overlaps(ReachOfParts(a, b));
    }

    /// <summary>The box within which the parts of a chain or a grid may meet a fixture.</summary>
    private Bounds ReachOfParts(in FixtureState composite, in FixtureState other)
    {
        ref var body = ref bodies.Get(composite.Body.Index);
        return other.Bounds.Swept(-body.Travel).Grown(body.RimTravel + (WorldStore.ContactMargin / 2));
    }

    /// <summary>Whether the layers, the kinds of body and the joints let two fixtures meet.</summary>
    public bool MayTouch(in FixtureState a, in FixtureState b)
    {
        if (a.Body == b.Body || (a.Layers & b.CollidesWith) == 0 || (b.Layers & a.CollidesWith) == 0)
        {
            return false;
        }

        ref var bodyA = ref store.Bodies.Slots[a.Body.Index];
        ref var bodyB = ref store.Bodies.Slots[b.Body.Index];
        if (a.Is(FixtureFlags.Sensor) || b.Is(FixtureFlags.Sensor))
        {
            var canMove = bodyA.Kind != BodyKind.Static || bodyB.Kind != BodyKind.Static;
            return canMove && a.Is(FixtureFlags.Sensor) != b.Is(FixtureFlags.Sensor)
                && (a.Shape.IsConvex || b.Shape.IsConvex);
        }

        if (bodyA.Kind != BodyKind.Dynamic && bodyB.Kind != BodyKind.Dynamic)
        {
            return false;
        }

        // The dynamic body's list is walked, since the ground may have thousands of joints.
        return bodyA.FirstJoint.Stamp == 0 || bodyB.FirstJoint.Stamp == 0
            || (bodyA.Kind == BodyKind.Dynamic ? !AreJoined(a.Body, b.Body) : !AreJoined(b.Body, a.Body));
    }

    private bool AreJoined(Handle<BodyState> body, Handle<BodyState> other)
    {
        for (Handle<JointState> at = store.Bodies[body].FirstJoint; !at.IsNone; at = store.Joints[at].NextOf(body))
        {
            if (store.Joints[at].OtherThan(body) == other && !store.Joints[at].Is(JointFlags.BodiesCollide))
            {
                return true;
            }
        }

        return false;
    }

    private void Propose(Handle<FixtureState> a, Handle<FixtureState> b)
    {
        var states = store.Fixtures.Slots;
        if (!states[b.Index].Shape.IsConvex || (states[a.Index].Shape.IsConvex && b.Stamp < a.Stamp))
        {
            (a, b) = (b, a);
        }

        var pair = ((ulong)a.Stamp << 32) | b.Stamp;
        if (states[a.Index].Shape.IsConvex)
        {
            candidates.Add(new(pair, 0, a.Index, b.Index));
            return;
        }

        store.Place(in states[a.Index]).Collect(new(ReachOfParts(states[a.Index], states[b.Index])), parts);
        foreach (var part in parts)
        {
            candidates.Add(new(pair, part, a.Index, b.Index));
        }
    }

    /// <summary>Moves the candidates that are no contacts yet to the front, and counts them.</summary>
    private int DropKnown(Span<Candidate> found)
    {
        var contacts = store.Contacts;
        var next = 0;
        var count = 0;
        foreach (var candidate in found)
        {
            next = FirstNotBefore(candidate, next);
            if (next == contacts.Count || candidate.CompareTo(contacts[next]) < 0)
            {
                found[count++] = candidate with { Place = next };
            }
        }

        return count;
    }

    /// <summary>Searches on from a place by doubling steps, and then by halving them.</summary>
    private int FirstNotBefore(Candidate candidate, int from)
    {
        var contacts = store.Contacts;
        var stride = 1;
        while (from + stride <= contacts.Count && candidate.CompareTo(contacts[from + stride - 1]) > 0)
        {
            from += stride;
            stride *= 2;
        }

        for (stride /= 2; stride > 0; stride /= 2)
        {
            from += from + stride <= contacts.Count && candidate.CompareTo(contacts[from + stride - 1]) > 0
                ? stride
                : 0;
        }

        return from;
    }

    private void Insert(ReadOnlySpan<Candidate> added)
    {
        var contacts = store.Contacts;
        var states = store.Fixtures.Slots;
        var end = contacts.Count;
        contacts.Resize(end + added.Length);

        for (var i = added.Length - 1; i >= 0; i--)
        {
            var candidate = added[i];
            contacts.Move(candidate.Place, candidate.Place + i + 1, end - candidate.Place);
            end = candidate.Place;

            ref var a = ref states[candidate.SlotA];
            ref var b = ref states[candidate.SlotB];
            contacts[candidate.Place + i] = new()
            {
                FixtureA = store.Fixtures.HandleAt(candidate.SlotA),
                FixtureB = store.Fixtures.HandleAt(candidate.SlotB),
                BodyA = a.Body,
                BodyB = b.Body,
                Part = candidate.Part,
                Flags = a.Is(FixtureFlags.Sensor) || b.Is(FixtureFlags.Sensor)
                    ? ContactFlags.Sensor
                    : ContactFlags.None,
            };
        }
    }

    private readonly record struct Candidate(ulong Pair, int Part, int SlotA, int SlotB) : IComparable<Candidate>
    {
        /// <summary>The index of the contact that it goes before.</summary>
        public int Place { get; init; }

        public int CompareTo(Candidate other) => Pair != other.Pair ? Pair.CompareTo(other.Pair) : Part - other.Part;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(in ContactState other) =>
            Pair != other.Pair ? Pair.CompareTo(other.Pair) : Part - other.Part;
    }
}
