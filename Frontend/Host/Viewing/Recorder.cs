using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Replays.Editing;

namespace Reprise.Frontend.Viewing;

/// <summary>
/// One take of playing over a run, with the player's own keys, mouse and gamepads. It is undone as one edit.
/// </summary>
internal sealed class Recorder
{
    private readonly LoadedRun run;
    private readonly InputEditor editor;
    private readonly Transport transport;
    private readonly PlayerControls controls;
    private readonly KeyboardMouseLatch keyboard = new();
    private readonly InputSampler sampler;
    private readonly int[] seats;

    // The one seat that is recorded while the others keep their inputs, or null for all.
    private readonly int? seat;
    private InputFrame latest;

    /// <param name="session">What is recorded over.</param>
    /// <param name="settings">The player's bindings.</param>
    /// <param name="dataFolder">Where those for a game's own actions are.</param>
    public Recorder(ReplaySession session, Settings settings, string dataFolder)
    {
        run = session.Run;
        editor = session.Editor;
        transport = session.Transport;
        seat = session.Seat;
        seats = seat is { } only ? [only] : [.. Enumerable.Range(0, run.Game.Players)];
        sampler = new(run.Game);
        controls = new() { Keys = settings.Keys, Pad = settings.Gamepad, Players = seats.Length };
        controls.Actions = run.Adapter.Frontend is { } own ? new(own, dataFolder) : null;
    }

    /// <summary>What the next frame would get, from what is held now.</summary>
    public InputFrame Pending => InSeats(latest);

    /// <summary>The size of the picture that the pointer's events must be in.</summary>
    public ScreenShape Shape => run.Adapter.Frontend?.Shape ?? ScreenShape.OfDrawList;

    public void Handle(DeviceEvent happened)
    {
        controls.Handle(happened);
        keyboard.Handle(happened);

        // While time stands still, a key that was pressed and let go must not wait for the next frame.
        if (transport.IsPaused)
        {
            Sample();
        }
    }

    /// <summary>Records for one of the host's ticks, at the transport's speed.</summary>
    public void Tick(bool keepsLater)
    {
        if (transport.IsPaused || !transport.HasArrived)
        {
            transport.Speakers?.StopMusic();
            sampler.Discard();
            return;
        }

        Sample();
        sampler.Add(latest);
        for (var due = transport.TicksDue(); due > 0 && !transport.IsPaused; due--)
        {
            transport.IsPaused = !Record(sampler.Next(), keepsLater);
        }
    }

    /// <summary>Records one frame with what is held.</summary>
    public void Advance(bool keepsLater)
    {
        transport.IsPaused = true;
        run.Playhead.Approach(transport.Frame, TimeSpan.MaxValue);
        Record(latest, keepsLater);

        // A turn of the wheel is for one frame.
        Sample();
    }

    private bool Record(InputFrame held, bool keepsLater)
    {
        editor.Record(transport.Frame, InSeats(held), keepsLater || seat is not null, gesture: this);
        return transport.StepAloud();
    }

    private InputFrame InSeats(InputFrame held) =>
        seat is { } only ? editor.WithSeat(transport.Frame, held, only) : held;

    private void Sample()
    {
        var buttons = new Inputs(controls.Take(0), controls.Take(1), controls.Take(2), controls.Take(3));
        var keys = keyboard.Take(Shape.FitIn(Shape.Width, Shape.Height), Shape);
        var sample = controls.Actions is { } actions
            ? run.Adapter.Sample(actions, seats)
            : buttons with { Desk = keys };
        latest = run.Game.ReadsDesk ? sample : sample with { KeyboardMouse = default };
    }
}
