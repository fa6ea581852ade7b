using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Love.Files;

namespace Reprise.Love;

/// <summary>
/// The files of a LÖVE game. They are read once, and any number of games on any threads may share them.
/// </summary>
public sealed partial class LovePackage
{
    private const int MaxScriptBytes = 16 << 20;

    private readonly byte[]? launcher;

    /// <summary>Reads a game.</summary>
    /// <param name="path">A folder with a <c>main.lua</c>, or a <c>.love</c> file.</param>
    /// <exception cref="FileFaultException">It can't be read, is too large, or is no game.</exception>
    public LovePackage(string path)
        : this(GameReader.Read(path, "main.lua", "a LÖVE game"), name: null, launcher: null)
    {
    }

    /// <summary>
    /// Makes a game of some files, with a script of the host's that starts it and follows its course.
    /// </summary>
    internal LovePackage(FileTree files, string? name, byte[]? launcher)
    {
        this.launcher = launcher;
        Files = files;
        var hash = new XxHash3();
        foreach (var file in files.Files)
        {
            hash.Append(Encoding.UTF8.GetBytes(file.Path + "\0"));
            hash.Append(BitConverter.GetBytes(file.Hash));
        }

        Content = new(name ?? NameOf(files), hash.GetCurrentHashAsUInt64());
    }

    /// <summary>The game's name, and the hash of its files.</summary>
    public ContentId Content { get; }

    /// <summary>What the player should be told as the game starts.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal FileTree Files { get; }

    /// <summary>The game's own scripts, as a save carries them.</summary>
    internal ScriptPack OwnScripts => field ??= new(
        from file in Files.Files
        where file.Path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase) && file.Length <= MaxScriptBytes
        select KeyValuePair.Create(file.Path, file.Read()));

    /// <summary>Reprise's scripts, and the launcher if there is one.</summary>
    internal ScriptPack BuiltInScripts => field ??= new(
        BuiltIn.Scripts().Concat(
            launcher is null ? [] : [KeyValuePair.Create(BuiltIn.Folder + "launcher.lua", launcher)]));

    internal bool HasLauncher => launcher is not null;

    /// <summary>
    /// Whether a path looks like a game: a <c>.love</c> file, or a folder with a <c>main.lua</c> and no
    /// <c>mod.json</c>.
    /// </summary>
    public static bool IsAt(string path) => Directory.Exists(path)
        ? File.Exists(Path.Join(path, "main.lua")) && !File.Exists(Path.Join(path, "mod.json"))
        : path.EndsWith(".love", StringComparison.OrdinalIgnoreCase);

    // The name is needed before any script runs, and must not depend on where the game is kept.
    private static string NameOf(FileTree files)
    {
        string Text(string path) => files.Find(path) is { } file ? TextFile.Decode(file.Read()) : "";

        Match[] names = [Identity().Match(Text("conf.lua") + Text("main.lua")), Title().Match(Text("conf.lua"))];
        if (Array.Find(names, name => name.Success) is { } found)
        {
            return found.Groups[1].Value;
        }

        var outline = string.Join('/', files.List("")!);
        return $"LÖVE game {XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(outline)) >> 32:x8}";
    }

    [GeneratedRegex("""(?:\.identity\s*=|\.setIdentity\s*\(?)\s*["']([^"'\r\n]{1,80})["']""")]
    private static partial Regex Identity();

    [GeneratedRegex("""\.title\s*=\s*["']([^"'\r\n]{1,80})["']""")]
    private static partial Regex Title();
}
