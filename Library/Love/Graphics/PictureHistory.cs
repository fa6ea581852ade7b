using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Graphics;

/// <summary>
/// Bounds the past of a canvas that is never cleared, or that feeds on itself through another. The oldest pictures
/// lose their links and keep their hashes, so a renderer that has followed the game goes on as before.
/// </summary>
internal static class PictureHistory
{
    /// <summary>How much is always kept, as a depth: 16 MiB of commands, or 16,384 frames of a few each.</summary>
    public const int KeptDepth = 16 << 10;

    public static void Bound(ObjectStore store, Resource newest, Action<string> warn)
    {
        var depthBefore = newest.Depth - 1 - (newest.Bytes.Length >> 10);
        var oldestKept = newest.Depth - KeptDepth;
        if (oldestKept < KeptDepth || newest.Depth / KeptDepth == depthBefore / KeptDepth)
        {
            return;
        }

        HashSet<uint> seen = [];
        Stack<Resource> waiting = new([newest]);
        while (waiting.TryPop(out var picture))
        {
            for (var i = 0; i < picture.LinkCount; i++)
            {
                // Shallow pictures were drawn once, and are no part of the endless past.
                if (picture.Link(i) is not { Kind: ResourceKind.Picture, Depth: > KeptDepth / 2 } link)
                {
                    continue;
                }

                if (picture.Depth < oldestKept)
                {
                    store.SetLink(picture.Value, i, LuaValue.Nil);
                }
                else if (seen.Add(link.Value.Offset))
                {
                    waiting.Push(link);
                }
            }
        }

        if (depthBefore < 2 * KeptDepth)
        {
            var size = $"{newest.Width}x{newest.Height}";
            warn($"a {size} canvas is never cleared, so a load or a seek will lack its oldest drawing.");
        }
    }
}
