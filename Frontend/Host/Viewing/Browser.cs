using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Replays;

namespace Reprise.Frontend.Viewing;

/// <summary>What reading a replay or a report says about it.</summary>
/// <param name="Game">The game or the mod.</param>
/// <param name="Length">How long it plays.</param>
/// <param name="Note">A report's error, or what is wrong with the file.</param>
internal sealed record FileSummary(string Game, TimeSpan? Length, string Note)
{
    public int? LastFrame { get; init; }
}

/// <summary>A folder, a recording or a report in the browser.</summary>
internal sealed class BrowserEntry(string path, bool isFolder, DateTime written)
{
    public string Path => path;

    public string Name => System.IO.Path.GetFileName(path);

    public bool IsFolder => isFolder;

    public bool IsReport => !isFolder && path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    public DateTime Written => written;

    /// <summary>It is null until the file has been read.</summary>
    public FileSummary? Summary { get; set; }
}

/// <summary>
/// Lists the user's recordings and reports, or those in any folder, the newest first. It reads on another thread.
/// </summary>
internal sealed class Browser(string dataFolder) : IDisposable
{
    private CancellationTokenSource cancellation = new();
    private Listing listing = new();
    private Task reading = Task.CompletedTask;

    /// <summary>The folder that is listed, or null for the user's own recordings and reports.</summary>
    public string? Folder { get; private set; }

    /// <summary>Words that an entry's name, game or note must all have.</summary>
    public string Filter { get; set; } = "";

    public bool IsReading => !reading.IsCompleted;

    /// <summary>Why the folder can't be listed, if it can't.</summary>
    public string? Problem => listing.Problem;

    public IReadOnlyList<BrowserEntry> Entries
    {
        get
        {
            var words = Filter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            bool Matches(BrowserEntry entry) => words.All(word =>
                $"{entry.Name} {entry.Summary?.Game} {entry.Summary?.Note}".Contains(
                    word, StringComparison.OrdinalIgnoreCase));

            return words.Length == 0 ? listing.Entries : [.. listing.Entries.Where(Matches)];
        }
    }

    public void List(string? folder)
    {
        Dispose();
        cancellation = new();
        Folder = folder is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var filled = new Listing();
        var listed = Folder;
        var token = cancellation.Token;
        listing = filled;
        reading = Task.Run(() => Read(listed, filled, token), token);
    }

    public void Dispose()
    {
        cancellation.Cancel();
        cancellation.Dispose();
    }

    private static IEnumerable<BrowserEntry> EntriesOf(string folder, bool hasFolders) =>
        new DirectoryInfo(folder).EnumerateFileSystemInfos()
            .Where(item => !item.Name.StartsWith('.'))
            .Where(item => item is FileInfo ? IsRun(item) : hasFolders)
            .Select(item => new BrowserEntry(item.FullName, item is DirectoryInfo, item.LastWriteTime));

    // A pipe has no length, and reading it might never end.
    private static bool IsRun(FileSystemInfo item) =>
        item.Extension.ToUpperInvariant() is ".REPLAY" or ".ZIP" && item is FileInfo { Length: > 0 };

    private static FileSummary Summarise(BrowserEntry entry)
    {
        try
        {
            var replay = ReplayFile.Read(entry.Path);
            var length = TimeSpan.FromSeconds((double)(replay.LastFrame - replay.FirstFrame) / replay.TickRate);
            var note = entry.IsReport ? ErrorIn(entry.Path) : "";
            return new(replay.Origin.Content.Name, length, note) { LastFrame = replay.LastFrame };
        }
        catch (InputException error)
        {
            return new("", null, error is FileFaultException fault ? $"It {fault.Reason}" : error.Message);
        }
    }

    /// <summary>What a report's <c>about.txt</c> has after its frame.</summary>
    private static string ErrorIn(string path)
    {
        const int MaxBytes = 1 << 14;
        var about = ReplayFile.Attachment(path, "about.txt") ?? [];
        var lines = TextFile.Decode(about.AsSpan(0, Math.Min(about.Length, MaxBytes)))
            .ReplaceLineEndings("\n")
            .Split('\n');
        return string.Join('\n', lines.SkipWhile(line => !line.StartsWith("Frame ", StringComparison.Ordinal)).Skip(1))
            .Trim();
    }

    private void Read(string? folder, Listing filled, CancellationToken token)
    {
        try
        {
            string[] own = [Path.Join(dataFolder, "reports"), Path.Join(dataFolder, "replays")];
            var found = folder is null
                ? own.Where(Directory.Exists).SelectMany(each => EntriesOf(each, hasFolders: false))
                : EntriesOf(folder, hasFolders: true);
            filled.Entries = [.. found.OrderByDescending(entry => entry.IsFolder)
                .ThenByDescending(entry => entry.IsFolder ? default : entry.Written)
                .ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            filled.Problem = error.Message;
        }

        var files = filled.Entries.Where(entry => !entry.IsFolder);
        foreach (var entry in files.TakeWhile(_ => !token.IsCancellationRequested))
        {
            entry.Summary = Summarise(entry);
        }
    }

    private sealed class Listing
    {
        public IReadOnlyList<BrowserEntry> Entries { get; set; } = [];

        public string? Problem { get; set; }
    }
}
