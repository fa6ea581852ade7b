namespace Reprise.Core.State;

/// <summary>
/// Something that is worked out from the state and kept outside it, for speed alone. A snapshot carries it along, so that
/// a rollback needn't work it out again, but it is never hashed, compared or written to a file.
/// </summary>
internal interface IDerived
{
    /// <summary>Appends what a snapshot should carry.</summary>
    void CopyTo(List<byte> bytes);

    /// <summary>Goes back to bytes that it once had. With none, it forgets all.</summary>
    void Restore(ReadOnlySpan<byte> bytes);
}
