using System.Globalization;
using Reprise.Core.Files;

namespace Reprise.Game.Saving;

/// <summary>A place for a save, as a list shows it.</summary>
/// <param name="Name">Such as <c>slot-3</c>, <c>quick</c> or <c>auto-1</c>.</param>
/// <param name="Label">Null if it is empty, or can't be read.</param>
/// <param name="Fault">Why it can't be read.</param>
public sealed record Slot(string Name, SaveLabel? Label, string? Fault = null)
{
    /// <summary>Whether nothing has been saved in it.</summary>
    public bool IsEmpty => Label is null && Fault is null;
}

/// <summary>A game's slots, its quick save and its autosaves. It is the host's: a tick never touches the disk.</summary>
/// <param name="folder">Where they are, usually <see cref="UserData.Folder"/>.</param>
public sealed class SaveFolder(string folder)
{
    /// <summary>The name of the quick save.</summary>
    public const string Quick = "quick";

    /// <summary>Stands for whichever autosave is next.</summary>
    public const string Auto = "auto";

    /// <summary>The name of the save of an online game.</summary>
    public const string Online = "online";

    /// <summary>How many autosaves are kept. The default is 5.</summary>
    public int AutosaveCount { get; init; } = 5;

    /// <summary>The autosaves that exist, newest first.</summary>
    public IReadOnlyList<Slot> Autosaves => [.. AutoSlots.Where(slot => !slot.IsEmpty).OrderByDescending(slot => slot.Label?.Date)];

    private IEnumerable<Slot> AutoSlots => Enumerable.Range(1, AutosaveCount).Select(number => this[$"{Auto}-{number}"]);

    /// <summary>What is in a slot. Only its label is read.</summary>
    public Slot this[string name]
    {
        get
        {
            var path = PathOf(name);
            try
            {
                var label = Path.Exists(path) || File.Exists(SaveFile.BackupOf(path)) ? SaveLabel.Read(path) : null;
                return new(name, label is { Date: null } ? label with { Date = File.GetLastWriteTime(path) } : label);
            }
            catch (FileFaultException error)
            {
                return new(name, null, error.Reason);
            }
        }
    }

    /// <summary>The name of a numbered slot.</summary>
    public static string Numbered(int number) => string.Create(CultureInfo.InvariantCulture, $"slot-{number}");

    /// <summary>The file of a slot, to be read with <see cref="SaveFile.Read"/>.</summary>
    /// <exception cref="ArgumentException">The name has other than letters, digits, hyphens and underscores.</exception>
    public string PathOf(string name) => name.Length is > 0 and <= 100 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_')
        ? Path.Join(folder, name + ".save")
        : throw new ArgumentException($"\"{name}\" is no name for a slot.", nameof(name));

    /// <summary>Empties a slot: removes its save and its backup.</summary>
    /// <exception cref="FileFaultException">One of them can't be removed.</exception>
    public void Delete(string name)
    {
        // The save goes last, since a backup without one counts as a damaged save.
        Remove(SaveFile.BackupOf(PathOf(name)));
        Remove(PathOf(name));
    }

    /// <summary>Writes a save to a slot, or for <see cref="Auto"/> over the oldest autosave, and gives the slot's name.</summary>
    /// <exception cref="FileFaultException">It can't be written. The slot is then as it was.</exception>
    public string Write(string name, SaveFile save)
    {
        name = name == Auto ? AutoSlots.OrderBy(slot => !slot.IsEmpty).ThenBy(slot => slot.Label?.Date).First().Name : name;
        save.Write(PathOf(name));
        return name;
    }

    private static void Remove(string path) => Disk.Guard(path, "deleted", () =>
    {
        if (Path.Exists(path))
        {
            File.Delete(path);
        }

        return path;
    });
}
