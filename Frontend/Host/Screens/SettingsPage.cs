using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>The settings, each of which takes effect as it is changed.</summary>
[Translatable]
internal sealed class SettingsPage : HostPage
{
    private const int ValueLeft = 352;
    private const int NotchWidth = 17;
    private const string TextSpeedRemark = "Online, the host's counts. Create Your Frisk mods keep their own.";
    private const string PauseRemark = "Waits for you when the window loses focus, unless online.";

    private static readonly TextSpeed[] Speeds = [TextSpeed.Slow, TextSpeed.Normal, TextSpeed.Fast, TextSpeed.Instant];

    private readonly SettingsFile file;
    private readonly PlayerControls controls;
    private readonly List<Row> rows;

    public SettingsPage(
        HostOptions options, Func<HostScreen>? mods, IReadOnlyList<string> languages, Func<HostScreen>? practice = null)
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
            new("Text speed", TextSpeedRemark, now => NameOf(now.TextSpeed))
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
            new("Large text", "Larger letters in dialogue, menus and these screens.", now => OnOff(now.LargeText))
            {
                Step = (now, _) => now with { LargeText = !now.LargeText },
            },
            new("High contrast", "Brighter, outlined text, and black behind bullets.", now => OnOff(now.HighContrast))
            {
                Step = (now, _) => now with { HighContrast = !now.HighContrast },
            },
            new("Rumble", "Lets the game shake your gamepad.", now => OnOff(now.Rumble))
            {
                Step = (now, _) => now with { Rumble = !now.Rumble },
            },
            new("Pause when away", PauseRemark, now => OnOff(now.PauseWhenAway))
            {
                Step = (now, _) => now with { PauseWhenAway = !now.PauseWhenAway },
            },
            new("Language", "A .po file in your languages folder adds another.", now => NameOf(now.Language))
            {
                Step = (now, step) => now with { Language = NextLanguage(languages, now.Language, step) },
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

        if (practice is not null)
        {
            rows.Add(new("Practice", "Slower speed, and other help with hard battles.", _ => "→") { Opens = practice });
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
        var style = overlay.Main with { Color = ColorOf(row) };
        var value = rows[row].Value(file.Now);
        var valueRight = Right;
        var valueWidth = Right - ValueLeft;
        overlay.Label(rows[row].Label, new(Left, y), ValueLeft - Left - 8, style);
        if (rows[row].Percent is { } percent)
        {
            valueWidth -= 10 * NotchWidth;
            DrawNotches(overlay, row, y, percent(file.Now));
        }
        else if (row == Cursor && rows[row].Step is not null)
        {
            // A click anywhere but on the left arrow steps forwards.
            var arrow = overlay.Grow(28);
            valueRight -= arrow;
            valueWidth -= 2 * arrow;
            var left = valueRight - arrow - overlay.Canvas.Measure(value, style with { Fit = new(valueWidth, 0) }).X;
            overlay.Label("←", new(left, y), arrow, style);
            overlay.Label("→", new(Right, y), arrow, style with { Align = 1 });
            overlay.Add(new(new(left - 8, y), new(arrow + 8, RowHeightIn(overlay)), () => Buttons.Left));
        }

        overlay.Label(value, new(valueRight, y), valueWidth, style with { Align = 1 });
    }

    private static string NameOf(string language) =>
        Markup.Escape(Language.NameOf(language is "" ? "en" : Path.GetFileNameWithoutExtension(language)));

    private static string NextLanguage(IReadOnlyList<string> codes, string now, int step)
    {
        var place = codes.ToList().FindIndex(code => code.Equals(now, StringComparison.OrdinalIgnoreCase));
        return codes[Wrap(Math.Max(0, place) + step, codes.Count)];
    }

    private static string OnOff(bool isOn) => isOn ? "On" : "Off";

    private static string NameOf(TextSpeed speed) => speed switch
    {
        TextSpeed.Slow => "Slow",
        TextSpeed.Fast => "Fast",
        TextSpeed.Instant => "Instant",
        _ => "Normal",
    };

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

    private void DrawNotches(Overlay overlay, int row, int y, int percent)
    {
        var lit = row == Cursor ? Palette.Gold : Palette.Brass;
        var unlit = overlay.Canvas.UsesHighContrast ? Palette.Ink : Palette.Plum;
        foreach (var notches in Enumerable.Range(0, 11))
        {
            var x = ValueLeft + ((notches - 1) * NotchWidth);
            var size = new Vec2(NotchWidth, RowHeightIn(overlay));
            overlay.Add(new(new(x - 2, y), size, () => SlideTo(notches), () => Hover(row)));
            if (notches > 0)
            {
                var color = percent > (notches - 1) * 10 ? lit : unlit;
                overlay.Canvas.Fill(new(x, y + overlay.Grow(7)), new(NotchWidth - 4, overlay.Grow(14)), color);
            }
        }
    }

    private Buttons SlideTo(int notches)
    {
        file.Now = rows[Cursor].Step!(rows[Cursor].Step!(file.Now, -10), notches);
        return Buttons.None;
    }

    private sealed record Row(string Label, string Remark, Func<Settings, string> Value)
    {
        public Func<Settings, int, Settings>? Step { get; init; }

        public Func<Settings, int>? Percent { get; init; }

        public Func<HostScreen>? Opens { get; init; }

        public bool IsForStories { get; init; }
    }
}
