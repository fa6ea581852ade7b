using System.Collections.Concurrent;
using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Lua;
using Reprise.Lua.Compiler;

namespace Reprise.Mods.Scripting;

/// <summary>One engine's built-in Lua, as the game's state has it: the save's until the handover, and else its edition's.</summary>
internal sealed class BuiltInScripts
{
    private const string Shared = "shared/";

    private static readonly ConcurrentDictionary<(string Engine, int Edition), ScriptPack> Packs = new();
    private static readonly ConcurrentDictionary<string, string> Compiling = new();

    private readonly Editions editions;
    private readonly string engine;
    private readonly string[] folders;

    /// <summary>Has a game's saves carry an engine's scripts.</summary>
    /// <param name="game">The game, which is being constructed.</param>
    /// <param name="engine">The folder of the scripts among <see cref="BuiltInFiles"/>.</param>
    /// <param name="usesShared">Whether it also runs the scripts that engines share.</param>
    public BuiltInScripts(Rpg game, string engine, bool usesShared = true)
    {
        folders = usesShared ? [engine + "/", Shared] : [engine + "/"];
        editions = game.Editions;
        this.engine = engine;
        editions.Sources.Add(engine, ScriptKind.BuiltIn, PackOf);
        game.DependOn(typeof(BuiltInScripts).Assembly);
    }

    /// <summary>Starts to compile an engine's latest scripts on another core, for a game that is about to need them.</summary>
    public static void CompileAhead(string engine, LuaDialect dialect)
    {
        if (!Compiling.TryAdd(engine, engine))
        {
            return;
        }

        var scripts = Under(engine + "/", Editions.LatestEngine).Concat(Under(Shared, Editions.LatestEngine))
            .Where(file => file.Key.EndsWith(".lua", StringComparison.Ordinal))
            .Select(file => file.Value);
        new Thread(() => SharedChunks.Add(scripts, dialect)) { IsBackground = true, Name = "Lua compiler" }.Start();
    }

    /// <summary>A script by its path below the engine's folder, or null. Shared ones lie at the top.</summary>
    public byte[]? Read(string path)
    {
        var version = editions.Version;
        var pack = version.Packs.GetValueOrDefault(engine) ?? PackOf(version.Edition);
        return pack.Files.GetValueOrDefault(path);
    }

    private static IEnumerable<KeyValuePair<string, byte[]>> Under(string folder, int edition) => BuiltInFiles.Of(edition)
        .Where(file => file.Key.StartsWith(folder, StringComparison.Ordinal))
        .Select(file => KeyValuePair.Create(file.Key[folder.Length..], file.Value.Value));

    private ScriptPack PackOf(int edition) => Packs.GetOrAdd((engine, edition), _ => new(folders.SelectMany(folder => Under(folder, edition))));
}
