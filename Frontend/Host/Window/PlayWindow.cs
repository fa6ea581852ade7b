using System.Diagnostics;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Window;

/// <summary>The window: it paces its content, hands it the player's buttons and shows its picture.</summary>
internal sealed class PlayWindow : Surface
{
    // What a title bar and a task bar take from the desktop.
    private const int DesktopMargin = 96;

    private readonly DeskLatch desk = new();
    private readonly TickClock clock = new();
    private readonly EventWatch watch;
    private IWindowContent? content;
    private Point windowedSize;
    private (bool IsFullscreen, int Scale) shape;
    private long lastUpdate;

    private PlayWindow(string title, SettingsFile settings, bool isScaleExact)
    {
        var desktop = GraphicsAdapter.DefaultAdapter.CurrentDisplayMode;
        Settings = settings;
        MaxScale = Math.Clamp(Letterbox.Scale(desktop.Width, desktop.Height - DesktopMargin), 1, Options.Settings.MaxScale);
        shape.Scale = settings.Now.Scale;
        windowedSize = SizeAt(settings.Now.Scale, isScaleExact);
        Manager.PreferredBackBufferWidth = windowedSize.X;
        Manager.PreferredBackBufferHeight = windowedSize.Y;
        Window.Title = title;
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

    /// <summary>The largest scale that the desktop has room for.</summary>
    public int MaxScale { get; }

    /// <summary>Opens the window. Unless its scale must be exact, it is no larger than the desktop.</summary>
    /// <exception cref="NoGraphicsException">The system can't draw.</exception>
    public static PlayWindow Open(string title, SettingsFile settings, bool isScaleExact)
    {
        var window = Open(() => new PlayWindow(title, settings, isScaleExact));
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
        var due = clock.Advance(Stopwatch.GetElapsedTime(lastUpdate, now));
        lastUpdate = now;
        for (var tick = 0; tick < due && !content.HasEnded; tick++)
        {
            content.Type(Controls.TakeText());
            var screen = Letterbox.Fit(Window.ClientBounds.Width, Window.ClientBounds.Height);
            content.Tick(new(Controls.Take(0), Controls.Take(1), Controls.Take(2), Controls.Take(3)) { Desk = desk.Take(screen) });
            if (content.WantsText != Controls.IsTyping)
            {
                Sdl.Current.SetTextInput(Window.Handle, content.WantsText);
            }

            Controls.IsTyping = content.WantsText;
        }

        if (content.HasEnded)
        {
            Exit();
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
            var buffer = GraphicsDevice.PresentationParameters;
            Renderer.Show(content.Picture, Letterbox.Fit(buffer.BackBufferWidth, buffer.BackBufferHeight));
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            watch.Dispose();
        }

        base.Dispose(disposing);
    }

    // A size that was chosen on a larger monitor must not hang off this one.
    private Point SizeAt(int scale, bool isExact = false)
    {
        scale = scale == 0 || (scale > MaxScale && !isExact) ? MaxScale : scale;
        return new(DrawList.Width * scale, DrawList.Height * scale);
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

        windowedSize = now.Scale != shape.Scale ? SizeAt(now.Scale) : shape.IsFullscreen ? windowedSize : new(Window.ClientBounds.Width, Window.ClientBounds.Height);
        shape = (now.Fullscreen, now.Scale);

        // Asking for the desktop's own size means that the monitor keeps its mode.
        var desktop = GraphicsDevice.Adapter.CurrentDisplayMode;
        (Manager.PreferredBackBufferWidth, Manager.PreferredBackBufferHeight) = now.Fullscreen ? (desktop.Width, desktop.Height) : (windowedSize.X, windowedSize.Y);
        Manager.IsFullScreen = now.Fullscreen;
        Manager.ApplyChanges();
        IsMouseVisible = !now.Fullscreen;
    }
}
