using Reprise.Core.Input;
using Reprise.Core.Netplay.Chat;
using Reprise.Core.Netplay.Desyncs;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Peers;

/// <summary>A player or a spectator. It talks to the host alone, follows the host's clock, and checks its own frames against the host's.</summary>
internal sealed class Guest(Simulation simulation, ITransport transport, NetOptions options, bool plays) : Peer(simulation, transport, options)
{
    // A spectator stays this far behind the confirmed frame, so that uneven packets don't make its picture stutter.
    private const int SpectatorLag = 6;

    private static readonly TimeSpan KnockInterval = TimeSpan.FromMilliseconds(100);
    private static readonly NetEnding HostLeft = new(EndReason.HostLeft, "The host ended the game.");

    private readonly ulong nonce = Handshake.NewSecret();
    private Hello hello;
    private Link? link;
    private TimeSpan knockAt;
    private NetEnding? verdict;
    private HostUpdate? incoming;
    private GuestUpdate? outgoing;
    private GuestStage stage;
    private DesyncExchange? exchange;
    private (int Frame, uint Sum)? awaitedCheck;
    private int agreedFrame;
    private bool disagrees;
    private bool hostHasStarted;
    private bool hostIsClosing;
    private bool hasGivenUp;
    private int hostFrame = int.MaxValue;
    private int farthest;
    private int lobby;
    private int acknowledged;
    private int sent;

    /// <summary>Whether it had the game, and ended only because the connection did.</summary>
    public bool WasDropped => this is { Phase: NetPhase.Ended, Match: not null, Ending.Reason: EndReason.ConnectionLost }
        && !WantsToLeave && !hostIsClosing && !hasGivenUp;

    protected override int Lobby => lobby;

    protected override (TimeSpan Ping, TimeSpan Silence, double Loss) Line => link is null ? default : (link.RoundTrip, link.Silence, link.Loss);

    protected override double Travel => Pacer.Ticks(link!.Travel) + farthest;

    private int LocalPlayers => plays ? Options.LocalPlayers : 0;

    /// <summary>Another guest on the same transport, which asks for this one's seat.</summary>
    public Guest NewAttempt(TimeSpan now)
    {
        var attempt = new Guest(Simulation, Transport, Options with { Seat = OwnSeats.First }, plays);
        attempt.ChosenDelay = ChosenDelay;
        attempt.Traffic.Control.Reconnect();
        attempt.Update(now, _ => default);
        return attempt;
    }

    /// <summary>Stands for the session again, once no attempt to rejoin has got in.</summary>
    public void GiveUp(NetEnding ending)
    {
        hasGivenUp = true;
        Ending = ending;
        Outputs.Clear();
    }

    protected override void Post(string line) => link!.Notes.Post(new(NoteKind.Line, null, "", line));

    protected override PacketFault? Receive(int peer, PacketKind kind, ReadOnlySpan<byte> packet)
    {
        if (kind is PacketKind.Knock or PacketKind.Hello)
        {
            return PacketFault.Malformed;
        }

        if (kind is PacketKind.Challenge or PacketKind.Refusal)
        {
            return ReadAnswer(kind, new(packet[1..]));
        }

        if (link is null)
        {
            return PacketFault.Stranger;
        }

        if (link.Open(packet, out var body) is { } fault)
        {
            return fault;
        }

        Phase = Phase == NetPhase.Connecting ? NetPhase.Loading : Phase;
        switch (kind)
        {
            case PacketKind.Update when incoming is not null:
                return incoming.Read(ref body) ? Apply(incoming, Match!) : PacketFault.Malformed;
            case PacketKind.Chunk:
                return link.Reliable.ReadChunk(ref body);
            case PacketKind.Receipt:
                return link.Reliable.ReadReceipt(ref body);
            case PacketKind.Note:
                return link.Notes.Read(ref body);
            case PacketKind.Goodbye:
                verdict ??= (Farewell)body.Byte() switch
                {
                    Farewell.Silent => new(EndReason.ConnectionLost, "The connection was lost: the host stopped hearing from you."),
                    Farewell.Behind => new(EndReason.ConnectionLost, "The connection was lost: your game fell too far behind the host's."),
                    _ => HostLeft,
                };
                break;
        }

        return null;
    }

    protected override void Tend()
    {
        while (Phase != NetPhase.Ended && link?.Reliable.Collect() is { } message)
        {
            if (!(exchange?.Read(message) ?? (Phase == NetPhase.Loading && ReadWelcome(message))))
            {
                Traffic.NoteDrop(PacketFault.Malformed);
                End(new(EndReason.Refused, "The host sent something that can't be read."));
            }
        }

        if (Match is { } match && Phase != NetPhase.Ended)
        {
            ReadNotes(match);
            Follow(match);
        }

        if ((verdict ?? TimeOut()) is { } ending)
        {
            End(ending);
        }
    }

    protected override void Send()
    {
        if (Phase == NetPhase.Connecting && Traffic.Now >= knockAt)
        {
            knockAt = Traffic.Now + KnockInterval;
            Traffic.Send(ITransport.Host, link is null
                ? Traffic.Writer.Begin(PacketKind.Knock).Raw(Handshake.Magic).Number(Handshake.Version).Bits(nonce)
                : hello.Write(Traffic.Writer));
        }
        else if (Phase is not (NetPhase.Connecting or NetPhase.Ended) && link is not null)
        {
            var playing = SeatedFrom is not null && Phase == NetPhase.Playing ? OwnSeats : default;
            if (link.IsDue(HasNews(playing)))
            {
                var update = Compose(playing);
                do
                {
                    link.Send(update.Write(link.Begin(PacketKind.Update)));
                }
                while (update.Segments.Seats != 0);
            }

            link.Reliable.Send();
            link.Notes.Send();
        }
    }

    protected override void SayGoodbye()
    {
        exchange?.Conclude();
        Ending = exchange?.Report is { } report ? new(EndReason.Desync, report.Summary) : Ending;
        link?.SayGoodbye(Farewell.Left);
    }

    private PacketFault? ReadAnswer(PacketKind kind, PacketReader reader)
    {
        var isOurs = reader.Bits() == nonce;
        var (cookie, refusal, version) = kind == PacketKind.Challenge
            ? (reader.Bits(), default, 0)
            : (0UL, (Refusal)reader.Count(byte.MaxValue), reader.Count(ushort.MaxValue));
        if (!isOurs || !reader.IsComplete)
        {
            return PacketFault.Malformed;
        }

        if (Phase != NetPhase.Connecting || (kind == PacketKind.Challenge && link is not null))
        {
            return PacketFault.Replayed;
        }

        if (kind == PacketKind.Refusal)
        {
            verdict = new(EndReason.Refused, refusal == Refusal.Password && Options.Password == "" ? "The game needs a password." : Handshake.Explain(refusal, version));
            return null;
        }

        var (proof, key) = Handshake.Derive(Options.Password, nonce, cookie);
        hello = new(nonce, cookie, proof, Identity.Hash, LocalPlayers, Options.Seat ?? 0);
        link = new(Traffic, ITransport.Host, key, isHost: false);
        link.Reliable.Allowance = ReliableChannel.MaxBytes;
        if (Name != "")
        {
            link.Notes.Post(new(NoteKind.Name, null, Name, ""));
        }

        knockAt = Traffic.Now;
        return null;
    }

    private void ReadNotes(Match match)
    {
        while (link!.Notes.TryCollect(out var note))
        {
            if (!Roster.Read(note, match))
            {
                Traffic.NoteDrop(PacketFault.OutOfRange);
            }
        }
    }

    private bool ReadWelcome(byte[] message)
    {
        var reader = new PacketReader(message);
        var kind = (MessageKind)reader.Byte();
        if (kind == MessageKind.Mismatch && Identity.Read(ref reader) is var theirs && reader.IsComplete)
        {
            End(new(EndReason.Refused, Identity.Contrast(theirs)));
            return true;
        }

        var everySeat = SeatSet.Lowest(InputFrame.MaxPlayers).Bits;
        var offered = new SeatSet(reader.Count(everySeat));
        var seated = reader.Count(everySeat);
        if (kind != MessageKind.Welcome || !reader.IsSound || offered.Count != LocalPlayers || offered.Contains(0))
        {
            return false;
        }

        if (Load(reader.Rest(), offered, seated) is { } fault)
        {
            End(new(EndReason.Refused, PacketReader.Printable(fault, 1000)));
            return true;
        }

        incoming = new(Simulation.Players, Simulation.InputSchema.Size);
        outgoing = new(Simulation.Players, Simulation.InputSchema.Size);
        Phase = NetPhase.Lobby;
        stage = GuestStage.Following;
        OwnSeats = offered;
        lobby = seated;
        agreedFrame = Simulation.Frame - 1;
        return true;
    }

    /// <summary>Puts the game at the host's frame, or says why it can't.</summary>
    private string? Load(ReadOnlySpan<byte> bytes, SeatSet offered, int seated)
    {
        const string Name = "The host's snapshot";
        try
        {
            var save = PeerSave.Parse(bytes, Name);
            save.Origin.RequireContent(Simulation, Name);
            if (save.Frame > Options.LastFrame)
            {
                return $"The game is at frame {save.Frame}, which is past frame {Options.LastFrame}.";
            }

            if (offered.Bits > SeatSet.Lowest(save.Origin.Conditions.Players).Bits)
            {
                return "The host offered a seat that its game doesn't have.";
            }

            // A replay from frame 0 holds no state, so this peer must get there as its replay will.
            if (save.Frame == 0)
            {
                Simulation.Start(save.Origin.Conditions);
            }
            else
            {
                save.LoadInto(Simulation);
            }

            Match = new(Simulation, Options, Outputs, seated) { Approved = Simulation.Frame };
            return null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The game's own code has just met a stranger's state, and may fail in any way.
            return error is InputException or SimulationException ? error.Message : $"{Name} can't be used: {error.Message}";
        }
    }

    private PacketFault? Apply(HostUpdate update, Match match)
    {
        var horizon = match.Confirmed + InputQueue.Capacity - 1;
        var seatedFrom = SeatedFrom ?? update.SeatFrom;
        if (OwnSeats.IsEmpty && (update.SeatFrom is not null || update.Received is not null))
        {
            return PacketFault.WrongSeat;
        }

        var isPossible = update.Frame <= horizon && update.Confirmed <= horizon && !(update.SeatFrom > horizon) && !(update.Check?.Frame > update.Confirmed);
        foreach (var own in OwnSeats)
        {
            if (!update.Segments[own].IsEmpty && update.Segments[own].End > seatedFrom)
            {
                return PacketFault.WrongSeat;
            }

            var end = match.Queues[own].End;
            isPossible &= !(update.Received > Math.Max(end, seatedFrom ?? 0))
                && (SeatedFrom is not null || !(update.SeatFrom < end));
        }

        for (var seat = 0; seat < match.Queues.Length; seat++)
        {
            isPossible &= update.Segments[seat].Fits(match.Queues[seat], horizon);
        }

        if (!isPossible)
        {
            return PacketFault.OutOfRange;
        }

        for (var seat = 0; seat < match.Queues.Length; seat++)
        {
            update.Segments[seat].AppendTo(match.Queues[seat], Simulation.InputSchema);
        }

        SeatedFrom = seatedFrom;
        acknowledged = Math.Max(acknowledged, update.Received ?? 0);
        match.Approved = Math.Max(match.Approved, update.Confirmed);
        hostHasStarted |= update.HasStarted;
        hostIsClosing |= update.IsClosing;
        if (update.Check is { } check && !Compare(check, match.History))
        {
            awaitedCheck ??= check;
        }

        if (link!.IsNewest)
        {
            hostFrame = update.Frame;
            farthest = update.Farthest;
            lobby = update.HasStarted ? lobby : update.Lobby;
            if (hostHasStarted)
            {
                var target = plays || hostIsClosing
                    ? hostFrame + Pacer.Ticks(link.RoundTrip / 2)
                    : update.Confirmed - Pacer.Scaled(SpectatorLag, Simulation.TickRate);
                Pacer.Observe(target - match.Frame);
            }
        }

        return null;
    }

    /// <summary>Compares a check with this peer's own sum, unless the frame is not yet confirmed here.</summary>
    private bool Compare((int Frame, uint Sum) check, History history)
    {
        if (check.Frame > agreedFrame && history.Covers(check.Frame) && !disagrees)
        {
            disagrees = (uint)history.SumAt(check.Frame) != check.Sum;
            agreedFrame = disagrees ? agreedFrame : check.Frame;
        }

        return check.Frame <= history.Confirmed;
    }

    private void Follow(Match match)
    {
        Phase = Phase == NetPhase.Lobby && hostHasStarted ? NetPhase.Playing : Phase;
        awaitedCheck = awaitedCheck is { } check && !Compare(check, match.History) ? check : null;
        if (disagrees && exchange is null)
        {
            Close(new(EndReason.Desync, "This game went out of step with the host's."));
            exchange = new(
                match,
                link!.Reliable,
                Outputs,
                OwnSeats.First is { } seat ? $"player {seat + 1}" : "spectator",
                isHost: false);
            exchange.Open(agreedFrame + 1);
        }
        else if (hostIsClosing && match.Confirmed >= match.Approved)
        {
            Close(match.IsFinished ? new(EndReason.Finished, $"The game ended at frame {match.Confirmed}.") : HostLeft);
        }

        var next = Phase switch
        {
            _ when exchange is not null => GuestStage.Desynced,
            NetPhase.Closing => GuestStage.Leaving,
            _ when SeatedFrom is not null => GuestStage.Seated,
            _ when plays && match.Frame >= hostFrame - Pacer.Scaled(2, Simulation.TickRate) => GuestStage.Ready,
            _ => GuestStage.Following,
        };
        stage = next > stage ? next : stage;
        if (Phase == NetPhase.Closing




























                                                                                                                            && (exchange is null ? agreedFrame == match.Confirmed : exchange.Report is not null && link!.Reliable.IsIdle))
        {
            End(Ending!);
        }
    }

    private NetEnding? TimeOut() => Phase switch
    {
        NetPhase.Connecting when Traffic.Control.Refusal is { } refusal => new(EndReason.Refused, refusal),
        NetPhase.Connecting when Traffic.Now > Options.Timeout * 2 => new(EndReason.NoAnswer, $"The host doesn't answer. {Traffic.Control.Advice}".TrimEnd()),
        NetPhase.Loading when Traffic.Now > MaxClosing + Options.Timeout => new(EndReason.ConnectionLost, "The connection is too slow to receive the game."),
        NetPhase.Closing when Match is null
            || Traffic.Now - ClosingSince > (exchange is null ? Options.Timeout : MaxClosing)
                || (exchange is null && link!.Silence > Linger) => Ending,
        not NetPhase.Connecting when link?.Silence > Options.Timeout => new(EndReason.ConnectionLost, "The connection was lost: the host stopped answering."),
        _ => null,
    };

    private bool HasNews(SeatSet playing)
    {
        var hasNews = false;
        foreach (var seat in playing)
        {
            hasNews |= Match!.Queues[seat].LastChange >= sent;
        }

        return hasNews;
    }

    private GuestUpdate Compose(SeatSet playing)
    {
        var update = outgoing ??= new(seats: 0, inputSize: 0);
        update.Stage = stage;
        if (Match is not { } match)
        {
            return update;
        }

        // What the host has of this guest's own seats ends where its acknowledgement does.
        var unacknowledged = SeatedFrom is { } from ? Math.Max(from, acknowledged) : int.MaxValue;
        update.Confirmed = match.Confirmed;
        for (var seat = 0; seat < match.Queues.Length; seat++)
        {
            var end = match.Queues[seat].End;
            update.Received[seat] = OwnSeats.Contains(seat) ? Math.Min(end, unacknowledged) : end;
        }

        foreach (var seat in playing)
        {
            sent = match.Queues[seat].End;
            update.Segments[seat].CopyFrom(match.Queues[seat], unacknowledged, sent);
        }

        return update;
    }
}
