using System.Runtime.CompilerServices;

namespace Reprise.Core.Physics.Collision;

/// <summary>
/// A packed R-tree of numbered boxes. Leaves change in place, and are sorted along a Hilbert curve again once enough
/// have changed. Its shape depends on its past, so it is no state: callers must not rely on the order of its results.
/// </summary>
internal sealed class BoundsTree
{
    private const int Fanout = 4;

    // A new leaf goes at the end, far from its neighbours, which does more harm than a move.
    private const int WearOfAdding = 32;
    private const int WearPerLeaf = 6;

    // The children of node i are 4i + 1 to 4i + 4, and the leaves are the last level.
    private Bounds[] nodes = [Bounds.Empty];
    private int firstLeaf;
    private int[] itemOfLeaf = [0];
    private int leafCount;

    private Bounds[] boxes = [];
    private int[] nodeOfItem = [];
    private ulong[] keys = [];
    private int wear;
    private bool isStale;

    /// <summary>One more than the highest number that it may hold.</summary>
    public int Capacity => boxes.Length;

    /// <summary>Adds, moves or, with an empty box, removes an item.</summary>
    public void Set(int item, Bounds box)
    {
        Reserve(item);
        if (boxes[item] == box)
        {
            return;
        }

        boxes[item] = box;
        wear += nodeOfItem[item] == 0 ? WearOfAdding : 1;
        isStale |= wear > (WearPerLeaf * leafCount) + (8 * WearOfAdding);
        isStale |= nodeOfItem[item] == 0 && (firstLeaf == 0 || leafCount == itemOfLeaf.Length);
        if (isStale)
        {
            return;
        }

        if (nodeOfItem[item] == 0)
        {
            itemOfLeaf[leafCount] = item;
            nodeOfItem[item] = firstLeaf + leafCount++;
        }

        var node = nodeOfItem[item];
        nodes[node] = box;
        while (node > 0)
        {
            node = (node - 1) / Fanout;
            Refit(node);
        }
    }

    /// <summary>Lists the items that a probe touches.</summary>
    [SkipLocalsInit]
    public void Query(in Probe probe, List<int> items)
    {
        if (isStale)
        {
            Rebuild();
        }

        items.Clear();
        Span<int> pending = stackalloc int[64];
        pending[0] = 0;
        var count = firstLeaf == 0 ? 0 : 1;
        while (count > 0)
        {
            var first = (pending[--count] * Fanout) + 1;
            for (var child = first; child < first + Fanout; child++)
            {
                if (!probe.Touches(nodes[child]))
                {
                    continue;
                }

                if (child < firstLeaf)
                {
                    pending[count++] = child;
                }
                else
                {
                    items.Add(itemOfLeaf[child - firstLeaf]);
                }
            }
        }
    }

    /// <summary>The distance of a box's centre along a Hilbert curve whose cells are an eighth of a metre.</summary>
    private static ulong CurvePosition(Bounds box)
    {
        const int Levels = 25;
        var x = (uint)(((long)box.Left - box.NegatedRight + (1L << 32)) >> 8);
        var y = (uint)(((long)box.Top - box.NegatedBottom + (1L << 32)) >> 8);
        var position = 0UL;
        for (var level = Levels - 1; level >= 0; level--)
        {
            var right = (x >> level) & 1;
            var down = (y >> level) & 1;
            position = (position << 2) | ((3 * right) ^ down);

            // The upper quadrants are mirrored in a diagonal: the left one by a swap, and the right by a flip too.
            var isUpper = down - 1;
            var change = ((x ^ y) & isUpper) ^ (isUpper & (0 - right));
            x ^= change;
            y ^= change;
        }

        return position;
    }

    private void Reserve(int item)
    {
        if (item >= boxes.Length)
        {
            var known = boxes.Length;
            Array.Resize(ref boxes, Math.Max(64, item * 2));
            Array.Resize(ref nodeOfItem, boxes.Length);
            keys = new ulong[boxes.Length];
            boxes.AsSpan(known).Fill(Bounds.Empty);
        }
    }

    private void Rebuild()
    {
        leafCount = boxes.Length - boxes.AsSpan().Count(Bounds.Empty);
        while (firstLeaf == 0 || itemOfLeaf.Length < leafCount)
        {
            firstLeaf = nodes.Length;
            itemOfLeaf = new int[itemOfLeaf.Length * Fanout];
            nodes = new Bounds[firstLeaf + itemOfLeaf.Length];
        }

        var leaf = 0;
        for (var item = 0; item < boxes.Length; item++)
        {
            if (boxes[item] != Bounds.Empty)
            {
                keys[leaf] = CurvePosition(boxes[item]);
                itemOfLeaf[leaf++] = item;
            }
        }

        keys.AsSpan(0, leafCount).Sort(itemOfLeaf.AsSpan(0, leafCount));
        Array.Clear(nodeOfItem);
        nodes.AsSpan(firstLeaf).Fill(Bounds.Empty);
        for (leaf = 0; leaf < leafCount; leaf++)
        {
            nodes[firstLeaf + leaf] = boxes[itemOfLeaf[leaf]];
            nodeOfItem[itemOfLeaf[leaf]] = firstLeaf + leaf;
        }

        for (var node = firstLeaf - 1; node >= 0; node--)
        {
            Refit(node);
        }

        wear = 0;
        isStale = false;
    }

    private void Refit(int node)
    {
        var children = nodes.AsSpan((node * Fanout) + 1, Fanout);
        nodes[node] = Bounds.Union(Bounds.Union(children[0], children[1]), Bounds.Union(children[2], children[3]));
    }
}
