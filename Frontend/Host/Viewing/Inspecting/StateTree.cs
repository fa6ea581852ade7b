using System.Buffers;
using Reprise.Core.State;

namespace Reprise.Frontend.Viewing.Inspecting;

/// <summary>One frame's fields, Lua's included, grouped by their paths, with what its tick changed.</summary>
internal sealed class StateTree
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create(".[]()\"");

    private readonly Dictionary<string, StateNode> byPath;
    private readonly List<StateNode> nodes = [];

    /// <param name="frame">The frame.</param>
    /// <param name="fields">Its fields.</param>
    /// <param name="before">Those of the frame before, if there is one.</param>
    public StateTree(int frame, IReadOnlyList<FieldValue> fields, IReadOnlyList<FieldValue>? before)
    {
        Frame = frame;
        Fields = fields;
        byPath = new(fields.Count * 3 / 2, StringComparer.Ordinal);
        foreach (var field in fields)
        {
            NodeAt(field.Path).Value = field.Value;
        }

        foreach (var field in before ?? fields)
        {
            NodeAt(field.Path).Before = field.Value;
        }

        foreach (var changed in nodes.Where(node => node.IsChanged))
        {
            for (var above = changed.Parent; above is not null; above = above.Parent)
            {
                above.ChangesBelow++;
            }
        }
    }

    public int Frame { get; }

    public IReadOnlyList<FieldValue> Fields { get; }

    public StateNode Root { get; } = new("", "", null);

    public IReadOnlyList<StateNode> Nodes => nodes;

    public StateNode? Find(string path) => byPath.GetValueOrDefault(path);

    /// <summary>Where a path's last name or index starts. Dots and brackets in a key belong to it.</summary>
    private static int LastPartOf(ReadOnlySpan<char> path)
    {
        var last = path.LastIndexOfAny(Punctuation);
        if (last < 0 || path[last] == '.')
        {
            return Math.Max(0, last);
        }

        var start = 0;
        var depth = 0;
        var isQuoted = false;
        for (var index = 0; index < path.Length; index++)
        {
            var letter = path[index];
            if (isQuoted)
            {
                index += letter == '\\' ? 1 : 0;
                isQuoted = letter != '"';
                continue;
            }

            start = depth == 0 && (letter is '.' or '[') ? index : start;
            depth += letter is '[' or '(' ? 1 : 0;
            depth -= (letter is ']' or ')') && depth > 0 ? 1 : 0;
            isQuoted = letter == '"';
        }

        return start;
    }

    private StateNode NodeAt(string path)
    {
        if (byPath.TryGetValue(path, out var node))
        {
            return node;
        }

        var split = LastPartOf(path);
        var parent = Root;
        if (split > 0
            && !byPath.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(path.AsSpan(0, split), out parent))
        {
            parent = NodeAt(path[..split]);
        }

        node = new(path, path[split..].TrimStart('.'), parent);
        (parent.Children ??= []).Add(node);
        byPath.Add(path, node);
        nodes.Add(node);
        return node;
    }
}
