namespace Reprise.Core.State;

/// <summary>Copies of single regions, for what moves part of a state into another.</summary>
internal static class Copies
{
    public static byte[] ToArray(this Region region)
    {
        var bytes = new byte[region.CopyTo([])];
        region.CopyTo(bytes);
        return bytes;
    }

    /// <summary>The first word of a region's layout, such as <c>cell</c> or <c>pool</c>.</summary>
    public static string Kind(this StructRegion region) => region.Layout.Split(' ', 2)[0];

    /// <summary>A region, and the one that says where its arrays are, if it is a store of them.</summary>
    public static IEnumerable<Region> WithCompanions(this FlatState state, Region region) =>
        state.Regions.Where(other => other == region || (other.IsBookkeeping && other.Name == region.Name + ".Extents"));

    /// <summary>A snapshot of some regions' bytes.</summary>
    public static Snapshot Join(ulong layoutHash, List<ReadOnlyMemory<byte>> regions)
    {
        var snapshot = new Snapshot();
        snapshot.Shape(layoutHash, [.. regions.Select(region => region.Length)]);
        foreach (var (index, region) in regions.Index())
        {
            region.CopyTo(snapshot.Region(index));
        }

        return snapshot;
    }
}
