namespace Reprise.Core.State;

/// <summary>
/// Builds an outcome digest from named values. Their order doesn't matter and a zero counts as absent,
/// so moving a field, widening it or adding an unused one leaves the digest as it was.
/// </summary>
public struct Digest
{
    /// <summary>The digest of what has been added.</summary>
    public ulong Value { get; private set; }

    /// <summary>Adds a value.</summary>
    public void Add(Symbol name, long value)
    {
        if (value != 0)
        {
            Value += Mix(name.Hash + Mix((ulong)value));
        }
    }

    /// <summary>Adds a group of values that belong together, such as one bullet's. An empty group counts too.</summary>
    public void Add(Symbol name, Digest group) => Value += Mix(name.Hash ^ Mix(group.Value + 1));

    // The finaliser of SplitMix64.
    internal static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
