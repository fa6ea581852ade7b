using Reprise.Frontend;
using Reprise.Frontend.Commands;
using Reprise.Frontend.Love;
using Reprise.Frontend.Theatre;
using Reprise.Love;
using Reprise.Mods.Files;
using Reprise.Replays.Commands;

using var profile = StartupProfile.Start(args);

// Almost any line may quote a mod.
Console.SetOut(new PlainTextWriter(Console.Out));
Console.SetError(new PlainTextWriter(Console.Error));

var reprise = new Product("Reprise", "reprise", command => new ModOptions(command))
{
    Description = "Reprise: an RPG in which any frame can be saved, rewound and replayed.",
    Demo = new(typeof(Marigold).Assembly, () => new Marigold()),
    Mods = new(() => new Marigold(), Describe) { Variant = EngineChoice.Variant },
};
return reprise.Run(args, new NewCommand(), new CheckCommand(), LuaCommand.Create());

static (string Name, string Details) Describe(string path)
{
    if (LovePackage.IsAt(path))
    {
        return (Directory.Exists(path) ? Path.GetFileName(path) : Path.GetFileNameWithoutExtension(path), "LÖVE game");
    }

    var mod = ModSummary.Read(path);
    return (mod.Name, string.Join(" - ", new[] { $"{mod.Engine} mod", mod.Version, mod.Subtitle }.Where(part => !string.IsNullOrWhiteSpace(part))));
}
