using Reprise.Core;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Saving;

/// <summary>
/// Asks before an entry of an RPG's own menus throws play away. Only the host knows what is saved, so it holds the
/// player's Confirm back, and presses it for them once they agree.
/// </summary>
[Translatable]
internal sealed class ProgressGuard(GameHost host)
{
    private string? agreedEntry;

    public Inputs Filter(Inputs inputs)
    {
        var confirms = host.Gate.Pressed.HasFlag(Buttons.Confirm) && inputs.Player1.HasFlag(Buttons.Confirm);
        if (!confirms && agreedEntry is null)
        {
            return inputs;
        }

        var entry = (host.Session.Game.Simulation as Rpg)?.Flow.EntryAtCursor;
        if (agreedEntry is not null)
        {
            // Online, another player may have moved the cursor meanwhile.
            var press = entry == agreedEntry ? Buttons.Confirm : Buttons.None;
            agreedEntry = null;
            return inputs.With(0, inputs.Player1 | press);
        }

        if (entry is null || !host.Session.IsFirstPlayer || PromptFor(entry, () => agreedEntry = entry) is not { } prompt)
        {
            return inputs;
        }

        host.Toasts.Clear();
        host.Screens.Push(prompt);
        return inputs.With(0, inputs.Player1 & ~Buttons.Confirm);
    }

    private Prompt? PromptFor(string entry, Action agree)
    {
        var controls = host.Options.Controls;
        var saves = host.Session.IsOnline ? null : host.Local?.Saves;
        return entry switch
        {
            "Restart scene" => new Prompt("Restart the scene?", "All that has happened in it will be undone.", controls)
                .With("Cancel")
                .With("Restart", agree),
            "Leave to title" when saves is null =>
                new Prompt("Leave to the title?", "Everyone will lose what they have not saved.", controls)
                    .With("Cancel")
                    .With("Leave", agree),
            "Leave to title" => saves.AskBefore(Departure.Title, agree),
            "Quit" => saves?.AskBefore(Departure.Quit, agree),
            _ => null,
        };
    }
}
