using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;
using Reprise.Tests.Core.Input;

namespace Reprise.Tests.Core.Netplay;

/// <summary>One machine at a <see cref="Table"/>: a session, the hands that play it, and all that it has reported.</summary>
internal sealed class Participant
{
    private readonly Func<byte[]> recorded;
    private readonly Thumbs[] thumbs;
    private Rng random;
    private Buttons held;

    public Participant(
        Simulation game,
        SimulatedTransport line,
        NetOptions options,
        Func<Simulation, ITransport, NetOptions, NetSession> open,
        ulong seed)
    {
        Line = line;
        random = new(seed);
        thumbs =
            [.. Enumerable.Range(0, options.LocalPlayers).Select(player => new Thumbs(seed + (1000 * (ulong)player)))];
        Wire = new(line);
        var recording = new MemoryStream();
        recorded = recording.ToArray;
        Session = open(game, Wire, options with { Recorder = options.Recorder ?? (simulation => new(recording, simulation)) });
        Script = _ => held = random.Next(10) == 0 ? (Buttons)random.Next(128) : held;
    }

    public Simulation Simulation => Session.Simulation;

    public Chase Game => (Chase)Simulation;

    public SimulatedTransport Line { get; }

    public Wiretap Wire { get; }

    public NetSession Session { get; }

    public Func<int, Buttons> Script { get; set; }

    /// <summary>Buttons given as a keyboard gives them, in place of the script.</summary>
    public Buttons? Keys { get; set; }

    public double ClockRate { get; set; } = 1;

    /// <summary>While true its process is frozen.</summary>
    public bool IsFrozen { get; set; }

    public Dictionary<int, InputFrame> Pressed { get; } = [];

    public List<NetEvent> Events { get; } = [];

    public List<ChatMessage> Chat { get; } = [];

    public List<CueEvent> Cues { get; } = [];

    public List<CueEvent> ConfirmedCues { get; } = [];

    public Replay Replay => Replay.Parse(recorded(), "recording");

    public EndReason? Reason => Session.Ending?.Reason;

    public IEnumerable<(NetEventKind Kind, int? Seat, int Frame)> SeatChanges => Events.Where(news => news.Seat is not null).Select(news => (news.Kind, news.Seat, news.Frame));

    public void Update(TimeSpan now)
    {
        if (IsFrozen)
        {
            return;
        }

        if (Keys is { } keys)
        {
            Session.Update(now * ClockRate, keys);
        }
        else if (Simulation is Arena)
        {
            Session.UpdateScripted(
                now * ClockRate,
                frame => Pressed[frame] = InputFrame.Of<Pad>([.. thumbs.Select(player => player.Next())]));
        }
        else
        {
            Session.Update(now * ClockRate, frame => (Pressed[frame] = Script(frame)).Get<Buttons>(0));
        }

        Events.AddRange(Session.Events);
        Chat.AddRange(Session.Chat);
        Cues.AddRange(Session.Cues);
        ConfirmedCues.AddRange(Session.ConfirmedCues);
    }
}
