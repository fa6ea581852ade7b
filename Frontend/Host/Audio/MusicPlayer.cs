using Reprise.Core.Numerics;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;
using Reprise.Game.Content;

namespace Reprise.Frontend.Audio;

/// <summary>Keeps what is heard in step with the music in the state.</summary>
internal sealed class MusicPlayer(IAudioDevice device, ClipStore store) : IDisposable
{
    // A position that moves further in one tick was loaded or sought. A rollback moves it less, and shouldn't be heard.
    private const double JumpSeconds = 0.25;

    private AudioClip? track;
    private IPlayback? playback;
    private double position;
    private bool isReversed;
    private bool hasTurned;

    /// <summary>Call it after every tick.</summary>
    /// <param name="music">What the state says.</param>
    /// <param name="gain">The player's factor on its volume.</param>
    /// <param name="speed">How fast the game's time runs: 1 as usual, 0 not at all, and below that backwards.</param>
    public void Follow(MusicState music, float gain = 1, double speed = 1)
    {
        var now = Math.Max(0, music.Position);
        var turns = speed != 0 && isReversed != speed < 0;
        if (music.Track != track || turns || Math.Abs(now - position) > JumpSeconds)
        {
            playback?.Dispose();
            hasTurned = turns;
            isReversed = speed < 0;
            track = music.Track;
            playback = track is null ? null : Open(music.IsSound ? store.Sound(track) : store.Track(track));
        }

        position = now;
        var pitch = speed == 0 ? music.Pitch : music.Pitch * (Fixed)Math.Abs(speed);
        var tone = Tone.Of(music.Volume, pitch, music.IsPaused || speed == 0).Times(gain);

        // A track that took a moment to decode keeps its first note.
        var isAtStart = now < JumpSeconds && !hasTurned && !isReversed;
        playback?.Update(tone, music.Loops, isAtStart ? 0 : now);
    }

    public void Dispose()
    {
        playback?.Dispose();
        track = null;
        playback = null;
    }

    private IPlayback Open(DecodedClip samples) =>
        isReversed ? new ReversePlayback(device, samples) : new Playback(device, samples);
}
