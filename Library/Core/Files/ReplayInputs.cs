using System.Collections;
using Reprise.Core.Input;

namespace Reprise.Core.Files;

/// <summary>A replay's inputs as a list. A chunk is decoded when it is read.</summary>
internal sealed class ReplayInputs(ReplayChunks chunks, InputSchema schema, int players) : IReadOnlyList<InputFrame>
{
    private DecodedChunk? lastRead;

    public int Count => chunks.Ticks;

    public InputFrame this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));

            // Another thread may replace the field at any time.
            var decoded = lastRead;
            if (decoded is null || index < decoded.Start || index >= decoded.Start + decoded.Frames.Length)
            {
                var chunk = chunks.WithTick(index);
                decoded = new(chunk.TicksBefore, Decode(chunk.Message)!);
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

        chunks.Add(chunk);
        return true;
    }

    public IEnumerator<InputFrame> GetEnumerator() =>
        chunks.All.SelectMany(chunk => Decode(chunk.Message)!).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private InputFrame[]? Decode(ChunkMessage chunk) => InputChunk.Decode(chunk, schema, players);

    private sealed record DecodedChunk(int Start, InputFrame[] Frames);
}
