using System.Globalization;
using System.Text.RegularExpressions;
using Reprise.Core.Files;

namespace Reprise.Game.Content;

/// <summary>
/// A game's pictures, fonts and audio, from the folders <c>sprites</c>, <c>fonts</c>, <c>sounds</c> and <c>music</c>.
/// A name is a path below one of them, without the extension. Assets never change, so games can share them.
/// </summary>
public sealed partial class Assets
{
    private readonly Action<FileFaultException> report;
    private readonly List<TrueType> faces = [];
    private readonly List<AssetFile> translations = [];
    private readonly (int Sprites, int Fonts, int Sounds, int Music) own;

    /// <summary>Loads assets. Earlier sources win, and the engine's own come last, so a game can replace any of them.</summary>
    /// <exception cref="FileFaultException">An image or a font is damaged.</exception>
    public Assets(params IEnumerable<AssetFile>[] sources)
        : this(fault => throw fault, sources)
    {
    }

    /// <summary>Loads assets, leaving out and reporting any that is damaged.</summary>
    internal Assets(Action<FileFaultException> report, IEnumerable<IEnumerable<AssetFile>> sources, IEnumerable<AssetFile>? standIns = null)
    {
        this.report = report;
        sources.ToList().ForEach(Add);
        own = (Sprites.Count(), Fonts.Count(), Sounds.Count(), Music.Count());
        Add(standIns ?? []);
        Add(AssetFile.In(typeof(Assets).Assembly));

        void Add(IEnumerable<AssetFile> source)
        {
            var files = source.OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
            AddSprites(Named(files, "sprites", ".png"));
            AddFonts(files);
            translations.AddRange(Named(files, "languages", ".po").Select(entry => entry.File));
            AddAudio(Sounds, Named(files, "sounds", ".wav", ".ogg", ".mp3"));
            AddAudio(Music, Named(files, "music", ".wav", ".ogg", ".mp3"));
        }
    }

    /// <summary>Each picture as a list of one, and each series NAME_1, NAME_2… also as a list under NAME.</summary>
    public Registry<IReadOnlyList<Image>> Sprites { get; } = new("sprite");

    /// <summary>The fonts. The engine's are <c>main</c> and <c>small</c>.</summary>
    public Registry<Font> Fonts { get; } = new("font");

    /// <summary>The sounds.</summary>
    public Registry<AudioClip> Sounds { get; } = new("sound");

    /// <summary>The music.</summary>
    public Registry<AudioClip> Music { get; } = new("piece of music");

    /// <summary>
    /// The <c>.po</c> files in <c>languages</c>, each named by its language's code. The engine's come last.
    /// </summary>
    public IReadOnlyList<AssetFile> Translations => translations;

    /// <summary>
    /// Gives the assets as the first edition of the rules read them, if that left out or misnamed any.
    /// </summary>
    internal Lazy<Assets>? FirstEdition { get; init; }

    internal Font MainFont => field ??= Fonts["main"];

    internal Font SmallFont => field ??= Fonts["small"];

    /// <summary>All that a tick could notice: names, sizes and metrics, but no pixel or sample. The engine's own are left out, so that a new release can add to them.</summary>
    internal IEnumerable<string> Fingerprint =>
    [
        .. Sprites.Names.Take(own.Sprites).Select(name => $"sprite {name} {string.Concat(Sprites[name].Select(image => image.Size))}"),
        .. Fonts.Names.Take(own.Fonts).Select(name => $"font {name} {Fonts[name].Metrics}"),
        .. Sounds.Names.Take(own.Sounds).Select(name => $"sound {name}"),
        .. Music.Names.Take(own.Music).Select(name => $"music {name}"),
    ];

    /// <summary>The assets that an edition of the rules sees.</summary>
    internal Assets In(int edition) => edition == 1 && FirstEdition is not null ? FirstEdition.Value : this;

    private static List<(string Name, AssetFile File)> Named(List<AssetFile> files, string folder, params string[] extensions) =>
    [
        .. from file in files
           where file.Path.StartsWith(folder + "/", StringComparison.OrdinalIgnoreCase)
           where extensions.Contains(Path.GetExtension(file.Path), StringComparer.OrdinalIgnoreCase)
           select (file.Path[(folder.Length + 1)..file.Path.LastIndexOf('.')], file),
    ];

    private static void AddAudio(Registry<AudioClip> clips, List<(string Name, AssetFile File)> files) =>
        files.ForEach(entry => clips.TryAdd(entry.Name, new(entry.Name, entry.File)));

    [GeneratedRegex("^(.+?)_?([0-9]{1,6})$")]
    private static partial Regex NumberedFrame();

    private void AddSprites(List<(string Name, AssetFile File)> files)
    {
        var images = new List<(string Name, Image Image)>();
        files.ForEach(entry => Attempt(() => images.Add((entry.Name, new(entry.File)))));
        var allSeries =
            from entry in images
            let match = NumberedFrame().Match(entry.Name)
            where match.Success
            group (Number: int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture), entry.Image) by match.Groups[1].Value;
        foreach (var series in allSeries)
        {
            // Frames count from 1, and a gap ends the series.
            Image[] frames = [.. series.Where(frame => frame.Number > 0).OrderBy(frame => frame.Number)
                .TakeWhile((frame, index) => frame.Number == index + 1).Select(frame => frame.Image)];
            if (frames.Length > 0)
            {
                Sprites.TryAdd(series.Key, frames);
            }
        }

        images.ForEach(entry => Sprites.TryAdd(entry.Name, [entry.Image]));
    }

    private void AddFonts(List<AssetFile> files)
    {
        var descriptions = Named(files, "fonts", ".json");
        var pages = new List<AssetFile?>();
        foreach (var (name, file) in Named(files, "fonts", ".fnt"))
        {
            Attempt(() =>
            {
                var description = new BitmapFont(file);
                pages.AddRange(description.Pages.Select(page => files.At(AssetPath.Resolve(file, page.Path))));
                Fonts.TryAdd(name, new(file, description, files, faces));
            });
        }

        foreach (var (name, file) in Named(files, "fonts", ".png", ".ttf", ".otf", ".ttc")
            .Where(font => !pages.Contains(font.File)))
        {
            var description = descriptions.Find(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).File;
            Attempt(() => Fonts.TryAdd(name, new(file, description, faces)));
        }
    }

    private void Attempt(Action load)
    {
        try
        {
            load();
        }
        catch (FileFaultException fault)
        {
            report(fault);
        }
    }
}
