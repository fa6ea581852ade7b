using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Audio;

/// <summary>What one channel of music should be playing, as the game's state has it.</summary>
/// <param name="Track">The track, or null for silence.</param>
/// <param name="Position">The seconds played, counting every loop.</param>
internal readonly record struct MusicState(AudioClip? Track, double Position)
{
    public Fixed Volume { get; init; } = 1;

    public Fixed Pitch { get; init; } = 1;

    public bool Loops { get; init; } = true;

    public bool IsPaused { get; init; }

    /// <summary>Whether it is a sound effect, which is kept decoded.</summary>
    public bool IsSound => Track?.File.Path.StartsWith("sounds/", StringComparison.Ordinal) == true;

    public static MusicState Of(Music music) => new(music.Track, music.Position.Value)
    {
        Volume = music.Volume,
        Pitch = music.Pitch,
        Loops = music.Loops,
        IsPaused = music.IsPaused,
    };
}
