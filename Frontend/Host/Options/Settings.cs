using System.Globalization;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Game.Text;

namespace Reprise.Frontend.Options;

/// <summary>How a player likes to play. Only the text speed and the assists reach a tick, and they go as buttons.</summary>
internal sealed record Settings
{
    public const int MaxScale = 12;
    public const double MaxAutoAdvanceSeconds = 10;

    /// <summary>The speeds that a game can be played at, in percent.</summary>
    public static readonly int[] Speeds = [100, 75, 50, 25];

    /// <summary>In percent, as are the two that it multiplies.</summary>
    public int Volume { get; init; } = 100;

    public int MusicVolume { get; init; } = 100;

    public int SoundVolume { get; init; } = 100;

    public bool Fullscreen { get; init; }

    /// <summary>How many times the game's size the window is, or 0 for the most that fits.</summary>
    public int Scale { get; init; }

    public TextSpeed TextSpeed { get; init; }

    public double AutoAdvanceSeconds { get; init; } = 1.5;

    public bool ReduceFlashing { get; init; }

    /// <summary>The code of a translation, or empty for the game's own words.</summary>
    public string Language { get; init; } = "";

    public bool LargeText { get; init; }

    public bool HighContrast { get; init; }

    public bool FreeRewind { get; init; }

    public bool NoDamage { get; init; }

    /// <summary>One of the <see cref="Speeds"/>.</summary>
    public int Speed { get; init; } = 100;

    public bool Rumble { get; init; } = true;

    public bool PauseWhenAway { get; init; } = true;

    /// <summary>What the others call this player online.</summary>
    public string Name { get; init; } = "";

    /// <summary>The server through which this player hosts, as <c>--relay</c> names one.</summary>
    public string Relay { get; init; } = "";

    public Bindings Keys { get; init; } = Device.Keyboard.Defaults;

    public Bindings Gamepad { get; init; } = Device.Gamepad.Defaults;

    public Gains Gains => new(Gain(Volume) * Gain(MusicVolume), Gain(Volume) * Gain(SoundVolume));

    /// <summary>One of the <see cref="Speeds"/> from a text such as 50, 50% or 0.5, or null.</summary>
    public static int? ParseSpeed(string text)
    {
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        var percent = number <= 1 ? number * 100 : number;
        return Speeds.Cast<int?>().FirstOrDefault(speed => speed == percent);
    }

    public Settings With(Bindings bindings) => bindings.Device.IsKeyboard ? this with { Keys = bindings } : this with { Gamepad = bindings };

    // The ear hears ratios, so a straight line would put all the change in the slider's last few steps.
    private static float Gain(int percent) => percent * percent / 10_000f;
}
