using System.Numerics;
using System.Runtime.CompilerServices;
using Reprise.Core.State;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>What a <see cref="ContactBatch"/> needs only before and after its passes.</summary>
internal struct BatchExtra
{
    public Lanes Separation1;
    public Lanes Separation2;
    public Lanes Bounce1;
    public Lanes Bounce2;
    public Blow Blow;

    /// <summary>Each lane's index in the list of contacts, or −1.</summary>
    public Four<int> Contact;
}

/// <summary>
/// Sorts a step's contacts into colours, such that no two of a colour share a dynamic body. Colours follow from the
/// order of the contact list, and so from the state alone. They share one block of memory, which gets large pages.
/// </summary>
internal sealed class ContactColours(StepBodies bodies)
{
    private const int Count = 32;
    private const int Alignment = 64;

    // The last holds what found no colour, one contact to a batch.
    private readonly ContactColour[] all = [.. Enumerable.Range(0, Count + 1).Select(_ => new ContactColour())];

    /// <summary>Those that have contacts, after <see cref="Finish"/>.</summary>
    public List<ContactColour> Used { get; } = [];

    public void Clear()
    {
        foreach (var colour in all)
        {
            colour.Count = 0;
        }
    }

    /// <summary>Finds a colour for a contact, and returns its place there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Reserve(ref StepBody a, ref StepBody b, out ContactColour colour)
    {
        var free = ~(a.Colours | b.Colours);
        if (free == 0)
        {
            colour = all[Count];
            colour.Pad(bodies.Spare);
        }
        else
        {
            // Contacts with what can't be pushed take the last colours, and so have the last word.
            var number = a.IsDynamic && b.IsDynamic ? BitOperations.TrailingZeroCount(free) : BitOperations.Log2(free);
            a.Colours |= a.IsDynamic ? 1u << number : 0;
            b.Colours |= b.IsDynamic ? 1u << number : 0;
            colour = all[number];
        }

        if (colour.Count == colour.Capacity * ContactBatch.Width)
        {
            Grow(colour);
        }

        return colour.Count++;
    }

    public void Finish()
    {
        Used.Clear();
        foreach (var colour in all)
        {
            if (colour.Count > 0)
            {
                colour.Pad(bodies.Spare);
                Used.Add(colour);
            }
        }
    }

    /// <summary>Moves all to a new block, in which each that is half full has twice the room.</summary>
    private unsafe void Grow(ContactColour full)
    {
        var capacities = new int[all.Length];
        for (var i = 0; i < all.Length; i++)
        {
            var isTight = all[i] == full || all[i].BatchCount > all[i].Capacity / 2;
            capacities[i] = Math.Max(4, all[i].Capacity * (isTight ? 2 : 1));
        }

        var stride = sizeof(ContactBatch) + sizeof(BatchExtra);
        var block = GC.AllocateUninitializedArray<byte>(checked((capacities.Sum() * stride) + Alignment), pinned: true);
        var start = (byte*)(((nint)Unsafe.AsPointer(ref block[0]) + Alignment - 1) & -Alignment);
        HugePages.Request(start, block.Length - Alignment);
        for (var i = 0; i < all.Length; i++)
        {
            all[i].MoveTo(block, start, capacities[i]);
            start += capacities[i] * stride;
        }
    }
}

/// <summary>The batches of one colour.</summary>
internal sealed unsafe class ContactColour
{
    // The pinned array that the batches lie in, held so that it lives.
    private byte[] block = [];
    private ContactBatch* batches;

    /// <summary>How many lanes are filled.</summary>
    public int Count { get; set; }

    /// <summary>How many batches there is room for.</summary>
    public int Capacity { get; private set; }

    /// <summary>The batches that hold a blow.</summary>
    public List<int> Blows { get; } = [];

    /// <summary>How many batches are full.</summary>
    public int BatchCount => Count / ContactBatch.Width;

    public Span<ContactBatch> Batches => new(batches, Capacity);

    public Span<BatchExtra> Extras => new(batches + Capacity, Capacity);

    public void MoveTo(byte[] newBlock, byte* start, int capacity)
    {
        Batches.CopyTo(new(start, capacity));
        Extras.CopyTo(new((ContactBatch*)start + capacity, capacity));
        GC.KeepAlive(block);
        block = newBlock;
        batches = (ContactBatch*)start;
        Capacity = capacity;
    }

    /// <summary>
    /// Fills the last batch with contacts between a spare body and itself, which is all that their leftovers can move.
    /// </summary>
    public void Pad(int spareBody)
    {
        for (; Count % ContactBatch.Width != 0; Count++)
        {
            var lane = Count % ContactBatch.Width;
            Batches[BatchCount].BodyA[lane] = spareBody;
            Batches[BatchCount].BodyB[lane] = spareBody;
            Extras[BatchCount].Contact[lane] = -1;
        }
    }
}
