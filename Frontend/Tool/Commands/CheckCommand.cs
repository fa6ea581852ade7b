using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Love;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise check</c>.</summary>
internal sealed class CheckCommand : Command
{
    private readonly ModOptions content;

    public CheckCommand()
        : base("check", "Compile a mod's scripts, decode its assets, and list the features that it uses and Reprise lacks.")
    {
        content = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var (name, assets, scripts, errors, lacking) = content.Mod(call) switch
        {
            KristalMod mod when new ModCheck(mod) is var check => (mod.Name, mod.Assets, check.ScriptCount, check.Errors.ToList(), check.Lacking),
            CyfMod mod when new CyfCheck(mod) is var check => (mod.Title, mod.Assets, check.ScriptCount, check.Errors.ToList(), check.Lacking),
            LovePackage => throw new InputException("check is for the built-in engines. To try this, use reprise monkey."),
            _ => throw new InputException("check needs a mod: reprise check --mod DIR."),
        };
        foreach (var file in assets.Sounds.Concat(assets.Music).Select(clip => clip.File).DistinctBy(file => file.Location))
        {
            new DecodedClip(file, errors.Add).Decode();
        }

        foreach (var feature in lacking)
        {
            Console.WriteLine(feature);
        }

        errors.ForEach(Terminal.Error);
        Console.WriteLine($"{name}: {scripts} scripts compile, {errors.Count} errors, {lacking.Count} features lacking.");
        return errors.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
