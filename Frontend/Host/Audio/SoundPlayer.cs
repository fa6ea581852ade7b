using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;
using Reprise.Game.Content;

namespace Reprise.Frontend.Audio;

/// <summary>Plays and stops sounds as cues say. The X of a cue's position is its pan, from -1 to 1.</summary>
internal sealed class SoundPlayer(IAudioDevice device, Registry<AudioClip> clips, ClipStore store) : IDisposable
{
    /// <summary>The most sounds at once. One more ends the oldest.</summary>
    public const int MaxSounds = 48;

    private readonly List<(long Id, AudioClip Clip, Tone Tone, Playback Playback)> playing = [];

    /// <summary>Whether a cue for a sound that doesn't exist gets a warning. An RPG has checked its own.</summary>
    public bool WarnsOfMissing { get; init; }

    public void Follow(ReadOnlySpan<CueEvent> events, float gain = 1)
    {
        foreach (var (id, _, cue, isCancelled) in events)
        {
            if (cue.Kind is CueKind.Sound or CueKind.StopSound && (clips.Find(cue.Name) ?? RewindClips.Find(cue.Name)) is { } clip)
            {
                if (isCancelled || cue.Kind == CueKind.StopSound)
                {
                    Stop(id, isCancelled ? null : clip);
                    continue;
                }

                if (playing.Count == MaxSounds)
                {
                    StopAt(0);
                }

                var tone = Tone.Of(cue.Volume, cue.Pitch).Panned(cue.Position?.X ?? 0);
                playing.Add((id, clip, tone, new(device, store.Sound(clip))));
            }
            else if (cue.Kind == CueKind.Sound && WarnsOfMissing)
            {
                store.WarnOnce($"the game asks for a sound, and has no sounds/{cue.Name}.wav, .ogg or .mp3.");
            }
        }

        for (var i = 0; i < playing.Count; i++)
        {
            if (!playing[i].Playback.Update(playing[i].Tone.Times(gain)))
            {
                StopAt(i--);
            }
        }
    }

    /// <summary>Stops every sound. It can play others afterwards.</summary>
    public void Dispose()
    {
        playing.ForEach(sound => sound.Playback.Dispose());
        playing.Clear();
    }

    private void Stop(long id, AudioClip? everyPlayingOf)
    {
        for (var i = playing.Count - 1; i >= 0; i--)
        {
            if (playing[i].Id == id || playing[i].Clip == everyPlayingOf)
            {
                StopAt(i);
            }
        }
    }

    private void StopAt(int index)
    {
        playing[index].Playback.Dispose();
        playing.RemoveAt(index);
    }
}
