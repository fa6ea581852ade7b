using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay.Chat;
using Reprise.Core.Netplay.Desyncs;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Peers;

/// <summary>
/// The centre of the star. It passes each queue on as it grows, and alone decides when a seat is taken or empty.
/// </summary>
internal sealed class Host : Peer
{
    // No honest guest is further ahead, with the largest window, delay and notice.
    private const int MaxLead = 512;

    // A guest that is further behind needs inputs that the queues no longer have.
    private const int MaxLag = InputQueue.Capacity - (2 * MaxLead);

    // A late player gets this many frames, beyond its round trip, to hear of its seat.
    private const int Notice = 20;
    private const int MaxNotice = 180;

    // A check goes in one update of so many, and for a frame that the guest will soon reach.
    private const int CheckInterval = 4;
    private const int CheckLead = 32;

    // Strangers can ask for these, and each costs the host memory or time.
    private const int MaxNonSpectators = 32;
    private const int MaxExchanges = 16;

    private readonly Match match;
    private readonly HandshakeListener listener;
    private readonly List<Member> members = [];
    private readonly Member?[] seats;
    private readonly GuestUpdate incoming;
    private readonly HostUpdate outgoing;
    private readonly ChatHub chat;
    private readonly Queue<string> ownLines = new();
    private bool hasStarted;
    private int exchanges;

    public Host(Simulation simulation, ITransport transport, NetOptions options)
        : base(simulation, transport, options)
    {
        NetOptions.RequireBetween(options.LocalPlayers, 1, simulation.Players, nameof(options.LocalPlayers));
        match = new(simulation, options, Outputs, seated: 0);
        Match = match;
        Phase = NetPhase.Lobby;
        OwnSeats = SeatSet.Lowest(options.LocalPlayers);
        SeatedFrom = match.Frame;
        listener = new(
            Traffic,
            options.Password,
            refusal => TellOfRefusal(refusal == Refusal.Protocol ? "Their protocol differs." : Handshake.Explain(refusal, Handshake.Version)));
        seats = new Member?[simulation.Players];
        incoming = new(seats.Length, simulation.InputSchema.Size);
        outgoing = new(seats.Length, simulation.InputSchema.Size);
        chat = new(members, Roster, match, Traffic);
        chat.Name(OwnSeats, Name);
    }

    public bool StartsNow { get; set; }

    protected override int Lobby
    {
        get
        {
            var taken = OwnSeats.Bits;
            for (var seat = 1; seat < seats.Length; seat++)
            {
                taken |= seats[seat]?.SeatedFrom is null ? 0 : 1 << seat;
            }

            return taken;
        }
    }

    protected override (TimeSpan Ping, TimeSpan Silence, double Loss) Line
    {
        get
        {
            var (ping, silence, loss) = (0L, 0L, 0.0);
            foreach (var player in seats)
            {
                if (player is { SeatedFrom: not null, Link: var link })
                {
                    (ping, silence, loss) = (Math.Max(ping, link.RoundTrip.Ticks), Math.Max(silence, link.Silence.Ticks), Math.Max(loss, link.Loss));
                }
            }

            return (new(ping), new(silence), loss);
        }
    }

    protected override double Travel => Farthest(except: null);

    // Guests are sent the inputs of a tick that failed too, so that each meets the error and records it.
    private int Announced => match.Confirmed + (match.Error is null || match.IsFinished ? 0 : 1);

    protected override PacketFault? Receive(int peer, PacketKind kind, ReadOnlySpan<byte> packet)
    {
        switch (kind)
        {
            case PacketKind.Knock:
                return listener.Knock(peer, new(packet[1..]));
            case PacketKind.Hello:
                return listener.Hello(peer, new(packet[1..]));
            case PacketKind.Challenge or PacketKind.Refusal:
                return PacketFault.Malformed;
        }

        if (Find(peer) is not { } member)
        {
            return PacketFault.Stranger;
        }

        if (member.Link.Open(packet, out var body) is { } fault)
        {
            return fault;
        }

        member.SaidGoodbye |= kind == PacketKind.Goodbye;
        return kind switch
        {
            PacketKind.Update => incoming.Read(ref body) ? Apply(incoming, member) : PacketFault.Malformed,
            PacketKind.Chunk => member.Link.Reliable.ReadChunk(ref body),
            PacketKind.Receipt => member.Link.Reliable.ReadReceipt(ref body),
            PacketKind.Note => member.Link.Notes.Read(ref body),
            _ => null,
        };
    }

    protected override void Post(string line) => ownLines.Enqueue(line);

    protected override void Tend()
    {
        while (ownLines.TryDequeue(out var line))
        {
            chat.Broadcast(new(NoteKind.Line, OwnSeats.First, Name, line));
        }

        for (var i = members.Count - 1; i >= 0; i--)
        {
            Tend(members[i]);
        }

        if (Traffic.Control.TakeDenial() is { } denial)
        {
            TellOfRefusal(denial);
        }

        // Each one costs a snapshot, so a crowd comes in one at a time.
        if (listener.TryNext(out var caller))
        {
            Answer(caller);
        }

        if (Phase == NetPhase.Lobby && (StartsNow || int.PopCount(Lobby) >= Math.Min(Options.StartWith, seats.Length)))
        {
            (Phase, hasStarted) = (NetPhase.Playing, true);
        }

        if (Phase == NetPhase.Closing && (members.Count == 0 || Traffic.Now - ClosingSince > MaxClosing))
        {
            End(Ending!);
        }
    }

    protected override void Supply(int end, Func<int, InputFrame> inputsAt)
    {
        base.Supply(end, inputsAt);
        for (var seat = OwnSeats.Count; seat < seats.Length; seat++)
        {
            if (seats[seat]?.SeatedFrom is null)
            {
                match.Queues[seat].Fill(end, SeatInput.Vacant);
            }
        }
    }

    protected override void Send()
    {
        foreach (var member in members)
        {
            if (!member.IsMismatched && member.Link.IsDue(HasNews(member)))
            {
                Compose(member);
                do
                {
                    member.Link.Send(outgoing.Write(member.Link.Begin(PacketKind.Update)));
                }
                while (outgoing.Segments.Seats != 0);
            }

            member.Link.Reliable.Send();
            member.Link.Notes.Send();
        }
    }

    protected override void SayGoodbye()
    {
        while (members.Count > 0)
        {
            Remove(members[^1], Farewell.Left);
        }
    }

    private Member? Find(int peer)
    {
        foreach (var member in members)
        {
            if (member.Link.Peer == peer)
            {
                return member;
            }
        }

        return null;
    }

    private double Farthest(Member? except)
    {
        var farthest = 0.0;
        foreach (var player in seats)
        {
            if (player is not null && player != except)
            {
                farthest = Math.Max(farthest, Pacer.Ticks(player.Link.Travel));
            }
        }

        return farthest;
    }

    private void TellOfRefusal(string reason) => Outputs.Events.Add(new(NetEventKind.Refused, match.Confirmed, $"Somebody was turned away. {reason}"));

    private void Answer(Caller caller)
    {
        var (peer, hello, key, since) = caller;
        if (Find(peer) is { } predecessor)
        {
            Remove(predecessor, Farewell.Left);
        }

        var link = new Link(Traffic, peer, key, isHost: true);
        var spectators = members.Count(member => member.IsSpectator);
        var isCrowded = members.Count - spectators >= MaxNonSpectators;
        if (hello.Identity != Identity.Hash && !isCrowded)
        {
            link.Reliable.Post(Identity.Write(new PacketWriter().Byte((byte)MessageKind.Mismatch)));
            members.Add(new(link, match.Confirmed, seats.Length) { IsMismatched = true });
            TellOfRefusal("Their build, content or submods differ.");
            return;
        }

        var offered = FreeSeats(hello.Players, hello.Seat);
        Refusal? refusal = hello switch
        {
            _ when Phase == NetPhase.Closing => Refusal.Over,
            _ when isCrowded || offered.Count < hello.Players => Refusal.Full,
            { Plays: false } when spectators >= Options.MaxSpectators => Refusal.NoRoomToWatch,
            _ => null,
        };

        // A player whose game crashed is often back before their seat has timed out.
        if (refusal == Refusal.Full && Array.Exists(seats, player => player?.Link.Silence >= Traffic.Now - since))
        {
            listener.Defer(caller);
            return;
        }

        if (refusal is not null || Pack() is not { } save)
        {
            listener.Refuse(peer, hello.Nonce, refusal ?? Refusal.TooLarge);
            return;
        }

        var newcomer = new Member(link, match.Confirmed, seats.Length)
        {
            Name = hello.Plays ? $"player {offered.First + 1}" : "spectator",
            IsSpectator = !hello.Plays,
            Seats = offered,
            SumBefore = match.History.SumAt(match.Confirmed - 1),
        };
        members.Add(newcomer);
        chat.Welcome(newcomer);
        link.Reliable.Allowance = DesyncExchange.MaxHashesBytes;
        link.Reliable.Post(
            new PacketWriter().Byte((byte)MessageKind.Welcome).Number(offered.Bits).Number(match.Seated).Raw(save));
        foreach (var seat in offered)
        {
            seats[seat] = newcomer;
        }

        if (!hello.Plays)
        {
            Outputs.Events.Add(new(NetEventKind.SpectatorJoined, match.Confirmed, "A spectator joined."));
        }
    }

    /// <summary>Up to a number of free seats: from the preferred one on if that is free, and else the lowest.</summary>
    private SeatSet FreeSeats(int count, int preferred)
    {
        bool IsFree(int seat) => !OwnSeats.Contains(seat) && seats[seat] is null;
        var first = preferred < seats.Length && IsFree(preferred) ? preferred : 0;
        var free = default(SeatSet);
        for (var i = 0; i < seats.Length && free.Count < count; i++)
        {
            var seat = (first + i) % seats.Length;
            if (IsFree(seat))
            {
                free = free.With(seat);
            }
        }

        return free;
    }

    private byte[]? Pack()
    {
        using var visit = match.Timeline.Visit(match.Confirmed);
        return SaveFile.ToBytes(Simulation) is { Length: <= PeerSave.MaxPackedBytes } save ? save : null;
    }

    private PacketFault? Apply(GuestUpdate update, Member member)
    {
        if (update.Stage == GuestStage.Loading || update.Stage < member.Stage || member.IsMismatched)
        {
            return null;
        }

        var sent = new SeatSet(update.Segments.Seats);
        var isPossible = update.Confirmed <= Announced;
        foreach (var seat in sent)
        {
            if (!member.Seats.Contains(seat) || member.SeatedFrom is null || update.Segments[seat].HasVacancy)
            {
                return PacketFault.WrongSeat;
            }

            isPossible &= hasStarted && update.Segments[seat].Fits(match.Queues[seat], match.Frame + MaxLead);
        }

        for (var seat = 0; seat < seats.Length; seat++)
        {
            isPossible &= update.Received[seat] <= match.Queues[seat].End;
        }

        if (!isPossible)
        {
            return PacketFault.OutOfRange;
        }

        var reached = match.EndOf(member.Seats);
        foreach (var seat in sent)
        {
            update.Segments[seat].AppendTo(match.Queues[seat], Simulation.InputSchema);
        }

        if (match.EndOf(member.Seats) > reached)
        {
            member.KeptUpAt = Traffic.Now;
        }

        for (var seat = 0; seat < seats.Length; seat++)
        {
            member.Received[seat] = Math.Max(member.Received[seat], update.Received[seat]);
        }

        member.Confirmed = Math.Max(member.Confirmed, update.Confirmed);
        member.StageSince = update.Stage == member.Stage ? member.StageSince : Traffic.Now;
        member.Stage = update.Stage;
        return null;
    }

    private void Tend(Member member)
    {
        chat.Collect(member);
        if (member.Stage >= GuestStage.Leaving)
        {
            Vacate(member);
        }
        else if (member is { Stage: GuestStage.Ready, Seats.IsEmpty: false, SeatedFrom: null }
            && Phase != NetPhase.Closing)
        {
            Seat(member);
        }

        ReadDesyncMessages(member);
        if (Phase != NetPhase.Playing || member.SeatedFrom is null
            || match.EndOf(member.Seats) > Math.Min(match.Known, match.Frame))
        {
            member.KeptUpAt = Traffic.Now;
        }

        var patience = member.Stage == GuestStage.Leaving ? Linger : member.SeatedFrom is null ? Options.Timeout * 2 : Options.Timeout;
        if (member.SaidGoodbye || (member.Stage >= GuestStage.Leaving && Traffic.Now - member.StageSince > MaxClosing))
        {
            Remove(member, Farewell.Left);
        }
        else if (member.Link.Silence > patience)
        {
            Remove(member, Farewell.Silent);
        }
        else if (Traffic.Now - member.KeptUpAt > Options.Timeout + Linger || match.Confirmed - member.Confirmed > MaxLag)
        {
            Remove(member, Farewell.Behind);
        }
    }

    private void ReadDesyncMessages(Member member)
    {
        while (member.Link.Reliable.Collect() is { } message)
        {
            if (member.Exchange is null && exchanges < MaxExchanges && !member.IsMismatched)
            {
                exchanges++;
                member.Exchange = new(match, member.Link.Reliable, Outputs, member.Name, isHost: true);
                (member.Stage, member.StageSince) = (GuestStage.Desynced, Traffic.Now);
            }

            if (member.Exchange?.Read(message) != true)
            {
                Traffic.NoteDrop(PacketFault.Malformed);
                member.SaidGoodbye = true;
            }
        }
    }

    /// <summary>Sets the frame from which a guest's players have their seats.</summary>
    private void Seat(Member member)
    {
        var notice = Pacer.Scaled(Notice, Simulation.TickRate) + (int)Math.Min(
            2 * Pacer.Ticks(member.Link.Travel), MaxNotice);
        var from = hasStarted ? match.Frame + notice : match.Frame;
        foreach (var seat in member.Seats)
        {
            // At least one empty frame lies between two players of a seat, so that everyone sees the change.
            from = Math.Max(from, match.Queues[seat].End + (hasStarted ? 1 : 0));
        }

        member.SeatedFrom = from;
        foreach (var seat in member.Seats)
        {
            match.Queues[seat].Fill(from, SeatInput.Vacant);
        }
    }

    private void Vacate(Member member)
    {
        foreach (var seat in member.Seats)
        {
            seats[seat] = null;
        }

        member.Seats = default;
        member.SeatedFrom = null;
    }

    private void Remove(Member member, Farewell reason)
    {
        Vacate(member);
        members.Remove(member);
        member.Link.SayGoodbye(reason);
        member.Exchange?.Conclude();
        if (member.IsSpectator)
        {
            Outputs.Events.Add(new(NetEventKind.SpectatorLeft, match.Confirmed, "A spectator left."));
        }
    }

    private bool HasNews(Member member)
    {
        var hasNews = false;
        for (var seat = 0; seat < seats.Length && member.SeatedFrom is not null; seat++)
        {
            hasNews |= !member.Seats.Contains(seat) && match.Queues[seat].LastChange >= member.Sent[seat];
        }

        return hasNews;
    }

    private void Compose(Member member)
    {
        var isFollowing = member.Stage is > GuestStage.Loading and < GuestStage.Leaving;
        outgoing.HasStarted = hasStarted;
        outgoing.IsClosing = Phase == NetPhase.Closing;
        outgoing.Confirmed = Announced;
        outgoing.Frame = match.Frame;
        outgoing.Lobby = Lobby;
        outgoing.Farthest = (int)Math.Min(Math.Ceiling(Farthest(except: member)), byte.MaxValue);
        outgoing.SeatFrom = member.Stage < GuestStage.Seated ? member.SeatedFrom : null;
        outgoing.Received = member.SeatedFrom is null ? null : match.EndOf(member.Seats);

        var checkedFrame = Math.Min(match.Confirmed, member.Confirmed + (isFollowing ? CheckLead : 0));
        var checks = member.Stage == GuestStage.Leaving || (isFollowing && member.Updates++ % CheckInterval == 0);
        outgoing.Check = checks ? (checkedFrame, (uint)(match.History.SumAt(checkedFrame) - member.SumBefore)) : null;
        for (var seat = 0; seat < seats.Length; seat++)
        {
            var queue = match.Queues[seat];
            var end = member.Seats.Contains(seat) ? member.SeatedFrom ?? queue.End : queue.End;
            outgoing.Segments[seat].CopyFrom(queue, member.Received[seat], isFollowing ? end : 0);
            member.Sent[seat] = queue.End;
        }
    }
}
