using Reprise.Core.State;
using Reprise.Game;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>What the cat knows and nobody else does: what the player took back, and how other nights ended.</summary>
internal sealed class Memory(Rpg game)
{
    private readonly Cell<bool> smash = game.Rollback.Exempt(game.State.Cell<bool>("Matinee.SawSmash"));

    /// <summary>Whether the vase was ever broken. It is exempt, so going back mends the vase and leaves this.</summary>
    public ref bool SawSmash => ref smash.Value;

    /// <summary>How the last finished game ended, or nothing. It is persistent, so it outlasts saves and new games.</summary>
    public string? LastEnding
    {
        get => game.Persistent.Text("ending");
        set => game.Persistent.Set("ending", value);
    }
}
