using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core.Files;

namespace Reprise.Frontend.Viewing;

/// <summary>A run's bookmarks and pinned fields, which are kept in the user-data folder under the run's path.</summary>
internal sealed class Annotations
{
    public const int MaxPins = 8;

    private const int MaxBytes = 1 << 20;

    private readonly string dataFolder;
    private readonly SortedDictionary<int, string> bookmarks = [];
    private readonly List<string> pins = [];
    private string runPath;

    public Annotations(string dataFolder, string runPath)
    {
        this.dataFolder = dataFolder;
        this.runPath = runPath;
        try
        {
            Read();
        }
        catch (Exception error)
            when (error is FileFaultException or JsonException or InvalidOperationException or FormatException)
        {
            Terminal.Warn($"{Location}: the bookmarks of {runPath} can't be read: {error.Message}");
        }
    }

    public IEnumerable<Mark> Bookmarks => bookmarks.Select(pair => new Mark(pair.Key, MarkKind.Bookmark, pair.Value));

    public IReadOnlyList<string> Pins => pins;

    private string Location
    {
        get
        {
            var hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Path.GetFullPath(runPath)));
            return Path.Join(dataFolder, "bookmarks", $"{hash:x16}.json");
        }
    }

    public bool HasBookmark(int frame) => bookmarks.ContainsKey(frame);

    /// <summary>Adds or renames a bookmark, or with null removes it.</summary>
    public void SetBookmark(int frame, string? name)
    {
        if (name is null)
        {
            bookmarks.Remove(frame);
        }
        else
        {
            bookmarks[frame] = name;
        }

        Write();
    }

    public void SetPins(IEnumerable<string> paths)
    {
        pins.Clear();
        pins.AddRange(paths);
        Write();
    }

    /// <summary>Gives a branch the same ones, and keeps later ones with it.</summary>
    public void MoveTo(string branchPath)
    {
        runPath = branchPath;
        Write();
    }

    private void Read()
    {
        if (!File.Exists(Location))
        {
            return;
        }

        var root = JsonNode.Parse(TextFile.Decode(Disk.Read(Location, MaxBytes)));
        foreach (var bookmark in root?["bookmarks"]?.AsArray() ?? [])
        {
            bookmarks[(int?)bookmark?["frame"] ?? 0] = (string?)bookmark?["name"] ?? "";
        }

        pins.AddRange(
            (root?["pins"]?.AsArray() ?? []).Select(pin => (string?)pin).OfType<string>().Distinct().Take(MaxPins));
    }

    private void Write()
    {
        if (bookmarks.Count + pins.Count == 0 && !File.Exists(Location))
        {
            return;
        }

        var marks = bookmarks.Select(pair => (JsonNode)new JsonObject { ["frame"] = pair.Key, ["name"] = pair.Value });
        var root = new JsonObject
        {
            ["file"] = Path.GetFullPath(runPath),
            ["bookmarks"] = new JsonArray([.. marks]),
            ["pins"] = new JsonArray([.. pins.Select(pin => (JsonNode)pin)]),
        };
        try
        {
            Disk.Write(Location, Encoding.UTF8.GetBytes(root.ToJsonString()));
        }
        catch (FileFaultException error)
        {
            Terminal.Warn($"{error.Message}. The bookmarks last until the window closes.");
        }
    }
}
