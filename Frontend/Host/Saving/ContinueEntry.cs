using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Saving;

/// <summary>Has an RPG's title offer Continue while there is a save, and shows which save that is.</summary>
internal sealed class ContinueEntry(LocalSession session, SaveStore store)
{
    private bool hasPressed;
    private bool resumes;

    private Rpg? Title => session.Game.Phase == GamePhase.Title ? session.Game.Simulation as Rpg : null;

    private string? Entry => (session.Game.Simulation as Rpg)?.Flow.EntryAtCursor;

    /// <summary>A save that was made on the way out is of the pause menu, where one more press would leave again.</summary>
    public void AfterLoad() => resumes = Entry is "Quit" or "Leave to title" or "Load";

    /// <summary>Closes the pause menu of the save that has just been loaded, if it has one open.</summary>
    public void Resume() => resumes = true;

    /// <summary>Presses the buttons that switch the entry and close that menu, when no other is down.</summary>
    public Inputs Assist(Inputs inputs)
    {
        resumes &= session.Game.Phase == GamePhase.Paused && Entry is not null;
        var isWrong = Title is { } game && game.Flow.OffersContinue != (store.Newest is not null);
        hasPressed = (isWrong || resumes) && !hasPressed && inputs.Player1 == Buttons.None;
        if (!hasPressed)
        {
            return inputs;
        }

        return inputs.With(0, resumes ? Buttons.Pause : Buttons.Option);
    }

    public void Draw(Overlay overlay)
    {
        if (Title?.Flow.EntryAtCursor != "Continue" || store.Newest is not { Label: { } label })
        {
            return;
        }

        var text = $"{Markup.Escape(SlotsPage.NameOf(label))}    [color:grey]{SlotsPage.PlayTimeOf(label)}";
        var style = overlay.Small with { Align = Fixed.Half, Fit = new(DrawList.Width - 48, 0) };
        var size = overlay.Canvas.Measure(text, style) + new Vec2(24, 10);
        overlay.Canvas.Fill(new(Overlay.Middle - (size.X / 2).Round(), 0), size, Palette.Ink.Faded(0.85));
        overlay.Canvas.Text(text, new(Overlay.Middle, 5), style);
    }
}
