using System.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Viewing.Inspecting;

/// <summary>
/// Finds what is at a point in a Create Your Frisk mod. Its objects are Lua tables, placed as its <c>nodes.lua</c>
/// describes, so this reads them from the tree.
/// </summary>
internal sealed class CyfPicker(StateTree tree, Vector2 point)
{
    private readonly HashSet<StateNode> visited = [];
    private readonly Stack<(StateNode Node, Matrix3x2 Space, Vector2 Corner, Vector2 Size)> pending = [];

    /// <summary>The nodes that cover the point, the topmost first. Any other game has none.</summary>
    public IEnumerable<PickedObject> Find()
    {
        var view = tree.Nodes.FirstOrDefault(node => node is { Name: "view", Parent.Name: "Engine" });
        if (view is not null)
        {
            pending.Push((Resolve(view), new(1, 0, 0, -1, 0, DrawList.Height), default, default));
        }

        var found = new Stack<PickedObject>();
        while (pending.TryPop(out var next))
        {
            if (visited.Add(next.Node) && Visit(next.Node, next.Space, next.Corner, next.Size) is { } picked)
            {
                found.Push(picked);
            }
        }

        return found;
    }

    private StateNode Resolve(StateNode node) => node.Link is { } path ? tree.Find(path) ?? node : node;

    private StateNode? Field(StateNode node, string name) =>
        node.Child(name) ?? (node.Child("(metatable)") is { } defaults ? Resolve(defaults).Child(name) : null);

    private bool Has(StateNode node, string flag) => Field(node, flag)?.Value is not (null or "false");

    private Vector2 Pair(StateNode node, string first, string second) =>
        new(Field(node, first)?.Number ?? 0, Field(node, second)?.Number ?? 0);

    private PickedObject? Visit(StateNode node, Matrix3x2 outer, Vector2 outerCorner, Vector2 outerSize)
    {
        if (Has(node, "off"))
        {
            return null;
        }

        var space = Matrix3x2.CreateScale(Pair(node, "kx", "ky"))
            * Matrix3x2.CreateRotation(float.DegreesToRadians(Field(node, "angle")?.Number ?? 0))
            * Matrix3x2.CreateScale(Has(node, "mirror") ? -1 : 1, 1)
            * Matrix3x2.CreateTranslation(outerCorner + (outerSize * Pair(node, "ax", "ay")) + Pair(node, "x", "y"))
            * outer;
        var size = Pair(node, "w", "h");
        var corner = -size * Pair(node, "px", "py");
        var kids = node.Child("kids") is { } list ? Resolve(list).Children : null;
        foreach (var kid in Enumerable.Reverse(kids ?? []).Where(kid => kid.Value is not null))
        {
            pending.Push((Resolve(kid), space, corner, size));
        }

        var outline = Array.ConvertAll(PickedObject.Box(corner, size), each => Vector2.Transform(each, space));
        var picked = new PickedObject(node.Path, Field(node, "name")?.Value?.Trim('"') ?? node.Name, outline);
        return Has(node, "image") && !Has(node, "hidden") && picked.Covers(point) ? picked : null;
    }
}
