using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>The tree of objects. Each tick updates it and then draws it, children by ascending layer and ties in the order added.</summary>
public sealed class Stage
{
    /// <summary>How deeply objects may be nested.</summary>
    public const int MaxDepth = 200;

    private readonly Cell<Handle<Node>> root;

    internal Stage(Rpg game)
    {
        Game = game;
        var state = game.State;
        root = state.Cell<Handle<Node>>("Stage.Root");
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

    internal Tree Tree { get; }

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
        foreach (var child in Walk(parent))
        {
            ref var node = ref child.Node;
            if (!node.Is(NodeFlags.Active))
            {
                continue;
            }

            if (!node.Placement.IsNone && Placements[node.Placement].TimeScale is { } scale)
            {
                UpdateScaled(child, scale);
            }
            else
            {
                Update(child, node);
            }
        }
    }

    /// <summary>Draws an object's visible children.</summary>
    public void DrawChildren(StageObject parent, Canvas canvas)
    {
        foreach (var child in Walk(parent))
        {
            ref var node = ref child.Node;
            if (!node.Is(NodeFlags.Visible))
            {
                continue;
            }

            // Every Draw runs even when nobody looks, because it may change the state.
            if (canvas.IsRecording)
            {
                using var scope = canvas.Enter(child);
                Draw(child, node, canvas);
            }
            else
            {
                Draw(child, node, canvas);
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

    private Children Walk(StageObject parent)
    {
        if (parent.Node.Is(NodeFlags.ChildrenChanged))
        {
            Tree.Tidy(parent);
        }

        return parent.Children;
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
