using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>Which code an object's update is.</summary>
internal enum UpdateKind : byte
{
    Unknown,

    /// <summary>A game's or a script's, which may do anything.</summary>
    Custom,
    Object,
    Sprite,
    Bullet,
}

/// <summary>What drawing an object does when nobody looks.</summary>
internal enum DrawKind : byte
{
    Unknown,

    /// <summary>It runs a game's or a script's code, which may change the state.</summary>
    Custom,

    /// <summary>It is the behaviour's own, and only walks its children.</summary>
    Passive,

    /// <summary>Nothing: it and all below it are passive, and no child list among them needs tidying.</summary>
    Inert,
}

/// <summary>What an object draws, as far as <see cref="QuadBatch"/> can tell.</summary>
internal enum Look : byte
{
    Other,
    Children,
    Sprite,
}

/// <summary>
/// Remembers which objects run only the engine's own code, so that a walk can take them in bulk or pass them by. It is worked out
/// from the state and is no part of it, so it may change speed and nothing else. The sync test shows that, since it empties this.
/// </summary>
internal sealed class DispatchCache(Stage stage) : IDerived
{
    private Entry[] entries = new Entry[256];

    // All from here on are unknown.
    private int used;

    // The longest run of inert siblings that a walk has met, which later walks jump over.
    private InertRun run;

    public void CopyTo(List<byte> bytes)
    {
        var header = new Header(stage.PartCache.Version, run);
        bytes.AddRange(MemoryMarshal.AsBytes(new Span<Header>(ref header)));
        bytes.AddRange(MemoryMarshal.AsBytes(entries.AsSpan(0, Math.Min(used, stage.Tree.Nodes.Slots.Count))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UpdateKind UpdateOf(Handle<Node> handle)
    {
        var known = KnownUpdateOf(handle.Index);
        return known == UpdateKind.Unknown ? Classify(handle).Update : known;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UpdateKind KnownUpdateOf(int slot)
    {
        var all = entries; // A local lets the JIT drop the bounds check.
        return (uint)slot < (uint)all.Length ? all[slot].Update : UpdateKind.Unknown;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DrawKind DrawOf(Handle<Node> handle)
    {
        var known = KnownDrawOf(handle.Index);
        return known == DrawKind.Unknown ? Classify(handle).Draw : known;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Look KnownLookOf(int slot)
    {
        var all = entries;
        return (uint)slot < (uint)all.Length ? all[slot].Look : Look.Other;
    }

    /// <summary>The first link from one on whose child may have something to do unseen, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Handle<Link> SkipInert(Handle<Node> parent, Handle<Link> first)
    {
        var links = stage.Tree.Links.Slots;
        var isKnown = first.Stamp == run.First.Stamp;
        var at = isKnown ? run.Last : first;
        var length = isKnown ? run.Length : 0;
        for (ref var link = ref links[at.Index]; !link.Next.IsNone; link = ref links[at.Index])
        {
            if (KnownDrawOf(link.Child.Index) != DrawKind.Inert)
            {
                break;
            }

            at = link.Next;
            length++;
        }

        if (length > run.Length)
        {
            run = new(parent, first, at, length);
        }

        return at;
    }

    /// <summary>Must be called when a child list loses a link or changes its order.</summary>
    public void ForgetOrder(Handle<Node> parent)
    {
        if (parent == run.Parent)
        {
            run = default;
        }
    }

    /// <summary>Marks an object as inert if it and all below it are passive, and says whether it is inert.</summary>
    public bool TryMarkInert(Handle<Node> handle)
    {
        ref var node = ref stage.Tree.Nodes.Slots[handle.Index];
        var kind = DrawOf(handle);
        if (kind != DrawKind.Passive || node.Is(NodeFlags.ChildrenChanged))
        {
            return kind == DrawKind.Inert;
        }

        var links = stage.Tree.Links.Slots;
        for (var at = node.FirstChild; !at.IsNone; at = links[at.Index].Next)
        {
            if (links[at.Index].State != LinkState.Live || !TryMarkInert(links[at.Index].Child))
            {
                return false;
            }
        }

        Of(handle).Draw = DrawKind.Inert;
        return true;
    }

    /// <summary>Has the next walk visit an object, and so its ancestors.</summary>
    public void Invalidate(Handle<Node> handle)
    {
        stage.PartCache.Forget(handle);
        while (!handle.IsNone && Of(handle).Draw == DrawKind.Inert)
        {
            Of(handle).Draw = DrawKind.Passive;
            handle = stage.Tree.Nodes[handle].Parent;
            ForgetOrder(handle);
        }
    }

    /// <summary>Must be called when an object is new, or may have other code than before.</summary>
    public void Forget(Handle<Node> handle)
    {
        Invalidate(handle);
        ForgetOrder(handle);
        Of(handle) = default;
    }

    public void ForgetAll() => Restore([]);

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        Header? header = bytes.IsEmpty ? null : MemoryMarshal.Read<Header>(bytes);
        stage.PartCache.KeepOnly(header?.PartsVersion);
        run = header?.Run ?? default;
        var known = MemoryMarshal.Cast<byte, Entry>(bytes.IsEmpty ? [] : bytes[Unsafe.SizeOf<Header>()..]);
        entries.AsSpan(0, used)[Math.Min(used, known.Length)..].Clear();
        known.CopyTo(entries);
        used = known.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DrawKind KnownDrawOf(int slot)
    {
        var all = entries;
        return (uint)slot < (uint)all.Length ? all[slot].Draw : DrawKind.Unknown;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Entry Classify(Handle<Node> handle)
    {
        var self = stage[handle];
        var behaviour = self.Behaviour;
        var overrides = stage.Tree.OverridesOf(self);
        var updatesItself = behaviour.UpdateKind != UpdateKind.Custom && overrides?.LeavesUpdate(self) != false;
        var drawsPassively = behaviour.DrawsPassively && overrides?.LeavesDraw(self) != false;
        var look = behaviour switch
        {
            _ when !drawsPassively => Look.Other,
            { DrawsOnlyChildren: true } => Look.Children,
            { DrawsSprite: true } => Look.Sprite,
            _ => Look.Other,
        };
        return Of(handle) = new()
        {
            Look = look,
            Update = updatesItself ? behaviour.UpdateKind : UpdateKind.Custom,
            Draw = drawsPassively ? DrawKind.Passive : DrawKind.Custom,
        };
    }

    private ref Entry Of(Handle<Node> handle)
    {
        if (handle.Index >= entries.Length)
        {
            Array.Resize(ref entries, handle.Index * 3 / 2);
        }

        used = Math.Max(used, handle.Index + 1);
        return ref entries[handle.Index];
    }

    private struct Entry
    {
        public UpdateKind Update;
        public DrawKind Draw;
        public Look Look;
    }

    /// <summary>Links from the first up to, but not including, the last.</summary>
    private readonly record struct InertRun(Handle<Node> Parent, Handle<Link> First, Handle<Link> Last, int Length);

    private readonly record struct Header(long PartsVersion, InertRun Run);
}
