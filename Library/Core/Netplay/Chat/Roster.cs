using Reprise.Core.Input;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay.Chat;

/// <summary>Knows who is in each seat, and turns the host's notes into chat and events. Every peer has one.</summary>
internal sealed class Roster(Outputs outputs)
{
    private readonly string?[] latest = new string?[InputFrame.MaxPlayers];

    // A seat may be promised to a newcomer before everyone has confirmed that its last player left.
    private readonly string?[] announced = new string?[InputFrame.MaxPlayers];

    public string NameOf(int seat) => latest[seat] ?? "";

    /// <summary>Takes a note as the host sends it, and says whether it makes sense.</summary>
    public bool Read(Note note, Match match)
    {
        if (note.Seat >= match.Queues.Length)
        {
            return false;
        }

        if (note.Kind == NoteKind.Line)
        {
            var unnamed = note.Seat is null ? "Spectator" : $"Player {note.Seat + 1}";
            outputs.Chat.Add(new(note.Seat, note.Name == "" ? unnamed : note.Name, note.Text));
        }
        else if (note.Seat is not { } seat)
        {
            outputs.Events.Add(new(NetEventKind.Named, match.Confirmed, $"A spectator is {note.Name}."));
        }
        else
        {
            latest[seat] = note.Name == "" ? null : note.Name;
            if (new SeatSet(match.Seated).Contains(seat) && announced[seat] is null && note.Name != "")
            {
                announced[seat] = note.Name;
                outputs.Events.Add(new(NetEventKind.Named, match.Confirmed, $"Player {seat + 1} is {note.Name}."));
            }
        }

        return true;
    }

    /// <summary>Puts the names into the latest update's joins and leaves.</summary>
    public void NameEvents()
    {
        for (var i = 0; i < outputs.Events.Count; i++)
        {
            var news = outputs.Events[i];
            if (news.Seat is not { } seat)
            {
                continue;
            }

            var hasJoined = news.Kind == NetEventKind.PlayerJoined;
            var name = hasJoined ? latest[seat] : announced[seat];
            announced[seat] = hasJoined ? name : null;
            if (name is not null)
            {
                var message = $"Player {seat + 1} ({name}) {(hasJoined ? "joined" : "left")} at frame {news.Frame}.";
                outputs.Events[i] = news with { Message = message, Name = name };
            }
        }
    }
}
