using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>The tree of objects. Each tick updates it and then draws it, children by ascending layer and ties in the order added.</summary>
public sealed class Stage
{
    /// <summary>How deeply objects may be nested.</summary>
    public const int MaxDepth = 200;

    private const int FewChildren = 16;

    private readonly Cell<Handle<Node>> root;
    private readonly QuadBatch quads;

    internal Stage(Rpg game)
    {
        Game = game;
        var state = game.State;
        root = state.Cell<Handle<Node>>("Stage.Root");
        PartCache = new(this);
        quads = new(this);
        state.Derived = DispatchCache = new(this);
        Tree = new(this, state);
        Physics = state.Pool<Physics>("Stage.Physics");
        Graphics = state.Pool<Graphics>("Stage.Graphics");
        Slides = state.Pool<Slide>("Stage.Slides");
        Placements = state.Pool<Placement>("Stage.Placements");
        Colliders = new(state);
        Timers = new(this, state);
        Animations = new(state);
        Points = state.Arrays<Vec2>("Stage.Points");
        Plain = new(game, "object");
        RemoveSubject = new(game.Declare(game.Callbacks, "remove", call =>
        {
            call.Subject.Remove();
            return true;
        }));
    }

    /// <summary>The game that it belongs to.</summary>
    public Rpg Game { get; }

    /// <summary>The object that all others hang from.</summary>
    public StageObject Root => this[root.Value];

    /// <summary>The kind of object that only moves and holds children.</summary>
    public Behaviour Plain { get; }

    /// <summary>A callback that removes its subject.</summary>
    public Callback RemoveSubject { get; }

    /// <summary>How many objects exist.</summary>
    public int Count => Tree.Nodes.Count;

    /// <summary>The time that this update covers: one tick, times the time scales of the object and its ancestors.</summary>
    public Seconds DeltaTime { get; private set; } = Seconds.Tick;

    /// <summary>The same in thirtieths of a second, the unit of every rate: 0.5 at the normal time scale.</summary>
    public Fixed Rate { get; private set; } = Fixed.Half;

    internal IOverrides? Overrides { get; set; }

    /// <summary>Tests clear this, to compare the bulk paths with the rules that they stand for.</summary>
    internal bool TakesShortcuts { get; set; } = true;

    internal Tree Tree { get; }

    internal DispatchCache DispatchCache { get; }

    internal PartCache PartCache { get; }

    internal Pool<Physics> Physics { get; }

    internal Pool<Graphics> Graphics { get; }

    internal Pool<Slide> Slides { get; }

    internal Pool<Placement> Placements { get; }

    internal Colliders Colliders { get; }

    internal Timers Timers { get; }

    internal Animations Animations { get; }

    internal ArrayStore<Vec2> Points { get; }

    /// <summary>The object that a handle points to.</summary>
    public StageObject this[Handle<Node> handle] => new(this, handle);

    /// <summary>Runs a callback now, and returns what it does.</summary>
    public bool Run(Callback callback, Call call) => callback.Name.IsNone || Game.Callbacks[callback.Name](call with { Argument = callback.Argument });

    /// <summary>Gives an object its physics step and then its graphics step.</summary>
    public void Step(StageObject self)
    {
        ref var node = ref self.Node;
        if (!node.Physics.IsNone)
        {
            Physics[node.Physics].Step(ref node, Rate);
        }

        if (!node.Slide.IsNone && Slides[node.Slide].Step(ref node, this))
        {
            var arrived = Slides[node.Slide].OnArrived;
            self.StopSliding();
            Run(arrived, new(self));
        }

        if (!node.Graphics.IsNone)
        {
            Graphics[node.Graphics].Step(self);
        }
    }

    /// <summary>Updates an object's active children. One that is added meanwhile is updated last, in the same tick.</summary>
    public void UpdateChildren(StageObject parent)
    {
        var (links, announced) = (Tree.Links, FewChildren);
        for (var at = FirstOf(parent); !at.IsNone; at = After(at))
        {
            ref var link = ref links.Slots[at.Index];
            if (link.State != LinkState.Live)
            {
                continue;
            }

            ref var node = ref Tree.Nodes.Slots[link.Child.Index];
            if (!node.Is(NodeFlags.Active))
            {
                continue;
            }

            var kind = TakesShortcuts ? DispatchCache.UpdateOf(link.Child) : UpdateKind.Custom;
            if ((kind == UpdateKind.Sprite && node.IsStill && Animations.TryAdvance(ref node, this))
                || (kind == UpdateKind.Bullet && Game.Battle.Dodging.BulletBatch.TryUpdate(parent, ref at)))
            {
                continue;
            }

            if (kind == UpdateKind.Custom && --announced == 0)
            {
                announced = Announce(at);
            }

            if (!node.Placement.IsNone && Placements[node.Placement].TimeScale is { } scale)
            {
                UpdateScaled(this[link.Child], scale);
            }
            else
            {
                Update(this[link.Child], node);
            }
        }
    }

    /// <summary>Draws an object's visible children.</summary>
    public void DrawChildren(StageObject parent, Canvas canvas)
    {
        var links = Tree.Links;
        for (var at = FirstOf(parent); !at.IsNone; at = After(at))
        {
            if (TakesShortcuts && !canvas.IsRecording && !links.Slots[at.Index].Next.IsNone)
            {
                at = DispatchCache.SkipInert(parent.Handle, at);
            }

            ref var link = ref links.Slots[at.Index];
            if (link.State != LinkState.Live || !Tree.Nodes.Slots[link.Child.Index].Is(NodeFlags.Visible))
            {
                continue;
            }

            var child = this[link.Child];
            var kind = TakesShortcuts ? DispatchCache.DrawOf(child.Handle) : DrawKind.Custom;
            if (canvas.IsRecording)
            {
                if (kind != DrawKind.Custom && quads.TryDraw(parent, ref at, canvas))
                {
                    continue;
                }

                using var scope = canvas.Enter(child);
                if (kind == DrawKind.Custom)
                {
                    Draw(child, child.Node, canvas);
                }
                else
                {
                    child.Behaviour.Draw(child, canvas);
                }
            }
            else if (kind == DrawKind.Custom)
            {
                // It runs even when nobody looks, because it may change the state.
                Draw(child, child.Node, canvas);
            }
            else if (kind == DrawKind.Passive && !DispatchCache.TryMarkInert(child.Handle))
            {
                DrawChildren(child, canvas);
            }
        }
    }

    internal void Start()
    {
        var top = Plain.Create();
        top.Node.Set(NodeFlags.OnStage | NodeFlags.Kept, true);
        root.Value = top.Handle;
    }

    internal void FreeParts(ref Node node)
    {
        Physics.Remove(node.Physics);
        Graphics.Remove(node.Graphics);
        Slides.Remove(node.Slide);
        Placements.Remove(node.Placement);
        Colliders.Free(ref node.Collider);
    }

    internal void RequireParts(StageObject self)
    {
        ref var node = ref self.Node;
        var isWhole = (node.Physics.IsNone || Physics.Contains(node.Physics)) && (node.Graphics.IsNone || Graphics.Contains(node.Graphics));
        foreach (var component in self.Behaviour.Components)
        {
            isWhole &= component.IsAttached(node);
        }

        if (!isWhole)
        {
            throw new InvalidDataException($"a part of {self} is missing");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsShaken(in Node node)
    {
        if (node.Graphics.IsNone)
        {
            return false;
        }

        ref var shake = ref Graphics.Slots[node.Graphics.Index].Shake;
        return (shake.X.Raw | shake.Y.Raw) != 0;
    }

    /// <summary>Where an object's space starts on the screen, if it and its ancestors do nothing but move things.</summary>
    internal bool IsOnlyMoved(in Node node, out Vec2 offset)
    {
        offset = default;
        if (!node.IsOnlyMoved || IsShaken(node)
            || (!node.Parent.IsNone && !IsOnlyMoved(Tree.Nodes.Slots[node.Parent.Index], out offset)))
        {
            return false;
        }

        offset += node.Position;
        return true;
    }

    internal void Validate()
    {
        Tree.Validate();
        Colliders.Validate(Tree.Nodes);
        Timers.Validate();
    }

    private void Update(StageObject self, in Node node)
    {
        if (node.Is(NodeFlags.Overridden) && Overrides is not null)
        {
            Overrides.Update(self);
        }
        else
        {
            Game.Behaviours[node.Behaviour].Update(self);
        }
    }

    private void Draw(StageObject self, in Node node, Canvas canvas)
    {
        if (node.Is(NodeFlags.Overridden) && Overrides is not null)
        {
            Overrides.Draw(self, canvas);
        }
        else
        {
            Game.Behaviours[node.Behaviour].Draw(self, canvas);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Handle<Link> FirstOf(StageObject parent)
    {
        ref var node = ref parent.Node;
        if (node.Is(NodeFlags.ChildrenChanged))
        {
            Tree.Tidy(parent);
        }

        return node.FirstChild;
    }

    // A walk of the same list from inside this one may have dropped the link.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Handle<Link> After(Handle<Link> at) => Tree.Links.Contains(at) ? Tree.Links.Slots[at.Index].Next : default;

    /// <summary>Tells the overrides of the children from a link on, and returns how many of them that was.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Announce(Handle<Link> at)
    {
        Span<int> slots = stackalloc int[FewChildren];
        var count = 0;
        for (; count < slots.Length && !at.IsNone; at = Tree.Links.Slots[at.Index].Next)
        {
            // The next slot is usually its sprite's.
            Tree.Nodes.Slots.Prefetch(slots[count++] = Tree.Links.Slots[at.Index].Child.Index, lines: 7);
        }

        Overrides?.Expect(slots[..count]);
        return count;
    }

    private void UpdateScaled(StageObject child, Fixed scale)
    {
        var (time, rate) = (DeltaTime, Rate);
        (DeltaTime, Rate) = (time * scale, rate * scale);
        try
        {
            Update(child, child.Node);
        }
        finally
        {
            (DeltaTime, Rate) = (time, rate);
        }
    }
}
