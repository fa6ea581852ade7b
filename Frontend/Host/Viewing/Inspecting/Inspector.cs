namespace Reprise.Frontend.Viewing.Inspecting;

/// <summary>A line of the inspector.</summary>
internal readonly record struct InspectorRow(StateNode Node, int Depth);

/// <summary>
/// What is open, chosen and typed in the inspector. It goes by paths, so it lasts from frame to frame.
/// </summary>
internal sealed class Inspector
{
    private readonly HashSet<string> open = [];

    // The few changed fields start with every branch open.
    private readonly HashSet<string> closed = [];
    private List<InspectorRow> rows = [];
    private (StateTree? Tree, string Filter, bool OnlyChanged) listed;

    /// <summary>Words that a field's path or value must all have. With any, the tree becomes a list of paths.</summary>
    public string Filter { get; set; } = "";

    public bool ShowsOnlyChanged { get; set; }

    public string? Selected { get; set; }

    /// <summary>Whether the selected row should be scrolled to.</summary>
    public bool WantsScroll { get; set; }

    public bool IsFiltered => !string.IsNullOrWhiteSpace(Filter);

    public bool IsOpen(StateNode node) => ShowsOnlyChanged ? !closed.Contains(node.Path) : open.Contains(node.Path);

    public void Toggle(StateNode node)
    {
        (ShowsOnlyChanged ? closed : open).SymmetricExceptWith([node.Path]);
        listed = default;
    }

    /// <summary>Opens the tree down to a node, and selects it.</summary>
    public void Reveal(StateNode node)
    {
        Filter = "";
        ShowsOnlyChanged = false;
        Selected = node.Path;
        WantsScroll = true;
        listed = default;
        for (var above = node; above is not null; above = above.Parent)
        {
            open.Add(above.Path);
        }
    }

    public IReadOnlyList<InspectorRow> Rows(StateTree tree)
    {
        if (listed == (tree, Filter, ShowsOnlyChanged))
        {
            return rows;
        }

        listed = (tree, Filter, ShowsOnlyChanged);
        rows = [];
        if (IsFiltered)
        {
            ListMatches(tree);
        }
        else
        {
            ListChildren(tree.Root, 0, isLua: false);
        }

        return rows;
    }

    private static bool Has(string? text, string word) =>
        text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    // A table's data comes before its functions and its hidden fields.
    private static bool IsMachinery(StateNode node) => node.Name is ['(', ..] or ['_', '_', ..]
        || node.Value?.StartsWith("function", StringComparison.Ordinal) == true;

    private void ListMatches(StateTree tree)
    {
        var words = Filter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var node in tree.Nodes.Where(node => node.IsField && (node.IsChanged || !ShowsOnlyChanged)))
        {
            var value = node.Link is null ? node.Value : null;
            if (Array.TrueForAll(words, word => Has(node.Path, word) || Has(value, word)))
            {
                rows.Add(new(node, 0));
            }
        }
    }

    private void ListChildren(StateNode parent, int depth, bool isLua)
    {
        // A struct's fields are in their author's order, and a table's keys in none. Indexes keep their order.
        IEnumerable<StateNode> children = parent.Children ?? [];
        if (isLua || depth == 0)
        {
            children = children.OrderBy(IsMachinery)
                .ThenBy(child => child.Name.StartsWith('[') ? "" : child.Name, StringComparer.OrdinalIgnoreCase);
        }

        foreach (var child in children.Where(child => !ShowsOnlyChanged || child.IsChanged || child.ChangesBelow > 0))
        {
            rows.Add(new(child, depth));
            if (child.Children is not null && IsOpen(child))
            {
                ListChildren(child, depth + 1, isLua || child.Child("_G") is not null);
            }
        }
    }
}
