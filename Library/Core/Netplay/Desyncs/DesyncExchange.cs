using Reprise.Core.Files;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;
using Reprise.Core.State;

namespace Reprise.Core.Netplay.Desyncs;

/// <summary>
/// Finds out what went wrong, between the host and a guest whose sum differed. The guest sends its hashes since the last
/// good check. The host picks the first that differs and sends its evidence for that frame, and the guest answers with its own.
/// </summary>
internal sealed class DesyncExchange(Match match, ReliableChannel channel, Outputs outputs, string guest, bool isHost)
{
    public const int MaxHashesBytes = 2 * InputQueue.Capacity * sizeof(ulong);

    private Evidence? ours;
    private int? suspected;

    public DesyncReport? Report { get; private set; }

    /// <summary>The guest's first step.</summary>
    public void Open(int firstUnchecked)
    {
        var first = Math.Max(firstUnchecked, match.Confirmed - InputQueue.Capacity + 2);
        var message = new PacketWriter().Byte((byte)MessageKind.Hashes).Frame(first, 0).Number(
            match.Confirmed - first + 1);
        for (var frame = first; frame <= match.Confirmed; frame++)
        {
            message.Bits(match.History.HashAt(frame));
        }

        suspected = first;
        channel.Allowance += ReliableChannel.MaxBytes;
        channel.Post(message);
    }

    /// <summary>Takes the other side's next step, and says whether it made sense.</summary>
    public bool Read(byte[] message)
    {
        var reader = new PacketReader(message);
        var kind = (MessageKind)reader.Byte();
        if (isHost && ours is null)
        {
            if (kind != MessageKind.Hashes || FirstBadFrame(ref reader) is not { } frame)
            {
                return false;
            }

            channel.Allowance += ReliableChannel.MaxBytes;
            Testify(frame);
            return true;
        }

        var theirs = Evidence.Read(ref reader);
        if (kind != MessageKind.Evidence || !reader.IsComplete || Report is not null
            || (isHost ? theirs.Frame != ours!.Frame : !match.History.Covers(theirs.Frame)))
        {
            return false;
        }

        Publish(ours ?? Testify(theirs.Frame), theirs);
        return true;
    }

    /// <summary>Reports what is known, if the other side went away before the end.</summary>
    public void Conclude()
    {
        if (Report is null && (ours ?? (suspected is { } frame ? Evidence.Gather(match, frame) : null)) is { } own)
        {
            Publish(own, new(own.Frame, true, [], []), isFrameCertain: ours is not null);
        }
    }

    private int? FirstBadFrame(ref PacketReader reader)
    {
        int? bad = null;
        var first = reader.Frame(0);
        for (int frame = first, end = first + reader.Count(InputQueue.Capacity); frame < end; frame++)
        {
            var hash = reader.Bits();
            bad ??= match.History.Covers(frame) && match.History.HashAt(frame) != hash ? frame : null;
        }

        return reader.IsComplete ? bad : null;
    }

    private Evidence Testify(int frame)
    {
        ours = Evidence.Gather(match, frame);
        channel.Post(ours.Write(new PacketWriter().Byte((byte)MessageKind.Evidence)));
        return ours;
    }

    private void Publish(Evidence own, Evidence theirs, bool isFrameCertain = true)
    {
        var (onHost, onGuest) = isHost ? (own, theirs) : (theirs, own);
        List<string> notes = isFrameCertain ? [] : ["The host didn't answer, so the first bad frame may be a little later than this."];
        var (first, second) = (StateOf(onHost, "host", notes), StateOf(onGuest, guest, notes));
        var differences = first is null || second is null ? [] : match.Timeline.Simulation.State.Diff(first, second).Take(DesyncReport.MaxDifferences);
        Report = new(own.Frame, guest, [.. differences], notes, onHost.Replay, onGuest.Replay);
        outputs.Events.Add(new(NetEventKind.Desync, own.Frame, Report.Summary) { Report = Report });
    }

    private Snapshot? StateOf(Evidence evidence, string side, List<string> notes)
    {
        if (!evidence.IsExact)
        {
            notes.Add($"On the {side}'s side the frame came out differently when it was simulated again: the tick depends on something outside the state.");
        }

        if (evidence.Save.Length == 0)
        {
            notes.Add($"The {side}'s state is not available.");
            return null;
        }

        try
        {
            var state = match.Timeline.Simulation.State;
            var snapshot = PeerSave.Parse(evidence.Save, "it").Unpack(state);
            for (var i = 0; i < state.Regions.Count; i++)
            {
                state.Regions[i].Validate(snapshot.Region(i).Span);
            }

            return snapshot;
        }
        catch (Exception error) when (error is FileFaultException or InvalidDataException or ZstdSharp.ZstdException)
        {
            notes.Add(PacketReader.Printable($"The {side}'s state can't be read: {error.Message}", 1000));
            return null;
        }
    }
}
