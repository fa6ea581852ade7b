using Reprise.Core.Physics.Storage;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// Puts to sleep each group of touching or jointed bodies in which all have been at rest for half a second.
/// </summary>
internal sealed class Islands(WorldStore store, StepBodies bodies)
{
    private int[] parents = [];
    private bool[] isRestless = [];

    private int TicksToSleep => bodies.TickRate / 2;

    public void Sleep(ReadOnlySpan<(int A, int B)> contacts, ReadOnlySpan<(int A, int B)> joints)
    {
        var states = store.Bodies.Slots;
        if (parents.Length < bodies.All.Length)
        {
            parents = new int[bodies.All.Length];
            isRestless = new bool[bodies.All.Length];
        }

        var anyAtRest = false;
        foreach (var slot in bodies.Awake)
        {
            parents[slot] = slot;
            isRestless[slot] = states[slot].TicksAtRest < TicksToSleep;
            anyAtRest |= !isRestless[slot];
        }

        if (!anyAtRest)
        {
            return;
        }

        Join(contacts);
        Join(joints);
        foreach (var slot in bodies.Awake)
        {
            var root = RootOf(slot);
            if (isRestless[root])
            {
                continue;
            }

            // The root starts the ring, and each other body goes in after it.
            FallAsleep(ref states[root], root);
            if (slot != root)
            {
                FallAsleep(ref states[slot], states[root].NextAsleep);
                states[root].NextAsleep = slot;
            }
        }
    }

    private static void FallAsleep(ref BodyState body, int next)
    {
        if (body.Is(BodyFlags.Awake))
        {
            body.Flags &= ~BodyFlags.Awake;
            body.Velocity = default;
            body.AngularVelocity = default;
            body.NextAsleep = next;
        }
    }

    private void Join(ReadOnlySpan<(int A, int B)> links)
    {
        var all = bodies.All;
        foreach (var (a, b) in links)
        {
            if (all[a].IsDynamic && all[b].IsDynamic)
            {
                var rootA = RootOf(a);
                var rootB = RootOf(b);
                var root = Math.Min(rootA, rootB);
                isRestless[root] = isRestless[rootA] | isRestless[rootB];
                parents[rootA + rootB - root] = root;
            }
            else if (all[a].IsDriven || all[b].IsDriven)
            {
                isRestless[RootOf(all[a].IsDynamic ? a : b)] = true;
            }
        }
    }

    private int RootOf(int slot)
    {
        while (parents[slot] != slot)
        {
            parents[slot] = parents[parents[slot]];
            slot = parents[slot];
        }

        return slot;
    }
}
