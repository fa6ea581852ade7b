using System.CommandLine;
using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise export</c>.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private readonly Option<string?> output;

    public ExportCommand(Func<Command, ContentOptions> content)
        : base(content, "export", "Turn a replay into input text, or input text into a replay.")
    {
        OfferAllowChanges();
        output = Added(OptionOf.Text("--out", "FILE", "Where to write. A name that ends in .replay or .save gets that kind of file. The default is text on standard output."));
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var (run, game, target) = (ReadUpTo(call, path, frame, newGame), newGame(), call.GetValue(output));
        if (target is not null)
        {
            OutputPath.Check(target, path);
        }

        switch (Path.GetExtension(target)?.ToLowerInvariant())
        {
            case ".replay":
                run.Write(target!, game);
                break;
            case ".save":
                run.PlayTo(game, frame);
                SaveFile.Write(target!, game);
                break;
            default:
                WriteText(run, game, target);
                break;
        }

        return ExitCode.Done;
    }

    private static void WriteText(RecordedRun run, Simulation game, string? target)
    {
        run.Start(game);
        var save = game.Frame == 0
            ? null
            : (target ?? throw new InputException($"{run.Name}: starts from a save, which is written beside the text, so it needs --out.")) + ".save";
        var conditions = game.Conditions;
        var isLatest = conditions.EngineEdition == Editions.LatestEngine && conditions.Edition == game.LatestEdition;
        var namesEdition = game.DeclaredEditions is not null && !isLatest;
        var text = InputText.Format(game.InputSchema, namesEdition ? conditions : conditions.OnLatestEditions(), run.InputFrames, Path.GetFileName(save));
        if (save is not null)
        {
            OutputPath.Check(save, run.Name);
            SaveFile.Write(save, game);
        }

        if (target is null)
        {
            Console.Write(text);
        }
        else
        {
            Disk.Write(target, Encoding.UTF8.GetBytes(text));
        }
    }
}
