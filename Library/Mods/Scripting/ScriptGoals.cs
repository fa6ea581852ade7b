using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Reprise.Core;
using Reprise.Core.Coverage;
using Reprise.Game.Content;
using Reprise.Lua;
using Reprise.Lua.Compiler;

namespace Reprise.Mods.Scripting;

/// <summary>Lists a mod's scripts for coverage, with the waves and the dialogue in them.</summary>
internal static class ScriptGoals
{
    private const string KristalWaves = "scripts/battle/waves/";
    private const string CyfWaves = "Lua/Waves/";

    // Each replay has a game of its own, and they all have the same scripts.
    private static readonly ConcurrentDictionary<(UInt128 Hash, LuaDialect Dialect), Facts> Known = new();

    /// <summary>Does nothing unless the game is being made for a run with coverage.</summary>
    /// <param name="game">The game, which is being constructed.</param>
    /// <param name="files">The mod's own files.</param>
    /// <param name="isWholeGame">False for the cutscenes or submods of a game that is written in C#.</param>
    /// <param name="dialect">What its scripts are written in.</param>
    public static void List(Simulation game, Func<IEnumerable<AssetFile>> files, bool isWholeGame, LuaDialect dialect = LuaDialect.Standard)
    {
        if (game.CoverageLog is not { } log)
        {
            return;
        }

        var scripts = files()
            .Where(file => file.Path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase))
            .Select(file => (File: file, Facts: FactsOf(file, dialect)))
            .Where(each => !each.Facts.IsTiledExport)
            .Select(each => (Script: new ScriptFile(each.File.Path, each.File.Location, () => each.Facts.Map), each.Facts))
            .ToList();
        log.IsAllScripts |= isWholeGame;
        log.Expect(scripts.Select(each => each.Script));
        log.Expect(() => scripts.SelectMany(each => WaveIn(each.Script)));
        log.Expect(() =>
            from each in scripts
            from line in each.Facts.Dialogue
            select new Goal(Goal.Dialogue, $"{each.Script.Name}:{line.Line}: {line.Text}", log.HasShown(line.Text)));
    }

    // Kristal loads every wave's file at the start, so only a call of one of its functions shows that it was played.
    private static IEnumerable<Goal> WaveIn(ScriptFile script)
    {
        var name = Path.ChangeExtension(script.Name, null);
        if (name.IndexOf(KristalWaves, StringComparison.OrdinalIgnoreCase) is >= 0 and var at && script.Map is { Functions.Count: > 0 } map)
        {
            yield return new(Goal.Waves, name[(at + KristalWaves.Length)..], map.Functions.Any(function => script.HitsOf(function.Counter) > 0));
        }
        else if (name.StartsWith(CyfWaves, StringComparison.OrdinalIgnoreCase))
        {
            yield return new(Goal.Waves, name[CyfWaves.Length..], script.Counters is not null);
        }
    }

    private static Facts FactsOf(AssetFile file, LuaDialect dialect)
    {
        var bytes = file.Read();
        return Known.GetOrAdd((XxHash128.HashToUInt128(bytes), dialect), _ => Examine(SourceText.FromFile(bytes), dialect));
    }

    private static Facts Examine(byte[] source, LuaDialect dialect)
    {
        var text = Encoding.UTF8.GetString(source);
        var isTiledExport = text.StartsWith("return {", StringComparison.Ordinal) && text.Contains("tiledversion", StringComparison.Ordinal);
        try
        {
            var map = isTiledExport ? null : LineMapper.Map(CompiledChunk.Compile(source, dialect), source);
            return new(map, [.. DialogueFinder.In(text)], isTiledExport);
        }
        catch (SyntaxException)
        {
            // "check" reports it, and so does a replay that loads it.
            return new(null, [], isTiledExport);
        }
    }

    private sealed record Facts(ScriptMap? Map, (int Line, string Text)[] Dialogue, bool IsTiledExport);
}
