using Reprise.Core.Input;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Viewing;

/// <summary>What a key asks of the panels, and not of the studio itself.</summary>
internal enum PanelRequest
{
    None,
    Filter,
    When,
    GoToFrame,
    SaveAs,
    Help,
    Fullscreen,
}

/// <summary>The studio's keys. While it records, all but Escape and the function keys are the game's.</summary>
internal sealed class StudioKeys(Studio studio)
{
    public const int Shift = 0x0003;

    private const int Alt = 0x0300;
    private const int CtrlOrCommand = 0x0CC0;
    private const int RepeatAfterTicks = 18;
    private const int TicksPerDoubling = 45;
    private const int TicksPerRecordedFrame = 6;

    private (Key Key, int Direction) held;
    private int heldTicks;

    /// <summary>What the latest key asked of the panels, until they have taken it.</summary>
    public PanelRequest Request { get; set; }

    /// <summary>Whether Ctrl is held, or Command on a Mac. Windows reports AltGr as Ctrl with Alt.</summary>
    public static bool HasCommand(int modifiers) => (modifiers & CtrlOrCommand) != 0 && (modifiers & Alt) == 0;

    /// <summary>Takes an event of the keyboard or a gamepad, while no text is being typed.</summary>
    public void Handle(DeviceEvent happened)
    {
        var session = studio.IsBrowsing ? null : studio.Session;
        var key = KeyOf(happened, session);
        var isOwn = key is Key.Escape or (>= Key.F1 and <= Key.F12);
        if ((happened.Type is DeviceEventType.KeyUp or DeviceEventType.PadUp) && key == held.Key)
        {
            held = default;
        }

        if (session?.Recorder is not null && !isOwn)
        {
            session.Feed(happened);
        }
        else if (happened is { Type: DeviceEventType.KeyDown or DeviceEventType.PadDown, IsRepeat: false })
        {
            Press(key, happened.Modifiers, session);
        }
    }

    /// <summary>Runs some of the host's ticks. A held key scrubs, and the longer the faster.</summary>
    public void Update(int ticks)
    {
        for (; ticks > 0 && held.Direction != 0 && studio.Session is { } session; ticks--)
        {
            heldTicks++;
            if (heldTicks < RepeatAfterTicks)
            {
                continue;
            }

            if (session.Recorder is null)
            {
                session.Step(held.Direction << Math.Min(heldTicks / TicksPerDoubling, 10));
            }
            else if (heldTicks % TicksPerRecordedFrame == 0)
            {
                session.Step(held.Direction);
            }
        }
    }

    private static Key KeyOf(DeviceEvent happened, ReplaySession? session)
    {
        if (happened.Type is not (DeviceEventType.PadDown or DeviceEventType.PadUp))
        {
            return (Key)happened.Key;
        }

        return (PadButton)happened.PadControl switch
        {
            PadButton.Start => Key.Escape,
            _ when session is not { Recorder: null } => Key.None,
            PadButton.Left => Key.LeftArrow,
            PadButton.Right => Key.RightArrow,
            PadButton.Up => Key.UpArrow,
            PadButton.Down => Key.DownArrow,
            PadButton.A => Key.Space,
            _ => Key.None,
        };
    }

    private static bool Edit(Key key, bool isShifted, ReplaySession session)
    {
        var editor = session.Editor;
        switch (key)
        {
            case Key.Z when !isShifted:
                editor.Undo();
                break;
            case Key.Z or Key.Y:
                editor.Redo();
                break;
            case Key.C:
                editor.Copy(session.Target);
                break;
            case Key.X:
                session.CutTarget();
                break;
            case Key.V:
                editor.Paste(session.Target.First, inserts: isShifted);
                break;
            case Key.D:
                editor.Duplicate(session.Target);
                break;
            default:
                return false;
        }

        return true;
    }

    private void Press(Key key, int modifiers, ReplaySession? session)
    {
        var isShifted = (modifiers & Shift) != 0;
        if ((modifiers & Alt) == 0 ? key is Key.F4 or Key.F11 : key == Key.Return)
        {
            Request = PanelRequest.Fullscreen;
        }
        else if (studio.IsAsking)
        {
            Reply(key);
        }
        else if (key == Key.Q && HasCommand(modifiers))
        {
            studio.Close();
        }
        else if (session is null)
        {
            PressInBrowser(key);
        }
        else if (HasCommand(modifiers) && session.Recorder is null)
        {
            PressWithCommand(key, isShifted, session);
        }
        else if ((modifiers & Alt) == 0 && !Move(key, isShifted, session))
        {
            PressAlone(key, session);
        }
    }

    private void Reply(Key key)
    {
        Answer? answer = key switch
        {
            Key.Return or Key.KeypadEnter or Key.S => Answer.Save,
            Key.D => Answer.Discard,
            Key.Escape => Answer.Cancel,
            _ => null,
        };
        if (answer is { } given)
        {
            studio.Reply(given);
        }
    }

    private void PressInBrowser(Key key)
    {
        if (key == Key.Escape)
        {
            studio.LeaveBrowser();
        }
    }

    private void PressWithCommand(Key key, bool isShifted, ReplaySession session)
    {
        if (Edit(key, isShifted, session))
        {
            return;
        }

        switch (key)
        {
            case Key.S when isShifted:
                Request = PanelRequest.SaveAs;
                break;
            case Key.S:
                session.Save();
                break;
            case Key.O:
                studio.Browse(studio.Browser.Folder);
                break;
        }
    }

    private bool Move(Key key, bool isShifted, ReplaySession session)
    {
        var transport = session.Transport;
        var run = session.Run;
        switch (key)
        {
            case Key.Space or Key.F5:
                transport.IsPaused = !transport.IsPaused;
                break;
            case Key.R:
                transport.Play(!transport.IsReversed);
                break;
            case Key.LeftArrow or Key.F6 or Key.RightArrow or Key.F7:
                held = (key, key is Key.LeftArrow or Key.F6 ? -1 : 1);
                heldTicks = 0;
                session.Step(held.Direction);
                break;
            case Key.DownArrow or Key.F8 or Key.UpArrow or Key.F9:
                transport.ChangeSpeed(key is Key.DownArrow or Key.F8 ? -1 : 1);
                break;
            case >= Key.Digit1 and <= Key.Digit0:
                var tenths = (key - Key.Digit1 + 1) % 10;
                transport.Seek(run.First + (int)((long)(run.Last - run.First) * tenths / 10));
                break;
            case Key.Home or Key.End:
                transport.PauseAt(key == Key.Home ? run.First : run.Last);
                break;
            case Key.PageUp or Key.PageDown:
                transport.PauseAt(transport.Frame + (key == Key.PageUp ? -run.Game.TickRate : run.Game.TickRate));
                break;
            case Key.N or Key.P:
                session.Navigator.GoToMark(isForward: key == Key.N);
                break;
            case Key.F3:
                session.Navigator.GoToChange(isForward: !isShifted);
                break;
            default:
                return false;
        }

        return true;
    }

    private void PressAlone(Key key, ReplaySession session)
    {
        switch (key)
        {
            case Key.Escape:
                Escape(session);
                break;
            case Key.T:
                session.TakeOver();
                break;
            case Key.B:
                session.ToggleBookmark(session.Transport.Frame);
                break;
            case Key.I:
                studio.ShowsInputs = !studio.ShowsInputs;
                break;
            case Key.C:
                studio.ShowsColliders = !studio.ShowsColliders;
                break;
            case Key.M:
                studio.ShowsMachines = !studio.ShowsMachines;
                break;
            case Key.S or Key.W:
                studio.ShowsSide = true;
                studio.Tab = key == Key.S ? SideTab.State : SideTab.When;
                session.Transport.IsPaused = true;
                Request = key == Key.S ? PanelRequest.Filter : PanelRequest.When;
                break;
            case Key.G:
                Request = PanelRequest.GoToFrame;
                break;
            case Key.F1:
                Request = PanelRequest.Help;
                break;
            case Key.Insert:
                session.Editor.Insert(session.Target);
                break;
            case Key.Delete:
                session.DeleteTarget();
                break;
            case Key.Backspace:
                session.Editor.Clear(session.Target);
                break;
        }
    }

    private void Escape(ReplaySession session)
    {
        if (session.Recorder is not null)
        {
            session.StopRecording();
            if (session.Branches.HasUnsavedEdits)
            {
                session.Save(asNew: true);
            }
        }
        else if (session.Selection is not null)
        {
            session.Selection = null;
        }
        else
        {
            studio.Close();
        }
    }
}
