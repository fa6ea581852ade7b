using Reprise.Core.Netplay.Protocol;

namespace Reprise.Core.Netplay.Chat;

internal enum NoteKind : byte
{
    Name,
    Line,
}

/// <summary>A name or a line of chat. From a guest it has only its text: the host fills in who sent it.</summary>
internal readonly record struct Note(NoteKind Kind, int? Seat, string Name, string Text)
{
    private const int MaxSeats = 255;

    public static Note Read(ref PacketReader reader)
    {
        var kind = (NoteKind)reader.Count((int)NoteKind.Line);
        var seat = reader.Count(MaxSeats) - 1;
        var name = PlainText.Clean(System.Text.Encoding.UTF8.GetString(reader.Block()), ChatMessage.MaxNameLength);
        var text = PlainText.Clean(System.Text.Encoding.UTF8.GetString(reader.Block()), ChatMessage.MaxLength);
        return new(kind, seat < 0 ? null : seat, name, text);
    }

    public PacketWriter Write(PacketWriter writer) =>
        writer.Number((int)Kind).Number((Seat ?? -1) + 1).Text(Name).Text(Text);
}

/// <summary>
/// Carries notes on a link, once each and in order, apart from the snapshots that would hold them up.
/// </summary>
internal sealed class NoteChannel(Link link, Traffic traffic)
{
    private const int Window = 8;
    private const int MaxWaiting = 256;

    private readonly List<(Note Note, TimeSpan DueAt)> outgoing = [];
    private readonly Queue<Note> arrived = new();
    private int delivered;
    private int expected;
    private bool owesReceipt;

    /// <summary>Queues a note. A peer that takes none for minutes misses the later ones.</summary>
    public void Post(Note note)
    {
        if (outgoing.Count < MaxWaiting)
        {
            outgoing.Add((note, TimeSpan.Zero));
        }
    }

    public bool TryCollect(out Note note) => arrived.TryDequeue(out note);

    public void Send()
    {
        for (var i = 0; i < Math.Min(outgoing.Count, Window); i++)
        {
            if (traffic.Now >= outgoing[i].DueAt)
            {
                link.Send(outgoing[i].Note.Write(Begin().Number(delivered + i)));
                outgoing[i] = (outgoing[i].Note, traffic.Now + link.RoundTrip + TimeSpan.FromMilliseconds(100));
            }
        }

        if (owesReceipt)
        {
            link.Send(Begin());
        }
    }

    /// <summary>Reads how many notes the other side has, and then perhaps one of its own.</summary>
    public PacketFault? Read(ref PacketReader reader)
    {
        var received = reader.Count(int.MaxValue);
        var hasNote = !reader.IsComplete;
        var index = hasNote ? reader.Count(int.MaxValue) : 0;
        var note = hasNote ? Note.Read(ref reader) : default;
        if (!reader.IsComplete)
        {
            return PacketFault.Malformed;
        }

        if (received - delivered > outgoing.Count)
        {
            return PacketFault.OutOfRange;
        }

        if (received > delivered)
        {
            outgoing.RemoveRange(0, received - delivered);
            delivered = received;
        }

        owesReceipt |= hasNote;
        if (hasNote && index == expected && arrived.Count < MaxWaiting)
        {
            arrived.Enqueue(note);
            expected++;
        }

        return null;
    }

    private PacketWriter Begin()
    {
        owesReceipt = false;
        return link.Begin(PacketKind.Note).Number(expected);
    }
}
