using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Rendering;
using Reprise.Frontend.Window;
using Reprise.Game.Text;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise render</c>.</summary>
internal sealed class RenderCommand : ToolCommand
{
    private readonly Option<string?> output;
    private readonly Option<int?> last;
    private readonly Option<string?> language;
    private readonly Option<string?> data;

    public RenderCommand(Product product)
        : base(product.Content, "render", "Draw a frame as a PNG, or a range as a GIF or as a video with sound.")
    {
        OfferAllowChanges();
        output = Added(OptionOf.Text("--out", "FILE", "A .png, a .gif, or a video such as .mp4. All but PNG need ffmpeg. The default is frame.png."));
        last = Added(OptionOf.Number("--to", 0, int.MaxValue, "The last frame of the range, which starts at FILE@FRAME. The default is the end."));
        language = Added(WindowOptions.LanguageOption());
        data = Added(product.DataOption());
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var take = ReadUpTo(call, path, call.GetValue(last), newGame);
        var game = newGame();
        var adapter = ((GameOptions)Content).Adapt(game);
        var target = call.GetValue(output) ?? "frame.png";
        var isStill = target.EndsWith(".png", StringComparison.OrdinalIgnoreCase);
        OutputPath.Check(target, path);
        take.Start(game);
        var shelf = new LanguageShelf(adapter, call.GetValue(data));
        adapter.Localize(
            shelf.ReadOrReport(call.GetValue(language) ?? game.LanguageCode, Terminal.Warn), KeyNames.Default);
        var first = game.Frame;
        var end = game.Frame + take.InputFrames.Count;

        // A picture is what a tick leaves, so a run's first frame is shown by the one after it.
        var from = Math.Max(frame ?? (isStill ? end : first), frame < first ? 0 : first + 1);
        take = take.InputFrames.Count == 0 ? take with { InputFrames = [default] } : take;
        using (new ProgressBar(() => ((double)(game.Frame - first) / (from - first), $"playing up to frame {from}")))
        {
            take.PlayTo(game, from);
        }

        var isWhole = true;
        try
        {
            Display.Open();
            using var surface = Surface.Open();
            if (isStill)
            {
                Disk.Write(target, surface.Renderer.Capture(adapter.Picture).ToPng());
            }
            else
            {
                isWhole = Film.Write(target, adapter, take.InputFrames.Skip(from - first), surface.Renderer);
            }
        }
        catch (NoGraphicsException error)
        {
            throw new InputException($"render needs a graphics driver, such as Mesa's software one: {error.Message}", error);
        }

        Console.WriteLine($"Wrote {(isStill ? $"frame {from}" : $"frames {from} to {game.Frame}")} to {target}");
        return isWhole ? ExitCode.Done : ExitCode.Interrupted;
    }
}
