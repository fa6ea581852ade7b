using Reprise.Game.Flow;
using Reprise.Game.Translation;

namespace Reprise.Game.Story;

/// <summary>The entries that rewinding adds to the engine's menus.</summary>
[Translatable]
internal static class PracticeEntries
{
    public static void AddTo(GameFlow flow, Rpg game)
    {
        var rewind = game.Rollback.Rewind;
        flow.PauseMenu.AddLater("Practice", () => flow.Request(HostScreens.Practice), 650, () => flow.HasHostEntries);
        flow.GameOverMenu
            .AddLater("Rewind", () => rewind.Request(Jump.BeforeFall), 50, () => rewind.CanJump(Jump.BeforeFall))
            .AddLater("Retry wave", () => rewind.Request(Jump.Wave), 60, OffersRetry);

        // A fifth entry makes two columns, so a player who uses no assist keeps the short list.
        bool OffersRetry() => rewind.CanJump(Jump.Wave) && game.AssistsUsed.Count > 0;
    }
}
