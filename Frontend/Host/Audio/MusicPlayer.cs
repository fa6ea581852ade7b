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
    private Playback? playback;
    private double position;

    /// <summary>Call it after every tick.</summary>
    public void Follow(MusicState music, float gain = 1)
    {
        var now = Math.Max(0, music.Position);
        if (music.Track != track || Math.Abs(now - position) > JumpSeconds)
        {
            playback?.Dispose();
            track = music.Track;
            playback = track is null ? null : new(device, music.IsSound ? store.Sound(track) : store.Track(track));
        }

        // A track that took a moment to decode keeps its first note.
        position = now;
        var tone = Tone.Of(music.Volume, music.Pitch, music.IsPaused).Times(gain);
        playback?.Update(tone, music.Loops, now < JumpSeconds ? 0 : now);
    }

    public void Dispose()
    {
        playback?.Dispose();
        track = null;
        playback = null;
    }
}
