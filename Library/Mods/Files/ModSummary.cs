using Reprise.Core.Files;

namespace Reprise.Mods.Files;

/// <summary>What a list of mods shows of one, read without decoding or running any of it.</summary>
/// <param name="Name">Its title, or else the name of its folder.</param>
/// <param name="Engine">The engine that it was written for.</param>
/// <param name="Version">Its version, if it states one.</param>
/// <param name="Subtitle">A line about it, if it has one.</param>
public sealed record ModSummary(string Name, string Engine, string? Version = null, string? Subtitle = null)
{
    /// <summary>Reads the summary of a mod's folder or zip.</summary>
    /// <exception cref="FileFaultException">It is no mod, or its <c>mod.json</c> is wrong.</exception>
    public static ModSummary Read(string path)
    {
        var files = new ModFiles(path, _ => { });
        var name = Directory.Exists(path) ? new DirectoryInfo(path).Name : Path.GetFileNameWithoutExtension(path);
        if (files.Find("mod.json") is { } file)
        {
            var manifest = LenientJson.ReadObject(TextContent.Uniform(file), Kristal.KristalMod.FillTemplate);
            return new(manifest.Text("name") is { Length: > 0 } title ? title : name, "Kristal", manifest.Text("version"), manifest.Text("subtitle"));
        }

        return files.Under("Lua/Encounters/").Any()
            ? new(name, "Create Your Frisk")
            : throw new FileFaultException(path, FileFault.WrongKind, "is not a mod: it has neither mod.json nor Lua/Encounters");
    }
}
