using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Reprise.Core.State;

/// <summary>
/// Everything about a game that changes. Declare its cells, lists and pools at start-up,
/// and it can be copied, restored, hashed and compared with no more code.
/// </summary>
public sealed class FlatState
{
    /// <summary>The capacity of a list, pool or store that states none.</summary>
    public const int DefaultCapacity = 1 << 20;

    private readonly List<Region> regions = [];
    private readonly XxHash3 hasher = new();
    private int[] lengths = [];
    private ulong? layoutHash;
    private int[]? parts;

    /// <summary>The regions, in the order of their declaration.</summary>
    public IReadOnlyList<Region> Regions => regions;

    /// <summary>Changes when any region or field is added, moved, renamed or retyped. Reading it ends the declarations.</summary>
    public ulong LayoutHash => layoutHash ??= HashLayout();

    internal IDerived? Derived { get; set; }

    /// <summary>Set while the sync test runs frames again, so that it compares interpreted scripts with compiled ones.</summary>
    internal bool AvoidsCompiledCode { get; set; }

    /// <summary>Declares a single struct.</summary>
    /// <exception cref="NotSupportedException">A field of <typeparamref name="T"/> can't be deterministic.</exception>
    public Cell<T> Cell<T>(string name)
        where T : struct => Add(new Cell<T>(name));

    /// <summary>Declares an ordered list.</summary>
    /// <exception cref="NotSupportedException">A field of <typeparamref name="T"/> can't be deterministic.</exception>
    public StateList<T> List<T>(string name, int capacity = DefaultCapacity)
        where T : struct => Add(new StateList<T>(name, capacity));

    /// <summary>Declares a dictionary that is sorted by key.</summary>
    /// <exception cref="NotSupportedException">A field of the key or the value can't be deterministic.</exception>
    public StateMap<TKey, TValue> Map<TKey, TValue>(string name, int capacity = DefaultCapacity)
        where TKey : struct
        where TValue : struct => Add(new StateMap<TKey, TValue>(name, capacity));

    /// <summary>Declares a sorted set.</summary>
    /// <exception cref="NotSupportedException">A field of <typeparamref name="T"/> can't be deterministic.</exception>
    public StateSet<T> Set<T>(string name, int capacity = DefaultCapacity)
        where T : struct => Add(new StateSet<T>(name, capacity));

    /// <summary>Declares a pool.</summary>
    /// <exception cref="NotSupportedException">A field of <typeparamref name="T"/> can't be deterministic.</exception>
    public Pool<T> Pool<T>(string name, int capacity = DefaultCapacity)
        where T : struct => Add(new Pool<T>(name, capacity));

    /// <summary>Declares a store of arrays, with a capacity that counts the items of them all.</summary>
    /// <exception cref="NotSupportedException">A field of <typeparamref name="T"/> can't be deterministic.</exception>
    public ArrayStore<T> Arrays<T>(string name, int capacity = DefaultCapacity)
        where T : struct => Add(new ArrayStore<T>(name, capacity, Add(new Pool<Extent>(name + ".Extents", capacity) { IsBookkeeping = true })));

    /// <summary>Declares a region of any kind.</summary>
    public TRegion Add<TRegion>(TRegion region)
        where TRegion : Region
    {
        if (layoutHash is not null)
        {
            throw new InvalidOperationException($"{region.Name} is declared too late: the state is already in use. Declare it at start-up.");
        }

        if (regions.Exists(other => other.Name == region.Name))
        {
            throw new ArgumentException($"The state already has a region called {region.Name}.", nameof(region));
        }

        regions.Add(region);
        return region;
    }

    /// <summary>Copies the live bytes into a new snapshot.</summary>
    public Snapshot Save()
    {
        var snapshot = new Snapshot();
        Save(snapshot);
        return snapshot;
    }

    /// <summary>Copies the live bytes over a snapshot. This allocates only if the state has outgrown it.</summary>
    public void Save(Snapshot snapshot)
    {
        snapshot.Fill(LayoutHash, CollectionsMarshal.AsSpan(regions));
        snapshot.Carry(Derived);
    }

    /// <summary>Goes back to a snapshot of this state, or of another that has the same layout.</summary>
    public void Restore(Snapshot snapshot)
    {
        RequireLayout(snapshot);
        snapshot.Pour(CollectionsMarshal.AsSpan(regions));
        Derived?.Restore(snapshot.DerivedBytes(Derived));
    }

    /// <summary>The state hash: XXH3 of every live byte. It compares runs of one build.</summary>
    public ulong Hash()
    {
        Settle();
        hasher.Reset();
        hasher.Append(MemoryMarshal.AsBytes(lengths.AsSpan()));
        foreach (var region in regions)
        {
            for (var i = 0; i < region.SegmentCount; i++)
            {
                hasher.Append(region.Segment(i));
            }
        }

        return hasher.GetCurrentHashAsUInt64();
    }

    /// <summary>The parts of the state, such as <c>Battle</c>, that have changed since a recorded check of this build. One in 256 goes unnoticed.</summary>
    public IEnumerable<string> PartsUnlike(Files.ReplayCheck check)
    {
        var unlike = check.Parts ^ HashParts();
        return regions.Where((_, index) => check.Parts != 0 && (byte)(unlike >> (8 * parts![index])) != 0).Select(PartOf).Distinct();
    }

    /// <summary>Whether the live bytes are those of a snapshot.</summary>
    public bool Matches(Snapshot snapshot)
    {
        RequireLayout(snapshot);
        Settle();
        for (var index = 0; index < regions.Count; index++)
        {
            if (snapshot.CopyOf(index) is { } copy)
            {
                if (!copy.Matches(regions[index]))
                {
                    return false;
                }

                continue;
            }

            ReadOnlySpan<byte> rest = snapshot.Region(index).Span;
            if (rest.Length != lengths[index])
            {
                return false;
            }

            for (var i = 0; i < regions[index].SegmentCount; i++)
            {
                var segment = regions[index].Segment(i);
                if (!rest.StartsWith(segment))
                {
                    return false;
                }

                rest = rest[segment.Length..];
            }
        }

        return true;
    }

    /// <summary>Every value in a snapshot, by name.</summary>
    public IEnumerable<FieldValue> Describe(Snapshot snapshot)
    {
        RequireLayout(snapshot);
        return regions.SelectMany((region, index) => region.Describe(snapshot.Region(index)));
    }

    /// <summary>The live values whose paths match a pattern, as <see cref="Describe"/> gives them. It is quick enough to ask on every frame.</summary>
    public IReadOnlyList<FieldValue> Find(FieldPattern pattern) =>
        [.. regions.Where(region => pattern.LeadsThrough(region.Name)).SelectMany(region => region.Find(pattern))];

    /// <summary>The fields on which two snapshots disagree. It is empty only if their bytes are the same.</summary>
    public IEnumerable<Difference> Diff(Snapshot first, Snapshot second)
    {
        RequireLayout(first);
        RequireLayout(second);
        return regions.SelectMany((region, index) => Diff(region, first.Region(index), second.Region(index)));
    }

    /// <summary>The regions in which two snapshots disagree. This compares bytes, and so is far quicker than a diff.</summary>
    public IEnumerable<Region> RegionsThatDiffer(Snapshot first, Snapshot second)
    {
        RequireLayout(first);
        RequireLayout(second);
        return regions.Where((_, index) => !first.Region(index).Span.SequenceEqual(second.Region(index).Span));
    }

    /// <summary>A byte of hash for each of the first fifteen parts, and one for all the rest.</summary>
    internal UInt128 HashParts()
    {
        parts ??= NumberParts();
        Settle();
        var all = UInt128.Zero;
        for (var index = 0; index < regions.Count; index++)
        {
            hasher.Reset();
            for (var i = 0; i < regions[index].SegmentCount; i++)
            {
                hasher.Append(regions[index].Segment(i));
            }

            all ^= (UInt128)(byte)hasher.GetCurrentHashAsUInt64() << (8 * parts[index]);
        }

        return all;
    }

    internal Digest Digest()
    {
        var markedOnly = regions.Exists(static region => region.MarksOutcome);
        var digest = default(Digest);
        foreach (var region in regions)
        {
            if (!region.IsBookkeeping)
            {
                region.AddTo(ref digest, markedOnly);
            }
        }

        return digest;
    }

    private static string PartOf(Region region) => region.Name.Split('.')[0];

    private int[] NumberParts() => regions.Select(PartOf).Distinct().ToList() is var names ? [.. regions.Select(region => Math.Min(15, names.IndexOf(PartOf(region))))] : [];

    private static IEnumerable<Difference> Diff(Region region, ReadOnlyMemory<byte> first, ReadOnlyMemory<byte> second)
    {
        var same = first.Span.CommonPrefixLength(second.Span);
        if (same == first.Length && same == second.Length)
        {
            return [];
        }

        var (before, after) = (region.Describe(first).ToList(), region.Describe(second).ToList());
        var (inFirst, inSecond) = (before.ToLookup(field => field.Path, field => field.Value), after.ToLookup(field => field.Path, field => field.Value));
        string? ByteOf(ReadOnlyMemory<byte> bytes) => same < bytes.Length ? $"0x{bytes.Span[same]:x2}" : null;
        return before.Concat(after)
            .Select(field => field.Path)
            .Distinct()
            .Select(path => new Difference(path, inFirst[path].FirstOrDefault(), inSecond[path].FirstOrDefault()))
            .Where(difference => difference.First != difference.Second)
            .DefaultIfEmpty(new($"{region.Name} (byte {same})", ByteOf(first), ByteOf(second)));
    }

    private ulong HashLayout() =>
        XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', regions.Select(region => $"{region.Name} {region.Layout}"))));

    private void Settle()
    {
        if (lengths.Length != regions.Count)
        {
            lengths = new int[regions.Count];
        }

        for (var index = 0; index < regions.Count; index++)
        {
            var region = regions[index];
            region.Settle();
            var length = 0;
            for (int i = 0, count = region.SegmentCount; i < count; i++)
            {
                length += region.Segment(i).Length;
            }

            lengths[index] = length;
        }
    }

    private void RequireLayout(Snapshot snapshot)
    {
        if (snapshot.LayoutHash != LayoutHash)
        {
            throw new ArgumentException("The snapshot is empty, or of a state with another layout.", nameof(snapshot));
        }
    }
}
