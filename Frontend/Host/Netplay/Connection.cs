using System.Diagnostics;
using System.Net;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Desyncs;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Game.Translation;
using Reprise.Replays;

namespace Reprise.Frontend.Netplay;

/// <summary>A session as the executable runs it, with or without a window: it feeds the buttons, tells the terminal, and files desync reports.</summary>
internal sealed class Connection : IDisposable
{
    private static readonly TimeSpan MaxGoodbye = TimeSpan.FromSeconds(3);

    private readonly Func<int, string> reportFolder;
    private readonly InputText? script;
    private readonly IEnumerator<InputFrame>? lines;
    private TimeSpan now;
    private int? nextLineFrame;
    private bool isClosed;

    /// <param name="session">The session. The connection disposes it.</param>
    /// <param name="place">The host's address, for messages.</param>
    /// <param name="reportFolder">Where the report of a desync at a frame goes.</param>
    /// <param name="script">Plays in place of the player's buttons.</param>
    public Connection(NetSession session, string place, Func<int, string> reportFolder, InputText? script = null)
    {
        Session = session;
        Place = place;
        this.reportFolder = reportFolder;
        this.script = script;
        lines = script?.InputFrames.GetEnumerator();
    }

    /// <inheritdoc cref="Connection(NetSession, string, Func{int, string}, InputText?)"/>
    public Connection(OpenedSession opened, Func<int, string> reportFolder, InputText? script = null)
        : this(opened.Session, opened.Place, reportFolder, script) => Route = new(opened.Transport, opened.Session);

    /// <summary>What every session of the executable has: rewinding by agreement, and rejoining.</summary>
    public static NetOptions Defaults { get; } = new() { UnanimousButtons = RewindVote.Topics, RejoinFor = TimeSpan.FromSeconds(30) };

    public NetSession Session { get; }

    /// <summary>The invitation and the route, unless the network is a simulated one.</summary>
    public RouteReporter? Route { get; }

    public string Place { get; }

    /// <summary>The user-data folder that the game's saves go to. Without one it makes none.</summary>
    public string? DataFolder { get; init; }

    /// <summary>What came of a save in the latest update, if there was one.</summary>
    public string? SaveNews { get; private set; }

    public bool SawDesync { get; private set; }

    public bool LostReplay { get; private set; }

    /// <summary>Where the latest desync report was written.</summary>
    public string? Report { get; private set; }

    /// <summary>Why the session ended, with what to try next.</summary>
    [Translatable]
    public string Farewell => Session.Ending switch
    {
        { Reason: EndReason.NoAnswer } when Place != Destination.InvitedPlace => $"The host at {Place} doesn't answer. Check the address, and that the host has forwarded its UDP port.",
        { Reason: EndReason.Refused } refusal => $"Can't join {Place}. {refusal.Message}",
        var ending => ending?.Message ?? "",
    };

    /// <exception cref="InputException">The port can't be opened.</exception>
    public static OpenedSession Host(Simulation game, IPAddress address, int port, RelayServer? relay, NetOptions options)
    {
        var transport = UdpTransport.Listen(address, port, relay);
        var place = address.Equals(IPAddress.Any) ? $"port {transport.Port}" : new IPEndPoint(address, transport.Port).ToString();
        Terminal.Error($"Hosting for {game.Players} on UDP {place}");
        return new(NetSession.Host(game, transport, options), place, transport);
    }

    /// <summary>Opens the replay, and after each rejoining another beside it, since a replay can't have a gap.</summary>
    public static Func<Simulation, ReplayWriter> Recorder(string firstPath, bool isAnnounced)
    {
        var count = 0;
        return game =>
        {
            var folder = Path.GetDirectoryName(firstPath);
            var name = $"{Path.GetFileNameWithoutExtension(firstPath)}_rejoin-{count}{Path.GetExtension(firstPath)}";
            var path = count++ == 0 || folder is "/dev" ? firstPath : Path.Join(folder, name);
            var writer = ReplayWriter.Create(path, game);
            if (isAnnounced)
            {
                Console.WriteLine($"Recording to {Path.GetFullPath(path)}");
            }

            return writer;
        };
    }

    public static string ReportFolder(string? dataFolder, int frame) => Recording.PathIn(dataFolder, "desyncs", $"_frame-{frame}");

    /// <summary>What to call the player in a seat, in plain text.</summary>
    [Translatable]
    public string NameOf(int seat) => Session.NameOf(seat) is not "" and var name ? name : $"Player {seat + 1}";

    public void Update(TimeSpan elapsed, InputFrame held = default)
    {
        now += elapsed;
        if (lines is null)
        {
            Session.Update(now, held);
        }
        else
        {
            Session.UpdateScripted(now, NextLine);
        }

        Route?.Update(now);
        Tell();
    }

    /// <summary>Plays to the end by the real clock. The first interruption leaves in good order.</summary>
    public void PlayHeadless()
    {
        using var interruption = new Interruption();
        PlayUntil(() => interruption.IsRequested);
    }

    /// <summary>Leaves, and gives the others a moment to end on the same frame.</summary>
    public void Close()
    {
        if (!isClosed)
        {
            var deadline = now + MaxGoodbye;
            Session.Leave();
            PlayUntil(() => now > deadline);
            Dispose();
        }
    }

    public void Dispose()
    {
        if (!isClosed)
        {
            isClosed = true;
            Session.Dispose();
            lines?.Dispose();
            Tell();
        }
    }

    private void PlayUntil(Func<bool> isDone)
    {
        for (var last = Stopwatch.GetTimestamp(); Session.Phase != NetPhase.Ended && !isDone(); Thread.Sleep(2))
        {
            var before = last;
            Update(Stopwatch.GetElapsedTime(before, last = Stopwatch.GetTimestamp()));
        }
    }

    private InputFrame NextLine(int frame)
    {
        // The lines for the frames that passed while this player was dropped are lost.
        var hasLine = lines!.MoveNext();
        for (var missed = frame - (nextLineFrame ?? frame); missed > 0 && hasLine; missed--)
        {
            hasLine = lines.MoveNext();
        }

        nextLineFrame = frame + 1;
        if (!hasLine)
        {
            return default;
        }

        return script!.Players > 1 ? lines.Current.OfSeats(Session.LocalSeats) : lines.Current;
    }

    private void Tell()
    {
        SaveNews = null;
        foreach (var confirmed in Session.ConfirmedCues)
        {
            if (confirmed.Cue.Kind == CueKind.Log)
            {
                Console.WriteLine(confirmed.Cue.Name);
            }
            else if (confirmed.Cue.Kind == CueKind.Warning)
            {
                Terminal.Warn(confirmed.Cue.Name);
            }
            else if (DataFolder is not null && !isClosed)
            {
                SaveNews ??= Saving.OnlineSave.Obey(confirmed.Cue, Session, DataFolder);
            }
        }

        foreach (var line in Session.Chat)
        {
            Terminal.Error($"<{line.Name}> {line.Text}");
        }

        foreach (var news in Session.Events)
        {
            Terminal.Error(news.Message);
            LostReplay |= news.Kind == NetEventKind.RecordingStopped;
            if (news.Report is { } report)
            {
                SawDesync = true;
                File(report);
            }
        }
    }

    private void File(DesyncReport report)
    {
        try
        {
            var folder = Path.GetFullPath(reportFolder(report.Frame));
            report.Write(folder);
            Terminal.Error($"The report and both replays are in {Report = folder}");
        }
        catch (FileFaultException error)
        {
            Terminal.Warn($"{error.Message}\n{report}");
        }
    }
}
