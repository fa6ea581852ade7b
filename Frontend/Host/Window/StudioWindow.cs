using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Viewing;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Frontend.Viewing.Panels;

namespace Reprise.Frontend.Window;

/// <summary>
/// The studio's window. It draws only while something changes, so a paused studio leaves the processor alone.
/// </summary>
internal sealed class StudioWindow : Surface
{
    // What a title bar and a task bar take from the desktop.
    private const int DesktopMargin = 80;
    private const int DenseDesktopHeight = 1800;

    // A click may take this many frames to show all that it does.
    private const int FramesAfterChange = 5;

    private static readonly TimeSpan SeekBudget = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan BusyInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan IdleInterval = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentQueue<DeviceEvent> events = [];
    private readonly TickClock clock = new();
    private readonly FramePacer pacer = new();
    private readonly WindowPlan plan;
    private readonly EventWatch watch;
    private readonly int density;
    private Studio? studio;
    private StudioKeys? keys;
    private StudioView? view;
    private Interruption? interruption;
    private Point windowedSize;
    private (string Title, Rectangle Bounds, bool IsBusy) shown;
    private bool startsFullscreen;
    private bool hasDrawn;
    private int framesOwed;
    private long lastUpdate;
    private long lastDraw;

    private StudioWindow(WindowPlan plan, int scale)
    {
        this.plan = plan;
        var desktop = GraphicsAdapter.DefaultAdapter.CurrentDisplayMode;
        density = desktop.Height >= DenseDesktopHeight ? 2 : 1;
        var wanted = StudioLayout.WindowFor(plan.Shape, scale) * density;
        windowedSize = new(
            Math.Min((int)wanted.X, desktop.Width), Math.Min((int)wanted.Y, desktop.Height - DesktopMargin));
        Manager.PreferredBackBufferWidth = windowedSize.X;
        Manager.PreferredBackBufferHeight = windowedSize.Y;
        Manager.SynchronizeWithVerticalRetrace = plan.FramesPerSecond is null;
        Window.Title = plan.Title;
        Window.AllowUserResizing = true;
        IsMouseVisible = true;
        IsFixedTimeStep = false;
        InactiveSleepTime = TimeSpan.Zero;
        watch = new(Sdl.Current, events.Enqueue);
    }

    /// <summary>Opens the window, with room for the panels and for the game at a scale.</summary>
    /// <exception cref="NoGraphicsException">The system can't draw.</exception>
    public static StudioWindow Open(WindowPlan plan, int scale, bool isFullscreen)
    {
        var window = Open(() => new StudioWindow(plan, scale) { startsFullscreen = isFullscreen });
        Display.RequireEvents();
        return window;
    }

    /// <summary>
    /// Runs a studio until it ends or a signal comes. With no panels, the game is shown alone, with the keys.
    /// </summary>
    public void Show(Studio shownStudio, bool hasPanels)
    {
        using var closing = new CloseRequests();
        using var signals = new Interruption();
        interruption = signals;
        keys = new(shownStudio) { Request = startsFullscreen ? PanelRequest.Fullscreen : PanelRequest.None };
        using var panels = hasPanels ? new StudioView(shownStudio, keys, GraphicsDevice, density) : null;
        view = panels;
        studio = shownStudio;
        Sdl.Current.SetTextInput(Window.Handle, isOn: true);
        lastUpdate = Stopwatch.GetTimestamp();
        lastDraw = lastUpdate;
        Run();
    }

    protected override void Update(GameTime gameTime)
    {
        base.Update(gameTime);
        if (studio is null)
        {
            return;
        }

        if (!events.IsEmpty)
        {
            framesOwed = FramesAfterChange;
        }

        TakeEvents(studio, keys!);
        var now = Stopwatch.GetTimestamp();
        var ticks = clock.Advance(Stopwatch.GetElapsedTime(lastUpdate, now));
        lastUpdate = now;
        keys!.Update(ticks);

        // A game's first tick may load for seconds, and the panels should be there meanwhile.
        if (hasDrawn)
        {
            studio.Update(ticks, SeekBudget);
        }

        if (studio.HasEnded || interruption!.IsRequested)
        {
            Exit();
        }
        else if (!IsDrawDue(studio))
        {
            SuppressDraw();
            Thread.Sleep(studio.Session is { Transport.HasArrived: false } ? 0 : 4);
        }
    }

    protected override void Draw(GameTime gameTime)
    {
        framesOwed--;
        hasDrawn = studio is not null;
        var elapsed = Stopwatch.GetElapsedTime(lastDraw);
        lastDraw = Stopwatch.GetTimestamp();
        if (view is not null)
        {
            view.Draw(elapsed);
        }
        else if (studio?.Session is { } session)
        {
            Renderer.Show(session.Transport.HasArrived ? session.Run.Adapter.Picture : default);
        }
    }

    protected override void EndDraw()
    {
        base.EndDraw();

        // A little faster than the ticks, so that vertical sync sets the pace wherever it works.
        pacer.Wait(plan.FramesPerSecond ?? (1.1 * Simulation.TicksPerSecond));
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            watch.Dispose();
        }

        base.Dispose(disposing);
    }

    private void TakeEvents(Studio running, StudioKeys shortcuts)
    {
        if (CloseRequests.Take())
        {
            running.Close();
        }

        view?.Input.Pump(events);
        while (view is null && events.TryDequeue(out var happened))
        {
            shortcuts.Handle(happened);
        }

        // With no panels there is nothing to ask with, or to browse with.
        if (view is null && running.IsAsking)
        {
            running.Reply(Answer.Save);
        }
        else if (view is null && running.IsBrowsing)
        {
            running.LeaveBrowser();
        }

        if (shortcuts.Request == PanelRequest.Fullscreen)
        {
            shortcuts.Request = PanelRequest.None;
            ToggleFullscreen();
        }
    }

    private bool IsDrawDue(Studio running)
    {
        var now = (running.Title, Window.ClientBounds, running.IsBusy);
        if (now != shown)
        {
            shown = now;
            framesOwed = FramesAfterChange;
            Window.Title = $"{running.Title} - {plan.Title}";
        }

        var isMoving = running.Session is { Transport: { IsPaused: false, HasArrived: true } }
            || view is { Input.IsDragging: true };
        var interval = running.IsBusy ? BusyInterval : IdleInterval;
        return framesOwed > 0 || isMoving || Stopwatch.GetElapsedTime(lastDraw) > interval;
    }

    private void ToggleFullscreen()
    {
        if (!Manager.IsFullScreen)
        {
            windowedSize = new(Window.ClientBounds.Width, Window.ClientBounds.Height);
        }

        // Asking for the desktop's own size means that the monitor keeps its mode.
        var desktop = GraphicsDevice.Adapter.CurrentDisplayMode;
        var size = Manager.IsFullScreen ? windowedSize : new(desktop.Width, desktop.Height);
        Manager.PreferredBackBufferWidth = size.X;
        Manager.PreferredBackBufferHeight = size.Y;
        Manager.IsFullScreen = !Manager.IsFullScreen;
        Manager.ApplyChanges();
    }
}
