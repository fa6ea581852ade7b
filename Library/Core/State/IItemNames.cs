namespace Reprise.Core.State;

/// <summary>Names the items of a region, for diffs and the inspector.</summary>
internal interface IItemNames
{
    /// <summary>The name of the item that the bytes start with, or none.</summary>
    Symbol NameOf(ReadOnlySpan<byte> item);
}
