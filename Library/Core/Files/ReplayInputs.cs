using System.Collections;
using Reprise.Core.Input;

namespace Reprise.Core.Files;

/// <summary>
/// A replay's inputs as a list. They stay as the file coded them, and a chunk is decoded when it is read.
/// </summary>
internal sealed class ReplayInputs(InputSchema schema, int players) : IReadOnlyList<InputFrame>
{
    private readonly List<ChunkMessage> chunks = [];
    private readonly List<int> starts = [];
    private DecodedChunk? lastRead;

    public int Count { get; private set; }

    public InputFrame this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));

            // Another thread may replace the field at any time.
            var decoded = lastRead;
            if (decoded is null || index < decoded.Start || index >= decoded.Start + decoded.Frames.Length)
            {
                var found = starts.BinarySearch(index);
                var number = found >= 0 ? found : ~found - 1;
                decoded = new(starts[number], Decode(chunks[number])!);
                lastRead = decoded;
            }

            return decoded.Frames[index - decoded.Start];
        }
    }

    /// <summary>Adds the next chunk, unless its parts don't add up.</summary>
    public bool TryAdd(ChunkMessage chunk)
    {
        if (Decode(chunk) is null)
        {
            return false;
        }

        if (chunk.Frames > 0)
        {
            chunks.Add(chunk);
            starts.Add(Count);
            Count += chunk.Frames;
        }

        return true;
    }

    public IEnumerator<InputFrame> GetEnumerator() => chunks.SelectMany(chunk => Decode(chunk)!).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private InputFrame[]? Decode(ChunkMessage chunk) => InputChunk.Decode(chunk, schema, players);

    private sealed record DecodedChunk(int Start, InputFrame[] Frames);
}
