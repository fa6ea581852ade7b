using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// Ends a step: tests the sensors, lists the pairs that began or ceased to touch, and drops removed contacts.
/// </summary>
internal sealed class ContactEvents(WorldStore store, StepBodies bodies)
{
    private readonly List<int> sensors = [];
    private readonly List<int> changed = [];
    private readonly List<int> removed = [];
    private readonly List<ContactEvent> events = [];
    private Detail[] details = [];

    public void Begin()
    {
        store.Events.Set(ref store.World.Value.Events, []);
        events.Clear();
        sensors.Clear();
        changed.Clear();
        removed.Clear();
    }

    /// <summary>Makes room, once the step's contacts are known.</summary>
    public void Reserve()
    {
        if (details.Length < store.Contacts.Count)
        {
            details = new Detail[store.Contacts.Count * 2];
        }
    }

    /// <summary>Says that a contact may have begun or ceased to touch, or is removed.</summary>
    public void Note(int contact) => changed.Add(contact);

    public void AddSensor(int contact) => sensors.Add(contact);

    /// <summary>Keeps what the event will say, should the contact begin in this step.</summary>
    public void Describe(int contact, Vec24 point, Vec24 normal, long speed) =>
        details[contact] = new(point, normal, speed);

    public void End()
    {
        foreach (var index in sensors)
        {
            Sense(index, ref store.Contacts[index]);
        }

        var order = CollectionsMarshal.AsSpan(changed);
#pragma warning disable RS0030 // Equal numbers are alike, so every sort gives the same order.
        order.Sort();
#pragma warning restore RS0030
        var done = 0;
        foreach (var index in order)
        {
            done = index < done ? done : Review(index);
        }

        store.World.Value.Events = store.Events.Add(CollectionsMarshal.AsSpan(events));
        DropRemoved();
    }

    /// <summary>
    /// Looks at a contact's whole pair, since the parts of a chain or a grid count as one. It returns the next pair's
    /// index.
    /// </summary>
    private int Review(int index)
    {
        var contacts = store.Contacts;
        var pair = contacts[index].Pair;
        var first = index;
        while (first > 0 && contacts[first - 1].Pair == pair)
        {
            first--;
        }

        var end = first;
        var flags = ContactFlags.None;
        for (; end < contacts.Count && contacts[end].Pair == pair; end++)
        {
            ref var contact = ref contacts[end];
            flags |= contact.Flags;
            contact.Flags &= ~ContactFlags.Reported;
            contact.Flags |= contact.Is(ContactFlags.Touching) ? ContactFlags.Reported : 0;
            if (contact.Is(ContactFlags.Removed))
            {
                removed.Add(end);
            }
        }

        if (((flags & ContactFlags.Touching) != 0) != ((flags & ContactFlags.Reported) != 0))
        {
            Report(first, end);
        }

        return end;
    }

    private void DropRemoved()
    {
        var contacts = store.Contacts;
        for (var i = 0; i < removed.Count; i++)
        {
            var end = i + 1 < removed.Count ? removed[i + 1] : contacts.Count;
            contacts.Move(removed[i] + 1, removed[i] - i, end - removed[i] - 1);
        }

        contacts.Resize(contacts.Count - removed.Count);
    }

    private void Report(int first, int end)
    {
        var hardest = -1;
        for (var i = first; i < end; i++)
        {
            if (store.Contacts[i].Is(ContactFlags.Touching)
                && (hardest < 0 || details[i].Speed > details[hardest].Speed))
            {
                hardest = i;
            }
        }

        ref var contact = ref store.Contacts[first];
        var detail = hardest < 0 ? default : details[hardest];
        var kind = (contact.Is(ContactFlags.Sensor), hardest >= 0) switch
        {
            (false, true) => ContactEventKind.ContactBegan,
            (false, false) => ContactEventKind.ContactEnded,
            (true, true) => ContactEventKind.SensorBegan,
            (true, false) => ContactEventKind.SensorEnded,
        };
        events.Add(new()
        {
            Kind = kind,
            BodyA = (Handle)contact.BodyA,
            BodyB = (Handle)contact.BodyB,
            FixtureA = (Handle)contact.FixtureA,
            FixtureB = (Handle)contact.FixtureB,
            Point = detail.Point.ToVec2(),
            Normal = detail.Normal.ToVec2(),
            Speed = Q24.ToFixed(Math.Max(0, detail.Speed)),
        });
    }

    /// <summary>
    /// Tests a sensor where the step has left it. A body that went right through counts for this one step.
    /// </summary>
    [SkipLocalsInit]
    private void Sense(int index, ref ContactState contact)
    {
        var a = store.Place(in store.Fixtures[contact.FixtureA]).HullOf(
            contact.Part, stackalloc Corner[Hull.MaxCorners]);
        var b = store.Place(in store.Fixtures[contact.FixtureB]).HullOf(0, stackalloc Corner[Hull.MaxCorners]);
        var manifold = default(Manifold);
        Manifolds.Find(a, b, 0, skipGrazes: false, ref manifold);
        var isTouching = manifold.Separation <= 0;
        if (!isTouching && !contact.Is(ContactFlags.Reported))
        {
            var back = bodies.Displacement(contact.BodyA.Index) - bodies.Displacement(contact.BodyB.Index);
            var direction = back.Normalize(out var distance);
            isTouching = distance > manifold.Separation && Casts.Cast(a, b, direction, distance, out _);
        }

        details[index] = default;
        contact.Flags = (contact.Flags & ~ContactFlags.Touching) | (isTouching ? ContactFlags.Touching : 0);
        if (isTouching != contact.Is(ContactFlags.Reported))
        {
            Note(index);
        }
    }

    private readonly record struct Detail(Vec24 Point, Vec24 Normal, long Speed);
}
