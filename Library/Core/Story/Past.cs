using System.IO.Hashing;

namespace Reprise.Core.Story;

/// <summary>
/// Every way that the story has gone. The state holds only ids, and an id is the hash of what it stands for, so whichever
/// snapshot a seek or a correction restores finds its own past here, and a tick still depends on the state alone.
/// </summary>
internal sealed class Past
{
    public HashStore<Moment> Moments { get; } = new();

    public HashStore<RedoStep> RedoSteps { get; } = new();

    private Dictionary<ulong, byte[]> Blobs { get; } = [];

    /// <summary>For lists of exempt values that an earlier version wrote, the ids of the same lists in today's layout.</summary>
    public Dictionary<ulong, ulong> Converted { get; } = [];

    public ulong AddBytes(byte[] bytes)
    {
        var id = XxHash3.HashToUInt64(bytes);
        Blobs.TryAdd(id, bytes);
        return id;
    }

    /// <summary>The same, and it allocates only for bytes that are new.</summary>
    public ulong AddCopy(ReadOnlySpan<byte> bytes)
    {
        var id = XxHash3.HashToUInt64(bytes);
        return Blobs.ContainsKey(id) ? id : AddBytes(bytes.ToArray());
    }

    public bool HasBytes(ulong id) => Blobs.ContainsKey(id);

    public byte[] Bytes(ulong id) => Blobs.GetValueOrDefault(id) ?? throw Lost();

    /// <summary>The moments after the latest stop before one, up to and including it, and that stop.</summary>
    public (ulong Stop, List<Moment> Moments) MomentsTo(ulong end)
    {
        List<Moment> moments = [Moments[end]];
        while (Moments[moments[^1].Parent] is { IsStop: false } earlier)
        {
            moments.Add(earlier);
        }

        moments.Reverse();
        return (moments[0].Parent, moments);
    }

    public IEnumerable<(ulong Id, RedoStep Step)> StepsFrom(ulong id)
    {
        for (; id != 0; id = RedoSteps[id].Rest)
        {
            yield return (id, RedoSteps[id]);
        }
    }

    public static SimulationException Lost() =>
        new("The story's past is missing: this state was restored into a game that neither played nor loaded it.");
}
