using Reprise.Game.Menus;

namespace Reprise.Game;

// How a frame is shown to the player, which never changes its state.
public abstract partial class Rpg
{
    /// <summary>Whether text is drawn larger, wherever it fits. It is no part of the state.</summary>
    public bool UsesLargeText
    {
        get => canvas.UsesLargeText;
        set => canvas.UsesLargeText = value;
    }

    /// <summary>Whether text is brightened and outlined, and backdrops are dimmed. It is no part of the state.</summary>
    public bool UsesHighContrast
    {
        get => canvas.UsesHighContrast;
        set => canvas.UsesHighContrast = value;
    }

    internal MenuLayout MenuLayout { get; } = new();
}
