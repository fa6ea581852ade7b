using Reprise.Core.Numerics;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>How a voice plays.</summary>
/// <param name="Volume">A factor on its samples.</param>
/// <param name="Pitch">Its speed, where 2 is an octave up.</param>
/// <param name="IsPaused">Whether it is held where it is.</param>
internal readonly record struct Tone(float Volume, float Pitch, bool IsPaused)
{
    public const float MaxPitch = 8;

    private const float MaxVolume = 4;

    /// <summary>From -1 on the left to 1 on the right.</summary>
    public float Pan { get; init; }

    /// <summary>The factor on the left side. Panning turns the other side down, so that the middle is as it was.</summary>
    public float Left => Math.Min(1, 1 - Pan);

    public float Right => Math.Min(1, 1 + Pan);

    /// <summary>The nearest that can be played to what a game asks for.</summary>
    public static Tone Of(Fixed volume, Fixed pitch, bool isPaused = false) =>
        new(Limit(volume, 0, MaxVolume), Limit(pitch, 1 / MaxPitch, MaxPitch), isPaused);

    public Tone Times(float gain) => this with { Volume = Volume * gain };

    public Tone Panned(Fixed pan) => this with { Pan = Limit(pan, -1, 1) };

    private static float Limit(Fixed value, float least, float most) => Math.Clamp((float)(double)value, least, most);
}
