using Reprise.Core.Timelines;

namespace Reprise.Core.Netplay.Rollback;

/// <summary>What one update has for the caller.</summary>
internal sealed class Outputs
{
    public List<NetEvent> Events { get; } = new(16);

    public List<CueEvent> Cues { get; } = new(64);

    public List<CueEvent> ConfirmedCues { get; } = new(64);

    public List<ChatMessage> Chat { get; } = [];

    public void Add(Outputs other)
    {
        Events.AddRange(other.Events);
        Cues.AddRange(other.Cues);
        ConfirmedCues.AddRange(other.ConfirmedCues);
        Chat.AddRange(other.Chat);
    }

    public void Clear()
    {
        Chat.Clear();
        Events.Clear();
        Cues.Clear();
        ConfirmedCues.Clear();
    }
}
