using Reprise.Core;
using Reprise.Core.Netplay;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// Turns a press of Rewind or Roll forward into a request that stands for a while. The session lets those buttons
/// through only while every player holds them, so this holds one until that happens or the time is up.
/// </summary>
internal sealed class RewindVote(NetSession session)
{
    public const Buttons Topics = Buttons.Back | Buttons.Forward;

    private const int PatienceTicks = 8 * Simulation.TicksPerSecond;

    private int ticksLeft;
    private int checkedFrame;
    private Buttons passed;

    /// <summary>What this player is asking for, or has agreed to.</summary>
    public Buttons Held { get; private set; }

    /// <summary>Whether the latest update ended a request that nobody agreed to.</summary>
    public bool HasLapsed { get; private set; }

    /// <summary>Another player who is waiting for this one's answer, and what for.</summary>
    public (int Seat, Buttons Topic)? Request
    {
        get
        {
            for (var seat = 0; seat < session.Simulation.Players; seat++)
            {
                var topic = session.ButtonsAt(seat, checkedFrame - 1) & Topics & ~passed & ~Held;
                if (topic != Buttons.None && seat != session.Seat)
                {
                    return (seat, topic);
                }
            }

            return null;
        }
    }

    public void Cast(Buttons topic)
    {
        Held = topic.HasFlag(Buttons.Back) ? Buttons.Back : Buttons.Forward;
        ticksLeft = PatienceTicks;
    }

    /// <summary>Call it after each update of the session.</summary>
    public void Update()
    {
        HasLapsed = Held != Buttons.None && --ticksLeft == 0;
        if (HasLapsed || session.Phase != NetPhase.Playing)
        {
            Held = Buttons.None;
        }

        var confirmed = session.ConfirmedFrame ?? 0;
        for (var frame = Math.Max(checkedFrame, confirmed - PatienceTicks); frame < confirmed; frame++)
        {
            Count(frame);
        }

        checkedFrame = confirmed;
    }

    private void Count(int frame)
    {
        var byAll = Topics;
        var byAny = Buttons.None;
        for (var seat = 0; seat < session.Simulation.Players; seat++)
        {
            if (session.IsTaken(seat))
            {
                byAll &= session.ButtonsAt(seat, frame);
                byAny |= session.ButtonsAt(seat, frame);
            }
        }

        // A vote that has passed stays held for as long as the news takes to travel, and is no new request.
        Held &= ~(byAll & ~passed);
        passed = (passed & byAny) | byAll;
    }
}
