using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Options;

namespace Reprise.Frontend.Love;

/// <summary>Remembers where the player's own Kristal is, so that the mod browser can offer it.</summary>
internal static class EngineChoice
{
    private const string FileName = "kristal-engine.txt";
    private const string Separator = " --engine ";
    private const int MaxBytes = 64 << 10;

    /// <summary>Notes the place in a user-data folder. If that fails, the player is told and plays on.</summary>
    public static void Remember(string dataFolder, string engine)
    {
        try
        {
            var line = Path.GetFullPath(engine) + Environment.NewLine;
            Disk.Write(Path.Join(dataFolder, FileName), Encoding.UTF8.GetBytes(line));
        }
        catch (InputException error)
        {
            Terminal.Warn(error.Message);
        }
    }

    /// <summary>The entry that plays a Kristal mod of the mods folder on the remembered Kristal, or null.</summary>
    public static ModEntry? Variant(ModEntry entry)
    {
        if (entry.Path is not { } mod || !entry.Details.StartsWith("Kristal", StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            var file = Path.Join(Path.GetDirectoryName(Path.GetDirectoryName(mod)), FileName);
            var engine = File.Exists(file) ? TextFile.Decode(Disk.Read(file, MaxBytes)).Trim().Trim('"') : "";
            return engine == "" ? null : new(mod + Separator + engine, entry.Name, $"On your own Kristal, in {engine}");
        }
        catch (InputException error)
        {
            return entry with { Details = error.Message, IsBroken = true };
        }
    }

    /// <summary>The mod and the engine that an entry's path stands for. Any other path has no engine.</summary>
    public static (string Mod, string? Engine) Split(string path) =>
        !Path.Exists(path) && path.Split(Separator, 2) is [var mod, var engine] ? (mod, engine) : (path, null);
}
