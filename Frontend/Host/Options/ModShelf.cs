using Reprise.Core;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Options;

/// <summary>A mod as the browser lists it.</summary>
/// <param name="Path">Its folder or zip, or null for the product's own game.</param>
/// <param name="Name">Its title.</param>
/// <param name="Details">A line about it, or what is wrong with it.</param>
/// <param name="IsBroken">Whether it is known not to run.</param>
internal sealed record ModEntry(string? Path, string Name, string Details, bool IsBroken = false);

/// <summary>What a product that runs mods tells the browser.</summary>
/// <param name="OwnGame">Makes the game that is played with no mod.</param>
/// <param name="Describe">Gives a mod's title and a line about it, or throws an <see cref="InputException"/>.</param>
internal sealed record ModShelf(Func<Simulation> OwnGame, Func<string, (string Name, string Details)> Describe)
{
    /// <summary>Gives another way to play an entry of the mods folder, if there is one, to be listed beside it.</summary>
    public Func<ModEntry, ModEntry?>? Variant { get; init; }

    /// <summary>The folders and zips in a folder, which is made so that the player can find it.</summary>
    public List<ModEntry> List(string folder)
    {
        try
        {
            return [.. Directory.CreateDirectory(folder).EnumerateFileSystemInfos()
                .Where(item => item.Name[0] != '.' && (item is DirectoryInfo || item.Extension.ToUpperInvariant() is ".ZIP" or ".LOVE"))
                .Select(item => Entry(item.FullName))
                .SelectMany(entry => Variant?.Invoke(entry) is { } variant ? [entry, variant] : new[] { entry })
                .OrderBy(entry => entry.IsBroken).ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase).ThenBy(entry => entry.Path, StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [new(folder, Tr.Text("The mods folder can't be read"), error.Message, IsBroken: true)];
        }
    }

    private ModEntry Entry(string path)
    {
        try
        {
            var (name, details) = Describe(path);
            return new(path, name, details);
        }
        catch (InputException error)
        {
            return new(path, Path.GetFileName(path), error.Message.Replace(path, "", StringComparison.Ordinal).TrimStart(':', ' ', '/', '\\'), IsBroken: true);
        }
    }
}
