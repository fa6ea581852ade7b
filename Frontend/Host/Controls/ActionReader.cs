using System.Numerics;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Controls;

/// <summary>
/// Turns the events of the keyboard, the mouse and every gamepad into each local player's own actions.
/// </summary>
internal sealed class ActionReader
{
    private const int LeftTrigger = 4;
    private const float PadInUse = 0.4f;

    private static readonly (DeskKey Key, string? Name)[] KeyNames =
        [.. Enum.GetValues<DeskKey>().Select(key => (key, Device.NameOrMouseButton(key)))];

    private readonly ActionMap map;
    private readonly ScreenShape shape;
    private readonly KeyboardMouseLatch keyboard = new();
    private readonly Dictionary<int, Pad> pads = [];
    private readonly HashSet<int> keySetsInUse = [];
    private readonly ActionState[] states;
    private readonly Lock gate = new();
    private int players;

    /// <summary>Reads a game's actions as they are bound in its file in a user-data folder.</summary>
    public ActionReader(GameFrontend frontend, string dataFolder)
    {
        map = frontend.Actions;
        shape = frontend.Shape;
        WindowSize = (shape.Width, shape.Height);
        states = [.. Enumerable.Range(0, InputFrame.MaxPlayers).Select(_ => new ActionState(map.ControlCount))];
        var defaults = new Settings { Keys = map.NewKeyboard().Defaults, Gamepad = map.NewGamepad().Defaults };
        var path = Path.Join(dataFolder, "controls", $"{Desktop.FolderFor(frontend.Title)}.json");
        File = SettingsFile.OfBindings(path, defaults);
    }

    /// <summary>The bindings.</summary>
    public SettingsFile File { get; }

    /// <summary>The size of the window, which the pointer's position is in.</summary>
    public (int Width, int Height) WindowSize { get; set; }

    public void Handle(DeviceEvent happened)
    {
        keyboard.Handle(happened);
        lock (gate)
        {
            if (happened.Type == DeviceEventType.PadRemoved)
            {
                pads.Remove(happened.Pad);
            }
            else if (happened.Type is DeviceEventType.PadDown or DeviceEventType.PadUp or DeviceEventType.PadAxis)
            {
                if (!pads.TryGetValue(happened.Pad, out var pad))
                {
                    pad = new();
                    pads[happened.Pad] = pad;
                }

                pad.Handle(happened);
            }
        }
    }

    /// <summary>Takes every key and button for released, until it is next pressed.</summary>
    public void ReleaseAll()
    {
        keyboard.ReleaseAll();
        lock (gate)
        {
            foreach (var pad in pads.Values)
            {
                pad.Buttons = new();
            }
        }
    }

    /// <summary>What each of some players holds now. It is good until the next call.</summary>
    public IReadOnlyList<ActionState> Sample(int count)
    {
        lock (gate)
        {
            if (count != players)
            {
                players = count;
                keySetsInUse.Clear();
                pads.Values.ToList().ForEach(pad => pad.Player = null);
            }

            Array.ForEach(states, state => state.Clear());
            SampleKeyboard();
            foreach (var pad in pads.Values)
            {
                SamplePad(pad);
            }

            return states;
        }
    }

    /// <summary>
    /// Markup with a line for each of the first two sets of keys, or one for the gamepad, and how to open the menu.
    /// </summary>
    public string Hints(Bindings inUse, Verb menu)
    {
        var bindings = inUse.Device.IsKeyboard ? File.Now.Keys : File.Now.Gamepad;
        var sets = inUse.Device.IsKeyboard ? Math.Min(2, map.KeySets) : 1;
        var lines = Enumerable.Range(0, sets).Select(set => string.Join("    ", HintsOf(bindings, set))).ToList();
        lines[^1] += $"    {inUse.Line((menu, "MENU"))}";
        return string.Join('\n', lines);
    }

    private IEnumerable<string> HintsOf(Bindings bindings, int set)
    {
        foreach (var (name, first, count) in map.All)
        {
            var names = Enumerable.Range((set * map.ControlCount) + first, count)
                .Select(verb => bindings.Name((Verb)verb))
                .Where(key => key.Length > 0);
            var keys = string.Join('/', names).Replace("UP/LEFT/DOWN/RIGHT", "ARROWS", StringComparison.Ordinal);
            if (count > 1 && !bindings.Device.IsKeyboard)
            {
                keys = "STICK";
            }

            if (keys.Length > 0)
            {
                yield return Screens.Overlay.Hint(keys, Game.Text.Markup.Escape(name.ToUpperInvariant()));
            }
        }
    }

    private void SampleKeyboard()
    {
        var held = keyboard.Take(shape.FitIn(WindowSize.Width, WindowSize.Height), shape);
        states[0].KeyboardMouse = held;
        foreach (var (key, name) in KeyNames)
        {
            if (held.IsHeld(key) && File.Now.Keys.VerbOf(name) is { } verb)
            {
                // Someone who plays alone may use any of the sets.
                var (set, control) = Math.DivRem((int)verb, map.ControlCount);
                states[players == 1 ? 0 : set].Amounts[control] = 1;
                keySetsInUse.Add(set);
            }
        }
    }

    private void SamplePad(Pad pad)
    {
        var held = pad.Buttons.Take();
        if (pad.Player is null && held == Buttons.None && pad.Axes.All(axis => Math.Abs(axis) < PadInUse))
        {
            return;
        }

        // A gamepad goes, at its first use, to the first player with the fewest devices.
        pad.Player ??= Enumerable.Range(0, players).MinBy(DevicesOf);
        var state = states[pad.Player.Value];
        for (var stick = 0; stick < state.Sticks.Length; stick++)
        {
            var lean = new Vector2(pad.Axes[2 * stick], pad.Axes[(2 * stick) + 1]);
            if (lean.Length() > state.Sticks[stick].Length())
            {
                state.Sticks[stick] = lean;
            }
        }

        for (var button = PadButton.A; button <= PadButton.Right; button++)
        {
            Press(state, button, held.HasFlag(Pad.BitOf((byte)button)) ? 1 : 0);
        }

        Press(state, PadButton.LT, pad.Axes[LeftTrigger]);
        Press(state, PadButton.RT, pad.Axes[LeftTrigger + 1]);
    }

    private int DevicesOf(int player) =>
        pads.Values.Count(pad => pad.Player == player) + (keySetsInUse.Contains(player) ? 1 : 0);

    private void Press(ActionState state, PadButton button, float amount)
    {
        if (amount > 0 && File.Now.Gamepad.VerbOf(Enum.GetName(button)) is { } verb)
        {
            state.Amounts[(int)verb] = Math.Max(state.Amounts[(int)verb], amount);
        }
    }

    private sealed class Pad
    {
        /// <summary>Its buttons, with a bit for each of SDL's numbers.</summary>
        public ButtonLatch Buttons { get; set; } = new();

        /// <summary>The two sticks and the two triggers, from -1 to 1.</summary>
        public float[] Axes { get; } = new float[6];

        public int? Player { get; set; }

        public static Buttons BitOf(byte button) => (Buttons)(1u << button);

        public void Handle(DeviceEvent happened)
        {
            var control = new Control(0, happened.PadControl);
            if (happened.Type == DeviceEventType.PadAxis && happened.PadControl < Axes.Length)
            {
                Axes[happened.PadControl] = Math.Max(-1, (float)happened.AxisValue / short.MaxValue);
            }
            else if (happened.Type == DeviceEventType.PadDown && happened.PadControl <= (byte)PadButton.Right)
            {
                Buttons.Press(control, BitOf(happened.PadControl));
            }
            else if (happened.Type == DeviceEventType.PadUp)
            {
                Buttons.Release(control);
            }
        }
    }
}
