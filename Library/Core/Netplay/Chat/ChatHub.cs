using Reprise.Core.Netplay.Peers;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay.Chat;

/// <summary>
/// The host's part in names and chat: it says who sent each note, limits the rate, and passes it to everyone.
/// </summary>
internal sealed class ChatHub(List<Member> members, Roster roster, Match match, Traffic traffic)
{
    /// <summary>
    /// Tells a newcomer the others' names, and everyone that its seats are no longer their last player's.
    /// </summary>
    public void Welcome(Member newcomer)
    {
        for (var seat = 0; seat < match.Queues.Length; seat++)
        {
            if (roster.NameOf(seat) == "")
            {
                continue;
            }

            if (newcomer.Seats.Contains(seat))
            {
                Broadcast(new(NoteKind.Name, seat, "", ""));
            }
            else
            {
                newcomer.Link.Notes.Post(new(NoteKind.Name, seat, roster.NameOf(seat), ""));
            }
        }
    }

    public void Collect(Member member)
    {
        while (member.Link.Notes.TryCollect(out var note))
        {
            if (member.IsMismatched || member.Stage >= GuestStage.Leaving)
            {
                continue;
            }

            if (note.Kind == NoteKind.Name && member.ChosenName == "" && note.Name != "")
            {
                member.ChosenName = note.Name;
                Name(member.Seats, note.Name);
            }
            else if (note.Kind == NoteKind.Line && note.Text != "" && member.ChatLimit.TryTake(traffic.Now))
            {
                Broadcast(new(NoteKind.Line, member.Seats.First, member.ChosenName, note.Text));
            }
            else
            {
                traffic.NoteDrop(PacketFault.Oversized);
            }
        }
    }

    public void Name(SeatSet seats, string name)
    {
        if (seats.IsEmpty)
        {
            Broadcast(new(NoteKind.Name, null, name, ""));
        }

        foreach (var seat in seats)
        {
            Broadcast(new(NoteKind.Name, seat, name, ""));
        }
    }

    public void Broadcast(Note note)
    {
        roster.Read(note, match);
        foreach (var member in members.Where(member => !member.IsMismatched))
        {
            member.Link.Notes.Post(note);
        }
    }
}
