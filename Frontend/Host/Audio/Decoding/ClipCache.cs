using Reprise.Game.Content;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>
/// Keeps the clips that were used last, within a budget. One that is playing lives on in its playback.
/// </summary>
/// <param name="budget">The most bytes of samples to keep, besides those of the latest clip.</param>
internal sealed class ClipCache(long budget)
{
    private readonly LinkedList<(AudioClip Clip, DecodedClip Samples)> byUse = [];
    private readonly Dictionary<AudioClip, LinkedListNode<(AudioClip Clip, DecodedClip Samples)>> nodes = [];
    private readonly Lock gate = new();

    /// <summary>The bytes of samples that it holds.</summary>
    public long Bytes
    {
        get
        {
            lock (gate)
            {
                return byUse.Sum(entry => entry.Samples.Bytes);
            }
        }
    }

    /// <summary>A clip's samples, which become the last to be dropped, or null.</summary>
    public DecodedClip? Find(AudioClip clip)
    {
        lock (gate)
        {
            if (!nodes.TryGetValue(clip, out var node))
            {
                return null;
            }

            byUse.Remove(node);
            byUse.AddLast(node);
            return node.Value.Samples;
        }
    }

    public void Add(AudioClip clip, DecodedClip samples)
    {
        lock (gate)
        {
            if (!nodes.ContainsKey(clip))
            {
                nodes[clip] = byUse.AddLast((clip, samples));
            }
        }
    }

    /// <summary>
    /// Drops the clips that have gone unused longest, until the rest fit. Call it when one has been decoded.
    /// </summary>
    public void Trim()
    {
        lock (gate)
        {
            for (var excess = Bytes - budget; excess > 0 && byUse.Count > 1; byUse.RemoveFirst())
            {
                var (clip, samples) = byUse.First!.Value;
                nodes.Remove(clip);
                excess -= samples.Bytes;
            }
        }
    }
}
