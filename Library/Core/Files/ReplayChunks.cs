namespace Reprise.Core.Files;

/// <summary>A chunk of a replay, and how many ticks and checks the chunks before it have.</summary>
internal sealed record ReplayChunk(ChunkMessage Message, int TicksBefore, int ChecksBefore)
{
    public int TicksToEnd => TicksBefore + Message.Frames;

    public int ChecksToEnd => ChecksBefore + (Message.Check is null ? 0 : 1);
}

/// <summary>
/// An index of a replay's chunks. They stay in the file's bytes, and a page of them is read again when it is needed,
/// so a long replay takes hardly more memory than a short one. Once it is full, any thread may read it.
/// </summary>
internal sealed class ReplayChunks(RecordReader reader)
{
    private const int PageLength = 16;

    private readonly List<Page> pages = [];
    private Bookmark end = reader.Bookmark;
    private int count;
    private OpenPage? lastRead;

    public int Ticks { get; private set; }

    public int Checks { get; private set; }

    public IEnumerable<ReplayChunk> All => Enumerable.Range(0, pages.Count).SelectMany(Open);

    /// <summary>Notes the chunk that the reader has just given.</summary>
    public void Add(ChunkMessage chunk)
    {
        if (count++ % PageLength == 0)
        {
            pages.Add(new(end, Ticks, Checks));
        }

        end = reader.Bookmark;
        Ticks += chunk.Frames;
        Checks += chunk.Check is null ? 0 : 1;
    }

    public ReplayChunk WithTick(int index) =>
        Open(LastPage(page => page.TicksBefore <= index)).First(chunk => chunk.TicksToEnd > index);

    public ReplayChunk WithCheck(int index) =>
        Open(LastPage(page => page.ChecksBefore <= index)).First(chunk => chunk.ChecksToEnd > index);

    private int LastPage(Func<Page, bool> isEarlyEnough)
    {
        var low = 0;
        var high = pages.Count - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (isEarlyEnough(pages[middle]))
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    private List<ReplayChunk> Open(int number)
    {
        // Another thread may replace the field at any time.
        if (lastRead is { } known && known.Number == number)
        {
            return known.Chunks;
        }

        var (start, ticks, checks) = pages[number];
        var chunks = new List<ReplayChunk>(PageLength);
        var next = number + 1 < pages.Count ? pages[number + 1].Start : end;
        foreach (var message in reader.Between<ChunkMessage>(start, next))
        {
            chunks.Add(new(message, ticks, checks));
            ticks = chunks[^1].TicksToEnd;
            checks = chunks[^1].ChecksToEnd;
        }

        lastRead = new(number, chunks);
        return chunks;
    }

    private readonly record struct Page(Bookmark Start, int TicksBefore, int ChecksBefore);

    private sealed record OpenPage(int Number, List<ReplayChunk> Chunks);
}
