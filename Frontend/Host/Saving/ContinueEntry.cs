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

    private Rpg? Title => session.Game.Phase == GamePhase.Title ? session.Game.Simulation as Rpg : null;

    /// <summary>Presses the button that switches the entry, when that is wrong and no other is down.</summary>
    public Inputs Assist(Inputs inputs)
    {
        var isWrong = Title is { } game && game.Flow.OffersContinue != (store.Newest is not null);
        hasPressed = isWrong && !hasPressed && inputs.Player1 == Buttons.None;
        return hasPressed ? inputs.With(0, Buttons.Option) : inputs;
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
