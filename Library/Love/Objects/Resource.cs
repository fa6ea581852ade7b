using System.IO.Hashing;
using System.Runtime.InteropServices;
using Reprise.Lua;

namespace Reprise.Love.Objects;

/// <summary>What a resource's bytes and links mean. Saves keep these numbers.</summary>
internal enum ResourceKind
{
    /// <summary>The bytes are the path of a file of the game, or of the zip that is the first link.</summary>
    File = 1,

    /// <summary>The bytes themselves.</summary>
    Bytes,

    /// <summary>The picture in the encoded file that is the first link.</summary>
    EncodedImage,

    /// <summary>The bytes are RGBA pixels.</summary>
    Pixels,

    /// <summary>
    /// The bytes are drawing commands. The first link is the picture under them, and the rest what they use.
    /// </summary>
    Picture,

    /// <summary>One font file at one size.</summary>
    Typeface,

    /// <summary>A typeface and its fallbacks, as links.</summary>
    FontSet,
}

internal struct ResourceData : IObjectData
{
    /// <summary>Stands for all that the resource holds and links to. Caches go by it.</summary>
    public ulong Hash;
    public ResourceKind Kind;
    public int Width;
    public int Height;
    public int Format;

    /// <summary>More than the depth of any link: one for the resource, and for a picture one for each KiB.</summary>
    public long Depth;

    public static ObjectTag Tag => ObjectTag.Resource;
}

/// <summary>
/// A value that never changes and is known by its hash: a file, some pixels, a font or a list of commands.
/// It points into the heap, so it is good only until the next tick or restore.
/// </summary>
internal readonly unsafe struct Resource
{
    private readonly ObjectStore store;
    private readonly ResourceData* data;

    private Resource(ObjectStore store, LuaValue value, ResourceData* data)
    {
        this.store = store;
        this.data = data;
        Value = value;
    }

    public LuaValue Value { get; }

    public ulong Hash => data->Hash;

    public ResourceKind Kind => data->Kind;

    public int Width => data->Width;

    public int Height => data->Height;

    public int Format => data->Format;

    public long Depth => data->Depth;

    public ReadOnlySpan<byte> Bytes => store.Payload<ResourceData>(Value);

    public int LinkCount => store.LinkCount(Value);

    public static Resource? Find(ObjectStore store, LuaValue value)
    {
        var data = store.Find<ResourceData>(value);
        return data == null ? null : new Resource(store, value, data);
    }

    public static Resource Argument(ObjectStore store, LuaCall call, int index) =>
        Find(store, call[index]) ?? throw call.Expected(index, "resource");

    public static Resource Create(
        ObjectStore store, ResourceData data, ReadOnlySpan<byte> bytes, params ReadOnlySpan<LuaValue> links)
    {
        data.Depth = 0;
        data.Hash = 0;
        var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(new ReadOnlySpan<ResourceData>(in data)));
        foreach (var link in links)
        {
            var linked = Find(store, link);
            var linkHash = linked?.Hash ?? 0;
            hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(new ReadOnlySpan<ulong>(in linkHash)), (long)hash);
            data.Depth = Math.Max(data.Depth, linked?.Depth ?? 0);
        }

        data.Hash = XxHash3.HashToUInt64(bytes, (long)hash);
        data.Depth += 1 + (data.Kind == ResourceKind.Picture ? bytes.Length >> 10 : 0);
        var value = store.New(data, LuaValue.Nil, links.Length, bytes.Length);
        bytes.CopyTo(store.Payload<ResourceData>(value));
        for (var i = 0; i < links.Length; i++)
        {
            store.SetLink(value, i, links[i]);
        }

        return new(store, value, store.Find<ResourceData>(value));
    }

    /// <summary>A linked resource, or null. Depths only fall along links, so no forged save can make a loop.</summary>
    public Resource? Link(int index) =>
        Find(store, store.Link(Value, index)) is { } link && link.Depth < Depth ? link : null;
}
