using System.IO.Hashing;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Mods.Files;

namespace Reprise.Mods.Cyf;

/// <summary>Decides which of a mod's files a tick can read, and gives each one form, whatever its encoding and letter case.</summary>
internal sealed class CyfFiles
{
    private static readonly string[] FileFunctions = ["OpenFile", "ListDir", "FileExists", "DirExists", "MoveDir", "RemoveDir"];
    private static readonly string[] WaysOutOfAFolder = ["../", @"..\", "Mods/"];
    private static readonly string[] KnownFolders = ["Lua", "Sprites", "Audio", "Sounds", "Submods"];
    private static readonly string[] ScriptFolders = ["Encounters", "Monsters", "Waves", "Libraries"];
    private static readonly string[] MediaExtensions = [".png", ".ogg", ".wav", ".xml"];
    private static readonly string[] TextExtensions = [".lua", ".txt", ".md", ".json", ".csv", ".ini", ".cfg"];

    // What systems, editors and Reprise itself leave in folders.
    private static readonly string[] StrayEndings = ["/thumbs.db", "/desktop.ini", "/reprise.png", ".replay", ".save", ".bak", ".orig", ".tmp", ".meta", "~"];

    private readonly ModFiles scripts;
    private readonly bool readsFiles;
    private readonly bool leavesFolders;
    private readonly bool listsFolders;

    public CyfFiles(ModFiles mod)
    {
        scripts = new(mod.All.Where(ModFiles.IsScript).Select(TextContent.Uniform));
        readsFiles = scripts.Mentions(FileFunctions);
        leavesFolders = scripts.Mentions(WaysOutOfAFolder);
        listsFolders = scripts.Mentions("ListDir");
    }

    public static bool IsStray(AssetFile file) => StrayEndings.Any(ending => ("/" + file.Path).EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Those of the mod's files, or of the default ones, that its scripts can reach.</summary>
    public ModFiles Uniform(ModFiles files) => new(files.All.Where(IsReachable).Select(file => InUniformText(file) with { Path = UniformPath(file.Path) }));

    /// <summary>What a tick calls an encounter or a wave: as the mod's scripts spell it in quotes, or else in lower case.</summary>
    public string Spelling(string name) => scripts.QuotedSpelling(name) ?? name.ToLowerInvariant();

    /// <summary>A line with all that a tick can learn of a file.</summary>
    public string Describe(AssetFile file, Clips clips)
    {
        try
        {
            // Bullets collide by their pixels, but of audio a tick knows only the length.
            return clips.Of(file) is { } clip && !readsFiles
                ? $"{file.Path} {BitConverter.DoubleToInt64Bits(clip.Seconds)}"
                : $"{file.Path} {XxHash3.HashToUInt64(ScriptView(file).Read())}";
        }
        catch (FileFaultException)
        {
            return $"{file.Path} unreadable";
        }
    }

    /// <summary>A file as a script reads it. XML keeps its own bytes for the parser, since it may declare their code page.</summary>
    public static AssetFile ScriptView(AssetFile file) => Folders.Is(file, ".xml") ? TextContent.Uniform(file) : file;

    private static AssetFile InUniformText(AssetFile file) =>
        TextExtensions.Any(extension => Folders.Is(file, extension)) ? TextContent.Uniform(file) : file;

    private static string? Known(string[] names, string name) => Array.Find(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));

    private bool IsReachable(AssetFile file)
    {
        var isMedia = MediaExtensions.Any(extension => Folders.Is(file, extension));
        var isInKnownFolder = file.Path.Split('/') is [var folder, _, ..] && Known(KnownFolders, folder) is not null;
        return !IsStray(file) && (readsFiles || ModFiles.IsScript(file) || (isMedia && (isInKnownFolder || leavesFolders)));
    }

    private string UniformPath(string path)
    {
        // A script that lists a folder sees how its files are spelt.
        var parts = (listsFolders ? path : path.ToLowerInvariant()).Split('/');
        if (parts.Length > 1)
        {
            parts[0] = Known(KnownFolders, parts[0]) ?? parts[0];
        }

        if (parts is ["Lua", _, _, ..])
        {
            parts[1] = Known(ScriptFolders, parts[1]) ?? parts[1];
        }

        return string.Join('/', parts);
    }
}
