using System.Diagnostics;
using Reprise.Frontend.Viewing.Gui;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The bottom line: the latest message, what is being worked on, and which game this is.</summary>
internal sealed class StatusBar(Studio studio)
{
    private static readonly TimeSpan NoticeTime = TimeSpan.FromSeconds(12);

    private Notice? notice;
    private long noticedAt;

    public void Draw(Area area)
    {
        if (!ReferenceEquals(studio.Notice, notice))
        {
            notice = studio.Notice;
            noticedAt = Stopwatch.GetTimestamp();
        }

        var line = area.Inset(10, 0);
        var (work, share) = Work();
        var width = Paint.Text(line, work ?? Summary(), work is null ? Theme.Dim : Theme.Accent, align: 1);
        if (share is { } done)
        {
            var bar = line.Without(right: width + 10).RightPart(90).Inset(0, 9);
            Paint.Fill(bar, Theme.Field, 3);
            Paint.Fill(bar.LeftPart(bar.Width * Math.Clamp(done, 0.05f, 1)), Theme.Accent, 3);
            width += 100;
        }

        var message = line.Without(right: width + 20);
        if (notice is not null && Stopwatch.GetElapsedTime(noticedAt) < NoticeTime * (notice.IsProblem ? 5 : 1))
        {
            Paint.Text(message, notice.Text, notice.IsProblem ? Theme.Red : Theme.Changed);
            Widgets.Hotspot("notice", message);
            Widgets.Tip(Paint.WidthOf(notice.Text) > message.Width ? notice.Text : "");
        }
        else
        {
            Paint.Text(
                message, studio.IsBrowsing ? "" : studio.Session?.Run.Source.Run.Name ?? "", Theme.Dim, keepsEnd: true);
        }
    }

    private static float ShareOf(LoadedRun run, int frame, int target) =>
        (float)(frame - run.Inputs.FirstFrame) / Math.Max(1, target - run.Inputs.FirstFrame);

    private (string? Work, float? Share) Work()
    {
        if (studio.Loading is { } name)
        {
            return ($"Opening {Path.GetFileName(name)}", null);
        }

        if (studio is not { IsBrowsing: false, Session: { Run: var run } session })
        {
            return (studio.Browser.IsReading ? "Reading" : null, null);
        }

        return session switch
        {
            { Branches.IsWriting: true } => ("Saving", null),
            { Transport.HasArrived: false } => ("Seeking", ShareOf(run, run.Playhead.Frame, session.Transport.Frame)),
            { Comparison.IsSearching: true, Recorder: null } => ("Comparing", null),
            _ when run.Scanner.Fault is { } fault => ($"The scan stopped: {fault}", null),
            { Recorder: null } when run.Scanner.Through < run.Last =>
                ("Scanning", ShareOf(run, run.Scanner.Through, run.Last)),
            _ => (null, null),
        };
    }

    private string Summary()
    {
        if (studio is not { IsBrowsing: false, Session.Run.Game: var game })
        {
            return "";
        }

        var players = game.Players == 1 ? "1 player" : $"{game.Players} players";
        return $"{game.Content.Name}     {players}     {game.TickRate} Hz";
    }
}
