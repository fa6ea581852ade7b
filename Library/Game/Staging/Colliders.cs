using System.Numerics;
using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>One simple shape, or one edge of a polygon. A circle has its centre in A and its radius in B.X.</summary>
internal record struct ColliderPart(PartKind Kind, Vec2 A, Vec2 B)
{
    public Handle<ColliderPart> Next;
}

// Eight bytes wide, so that a part has no padding.
internal enum PartKind : long
{
    None,
    Box,
    Circle,
    Line,
    Edge,
    LastEdge,
}

/// <summary>Keeps each object's collider in the state, as a chain of parts.</summary>
internal sealed class Colliders(FlatState state)
{
    private readonly Pool<ColliderPart> parts = state.Pool<ColliderPart>("Stage.Colliders");
    private readonly TransformedCollider first = new();
    private readonly TransformedCollider second = new();

    public Collider Read(Handle<ColliderPart> head)
    {
        if (head.IsNone || parts[head].Next.IsNone)
        {
            return head.IsNone ? default : new(parts[head]);
        }

        var all = new List<ColliderPart>();
        for (var at = head; !at.IsNone; at = parts[at].Next)
        {
            all.Add(parts[at]);
        }

        return new([.. all]);
    }

    public void Write(ref Handle<ColliderPart> head, Collider collider)
    {
        Free(ref head);
        for (var i = collider.PartCount - 1; i >= 0; i--)
        {
            Prepend(ref head, collider.PartAt(i));
        }
    }

    public void Write(ref Handle<ColliderPart> head, ReadOnlySpan<ColliderPart> shape)
    {
        Free(ref head);
        for (var i = shape.Length - 1; i >= 0; i--)
        {
            Prepend(ref head, shape[i]);
        }
    }

    public void Prepend(ref Handle<ColliderPart> head, ColliderPart part) => head = parts.Add(part with { Next = head });

    public void Free(ref Handle<ColliderPart> head)
    {
        while (!head.IsNone)
        {
            var next = parts[head].Next;
            parts.Remove(head);
            head = next;
        }
    }

    /// <summary>Places an object's collider by a transform.</summary>
    public void Place(in Node node, in Transform toScreen, TransformedCollider into)
    {
        into.Clear();
        for (var at = node.Is(NodeFlags.Collidable) ? node.Collider : default; !at.IsNone;)
        {
            ref var part = ref parts[at];
            into.Add(part, toScreen);
            at = part.Next;
        }
    }

    /// <summary>The <see cref="ColliderBounds.Box"/> of a collider.</summary>
    /// <remarks>
    /// Edges that are each far from a shape may still enclose it, so all the parts are taken together.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector4 BoxOf(Handle<ColliderPart> head)
    {
        var low = head.IsNone ? default : parts[head].A;
        var high = low;
        var radius = 0.0;
        for (var at = head; !at.IsNone;)
        {
            ref var part = ref parts[at];
            var end = part.B;
            if (part.Kind == PartKind.Circle)
            {
                end = part.A;
                radius = Math.Max(radius, Math.Abs((double)part.B.X.Raw));
            }

            low = Vec2.Min(low, Vec2.Min(part.A, end));
            high = Vec2.Max(high, Vec2.Max(part.A, end));
            at = part.Next;
        }

        return BroadPhase.Box(low, high, radius);
    }

    public bool Meet(StageObject a, StageObject b)
    {
        Place(a.Node, a.ScreenTransform, first);
        Place(b.Node, b.ScreenTransform, second);
        return first.Overlaps(second);
    }

    public bool Meet(StageObject a, Collider shape, in Transform toScreen)
    {
        Place(a.Node, a.ScreenTransform, first);
        second.Set(shape, toScreen);
        return first.Overlaps(second);
    }

    public bool Meet(ReadOnlySpan<ColliderPart> a, in Transform aToScreen, ReadOnlySpan<ColliderPart> b, in Transform bToScreen)
    {
        first.Set(a, aToScreen);
        second.Set(b, bToScreen);
        return first.Overlaps(second);
    }

    public void Validate(Pool<Node> nodes)
    {
        var seen = 0;
        foreach (var handle in nodes)
        {
            for (var at = nodes[handle].Collider; !at.IsNone; at = parts[at].Next)
            {
                if (++seen > parts.Count)
                {
                    throw new InvalidDataException("a collider's parts go round in a circle");
                }
            }
        }
    }
}
