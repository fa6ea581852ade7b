using Reprise.Game.Flow;

namespace Reprise.Game.Story;

/// <summary>The entries that rewinding adds to the engine's menus.</summary>
internal static class PracticeEntries
{
    public static void AddTo(GameFlow flow, Rpg game)
    {
        var rewind = game.Rollback.Rewind;
        flow.GameOverMenu
            .AddLater("Rewind", () => rewind.Request(Jump.BeforeFall), 50, () => rewind.CanJump(Jump.BeforeFall))
            .AddLater("Retry wave", () => rewind.Request(Jump.Wave), 60, () => rewind.CanJump(Jump.Wave));
    }
}
