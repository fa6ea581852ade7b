using Reprise.Core;

namespace Reprise.Frontend.Screens;

/// <summary>The host's open screens. Only the top one is updated and drawn.</summary>
internal sealed class ScreenStack
{
    private readonly List<HostScreen> screens = [];

    public bool IsOpen => screens.Count > 0;

    public HostScreen? Top => IsOpen ? screens[^1] : null;

    public void Push(HostScreen screen)
    {
        screen.IsClosed = false;
        screens.Add(screen);
    }

    public void Clear() => screens.Clear();

    /// <summary>Updates the top screen, and then opens or closes what it asked for.</summary>
    public void Update(Buttons pressed)
    {
        var screen = screens[^1];
        screen.Update(pressed);

        // An answer to a prompt may close the screen that asked, too.
        screens.RemoveAll(each => each.IsClosed);
        if (screen.Next is { } next)
        {
            screen.Next = null;
            Push(next);
        }
    }
}
