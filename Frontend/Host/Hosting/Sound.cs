using Reprise.Core;
using Reprise.Core.Numerics;

namespace Reprise.Frontend.Hosting;

/// <summary>What a cue sounds like.</summary>
/// <param name="Name">A file under <c>sounds</c> in the game's assets, without its extension.</param>
public sealed record Sound(string Name)
{
    /// <summary>Loudness, where 1, the default, is the file's own.</summary>
    public float Volume { get; init; } = 1;

    /// <summary>Playing speed, where 2 is an octave up. The default is 1.</summary>
    public float Pitch { get; init; } = 1;

    /// <summary>Where it is heard, from -1 on the left to 1 on the right. The default is the middle.</summary>
    public float Pan { get; init; }

    /// <summary>The sound that a <see cref="CueKind.Sound"/> cue names, or null for any other kind of cue.</summary>
    public static Sound? Of(Cue cue) => cue.Kind == CueKind.Sound
        ? new(cue.Name) { Volume = (float)(double)cue.Volume, Pitch = (float)(double)cue.Pitch }
        : null;

    /// <summary>The cue that the speakers take for it, with its pan as its position.</summary>
    internal Cue ToCue() => new(CueKind.Sound, Name)
    {
        Volume = Finite(Volume),
        Pitch = Finite(Pitch),
        Position = new Vec2(Finite(Pan), 0),
    };

    private static Fixed Finite(float value) => float.IsNaN(value) ? 0 : Math.Clamp((double)value, -1000, 1000);
}
