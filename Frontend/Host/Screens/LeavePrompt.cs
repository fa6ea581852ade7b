using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>Asks a player whether to leave an online game, and says what that means for the others.</summary>
[Translatable]
internal sealed class LeavePrompt(NetSession session, PlayerControls controls) : HostScreen
{
    public override void Update(Buttons pressed)
    {
        if (pressed.HasFlag(Buttons.Confirm))
        {
            session.Leave();
        }

        IsClosed = (pressed & (Buttons.Confirm | Leave)) != 0 || session.Phase >= NetPhase.Closing;
    }

    public override void Draw(Overlay overlay)
    {
        var outcome = session.Seat == 0
            ? "You are the host, so the game will end for everyone."
            : "The others play on, and you can join them again.";
        overlay.Notice("Leave the game?", Palette.Gold, outcome, controls.InUse.Line((Verb.Confirm, "LEAVE"), (Verb.Cancel, "STAY")));
    }
}
