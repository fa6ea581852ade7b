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

/// <summary>
/// Remembers which objects run only the engine's own code, so that a walk can take them in bulk or pass them by. It is worked out
/// from the state and is no part of it, so it may change speed and nothing else. The sync test shows that, since it empties this.
/// </summary>
internal sealed class DispatchCache(Stage stage) : IDerived
{
    private Entry[] entries = new Entry[256];

    // All from here on are unknown.
    private int used;

    public ReadOnlySpan<byte> Bytes =>
        MemoryMarshal.AsBytes(entries.AsSpan(0, Math.Min(used, stage.Tree.Nodes.Slots.Count)));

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
    public bool IsKnownInert(int slot) => KnownDrawOf(slot) == DrawKind.Inert;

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
        for (; !handle.IsNone && Of(handle).Draw == DrawKind.Inert; handle = stage.Tree.Nodes[handle].Parent)
        {
            Of(handle).Draw = DrawKind.Passive;
        }
    }

    /// <summary>Must be called when an object is new, or may have other code than before.</summary>
    public void Forget(Handle<Node> handle)
    {
        Invalidate(handle);
        Of(handle) = default;
    }

    public void ForgetAll() => Restore([]);

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        var known = MemoryMarshal.Cast<byte, Entry>(bytes);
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
        return Of(handle) = new()
        {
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
    }
}
