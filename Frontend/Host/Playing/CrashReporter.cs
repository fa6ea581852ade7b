using Reprise.Core;
using Reprise.Frontend.Screens;
using Reprise.Game.Translation;
using Reprise.Replays;

namespace Reprise.Frontend.Playing;

/// <summary>Shows the error that stopped a local game, and writes bug reports.</summary>
internal sealed class CrashReporter(LocalSession session, GameHost host, bool isWatching)
{
    /// <summary>What stopped the game, if anything has.</summary>
    public TickException? Error { get; private set; }

    public void Stop(TickException error)
    {
        Error = error;
        host.Speakers?.StopMusic();
        host.Screens.Clear();
        host.Screens.Push(new ErrorPage(error.Message, host.Options.Controls, isWatching, session.Quit));
        Terminal.Error(error.Message);
        WriteReport();
    }

    /// <summary>Takes the error away, for a game that has been reloaded.</summary>
    public void Clear()
    {
        if (Error is not null)
        {
            Error = null;
            host.Screens.Clear();
        }
    }

    /// <summary>Writes a report if the player has pressed its key.</summary>
    public void Update()
    {
        if (host.Options.Controls.WantsReport)
        {
            host.Options.Controls.WantsReport = false;
            WriteReport();
        }
    }

    [Translatable]
    private void WriteReport()
    {
        var game = session.Game.Simulation;
        var path = Recording.PathIn(host.Options.DataFolder, "reports", $"_{game.Frame}.zip");
        var message = $"Wrote a bug report to {path}";
        try
        {
            var picture = Error is null ? host.Picture : session.Picture;
            BugReport.Write(path, game, session.ReplaySoFar(), host.Options.Capture(picture).ToPng(), Error?.Message);
        }
        catch (InputException error)
        {
            message = $"There is no bug report. {error.Message}";
        }

        Console.WriteLine(message);
        host.Toasts.Show(message);
    }
}
