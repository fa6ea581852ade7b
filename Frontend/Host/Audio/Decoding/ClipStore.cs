using System.Collections.Concurrent;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>Has clips decoded when they are needed, and keeps those that were used last.</summary>
/// <param name="startDecoding">Runs a job, in play on another thread.</param>
/// <param name="warn">Hears once of each clip that can't be played.</param>
/// <param name="soundBudget">The most bytes of decoded sounds to keep. Music has twice as much.</param>
internal sealed class ClipStore(Action<Action> startDecoding, Action<string> warn, int soundBudget = 48 << 20)
{
    private readonly ClipCache sounds = new(soundBudget);
    private readonly ClipCache tracks = new(2L * soundBudget);
    private readonly ConcurrentDictionary<string, bool> warnings = [];

    /// <summary>The bytes of decoded sounds that are being kept.</summary>
    public long SoundBytes => sounds.Bytes;

    public DecodedClip Sound(AudioClip clip) => sounds.Find(clip) ?? Decode(clip, sounds);

    public DecodedClip Track(AudioClip clip) => tracks.Find(clip) ?? Decode(clip, tracks);

    /// <summary>
    /// Decodes short sounds ahead, with up to half of the budget, so that they aren't a tick late for their first cue.
    /// </summary>
    public void Preload(IEnumerable<AudioClip> clips) => startDecoding(() =>
    {
        var longest = soundBudget / 48;
        var bytesLeft = soundBudget / 2L;
        foreach (var clip in clips.TakeWhile(_ => bytesLeft > 0).Where(clip => sounds.Find(clip) is null))
        {
            // A sound that turns out to be long costs no more than its file or its first part.
            var file = TryRead(clip.File);
            var samples = new DecodedClip(clip.File with { Read = () => file! }, WarnOnce);
            if (file?.Length <= longest && samples.TryDecode(longest))
            {
                sounds.Add(clip, samples);
            }

            bytesLeft -= Math.Max(samples.Bytes, file?.Length ?? 0);
            file = null;
        }
    });

    public void WarnOnce(string message)
    {
        if (warnings.TryAdd(message, true))
        {
            warn(message);
        }
    }

    private byte[]? TryRead(AssetFile file)
    {
        try
        {
            return file.Read();
        }
        catch (FileFaultException fault)
        {
            WarnOnce(fault.Message);
            return null;
        }
    }

    private DecodedClip Decode(AudioClip clip, ClipCache cache)
    {
        var samples = new DecodedClip(clip.File, WarnOnce);
        cache.Add(clip, samples);
        startDecoding(() =>
        {
            samples.Decode();
            cache.Trim();
        });
        return samples;
    }
}
