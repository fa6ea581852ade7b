using System.Text;
using Reprise.Core.Files;

namespace Reprise.Mods.Cyf;

/// <summary>
/// Finds a mod's saves. A mod has no id, and those made from the skeleton have the same files, so it goes by the name of its
/// folder, as in Create Your Frisk. A note among the saves says where the mod was, so that they follow it when it is renamed.
/// </summary>
internal sealed class CyfDataFolder(CyfMod mod) : IDataFolder
{
    private const string NoteName = "mod.txt";
    private const int MaxNoteBytes = 1 << 16;

    public string FindIn(string saves)
    {
        var own = Path.Join(saves, UserData.FolderName($"cyf mod {mod.Title.ToLowerInvariant()}"));
        if (Directory.Exists(own) || !Directory.Exists(saves))
        {
            return own;
        }

        var claimed = Directory.EnumerateDirectories(saves, "cyf-*").Order(StringComparer.Ordinal)
            .Select(folder => (Folder: folder, Note: ReadNote(folder)))
            .ToList();
        return claimed.Find(each => each.Note is { } note && note.Title.Equals(mod.Title, StringComparison.OrdinalIgnoreCase)).Folder
            ?? claimed.Find(each => each.Note is { } note && mod.WasCalled(note.Name) && !Path.Exists(note.Location)).Folder
            ?? mod.FormerNames.Select(name => Path.Join(saves, UserData.FolderName(name))).FirstOrDefault(folder => claimed.Contains((folder, null)))
            ?? own;
    }

    public void Claim(string folder)
    {
        var note = new Note(mod.Title.ReplaceLineEndings(" "), mod.Name.ReplaceLineEndings(" "), mod.Location.ReplaceLineEndings(" "));
        if (ReadNote(folder) != note)
        {
            Disk.Write(Path.Join(folder, NoteName), Encoding.UTF8.GetBytes($"{note.Title}\n{note.Name}\n{note.Location}\n"));
        }
    }

    private static Note? ReadNote(string folder)
    {
        try
        {
            var lines = TextFile.Decode(Disk.Read(Path.Join(folder, NoteName), MaxNoteBytes)).ReplaceLineEndings("\n").Split('\n');
            return lines is [var title, var name, var location, ..] ? new(title, name, location) : null;
        }
        catch (FileFaultException)
        {
            return null;
        }
    }

    private sealed record Note(string Title, string Name, string Location);
}
