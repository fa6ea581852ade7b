using Reprise.Core;

namespace Reprise.Frontend.Screens;

/// <summary>A screen of the host's. It covers the game and takes its inputs, and is no part of its state.</summary>
internal abstract class HostScreen
{
    /// <summary>The buttons that leave a screen.</summary>
    protected const Buttons Leave = Buttons.Cancel | Buttons.Pause;

    /// <summary>Set it to open another screen on top of this one.</summary>
    public HostScreen? Next { get; set; }

    /// <summary>Set it to close the screen.</summary>
    public bool IsClosed { get; set; }

    /// <summary>The sound that the latest update calls for.</summary>
    public string? Sound { get; protected set; }

    /// <summary>Whether the game's music plays on under it.</summary>
    public virtual bool PlaysMusic => true;

    /// <summary>The buttons that reach the game if they are still down as it closes.</summary>
    public virtual Buttons PassesOn => Buttons.None;

    /// <summary>Whether the keyboard should write text, and not press buttons.</summary>
    public virtual bool WantsText => false;

    /// <summary>Takes what was typed before a tick.</summary>
    public virtual void Type(string text)
    {
    }

    /// <summary>Takes a tick's presses, with those of a held direction repeated.</summary>
    public abstract void Update(Buttons pressed);

    public abstract void Draw(Overlay overlay);

    /// <summary>-1, 0 or 1, from opposite buttons.</summary>
    protected static int Axis(Buttons pressed, Buttons less, Buttons more) =>
        ((pressed & more) != 0 ? 1 : 0) - ((pressed & less) != 0 ? 1 : 0);
}
