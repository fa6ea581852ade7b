using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>
/// Who is whose child, and when an object is freed. Removing an object takes effect at once, but its parent's list
/// is tidied only when the parent next walks it, so that a walk is never disturbed.
/// </summary>
internal sealed class Tree(Stage stage, FlatState state)
{
    private readonly StateList<Handle<Node>> orphans = state.List<Handle<Node>>("Stage.Orphans", 4 * FlatState.DefaultCapacity);
    private readonly LayerSorter sorter = new();

    public Pool<Node> Nodes { get; } = state.Pool<Node>("Stage.Objects");

    public Pool<Link> Links { get; } = state.Pool<Link>("Stage.Links");

    public StageObject Create(Behaviour behaviour, Vec2 position)
    {
        var handle = Nodes.Add(new()
        {
            Behaviour = behaviour.Id,
            Position = position,
            Scale = Vec2.One,
            Alpha = 1,
            Color = Color.White,
            Flags = NodeFlags.Active | NodeFlags.Visible | NodeFlags.Collidable,
        });
        foreach (var component in behaviour.Components)
        {
            component.Attach(ref Nodes[handle]);
        }

        Orphan(handle);
        return stage[handle];
    }

    public void Add(StageObject parent, StageObject child)
    {
        var depth = 1;
        for (var above = parent.Handle; !above.IsNone; above = Nodes[above].Parent, depth++)
        {
            if (above == child.Handle)
            {
                throw new SimulationException($"An object of the kind \"{child.Behaviour.Name}\" can't be added to itself or to one of its own children.");
            }
        }

        ref var node = ref child.Node;
        ref var owner = ref parent.Node;
        if (node.Listings == ushort.MaxValue)
        {
            throw new SimulationException($"An object of the kind \"{child.Behaviour.Name}\" changed its parent {ushort.MaxValue} times in one tick.");
        }

        SetOnStage(ref node, owner.Is(NodeFlags.OnStage), depth);
        Unlist(ref node, LinkState.Moved);
        var link = Links.Add(new() { Child = child.Handle });
        (owner.LastChild.IsNone ? ref owner.FirstChild : ref Links[owner.LastChild].Next) = link;
        owner.LastChild = node.Listing = link;
        Disturb(parent.Handle);
        node.Parent = parent.Handle;
        stage.PartCache.Forget(child.Handle);
        node.Listings++;
        child.Behaviour.OnAdd(child, parent);
        OverridesOf(child)?.OnAdd(child, parent);
    }

    public void Remove(ref Node node)
    {
        if (!node.Parent.IsNone)
        {
            Unlist(ref node, LinkState.Removed);
            SetOnStage(ref node, false, 0);
        }
    }

    /// <summary>Drops the children that have left, telling those that were removed, and sorts the rest by layer.</summary>
    public void Tidy(StageObject parent)
    {
        ref var owner = ref parent.Node;
        owner.Set(NodeFlags.ChildrenChanged, false);
        var previous = default(Handle<Link>);
        for (var at = owner.FirstChild; Links.Contains(at);)
        {
            var link = Links.Slots[at.Index];
            if (link.State == LinkState.Live)
            {
                (previous, at) = (at, link.Next);
                continue;
            }

            ref var pointer = ref previous.IsNone ? ref owner.FirstChild : ref Links[previous].Next;
            pointer = link.Next;
            owner.LastChild = link.Next.IsNone ? previous : owner.LastChild;
            Drop(at);
            stage.DispatchCache.ForgetOrder(parent.Handle);
            if (link.State == LinkState.Removed)
            {
                stage[link.Child].Behaviour.OnRemove(stage[link.Child], parent);
                OverridesOf(stage[link.Child])?.OnRemove(stage[link.Child], parent);
            }

            at = pointer;
        }

        Sort(parent, null);
    }

    /// <summary>Orders the children of each layer by a depth, as the overworld does on every tick.</summary>
    public void SortByDepth(StageObject parent, Func<Handle<Node>, int> depthOf) => Sort(parent, depthOf);

    /// <summary>Has an object's children tidied before they are next walked.</summary>
    public void Disturb(Handle<Node> parent)
    {
        Nodes[parent].Set(NodeFlags.ChildrenChanged, true);
        stage.DispatchCache.Invalidate(parent);
    }

    public void Orphan(Handle<Node> handle) => orphans.Add(handle);

    /// <summary>Frees the objects that nothing holds any more, and their children with them.</summary>
    public void Sweep()
    {
        for (var i = 0; i < orphans.Count; i++)
        {
            var handle = orphans[i];
            if (Nodes.Contains(handle) && Nodes[handle] is { Listings: 0 } node && !node.Is(NodeFlags.Kept))
            {
                Destroy(stage[handle]);
            }
        }

        orphans.Clear();
    }

    /// <summary>Checks that no walk of a loaded tree can go round in circles.</summary>
    public void Validate()
    {
        var links = 0;
        foreach (var handle in Nodes)
        {
            // Walks reach an object's parts without checking their handles, so each is used once here.
            stage.RequireParts(stage[handle]);
            var depth = 0;
            for (var above = Nodes[handle].Parent; !above.IsNone; above = Nodes[above].Parent)
            {
                Require(++depth <= Stage.MaxDepth);
            }

            for (var at = Nodes[handle].FirstChild; !at.IsNone; at = Links[at].Next)
            {
                ref var child = ref Nodes[Links[at].Child];
                Require(++links <= Links.Count && (Links[at].State != LinkState.Live || (child.Parent == handle && child.Listing == at)));
            }
        }

        static void Require(bool condition)
        {
            if (!condition)
            {
                throw new InvalidDataException("the objects on its stage don't form a tree");
            }
        }
    }

    public IOverrides? OverridesOf(StageObject self) => self.Node.Is(NodeFlags.Overridden) ? stage.Overrides : null;

    private void Sort(StageObject parent, Func<Handle<Node>, int>? depthOf)
    {
        sorter.Sort(ref parent.Node, this, depthOf);
        stage.DispatchCache.ForgetOrder(parent.Handle);
    }

    private void Unlist(ref Node node, LinkState reason)
    {
        if (!node.Parent.IsNone)
        {
            ref var link = ref Links[node.Listing];
            link.State = reason;
            stage.PartCache.Forget(link.Child);
            Disturb(node.Parent);
            node.Parent = default;
            node.Listing = default;
        }
    }

    private void Drop(Handle<Link> link)
    {
        var child = Links[link].Child;
        Links.Remove(link);
        if (--Nodes[child].Listings == 0)
        {
            Orphan(child);
        }
    }

    private void Destroy(StageObject self)
    {
        ref var node = ref self.Node;
        self.Behaviour.OnDestroy(self);
        for (var at = node.FirstChild; !at.IsNone;)
        {
            var link = Links[at];
            if (link.State == LinkState.Live)
            {
                Unlist(ref Nodes[link.Child], LinkState.Moved);
            }

            Drop(at);
            at = link.Next;
        }

        foreach (var component in self.Behaviour.Components)
        {
            component.Detach(ref node);
        }

        stage.FreeParts(ref node);
        stage.DispatchCache.Forget(self.Handle);
        Nodes.Remove(self.Handle);
    }

    private void SetOnStage(ref Node node, bool onStage, int depth)
    {
        if (depth > Stage.MaxDepth)
        {
            throw new SimulationException($"Objects are nested more than {Stage.MaxDepth} deep.");
        }

        node.Set(NodeFlags.OnStage, onStage);
        for (var at = node.FirstChild; !at.IsNone; at = Links[at].Next)
        {
            if (Links[at].State == LinkState.Live)
            {
                SetOnStage(ref Nodes[Links[at].Child], onStage, depth + 1);
            }
        }
    }
}
