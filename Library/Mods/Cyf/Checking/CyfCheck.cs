using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game;

namespace Reprise.Mods.Cyf;

/// <summary>Finds what is wrong with a Create Your Frisk mod, and what it uses that Reprise lacks, without playing it.</summary>
public sealed partial class CyfCheck
{
    private static readonly string[] Overworld = ["Lua/Events/", "Lua/Shops/", "Maps/"];

    private readonly List<string> errors;
    private readonly SortedSet<string> lacking = new(StringComparer.Ordinal);

    /// <summary>Compiles every script, decodes every picture and plays the first tick of each encounter. Audio is the frontend's to decode.</summary>
    public CyfCheck(CyfMod mod)
    {
        errors = [.. mod.Warnings];
        var (compiler, api) = (new CyfGame(mod).Bridge.Lua, new Api(mod).Members);

        // Which object a member belongs to can't be told by reading, so one is named only if nothing that works has its name.
        var working = api.Where(member => member.Lack is null).Select(member => member.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var skipped = api.Where(member => member.Lack is not null && member.Owner != "shader" && !working.Contains(member.Name))
            .ToLookup(member => member.Name, StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>();
        foreach (var script in mod.Files.Own.All.Where(file => Folders.Is(file, ".lua")))
        {
            Attempt(() =>
            {
                compiler.LoadFile(script.Path);
                ScriptCount++;
                var text = Comment().Replace(TextFile.Decode(script.Read()), comment => new('\n', comment.ValueSpan.Count('\n')));
                foreach (Match use in Member().Matches(text))
                {
                    if (skipped[use.Groups["name"].Value].FirstOrDefault(member => char.IsLower(member.Owner[0]) || member.Owner == use.Groups["owner"].Value).Lack is { } feature && seen.Add(feature))
                    {
                        lacking.Add($"{script.Path}:{text.AsSpan(0, use.Index).Count('\n') + 1}: {feature} are not supported");
                    }
                }
            });
        }

        foreach (var file in mod.Files.Given.Where(file => Folders.Is(file, ".png")))
        {
            Attempt(() => mod.Pictures.Of(file).Image.Decode());
        }

        foreach (var encounter in mod.Encounters)
        {
            Load(mod, encounter, seen);
        }

        lacking.UnionWith(Overworld.Where(folder => HasOverworld(mod, folder)).Select(folder => $"{folder}: the overworld is not supported"));
    }

    /// <summary>How many scripts compile.</summary>
    public int ScriptCount { get; private set; }

    /// <summary>The scripts and assets that are broken, each with its file and the cause.</summary>
    public IReadOnlyList<string> Errors => errors;

    /// <summary>The features that the mod names and Reprise lacks. Those found by reading come with their first use.</summary>
    public IReadOnlyCollection<string> Lacking => lacking;

    [GeneratedRegex(@"--\[(=*)\[.*?\]\1\]|--[^\n]*", RegexOptions.Singleline, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<=(?<owner>\w*))[.:](?<name>[A-Za-z]\w*)", RegexOptions.None, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Member();

    // The overworld's maps are Unity scenes, and a mod may keep anything else in a folder of that name.
    private static bool HasOverworld(CyfMod mod, string folder) =>
        mod.Files.Own.Under(folder).Any(file => folder != "Maps/" || Folders.Is(file, ".unity"));

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is InputException or SimulationException)
        {
            // A script that doesn't compile also fails the encounters that load it.
            if (!errors.Exists(known => error.Message.Contains(known, StringComparison.Ordinal)))
            {
                errors.Add(error.Message);
            }
        }
    }

    private void Load(CyfMod mod, string encounter, HashSet<string> seen)
    {
        var game = new CyfGame(mod);
        Attempt(() =>
        {
            game.Start(new StartConditions().With(Rpg.EncounterOption, encounter));
            game.Advance(default, present: false);
        });
        lacking.UnionWith(game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Warning && !seen.Any(feature => cue.Name.StartsWith(feature, StringComparison.Ordinal)))
            .Select(cue => cue.Name).Except(mod.Warnings));
    }
}
