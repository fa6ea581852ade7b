using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Reprise.Core.Files;

namespace Reprise.Frontend.Options;

/// <summary>The settings in a user-data folder. Nothing that is wrong with the file keeps anyone from playing.</summary>
internal sealed partial class SettingsFile
{
    private const int MaxBytes = 1 << 20;
    private const int MostWarnings = 10;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly Action<string> warn;
    private Settings saved;
    private int warnings;

    public SettingsFile(string dataFolder, Action<string> warn)
        : this(Path.Join(dataFolder, "settings.json"), warn, new())
    {
    }

    private SettingsFile(string path, Action<string> warn, Settings defaults)
    {
        Location = path;
        this.warn = warn;
        try
        {
            saved = SettingsJson.Read(Parse(Bytes()), problem => Report($"{Location}: {problem}."), defaults);
        }
        catch (FileFaultException error)
        {
            saved = defaults;
            Report($"{error.Message}. The default settings are in use.");
        }

        Now = saved;
    }

    public string Location { get; }

    public Settings Now { get; set; }

    /// <summary>The first thing that went wrong since this was last cleared, for a player who has no terminal.</summary>
    public string? Problem { get; set; }

    /// <summary>A file that holds only the bindings of a game's own actions.</summary>
    public static SettingsFile OfBindings(string path, Settings defaults) => new(path, Terminal.Warn, defaults);

    /// <summary>Changes the settings for this run alone.</summary>
    public void Override(Func<Settings, Settings> change) => (saved, Now) = (change(saved), change(Now));

    /// <summary>Writes what has changed into the file as it is now, since an editor or a second game may have been at it.</summary>
    public void Save()
    {
        if (Now == saved)
        {
            return;
        }

        try
        {
            var bytes = Bytes();
            var properties = new List<JsonProperty>();
            try
            {
                properties = Parse(bytes);
            }
            catch (FileFaultException)
            {
                // It was reported when it was read, and is kept below.
            }

            // Comments, mistakes and damage would not survive the writing.
            if (bytes.Length > 0 && TextFile.Decode(bytes) != SettingsJson.Write(properties, saved, saved))
            {
                Disk.Write($"{Location}.bak", bytes);
            }

            Disk.Write(Location, Encoding.UTF8.GetBytes(SettingsJson.Write(properties, saved, Now)));
            saved = Now;
        }
        catch (FileFaultException error)
        {
            Report($"{error.Message}. The settings last until the game is closed.");
        }
    }

    // JSON has no True, but people who write other languages do.
    [GeneratedRegex(@"(?<=:[ \t]{0,80})(true|false)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();

    private byte[] Bytes() => Path.Exists(Location) ? Disk.Read(Location, MaxBytes) : [];

    private List<JsonProperty> Parse(byte[] bytes)
    {
        try
        {
            var text = Literal().Replace(TextFile.Decode(bytes), literal => literal.Value.ToLowerInvariant());
            var root = JsonElement.Parse(string.IsNullOrWhiteSpace(text) ? "{}" : text, Lenient);

            // Half of a surrogate pair is found only when its string is read.
            using var nowhere = new Utf8JsonWriter(Stream.Null);
            root.WriteTo(nowhere);
            return root.ValueKind == JsonValueKind.Object ? [.. root.EnumerateObject()] : throw new FileFaultException(Location, FileFault.Damaged, "must hold one object, between { and }");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            var place = error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new FileFaultException(Location, FileFault.Damaged, $"is not valid JSON{place}: {error.Message.Split(" LineNumber:")[0].TrimEnd('.')}", error);
        }
    }

    private void Report(string problem)
    {
        Problem ??= problem;
        if (++warnings <= MostWarnings)
        {
            warn(problem);
        }
    }
}
