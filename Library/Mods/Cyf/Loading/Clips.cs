using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Mods.Files;

namespace Reprise.Mods.Cyf;

/// <summary>An audio file.</summary>
/// <param name="Name">Its name among the game's sounds and music.</param>
/// <param name="File">The file.</param>
/// <param name="Seconds">How long it lasts.</param>
internal sealed record Clip(string Name, AssetFile File, double Seconds)
{
    /// <summary>Whether a cue can play it. A host decodes those at the start, so long ones are only music.</summary>
    public bool IsSound => Seconds <= 8;
}

/// <summary>Every audio file of a mod and of the defaults.</summary>
internal sealed class Clips
{
    private static readonly string[] Kinds = ["music", "sounds"];

    private readonly List<Clip> all = [];
    private readonly Dictionary<string, Clip> byPath = new(StringComparer.OrdinalIgnoreCase);

    public Clips(IEnumerable<AssetFile> files, Action<string> warn)
    {
        foreach (var file in files.Where(file => Folders.Is(file, ".ogg") || Folders.Is(file, ".wav")))
        {
            try
            {
                all.Add(byPath[file.Path] = new(file.Path.ToLowerInvariant(), file, AudioLength.Of(file.Read())));
            }
            catch (FileFaultException fault)
            {
                warn($"{fault.Message}. It is left out");
            }
        }
    }

    public Clip? Of(AssetFile? file) => file is null ? null : byPath.GetValueOrDefault(file.Path);

    public IEnumerable<AssetFile> AsAssets() =>
        from clip in all
        from folder in Kinds.Take(clip.IsSound ? 2 : 1)
        select clip.File with { Path = $"{folder}/{clip.Name}{Path.GetExtension(clip.Name)}" };
}
