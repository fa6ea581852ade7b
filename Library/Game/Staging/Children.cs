using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>Visits an object's children without allocating. It reaches those added on the way, and skips those removed.</summary>
public struct Children
{
    private readonly StageObject parent;
    private Handle<Link> at;

    internal Children(StageObject parent) => this.parent = parent;

    /// <summary>The child reached.</summary>
    public StageObject Current { get; private set; }

    /// <summary>Starts the visit.</summary>
    public readonly Children GetEnumerator() => this;

    /// <summary>Goes to the next child, if there is one.</summary>
    public bool MoveNext()
    {
        var links = parent.Stage.Tree.Links;
        var next = at.IsNone ? parent.Node.FirstChild : links.Contains(at) ? links[at].Next : default;
        while (!next.IsNone)
        {
            ref var link = ref links[at = next];
            if (link.State == LinkState.Live)
            {
                Current = parent.Stage[link.Child];
                return true;
            }

            next = link.Next;
        }

        return false;
    }
}
