using System.Collections.Concurrent;
using System.Numerics;
using ImGuiNET;
using Reprise.Core.Input;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>
/// Hands each of the window's events to ImGui, to the studio's keys or to the game that is being recorded. After one
/// that may move the focus, the next waits until the panels have answered, so that nothing is lost on a slow machine.
/// </summary>
internal sealed class GuiInput(Studio studio, StudioKeys keys, int density)
{
    // ImGui takes this many frames to move the focus, and to say so.
    private const int FocusFrames = 4;

    // A popup is where it belongs in its second frame.
    private const int PopupFrames = 2;

    private int settling;
    private int modifiers;
    private int buttonsDown;
    private bool dropsText;
    private Vector2 pointer;

    /// <summary>Where the recorded game's picture is.</summary>
    public Area GameArea { get; set; }

    /// <summary>Whether a text field or a menu has the keyboard.</summary>
    public bool IsCaptured { get; set; }

    /// <summary>The key that went down for this frame, or is repeating.</summary>
    public Key Pressed { get; private set; }

    /// <summary>How far the wheel turned for this frame, away from the user.</summary>
    public int Wheel { get; private set; }

    /// <summary>Whether events are waiting, so that the time between frames isn't the time between them.</summary>
    public bool IsBehind { get; private set; }

    public bool IsDragging => buttonsDown != 0;

    public bool HasShift => (modifiers & StudioKeys.Shift) != 0;

    private bool IsOverGame => studio.Session?.Recorder is not null && !IsCaptured && GameArea.Contains(pointer);

    /// <summary>Takes the events for one frame.</summary>
    public void Pump(ConcurrentQueue<DeviceEvent> events)
    {
        Pressed = Key.None;
        Wheel = 0;
        settling = Math.Max(0, settling - 1);
        var hasMoved = false;
        while (events.TryPeek(out var next))
        {
            var isMove = next.Type == DeviceEventType.MouseMoved;
            var isClick = next.Type is DeviceEventType.MouseDown or DeviceEventType.MouseUp;
            var mustWait = settling > (isMove || isClick ? FocusFrames - PopupFrames : 0);
            if (mustWait || (isClick && hasMoved && !IsOverGame))
            {
                break;
            }

            events.TryDequeue(out _);
            hasMoved |= isMove;
            Route(next);
        }

        IsBehind = !events.IsEmpty;
    }

    private static ImGuiKey Translate(Key key) => key switch
    {
        Key.LeftArrow => ImGuiKey.LeftArrow,
        Key.RightArrow => ImGuiKey.RightArrow,
        Key.Home => ImGuiKey.Home,
        Key.End => ImGuiKey.End,
        Key.Delete => ImGuiKey.Delete,
        Key.Backspace => ImGuiKey.Backspace,
        Key.Return or Key.KeypadEnter => ImGuiKey.Enter,
        Key.Escape => ImGuiKey.Escape,
        Key.A or Key.C or Key.V or Key.X or Key.Y or Key.Z => ImGuiKey.A + (key - Key.A),
        _ => ImGuiKey.None,
    };

    private void Route(DeviceEvent happened)
    {
        var io = ImGui.GetIO();
        switch (happened.Type)
        {
            case DeviceEventType.MouseMoved:
                pointer = new Vector2(happened.Pointer.X, happened.Pointer.Y) / density;
                io.AddMousePosEvent(pointer.X, pointer.Y);
                FeedPointer();
                break;
            case DeviceEventType.PointerLeft when !IsDragging:
                io.AddMousePosEvent(-float.MaxValue, -float.MaxValue);
                studio.Session?.Feed(happened);
                break;
            case DeviceEventType.MouseDown or DeviceEventType.MouseUp when happened.MouseButton is >= 1 and <= 3:
                Click(happened);
                break;
            case DeviceEventType.WheelTurned when IsOverGame:
                studio.Session!.Feed(happened);
                break;
            case DeviceEventType.WheelTurned:
                Wheel += happened.Notches;
                io.AddMouseWheelEvent(0, happened.Notches);
                break;
            case DeviceEventType.TextInput when IsCaptured && !dropsText:
                io.AddInputCharactersUTF8(happened.Text ?? "");
                break;
            case DeviceEventType.KeyDown or DeviceEventType.KeyUp:
                Press(happened);
                break;
            case >= DeviceEventType.PadAxis and <= DeviceEventType.PadRemoved:
                keys.Handle(happened);
                break;
        }
    }

    private void FeedPointer()
    {
        if (studio.Session is not { Recorder.Shape: var shape } session)
        {
            return;
        }

        var place = (pointer - GameArea.Min) / GameArea.Size * new Vector2(shape.Width, shape.Height);
        session.Feed(IsOverGame
            ? new(DeviceEventType.MouseMoved) { Pointer = ((int)place.X, (int)place.Y) }
            : new(DeviceEventType.PointerLeft));
    }

    private void Click(DeviceEvent happened)
    {
        var isDown = happened.Type == DeviceEventType.MouseDown;
        var bit = 1 << happened.MouseButton;
        if (isDown ? IsOverGame : (buttonsDown & bit) == 0)
        {
            studio.Session?.Feed(happened);
            return;
        }

        // SDL has the middle button second, and ImGui the right.
        buttonsDown = isDown ? buttonsDown | bit : buttonsDown & ~bit;
        ImGui.GetIO().AddMouseButtonEvent(happened.MouseButton == 1 ? 0 : 4 - happened.MouseButton, isDown);
        settling = FocusFrames;
    }

    private void Press(DeviceEvent happened)
    {
        var io = ImGui.GetIO();
        var key = (Key)happened.Key;
        var isDown = happened.Type == DeviceEventType.KeyDown;
        var hasCommand = StudioKeys.HasCommand(happened.Modifiers);
        modifiers = happened.Modifiers;
        io.AddKeyEvent(ImGuiKey.ImGuiMod_Shift, HasShift);
        io.AddKeyEvent(ImGuiKey.ImGuiMod_Ctrl, hasCommand);

        // These mean nothing to a text field, and so work from one too.
        var isGlobal = key is (>= Key.F1 and <= Key.F12) || (hasCommand && (key is Key.S or Key.O or Key.Q));
        var isTyped = isDown && IsCaptured && !studio.IsAsking && !isGlobal;
        var isLetter = key is >= Key.A and <= Key.Z;
        var translated = isDown && isLetter && !hasCommand ? ImGuiKey.None : Translate(key);
        if (translated != ImGuiKey.None && (isTyped || !isDown))
        {
            io.AddKeyEvent(translated, isDown);
            settling = isTyped ? 1 : settling;
        }

        // The letter of a shortcut mustn't land in the field that it opens.
        dropsText = isDown && !isTyped;
        if (isDown && (isTyped || studio.IsBrowsing))
        {
            Pressed = key;
            settling = key switch
            {
                Key.Return or Key.KeypadEnter or Key.Escape => FocusFrames,
                Key.UpArrow or Key.DownArrow => 1,
                _ => settling,
            };
        }

        if (!isTyped)
        {
            var wasAsking = studio.IsAsking;
            keys.Handle(happened);
            var movesFocus = keys.Request != PanelRequest.None || studio.IsAsking != wasAsking;
            settling = movesFocus ? FocusFrames : settling;
        }
    }
}
