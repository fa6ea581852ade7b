using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Mods.Kristal;

/// <summary>Finds what is wrong with a mod, and what it uses that Reprise lacks, without playing it.</summary>
public sealed partial class ModCheck
{
    // The scripts end their warnings with the same words.
    private const string Advice = ". Kristal itself has it: play the mod with --engine";

    private static readonly string[] UnreadFolders = ["legends", "borders", "data/recruits"];

    private readonly List<string> errors;
    private readonly SortedSet<string> lacking = new(StringComparer.Ordinal);

    /// <summary>Compiles every script, decodes every picture, loads the mod, and enters each of its maps and encounters. Audio is the frontend's to decode.</summary>
    public ModCheck(KristalMod mod)
    {
        errors = [.. mod.Warnings];
        var compiler = new KristalGame(mod).Bridge.Lua;
        var sources = new List<(string Path, string Text)>();
        foreach (var script in mod.Scripts)
        {
            Attempt(() =>
            {
                compiler.LoadFile(script.Path);
                sources.Add((script.Path, Comment().Replace(TextFile.Decode(script.Read()), comment => new('\n', comment.ValueSpan.Count('\n')))));
            });
        }

        ScriptCount = sources.Count;
        var compiles = errors.Count == mod.Warnings.Count;
        foreach (var image in mod.Assets.Sprites.SelectMany(frames => frames).Distinct())
        {
            Attempt(() => image.Decode());
        }

        if (compiles)
        {
            foreach (var encounter in Load(mod, new()).Encounters)
            {
                Begin(mod, encounter);
            }

            foreach (var map in errors.Count == mod.Warnings.Count ? mod.Latest.Maps.All : [])
            {
                Load(mod, new StartConditions().With(Game.Rpg.MapOption, map.Name));
            }
        }

        Scan(new(mod), sources);
        lacking.UnionWith(LetterCheck.Run(mod.Assets, sources));
        lacking.UnionWith(UnreadFolders.Where(folder => mod.Files.Under($"scripts/{folder}/").Any()).Select(folder => $"scripts/{folder}/: {Path.GetFileName(folder)} are not supported{Advice}"));
    }

    /// <summary>How many scripts compile.</summary>
    public int ScriptCount { get; }

    /// <summary>The scripts and assets that are broken, each with its file and the cause.</summary>
    public IReadOnlyList<string> Errors => errors;

    /// <summary>The features that the mod hooks or names and Reprise lacks. Those found by reading come with their first use.</summary>
    public IReadOnlyCollection<string> Lacking => lacking;

    [GeneratedRegex(@"--\[(=*)\[.*?\]\1\]|--[^\n]*", RegexOptions.Singleline, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<defines>\bfunction\s+)?(?<path>\b[A-Za-z_]\w*(?:[.:][A-Za-z_]\w*)*)|\[(?<modifier>[a-z]+):")]
    private static partial Regex Name();

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is InputException or SimulationException)
        {
            errors.AddRange(errors.Contains(error.Message) ? [] : [error.Message]);
        }
    }

    private KristalGame Load(KristalMod mod, StartConditions conditions)
    {
        var game = new KristalGame(mod);
        Attempt(() => game.Start(conditions));
        lacking.UnionWith(game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Warning).Select(cue => cue.Name).Except(mod.Warnings));
        return game;
    }

    // An encounter may put its own functions in the battle's place as it begins, which no reading shows.
    private void Begin(KristalMod mod, string encounter)
    {
        var game = new KristalGame(mod);
        try
        {
            game.Start(new StartConditions().With(Game.Rpg.EncounterOption, encounter));
        }
        catch (SimulationException)
        {
            // It may need the party or the map that its story gives it, so this is no fault of the mod's.
        }

        var warnings = game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Warning).Select(cue => cue.Name);
        lacking.UnionWith(warnings.Where(warning => warning.EndsWith(Advice, StringComparison.Ordinal)));
    }

    private void Scan(Api api, List<(string Path, string Text)> sources)
    {
        var names = sources.SelectMany(source => Name().Matches(source.Text).Select(match => (source, match))).ToList();
        var exact = api.Lacking.ToHashSet();

        // Which class a method is called on can't be told by reading, so one is named only if nothing else has its name.
        var known = names.Where(use => use.match.Groups["defines"].Success).Select(use => use.match.Value.Split('.', ':', ' ')[^1]).Concat(api.Working.Select(member => member.Name)).ToHashSet();
        var methods = api.Lacking.Where(member => !known.Contains(member.Name) && member.Name.Any(char.IsAsciiLetterUpper)).ToLookup(member => member.Name);

        var seen = new HashSet<string>();
        foreach (var (source, match) in names)
        {
            var path = match.Groups["path"].Value;
            var (parts, modifier) = (path.Split('.', ':'), match.Groups["modifier"].Value);
            var feature = exact.Contains(("modifier", modifier)) ? $"the text modifier [{modifier}]"
                : exact.Contains((string.Join('.', parts[..^1]), parts[^1])) ? path
                : exact.Contains((parts[0], "")) ? parts[0]
                : parts.Contains("action_boxes") ? "ActionBox"
                : path.Contains(':', StringComparison.Ordinal) && methods[parts[^1]].FirstOrDefault() is ({ } owner, var method) ? $"{owner}:{method}"
                : null;
            if (feature is not null && seen.Add(feature))
            {
                lacking.Add($"{source.Path}:{source.Text.AsSpan(0, match.Index).Count('\n') + 1}: {feature} is not supported{Advice}");
                lacking.Remove($"{feature} is not supported, and is skipped{Advice}");
            }
        }
    }
}
