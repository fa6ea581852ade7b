using System.Diagnostics;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Window;

/// <summary>How a window opens.</summary>
/// <param name="Title">Its title.</param>
/// <param name="Shape">The size of the game's picture.</param>
internal sealed record WindowPlan(string Title, ScreenShape Shape)
{
    /// <summary>Whether it has the scale of the settings even on a desktop too small for that.</summary>
    public bool IsScaleExact { get; init; }

    /// <summary>How often it draws, or null to follow the display.</summary>
    public int? FramesPerSecond { get; init; }
}

/// <summary>The window: it paces its content, hands it the player's buttons and shows its picture.</summary>
internal sealed class PlayWindow : Surface
{
    // What a title bar and a task bar take from the desktop.
    private const int DesktopMargin = 96;

    // A little faster than the display, so that vertical sync sets the pace wherever it works.
    private const double Headroom = 1.1;

    private readonly KeyboardMouseLatch desk = new();
    private readonly TickClock clock = new();
    private readonly FramePacer pacer = new();
    private readonly WindowPlan plan;
    private readonly EventWatch watch;
    private IWindowContent? content;
    private Point windowedSize;
    private (bool IsFullscreen, int Scale) shape;
    private long lastUpdate;
    private bool movesBetweenTicks;

    private PlayWindow(WindowPlan plan, SettingsFile settings)
    {
        var desktop = GraphicsAdapter.DefaultAdapter.CurrentDisplayMode;
        this.plan = plan;
        Settings = settings;
        var largest = plan.Shape.WholeScaleIn(desktop.Width, desktop.Height - DesktopMargin);
        MaxScale = Math.Clamp(largest, 1, Options.Settings.MaxScale);
        shape.Scale = settings.Now.Scale;
        windowedSize = SizeAt(settings.Now.Scale, plan.IsScaleExact);
        Manager.PreferredBackBufferWidth = windowedSize.X;
        Manager.PreferredBackBufferHeight = windowedSize.Y;
        Manager.SynchronizeWithVerticalRetrace = plan.FramesPerSecond is null;
        Window.Title = plan.Title;
        Window.AllowUserResizing = true;
        IsMouseVisible = true;

        // XNA's own fixed step drifts against the monitor, and slows down when the window loses focus.
        IsFixedTimeStep = false;
        InactiveSleepTime = TimeSpan.Zero;
        Controls.Keys = settings.Now.Keys;
        Controls.Pad = settings.Now.Gamepad;
        watch = new(Sdl.Current, (Action<DeviceEvent>)Controls.Handle + desk.Handle);
    }

    public PlayerControls Controls { get; } = new();

    public SettingsFile Settings { get; }

    public ScreenShape Shape => plan.Shape;

    /// <summary>The largest scale that the desktop has room for.</summary>
    public int MaxScale { get; }

    /// <summary>Opens the window.</summary>
    /// <exception cref="NoGraphicsException">The system can't draw.</exception>
    public static PlayWindow Open(WindowPlan plan, SettingsFile settings)
    {
        var window = Open(() => new PlayWindow(plan, settings));
        Display.RequireEvents();
        return window;
    }

    /// <summary>Runs its content until it ends or the window is closed.</summary>
    public void Play(IWindowContent played, int players = 1)
    {
        content = played;
        Controls.Players = players;
        lastUpdate = Stopwatch.GetTimestamp();
        Run();
    }

    protected override void Update(GameTime gameTime)
    {
        base.Update(gameTime);
        if (content is null)
        {
            return;
        }

        FollowSettings();
        var now = Stopwatch.GetTimestamp();
        var elapsed = Stopwatch.GetElapsedTime(lastUpdate, now);
        var due = clock.Advance(elapsed);
        lastUpdate = now;
        Controls.WindowSize = (Window.ClientBounds.Width, Window.ClientBounds.Height);
        Controls.Actions?.WindowSize = Controls.WindowSize;
        IsMouseVisible = !shape.IsFullscreen || Controls.Actions is not null || Controls.IsMouseInUse;
        for (var tick = 0; tick < due && !content.HasEnded; tick++)
        {
            TickContent(content);
        }

        if (content.HasEnded)
        {
            Exit();
        }
        else if (content.Advance(elapsed))
        {
            movesBetweenTicks = true;
        }
        else if (due == 0)
        {
            // The picture can't have changed, and with no vertical sync to wait for, this loop would take a whole core.
            SuppressDraw();
            Thread.Sleep(1);
        }
    }

    protected override void Draw(GameTime gameTime)
    {
        if (content is not null)
        {
            Renderer.Show(content.Picture);
        }
    }

    // Waiting here, and not before drawing, keeps the time from a sample to its picture short.
    protected override void EndDraw()
    {
        base.EndDraw();
        if (plan.FramesPerSecond is { } chosen)
        {
            pacer.Wait(chosen);
        }
        else if (movesBetweenTicks)
        {
            pacer.Wait(Headroom * Math.Max(Simulation.TicksPerSecond, Sdl.Current.RefreshRateOf(Window.Handle)));
        }

        movesBetweenTicks = false;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            watch.Dispose();
        }

        base.Dispose(disposing);
    }

    private void TickContent(IWindowContent ticked)
    {
        var picture = ticked.Picture.Shape;
        var place = picture.FitIn(Window.ClientBounds.Width, Window.ClientBounds.Height);
        var buttons = new Inputs(Controls.Take(0), Controls.Take(1), Controls.Take(2), Controls.Take(3));
        ticked.Type(Controls.TakeText());
        ticked.Tick(buttons with { Desk = desk.Take(place, picture) });
        if (ticked.WantsText != Controls.IsTyping)
        {
            Controls.IsTyping = ticked.WantsText;
            Sdl.Current.SetTextInput(Window.Handle, ticked.WantsText);
        }
    }

    // A size that was chosen on a larger monitor must not hang off this one.
    private Point SizeAt(int scale, bool isExact = false)
    {
        scale = scale == 0 || (scale > MaxScale && !isExact) ? MaxScale : scale;
        return new(plan.Shape.Width * scale, plan.Shape.Height * scale);
    }

    private void FollowSettings()
    {
        if (Controls.WantsFullscreen)
        {
            Controls.WantsFullscreen = false;
            Settings.Now = Settings.Now with { Fullscreen = !Settings.Now.Fullscreen };
            Settings.Save();
        }

        var now = Settings.Now;
        Controls.Keys = now.Keys;
        Controls.Pad = now.Gamepad;
        Rumble.IsAllowed = now.Rumble;
        if ((now.Fullscreen, now.Scale) == shape)
        {
            return;
        }

        if (now.Scale != shape.Scale)
        {
            windowedSize = SizeAt(now.Scale);
        }
        else if (!shape.IsFullscreen)
        {
            windowedSize = new(Window.ClientBounds.Width, Window.ClientBounds.Height);
        }

        shape = (now.Fullscreen, now.Scale);

        // Asking for the desktop's own size means that the monitor keeps its mode.
        var desktop = GraphicsDevice.Adapter.CurrentDisplayMode;
        var size = now.Fullscreen ? new(desktop.Width, desktop.Height) : windowedSize;
        Manager.PreferredBackBufferWidth = size.X;
        Manager.PreferredBackBufferHeight = size.Y;
        Manager.IsFullScreen = now.Fullscreen;
        Manager.ApplyChanges();
    }
}
