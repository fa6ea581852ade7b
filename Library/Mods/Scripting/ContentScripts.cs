using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Lua;
using Reprise.Mods.Files;

namespace Reprise.Mods.Scripting;

/// <summary>Some Lua files of a game that is written in C#, as its state has them: the save's until the handover.</summary>
internal sealed class ContentScripts : IScriptSource
{
    private readonly Versioned<ModFiles> files;

    /// <summary>Makes the scripts part of a game's content, and has its saves carry them.</summary>
    /// <param name="game">The game, which is being constructed.</param>
    /// <param name="name">What saves call them.</param>
    /// <param name="given">The files, among which only scripts and submods' headers count.</param>
    public ContentScripts(Rpg game, string name, IEnumerable<AssetFile> given)
    {
        var original = new ModFiles(given.Select(file => ModFiles.IsScript(file) ? TextContent.ReadOnce(file) : file));
        var uniform = new ModFiles(original.All.Where(ModFiles.IsScript).Select(TextContent.Uniform));
        ModFiles In(int edition) => edition == 1 ? original : uniform;

        files = new(game, version => In(version.Edition).With(version.Packs.GetValueOrDefault(name)));
        ScriptGoals.List(game, () => uniform.All, isWholeGame: false);
        game.Editions.Sources.Add(name, ScriptKind.Content, edition => In(edition).Scripts);
        game.Declarations.Add($"{name} {uniform.Scripts.Hash}", DeclarationScope.Script);
        game.DependOn(typeof(ContentScripts).Assembly);
    }

    public byte[]? Read(string path) => files.Current.Find(path)?.Read();
}
