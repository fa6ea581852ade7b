using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>The settings, each of which takes effect as it is changed.</summary>
internal sealed class SettingsPage : HostPage
{
    private const int ValueLeft = 352;
    private const string TextSpeedRemark = "Online, the host's counts. Create Your Frisk mods keep their own.";
    private const string PauseRemark = "Waits for you when the window loses focus, unless online.";

    private static readonly TextSpeed[] Speeds = [TextSpeed.Slow, TextSpeed.Normal, TextSpeed.Fast, TextSpeed.Instant];

    private readonly SettingsFile file;
    private readonly PlayerControls controls;
    private readonly List<Row> rows;

    public SettingsPage(HostOptions options, Func<HostScreen>? mods)
        : base("Settings", 29)
    {
        file = options.Settings;
        controls = options.Controls;
        var maxScale = options.MaxScale;
        var isRpg = controls.Actions is null;
        Verb[] hostVerbs = [.. Verbs.All.Where(verb => isRpg || !verb.IsForStories())];
        rows =
        [
            new(isRpg ? "Controls" : "Menu controls", "See and change the keys and the gamepad's buttons.", _ => "→")
            {
                Opens = () => new BindingsPage(file, controls, hostVerbs),
            },
            Slider("Volume", "All that is heard.", now => now.Volume, (now, to) => now with { Volume = to }),
            Slider("Music", "The music alone.", now => now.MusicVolume, (now, to) => now with { MusicVolume = to }),
            Slider("Sounds", "Effects and voices.", now => now.SoundVolume, (now, to) => now with { SoundVolume = to }),
            new("Fullscreen", "Alt+Enter switches it at any time.", now => OnOff(now.Fullscreen))
            {
                Step = (now, _) => now with { Fullscreen = !now.Fullscreen },
            },
            new("Window size", "Whole multiples keep the pixels square.", now => SizeOf(now, options.Shape))
            {
                Step = (now, step) => now with { Scale = Wrap(Math.Min(now.Scale, maxScale) + step, maxScale + 1) },
            },
            new("Text speed", TextSpeedRemark, now => now.TextSpeed.ToString())
            {
                Step = StepTextSpeed,
                IsForStories = true,
            },
            new("Auto-advance", "How long a finished line stays, once auto-advance is on.", DelayOf)
            {
                Step = StepDelay,
                IsForStories = true,
            },
            new("Reduce flashing", "Tames flashes, glitches and shaking.", now => OnOff(now.ReduceFlashing))
            {
                Step = (now, _) => now with { ReduceFlashing = !now.ReduceFlashing },
            },
            new("Rumble", "Lets the game shake your gamepad.", now => OnOff(now.Rumble))
            {
                Step = (now, _) => now with { Rumble = !now.Rumble },
            },
            new("Pause when away", PauseRemark, now => OnOff(now.PauseWhenAway))
            {
                Step = (now, _) => now with { PauseWhenAway = !now.PauseWhenAway },
            },
        ];
        if (controls.Actions is { File: var bindings })
        {
            rows.RemoveAll(row => row.IsForStories);
            if (bindings.Now.Keys.Device.AllVerbs.ToList() is [_, ..] verbs)
            {
                rows.Insert(0, new("Controls", "See and change the game's keys and buttons.", _ => "→")
                {
                    Opens = () => new BindingsPage(bindings, controls, verbs),
                });
            }
        }

        if (mods is not null)
        {
            rows.Add(new("Mods", "Leave this game for one in your mods folder.", _ => "→") { Opens = mods });
        }
    }

    protected override int Count => rows.Count;

    protected override bool Handle(Buttons pressed)
    {
        var row = rows[Cursor];
        var confirms = pressed.HasFlag(Buttons.Confirm);
        var step = confirms ? 1 : Axis(pressed, Buttons.Left, Buttons.Right);
        if (confirms && row.Opens is not null)
        {
            Next = row.Opens();
            Sound = "select";
        }
        else if (step != 0 && row.Step is not null)
        {
            file.Now = row.Step(file.Now, step);
            Sound = "move";
        }

        return Sound is not null;
    }

    protected override (string Remark, string Hints) Footer()
    {
        var row = rows[Cursor];
        var action = row.Opens is null
            ? Overlay.Hint("← →", "CHANGE")
            : controls.InUse.Line((Verb.Confirm, "OPEN"));
        return (row.Remark, $"{action}    {controls.InUse.Line((Verb.Cancel, "DONE"))}");
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var canvas = overlay.Canvas;
        var style = overlay.Main with { Color = ColorOf(row) };
        canvas.Text(rows[row].Label, new(Left, y), style);
        canvas.Text(rows[row].Value(file.Now), new(Right, y), style with { Align = 1 });
        if (rows[row].Percent is not { } percent)
        {
            return;
        }

        var lit = row == Cursor ? Palette.Gold : Palette.Brass;
        for (var notch = 0; notch < 10; notch++)
        {
            var color = percent(file.Now) > notch * 10 ? lit : Palette.Plum;
            canvas.Fill(new(ValueLeft + (notch * 17), y + 7), new(13, 14), color);
        }
    }

    private static string OnOff(bool isOn) => isOn ? "On" : "Off";

    private static int Wrap(int index, int count) => (index + count) % count;

    private static string SizeOf(Settings now, ScreenShape shape) =>
        now.Scale == 0 ? "Largest" : $"{now.Scale * shape.Width}×{now.Scale * shape.Height}";

    private static string DelayOf(Settings now) => FormattableString.Invariant($"{now.AutoAdvanceSeconds:0.0#} s");

    private static Settings StepTextSpeed(Settings now, int step) =>
        now with { TextSpeed = Speeds[Wrap(Array.IndexOf(Speeds, now.TextSpeed) + step, Speeds.Length)] };

    private static Settings StepDelay(Settings now, int step) => now with
    {
        AutoAdvanceSeconds = Math.Clamp(now.AutoAdvanceSeconds + (step * 0.5), 0, Settings.MaxAutoAdvanceSeconds),
    };

    private static Row Slider(
        string label, string remark, Func<Settings, int> get, Func<Settings, int, Settings> set) =>
        new(label, remark, now => $"{get(now)}%")
        {
            Percent = get,
            Step = (now, step) => set(now, Math.Clamp(get(now) + (10 * step), 0, 100)),
        };

    private sealed record Row(string Label, string Remark, Func<Settings, string> Value)
    {
        public Func<Settings, int, Settings>? Step { get; init; }

        public Func<Settings, int>? Percent { get; init; }

        public Func<HostScreen>? Opens { get; init; }

        public bool IsForStories { get; init; }
    }
}
