using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Options;

/// <summary>
/// The languages that a game can be played in: the player's own <c>.po</c> files, the game's and Reprise's.
/// </summary>
internal sealed class LanguageShelf(GameAdapter game, string? dataFolder)
{
    private const int MaxBytes = 32 << 20;

    /// <summary>Their codes, after an empty one for the language that the game is written in.</summary>
    public IReadOnlyList<string> Codes =>
    [
        "",
        .. Files().Select(CodeOf).DistinctBy(Normal).Order(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>All the text of a game and of the host round it.</summary>
    public static StringTemplate TemplateOf(Simulation game)
    {
        var template = new StringTemplate();
        if (game is Rpg rpg)
        {
            template.AddGame(rpg);
        }

        AddReprise(template);
        return template;
    }

    public static void AddReprise(StringTemplate template)
    {
        template.Add(typeof(Rpg).Assembly, "Reprise.Game/");
        template.Add(typeof(LanguageShelf).Assembly, "Reprise.Frontend/");
        foreach (var message in SessionMessages.All)
        {
            template.Add(message, "Reprise.Core/Netplay");
        }
    }

    /// <summary>Reads a language, by its code or by the path of a file. Null is the game's own.</summary>
    /// <exception cref="InputException">There is no such language, or one of its files has a mistake.</exception>
    public Language? Read(string choice)
    {
        if (choice.EndsWith(".po", StringComparison.OrdinalIgnoreCase))
        {
            var file = FileAt(choice);
            return new(CodeOf(file), FilesFor(CodeOf(file)).Prepend(file));
        }

        if (FilesFor(choice) is [var first, ..] files)
        {
            return new(CodeOf(first), files);
        }

        if (Normal(choice) == StringTemplate.PseudoCode)
        {
            return TemplateOf(game.Simulation).Pseudo();
        }

        var known = string.Join(", ", Codes.Skip(1).Prepend("en"));
        return IsOwn(choice)
            ? null
            : throw new InputException($"There is no language called \"{choice}\". There is: {known}");
    }

    /// <summary>Reads a language. If it can't, it says why, and gives the game's own.</summary>
    public Language? ReadOrReport(string choice, Action<string> report)
    {
        try
        {
            return Read(choice);
        }
        catch (InputException error)
        {
            report($"{error.Message.TrimEnd('.')}. The game goes on in English.");
            return null;
        }
    }

    /// <summary>Takes the path as a <c>.po</c> file.</summary>
    public static AssetFile FileAt(string path) => new(Path.GetFileName(path), path, () => Disk.Read(path, MaxBytes));

    private static string CodeOf(AssetFile file) => Path.GetFileNameWithoutExtension(file.Path);

    private static string Normal(string code) => code.Trim().ToLowerInvariant().Replace('-', '_');

    private static bool IsOwn(string code) => Normal(code).Split('_')[0] is "" or "en" or "english";

    // A regional file needs only what differs from its language's.
    private List<AssetFile> FilesFor(string code)
    {
        var all = Files().ToLookup(file => Normal(CodeOf(file)));
        return [.. all[Normal(code)].Union(all[Normal(code).Split('_')[0]])];
    }

    private List<AssetFile> Files() => [.. OwnFiles(), .. game.Assets.Translations];

    private List<AssetFile> OwnFiles()
    {
        var folder = Path.Join(dataFolder, "languages");
        try
        {
            var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
            return dataFolder is null || !Directory.Exists(folder)
                ? []
                : [.. Directory.EnumerateFiles(folder, "*.po", anyCase).Order(StringComparer.Ordinal).Select(FileAt)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Terminal.Warn($"{folder}: can't be listed: {error.Message}");
            return [];
        }
    }
}
