using System.Collections;

namespace Reprise.Core.Files;

/// <summary>A replay's checks as a list: its header's, if it has one, and then those of its chunks.</summary>
internal sealed class ReplayChecks(ReplayChunks chunks, int firstFrame, CheckMessage? header)
    : IReadOnlyList<ReplayCheck>
{
    private readonly ReplayCheck[] first = header is null ? [] : [Of(header, firstFrame)];

    public int Count => first.Length + chunks.Checks;

    public ReplayCheck this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return index < first.Length ? first[index] : Of(chunks.WithCheck(index - first.Length));
        }
    }

    public IEnumerator<ReplayCheck> GetEnumerator() =>
        first.Concat(chunks.All.Where(chunk => chunk.Message.Check is not null).Select(Of)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ReplayCheck Of(CheckMessage check, int frame) =>
        new(frame, check.StateHash, check.Digest) { Parts = new(check.LateParts, check.EarlyParts) };

    private ReplayCheck Of(ReplayChunk chunk) => Of(chunk.Message.Check!, firstFrame + chunk.TicksToEnd);
}
