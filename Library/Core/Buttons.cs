namespace Reprise.Core;

/// <summary>What one player holds down during one tick. The upper sixteen bits are free for a game's own use.</summary>
[Flags]
public enum Buttons : uint
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Left.</summary>
    Left = 1 << 0,

    /// <summary>Right.</summary>
    Right = 1 << 1,

    /// <summary>Up.</summary>
    Up = 1 << 2,

    /// <summary>Down.</summary>
    Down = 1 << 3,

    /// <summary>Accepts, or goes on.</summary>
    Confirm = 1 << 4,

    /// <summary>Backs out, finishes a line, or slows the soul.</summary>
    Cancel = 1 << 5,

    /// <summary>Opens a menu, or hurries through text.</summary>
    Menu = 1 << 6,

    /// <summary>Story rollback.</summary>
    Back = 1 << 7,

    /// <summary>Story roll forward.</summary>
    Forward = 1 << 8,

    /// <summary>Skips a cutscene.</summary>
    Skip = 1 << 9,

    /// <summary>Pauses and resumes.</summary>
    Pause = 1 << 10,

    /// <summary>
    /// Sets an option that only the host knows of, so that replays hold it. Alone on the title it shows or hides
    /// Continue, and with <see cref="Pause"/> it opens the longer pause menu.
    /// </summary>
    Option = 1 << 11,

    /// <summary>Sets the speed of text to slow. A host presses this and the next three for its settings, so that replays hold them.</summary>
    SlowText = 1 << 12,

    /// <summary>Sets the speed of text to normal.</summary>
    NormalText = 1 << 13,

    /// <summary>Sets the speed of text to fast.</summary>
    FastText = 1 << 14,

    /// <summary>Makes text appear at once, up to each of its pauses.</summary>
    InstantText = 1 << 15,
}
