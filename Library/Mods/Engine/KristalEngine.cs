using System.Text.RegularExpressions;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Love;
using Reprise.Love.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Engine;

/// <summary>The player's own copy of Kristal, which runs unchanged as a <see cref="LoveGame"/>.</summary>
public sealed partial class KristalEngine
{
    private const string ModsFolder = "mods/";

    private readonly FileTree files;

    /// <summary>Reads Kristal, without running any of it.</summary>
    /// <param name="path">Its source folder, a zip of that, or its <c>.love</c> file.</param>
    /// <exception cref="FileFaultException">It can't be read, or is not Kristal.</exception>
    public KristalEngine(string path)
    {
        files = GameReader.Read(path, "main.lua", "Kristal", skippedFolder: ModsFolder);
        if (files.List("src/engine") is null || files.Find("VERSION") is not { } version)
        {
            throw new FileFaultException(
                path, FileFault.WrongKind, "is not Kristal: it has no VERSION or no src/engine");
        }

        Version = TextFile.Decode(version.Read()).Trim();
    }

    /// <summary>Its version, such as <c>0.10.0</c>.</summary>
    public string Version { get; }

    /// <summary>
    /// This Kristal with one mod in it, which it starts at once. Other mods in its folder are left out.
    /// </summary>
    /// <param name="modPath">The mod's folder, or a zip of that.</param>
    /// <exception cref="FileFaultException">It can't be read, or is no Kristal mod.</exception>
    public LovePackage With(string modPath)
    {
        var mod = GameReader.Read(modPath, "mod.json", "a Kristal mod");
        var manifest = TextFile.Decode(mod.Find("mod.json")!.Read());
        var id = Field(manifest, "id") ?? "mod";
        var folder = ModsFolder + string.Concat(
            id.Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        var engineFiles = files.Files.Where(
            file => !file.Path.StartsWith(ModsFolder, StringComparison.OrdinalIgnoreCase));
        var modFiles = mod.Files.Select(file => file with { Path = $"{folder}/{file.Path}" });
        var launcher = BuiltInFiles.Of(Editions.LatestEngine)["engine/launcher.lua"].Value;
        var wanted = Field(manifest, "engineVer");
        var fits = wanted is null || Release().Match(wanted).Value == Release().Match(Version).Value;

        // The built-in engine calls the mod by its id alone, and their saves and files must not meet.
        return new(new([.. engineFiles, .. modFiles]), $"{id} on Kristal", launcher)
        {
            Warnings = fits ? [] : [$"{id} was made for Kristal {wanted}, and this is {Version}. It may need its own."],
        };
    }

    // Kristal reads the manifest itself, and reports its faults. This only has to find two fields.
    private static string? Field(string manifest, string name) =>
        TextField().Matches(manifest).FirstOrDefault(field => field.Groups[1].Value == name)?.Groups[2].Value;

    [GeneratedRegex("""(?:^|[{,])\s*"(\w+)"\s*:\s*"([^"\r\n]{1,80})(?=")""", RegexOptions.Multiline)]
    private static partial Regex TextField();

    [GeneratedRegex(@"\d+\.\d+")]
    private static partial Regex Release();
}
