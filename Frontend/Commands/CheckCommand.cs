using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Audio.Decoding;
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
        var mod = content.Mod(call) ?? throw new InputException("check needs a mod: reprise check --mod DIR.");
        var check = new ModCheck(mod);
        var errors = check.Errors.ToList();
        foreach (var file in mod.Assets.Sounds.Concat(mod.Assets.Music).Select(clip => clip.File).DistinctBy(file => file.Location))
        {
            new DecodedClip(file, errors.Add).Decode();
        }

        foreach (var feature in check.Lacking)
        {
            Console.WriteLine(feature);
        }

        errors.ForEach(Terminal.Error);
        Console.WriteLine($"{mod.Name}: {check.ScriptCount} scripts compile, {errors.Count} errors, {check.Lacking.Count} features lacking.");
        return errors.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
