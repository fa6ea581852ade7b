using System.Collections.Concurrent;
using Reprise.Game.Content;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>Has clips decoded, and keeps every sound and the latest few tracks.</summary>
/// <param name="startDecoding">Runs a job, in play on another thread.</param>
/// <param name="warn">Hears once of each clip that can't be played.</param>
internal sealed class ClipStore(Action<Action> startDecoding, Action<string> warn)
{
    private const int TracksKept = 3;

    private readonly Dictionary<AudioClip, DecodedClip> sounds = [];
    private readonly List<(AudioClip Clip, DecodedClip Samples)> tracks = [];
    private readonly ConcurrentDictionary<string, bool> warnings = [];

    public DecodedClip Sound(AudioClip clip) => sounds.TryGetValue(clip, out var samples) ? samples : sounds[clip] = Decode(clip);

    public DecodedClip Track(AudioClip clip)
    {
        var samples = tracks.Find(track => track.Clip == clip).Samples ?? Decode(clip);
        tracks.Remove((clip, samples));
        tracks.Add((clip, samples));
        tracks.RemoveRange(0, Math.Max(0, tracks.Count - TracksKept));
        return samples;
    }

    private DecodedClip Decode(AudioClip clip)
    {
        var samples = new DecodedClip(clip.File, WarnOnce);
        startDecoding(samples.Decode);
        return samples;
    }

    public void WarnOnce(string message)
    {
        if (warnings.TryAdd(message, true))
        {
            warn(message);
        }
    }
}
