using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Viewing;
using Reprise.Frontend.Window;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise view</c>.</summary>
internal sealed class ViewCommand : ToolCommand
{
    private readonly WindowOptions windowOptions;

    public ViewCommand(Product product)
        : base(product.Content, "view", "Watch a replay: step, scrub, reverse, inspect, and take over at any frame.")
    {
        OfferAllowChanges();
        windowOptions = new(this, product);
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var replay = new IndexedReplay(Read(call, path, newGame), () => ((GameOptions)Content).Adapt(newGame()));
        try
        {
            using var window = Display.Open()
                ? windowOptions.OpenWindow(call, replay.Adapter)
                : throw new InputException("view needs a display. render and state don't.");
            using var speakers = windowOptions.HostOptions(call, window).OpenSpeakers(replay.Adapter);
            window.Controls.Actions = replay.Adapter.Frontend is { } own ? new(own, windowOptions.DataFolder(call)) : null;
            replay.Adapter.Apply(window.Settings.Now, replay.Adapter.Hints(window.Controls));
            var viewer = new Viewer(replay, frame, speakers, window.Controls.Actions);
            window.Play(viewer, replay.Game.Players);
            viewer.EndBranch();
        }
        catch (NoGraphicsException error)
        {
            throw new InputException($"view needs a graphics driver: {error.Message}", error);
        }

        return ExitCode.Done;
    }
}
