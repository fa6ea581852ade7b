using Reprise.Core;
using Reprise.Replays.Comparing;
using Reprise.Replays.Verifying;

namespace Reprise.Replays.Commands;

/// <summary>Plays failed replays again, for the pictures and the fields of a report.</summary>
/// <param name="newGame">Makes the game.</param>
/// <param name="allowsChanges">Whether the replays were played on today's version.</param>
/// <param name="camera">What draws, if this program can.</param>
/// <param name="compare">Finds where a run first differs on the version that recorded it, if one was named.</param>
internal sealed class FailureInvestigator(Func<Simulation> newGame, bool allowsChanges, ICamera? camera, Func<RecordedRun, Divergence?>? compare)
{
    /// <summary>How many failures of one report are played again.</summary>
    public const int MaxFailures = 200;

    private string? cameraFault = camera is null ? "This program has no frontend to draw with." : null;

    public FailureDetails Investigate(Verdict verdict)
    {
        try
        {
            return verdict.Frame is null ? WithScreenshot(new(verdict), null) : Replay(verdict);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The game is known to be broken, and one failure mustn't cost the report.
            return WithScreenshot(new(verdict), $"It couldn't be played again: {TickException.Describe(error)}");
        }
    }

    private static FailureDetails WithScreenshot(FailureDetails details, string? otherwise) =>
        ReplayFile.Screenshot(details.Verdict.Path) is { } png
            ? details with { Picture = png, PictureCaption = "The player's own screenshot" }
            : details with { PictureCaption = otherwise };

    private FailureDetails Replay(Verdict verdict)
    {
        var run = RecordedRun.Read(verdict.Path, newGame);
        run = allowsChanges ? run.AllowingChanges() : run;
        var divergence = verdict.Kind == VerdictKind.Diverged ? compare?.Invoke(run) : null;
        var evidence = divergence is null ? Evidence.Gather(verdict, run, newGame) : Evidence.Against(divergence);
        var details = new FailureDetails(verdict) { Evidence = evidence };
        var game = newGame();
        run.Start(game);
        var first = game.Frame;
        var frame = evidence?.Frame ?? verdict.Frame!.Value;
        try
        {
            run.PlayTo(game, frame);
        }
        catch (TickException error)
        {
            game = newGame();
            run.PlayTo(game, error.Frame - 1);
        }

        if (game.Frame == first || cameraFault is not null)
        {
            return WithScreenshot(details, cameraFault ?? "It failed before anything was drawn.");
        }

        try
        {
            var caption = game.Frame == frame ? $"Frame {frame}" : $"Frame {game.Frame}, the last before the error";
            return details with { Picture = camera!.Shoot(game), PictureCaption = caption };
        }
        catch (InputException error)
        {
            cameraFault = error.Message;
            return WithScreenshot(details, cameraFault);
        }
    }
}
