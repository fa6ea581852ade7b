namespace Reprise.Core.State;

/// <summary>
/// A named run of bytes in the flat state. Games use the ready-made cells, lists and pools;
/// derive from this only for storage with a shape of its own, such as a script heap.
/// </summary>
/// <param name="name">The start of its fields' paths, such as <c>Battle.Party</c>.</param>
public abstract class Region(string name)
{
    /// <summary>The start of its fields' paths.</summary>
    public string Name { get; } = name;

    /// <summary>Describes the meaning of the bytes. Saved bytes are loaded only into a region with the same layout.</summary>
    public abstract string Layout { get; }

    /// <summary>The most bytes that it can hold. A file that claims more is refused unread.</summary>
    public abstract int MaxBytes { get; }

    internal virtual bool MarksOutcome => false;

    /// <summary>Whether it only says where other things are stored, and so stays out of the outcome digest.</summary>
    internal bool IsBookkeeping { get; init; }

    /// <summary>The layout of the bytes that it holds now, which saves record. It differs only while they are an earlier version's.</summary>
    protected internal virtual string CurrentLayout => Layout;

    /// <summary>How many pieces the live bytes are stored in.</summary>
    protected internal virtual int SegmentCount => 1;

    /// <summary>Settles, copies the live bytes if they fit, and returns their length either way.</summary>
    internal virtual int CopyTo(Span<byte> target)
    {
        Settle();
        var length = 0;
        for (var i = 0; i < SegmentCount; i++)
        {
            var segment = Segment(i);
            segment.TryCopyTo(target[Math.Min(length, target.Length)..]);
            length += segment.Length;
        }

        return length;
    }

    /// <summary>One piece of the live bytes. Snapshots and hashes take the pieces end to end.</summary>
    protected internal abstract ReadOnlySpan<byte> Segment(int index);

    /// <summary>Called before the segments are read, to put them in their one canonical form.</summary>
    protected internal virtual void Settle()
    {
    }

    /// <summary>An empty copy for a snapshot to keep, or null to have all the live bytes copied each time.</summary>
    protected internal virtual RegionCopy? NewCopy() => null;

    /// <summary>Replaces the contents with bytes that this layout produced, or that passed <see cref="Validate"/>.</summary>
    protected internal abstract void Restore(ReadOnlySpan<byte> bytes);

    /// <summary>Checks bytes from outside the process. Whatever passes must be safe to restore and to run.</summary>
    /// <exception cref="InvalidDataException">The bytes are no state of this region.</exception>
    protected internal abstract void Validate(ReadOnlySpan<byte> bytes);

    /// <summary>Names the values in a copy of the region's bytes, each path once, in a fixed order.</summary>
    protected internal abstract IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes);

    /// <summary>The live values whose paths match a pattern. Override it if that can be done without describing them all.</summary>
    protected internal virtual IEnumerable<FieldValue> Find(FieldPattern pattern) => Describe(LiveBytes()).Where(field => pattern.Matches(field.Path));

    private protected byte[] LiveBytes()
    {
        var bytes = new byte[CopyTo([])];
        CopyTo(bytes);
        return bytes;
    }

    /// <summary>Adds what a player would see to an outcome digest.</summary>
    /// <param name="digest">The digest so far.</param>
    /// <param name="markedOnly">True when the game marks its outcome with <see cref="OutcomeAttribute"/>.</param>
    protected internal virtual void AddTo(ref Digest digest, bool markedOnly)
    {
    }
}
