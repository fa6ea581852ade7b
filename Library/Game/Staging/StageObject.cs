using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>
/// An object on the stage. This is only a view: copies of it are the same object. A removed object can be read,
/// or added again, until the tick ends. Then it is freed, unless it <see cref="IsKept"/>.
/// </summary>
public readonly partial record struct StageObject
{
    internal StageObject(Stage stage, Handle<Node> handle)
    {
        Stage = stage;
        Handle = handle;
    }

    /// <summary>The stage that it belongs to.</summary>
    public Stage Stage { get; }

    /// <summary>What to keep in the state to find it again.</summary>
    public Handle<Node> Handle { get; }

    /// <summary>Whether it has not been freed. Nothing else but <see cref="IsOnStage"/> and <see cref="Remove"/> works once it has.</summary>
    public bool Exists => Stage?.Tree.Nodes.Contains(Handle) ?? false;

    /// <summary>Whether it hangs from the root.</summary>
    public bool IsOnStage => Exists && Node.Is(NodeFlags.OnStage);

    /// <summary>Its kind.</summary>
    public Behaviour Behaviour => Stage.Game.Behaviours[Node.Behaviour];

    /// <summary>Its parent, which doesn't exist if it has none.</summary>
    public StageObject Parent => Stage[Node.Parent];

    /// <summary>Its children, in the order of the last walk, and then any newer ones.</summary>
    public Children Children => new(this);

    /// <summary>Whether it and its children are updated.</summary>
    public bool IsActive
    {
        get => Node.Is(NodeFlags.Active);
        set => Set(NodeFlags.Active, value);
    }

    /// <summary>Whether it lives on without a parent.</summary>
    public bool IsKept
    {
        get => Node.Is(NodeFlags.Kept);
        set
        {
            Node.Set(NodeFlags.Kept, value);
            Stage.Tree.Orphan(Handle);
        }
    }

    internal ref Node Node => ref Stage.Tree.Nodes[Handle];

    /// <summary>Adds a child, taking it from any other parent, and returns it.</summary>
    public StageObject Add(StageObject child)
    {
        Stage.Tree.Add(this, child);
        return child;
    }

    /// <summary>Takes it from its parent, which ends its updates and its hits at once.</summary>
    public void Remove()
    {
        if (Exists)
        {
            Stage.Tree.Remove(ref Node);
        }
    }

    /// <summary>Its kind and its handle.</summary>
    public override string ToString() => Exists ? $"{Behaviour.Name}{Handle}" : "nothing";

    /// <summary>Changes a flag that <see cref="PartCache"/> may depend on.</summary>
    internal void Set(NodeFlags flag, bool on)
    {
        ref var node = ref Node;
        if (node.Is(flag) != on)
        {
            node.Set(flag, on);
            Stage.PartCache.Forget(Handle);
        }
    }

    private ref T Ensure<T>(Pool<T> pool, ref Handle<T> handle)
        where T : struct
    {
        if (handle.IsNone)
        {
            handle = pool.Add(default);
            Stage.PartCache.Forget(Handle);
        }

        return ref pool[handle];
    }
}
