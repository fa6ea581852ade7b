using Reprise.Core.Upgrades;
using Reprise.Lua;

namespace Reprise.Love.Files;

/// <summary>The scripts that a game's state runs on: those that its save carried, or else today's.</summary>
internal sealed class GameScripts : IScriptSource
{
    private const string BuiltInPack = "love";
    private const string OwnPack = "game";

    private readonly LovePackage package;
    private readonly Editions editions;

    public GameScripts(LovePackage package, Editions editions)
    {
        this.package = package;
        this.editions = editions;
        editions.Sources.Add(BuiltInPack, ScriptKind.BuiltIn, _ => package.BuiltInScripts);
        editions.Sources.Add(OwnPack, ScriptKind.Content, _ => package.OwnScripts);
    }

    public byte[]? Read(string path)
    {
        var isBuiltIn = path.StartsWith(BuiltIn.Folder, StringComparison.Ordinal);
        var pack = editions.Version.Packs.GetValueOrDefault(isBuiltIn ? BuiltInPack : OwnPack);
        if (pack?.Files.GetValueOrDefault(path) is { } carried)
        {
            return carried;
        }

        return isBuiltIn ? package.BuiltInScripts.Files.GetValueOrDefault(path) : package.Files.Find(path)?.Read();
    }
}
