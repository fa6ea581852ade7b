using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;

namespace Reprise.Tests.Core.Netplay;

/// <summary>One machine at a <see cref="Table"/>: a session, the hands that play it, and all that it has reported.</summary>
internal sealed class Participant
{
    private readonly Func<byte[]> recorded;
    private Rng random;
    private Buttons held;

    public Participant(Chase game, SimulatedTransport line, NetOptions options, Func<Simulation, ITransport, NetOptions, NetSession> open, ulong seed)
    {
        (Game, Line, random) = (game, line, new(seed));
        Wire = new(line);
        var recording = new MemoryStream();
        recorded = recording.ToArray;
        Session = open(game, Wire, options with { Recorder = options.Recorder ?? (simulation => new(recording, simulation)) });
        Script = _ => held = random.Next(10) == 0 ? (Buttons)random.Next(128) : held;
    }

    public Chase Game { get; }

    public SimulatedTransport Line { get; }

    public Wiretap Wire { get; }

    public NetSession Session { get; }

    public Func<int, Buttons> Script { get; set; }

    /// <summary>Buttons given as a keyboard gives them, in place of the script.</summary>
    public Buttons? Keys { get; set; }

    public double ClockRate { get; set; } = 1;

    /// <summary>While true its process is frozen.</summary>
    public bool IsFrozen { get; set; }

    public Dictionary<int, Buttons> Pressed { get; } = [];

    public List<NetEvent> Events { get; } = [];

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
        else
        {
            Session.Update(now * ClockRate, frame => Pressed[frame] = Script(frame));
        }

        Events.AddRange(Session.Events);
        Cues.AddRange(Session.Cues);
        ConfirmedCues.AddRange(Session.ConfirmedCues);
    }
}
