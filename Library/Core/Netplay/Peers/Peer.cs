using Reprise.Core.Input;
using Reprise.Core.Netplay.Chat;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Peers;

/// <summary>What a host and a guest both do in an update: receive, simulate, send.</summary>
internal abstract class Peer : IDisposable
{
    /// <summary>How many lines of chat may be said at once. After those it is one a second.</summary>
    public const int ChatBurst = 5;

    /// <summary>How long a peer that has finished waits for a word from one that may already be gone.</summary>
    protected static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    /// <summary>The longest that closing, or a desync's exchange, may take.</summary>
    protected static readonly TimeSpan MaxClosing = TimeSpan.FromMinutes(2);

    // A hitch of this process is not the others' silence, so no update counts for longer than this.
    private static readonly TimeSpan MaxStep = TimeSpan.FromMilliseconds(250);
    private static readonly NetEnding Left = new(EndReason.Left, "You left the game.");

    private readonly ITransport transport;
    private readonly PacketHandler handler;
    private readonly DelayTuner tuner;
    private readonly string[] startData;
    private readonly TokenBucket chatLimit = new(perSecond: 1, burst: ChatBurst);
    private TimeSpan? lastUpdate;
    private long stalledTicks;
    private bool isStalled;
    private bool hasPlayed;
    private bool isDisposed;

    protected Peer(Simulation simulation, ITransport transport, NetOptions options)
    {
        options.Validate(simulation.InputSchema.MaxPlayers);
        simulation.RequireTickRate();
        startData = [.. options.StartData.Select(Seats.CheckStartData)];
        Pacer = new(simulation.TickRate);
        Simulation = simulation;
        Options = options;
        ChosenDelay = options.InputDelay;
        Identity = Identity.Of(simulation, options);
        Traffic = new(transport);
        Traffic.Control.UsePassword(options.Password);
        this.transport = transport;
        Name = PlainText.Clean(options.Name, ChatMessage.MaxNameLength);
        Roster = new(Outputs);
        handler = Admit;
        tuner = new(options.WindowAt(simulation.TickRate), simulation.TickRate);
    }

    public Simulation Simulation { get; }

    public Traffic Traffic { get; }

    public Outputs Outputs { get; } = new();

    public Roster Roster { get; }

    public Match? Match { get; protected set; }

    public NetPhase Phase { get; protected set; }

    public NetEnding? Ending { get; protected set; }

    /// <summary>The seats of this machine's players.</summary>
    public SeatSet OwnSeats { get; protected set; }

    public double TickFraction => Phase == NetPhase.Playing && !isStalled ? Pacer.Fraction : 1;

    public int? SeatedFrom { get; protected set; }

    public int? ChosenDelay { get; set; }

    public bool WantsToLeave { get; set; }

    public int Taken => Match is { } match && match.Confirmed > match.History.First ? match.Seated : Lobby;

    public NetStats Stats => new()
    {
        Ping = Line.Ping,
        Silence = Line.Silence,
        PacketLoss = Line.Loss,
        InputDelay = OwnSeats.IsEmpty ? 0 : Delay,
        PredictedFrames = Match is null ? 0 : Math.Max(0, Match.Frame - Match.Known),
        Rollbacks = Match?.Rollbacks ?? 0,
        ResimulatedFrames = Match?.ResimulatedFrames ?? 0,
        LongestRollback = Match?.LongestRollback ?? 0,
        StalledTicks = stalledTicks,
        BytesSentPerSecond = Traffic.SentPerSecond,
        BytesReceivedPerSecond = Traffic.ReceivedPerSecond,
    };

    public NetOptions Options { get; }

    protected string Name { get; }

    protected ITransport Transport => transport;

    protected Identity Identity { get; }

    protected Pacer Pacer { get; }

    protected TimeSpan ClosingSince { get; private set; }

    /// <summary>A bit for each seat that is taken before the start.</summary>
    protected abstract int Lobby { get; }

    protected abstract (TimeSpan Ping, TimeSpan Silence, double Loss) Line { get; }

    /// <summary>The ticks that this player's input takes to reach the farthest other.</summary>
    protected abstract double Travel { get; }

    private int Delay => ChosenDelay ?? tuner.Delay;

    public void Update(TimeSpan now, Func<int, InputFrame> inputsAt)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        var elapsed = TimeSpan.FromTicks(Math.Clamp((now - (lastUpdate ?? now)).Ticks, 0, MaxStep.Ticks));

        // The host's first frame gave its cues before the first update.
        if (lastUpdate is not null)
        {
            Outputs.Clear();
        }

        lastUpdate = now;
        if (Phase == NetPhase.Ended)
        {
            return;
        }

        Traffic.Pass(elapsed);
        transport.Receive(handler);
        Tend();
        if (Phase == NetPhase.Playing)
        {
            Play(Match!, elapsed, inputsAt);
        }

        if (WantsToLeave)
        {
            Close(Left);
        }

        Roster.NameEvents();
        Send();
        transport.Flush(elapsed);
    }

    public bool Say(string text)
    {
        var line = PlainText.Clean(text, ChatMessage.MaxLength);
        if (line == "" || Phase is not (NetPhase.Lobby or NetPhase.Playing) || !chatLimit.TryTake(Traffic.Now))
        {
            return false;
        }

        Post(line);
        return true;
    }

    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            Outputs.Clear();
            End(Left);
            transport.Dispose();
        }
    }

    /// <summary>Takes a packet, or says why not. It does nothing slow, and runs none of the game's code.</summary>
    protected abstract PacketFault? Receive(int peer, PacketKind kind, ReadOnlySpan<byte> packet);

    /// <summary>Acts on what has arrived, and on what hasn't.</summary>
    protected abstract void Tend();

    /// <summary>Adds the inputs that this peer answers for, up to a frame.</summary>
    protected virtual void Supply(int end, Func<int, InputFrame> inputsAt)
    {
        if (OwnSeats.IsEmpty || SeatedFrom is not { } firstFrame || Match!.EndOf(OwnSeats) < firstFrame)
        {
            return;
        }

        Span<byte> input = stackalloc byte[Simulation.InputSchema.Size];
        for (var frame = Match.EndOf(OwnSeats); frame < end; frame++)
        {
            var inputs = inputsAt(frame);
            var player = 0;
            foreach (var seat in OwnSeats)
            {
                Simulation.InputSchema.Read(inputs, player, input);
                var bringsData = frame == firstFrame && player < startData.Length && Simulation.SeatState is not null;
                Match.Queues[seat].Fill(frame + 1, new(input, isSeated: true, bringsData ? startData[player] : null));
                player++;
            }
        }
    }

    /// <summary>Queues a line of chat. Its sender sees it when everyone does, so all have one order.</summary>
    protected abstract void Post(string line);

    protected abstract void Send();

    protected abstract void SayGoodbye();

    /// <summary>Stops the game at its confirmed frame. The first reason stands.</summary>
    protected void Close(NetEnding ending)
    {
        if (Phase < NetPhase.Closing)
        {
            (Phase, Ending, ClosingSince) = (NetPhase.Closing, ending, Traffic.Now);
            Match?.Stop();
        }
    }

    protected void End(NetEnding ending)
    {
        if (Phase != NetPhase.Ended)
        {
            Close(ending);
            SayGoodbye();
            Phase = NetPhase.Ended;
        }
    }

    private void Admit(int peer, ReadOnlySpan<byte> packet)
    {
        Traffic.NoteArrival(packet.Length);
        var fault = packet.Length > ITransport.MaxPacketBytes ? PacketFault.Oversized
            : packet is not [>= (byte)PacketKind.Knock and <= (byte)PacketKind.Note, ..] ? PacketFault.Malformed
            : Receive(peer, (PacketKind)packet[0], packet);
        if (fault is { } reason)
        {
            Traffic.NoteDrop(reason);
        }
    }

    private void Play(Match match, TimeSpan elapsed, Func<int, InputFrame> inputsAt)
    {
        if (!hasPlayed)
        {
            hasPlayed = true;
            match.BeginPlay();
        }

        tuner.Follow(Travel, Traffic.Now);
        match.Confirm();
        for (var due = Pacer.TicksDue(elapsed); due > 0; due--)
        {
            Supply(Math.Min(match.Frame + Delay + 1, Options.LastFrame ?? int.MaxValue), inputsAt);
            isStalled = !match.TryAdvance(predict: !OwnSeats.IsEmpty);
            if (isStalled)
            {
                stalledTicks += match.Frame >= Options.LastFrame ? 0 : due;
                break;
            }
        }

        match.Confirm();
        if (match.IsFinished)
        {
            Close(new(EndReason.Finished, $"The game ended at frame {match.Confirmed}."));
        }
        else if (match.Error is { } error)
        {
            Close(new(EndReason.Failed, $"Frame {match.Confirmed + 1}: {error.Message}", error));
        }
    }
}
