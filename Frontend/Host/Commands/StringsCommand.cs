using System.CommandLine;
using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Options;
using Reprise.Game;
using Reprise.Game.Translation;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise strings</c>.</summary>
internal sealed class StringsCommand : Command
{
    private const int MostListed = 20;

    private readonly GameOptions content;
    private readonly Option<string?> output =
        OptionOf.Text("--out", "FILE", "Where the template goes. The default is messages.pot.");

    private readonly Option<Part> part =
        OptionOf.Choice<Part>(
            "--part", "Whose text: the game's, Reprise's own screens', or all, which is the default.");

    private readonly Option<string?> check =
        OptionOf.Text("--check", "LANGUAGE", "Write nothing, and list what a language or a .po file lacks.");

    public StringsCommand(Product product)
        : base("strings", "Write the text that a translator needs, as a gettext template.")
    {
        content = product.Content(this);
        Array.ForEach<Option>([output, part, check], Add);
        SetAction(Run);
    }

    private enum Part
    {
        All,
        Game,
        Reprise,
    }

    private static int Check(StringTemplate template, Language? language, string name)
    {
        var missing = template.MissingFrom(language ?? throw new InputException($"\"{name}\" needs no translation."));
        foreach (var text in missing.Take(MostListed))
        {
            Console.WriteLine($"Not translated: {text.ReplaceLineEndings(@"\n")}");
        }

        Console.WriteLine($"{name} translates {template.Count - missing.Count} of {template.Count} messages");
        return missing.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private int Run(ParseResult call)
    {
        var game = content.Adapters(call)();
        var template = new StringTemplate();
        if (call.GetValue(part) != Part.Reprise && game.Simulation is Rpg rpg)
        {
            template.AddGame(rpg);
        }
        else if (call.GetValue(part) != Part.Reprise)
        {
            template.Warn($"{game.Simulation.Content.Name} draws its own text, so only Reprise's screens are listed");
        }

        if (call.GetValue(part) != Part.Game)
        {
            LanguageShelf.AddReprise(template);
        }

        foreach (var warning in template.Warnings)
        {
            Terminal.Warn(warning);
        }

        if (call.GetValue(check) is { } name)
        {
            return Check(template, new LanguageShelf(game, null).Read(name), name);
        }

        var path = call.GetValue(output) ?? "messages.pot";
        if (path.EndsWith(".po", StringComparison.OrdinalIgnoreCase) && File.Exists(path))
        {
            throw new InputException(
                $"{path}: is a translation, which the template would replace. Write a .pot, and use msgmerge.");
        }

        OutputPath.Check(path);
        var project = call.GetValue(part) == Part.Reprise ? "Reprise" : game.Simulation.Content.Name;
        Disk.Write(path, Encoding.UTF8.GetBytes(template.ToPot(project)));
        Console.WriteLine($"Wrote {template.Count} messages to {path}");
        return ExitCode.Done;
    }
}
