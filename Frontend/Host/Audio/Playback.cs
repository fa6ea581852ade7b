using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;

namespace Reprise.Frontend.Audio;

/// <summary>One playing of a clip. It keeps a voice supplied, as soon as there are samples to give it.</summary>
internal sealed class Playback(IAudioDevice device, DecodedClip samples) : IPlayback
{
    // Some three seconds, which outlasts a stall of the game's thread, and well under the 64 buffers that a voice may hold.
    private const int BuffersAhead = 16;

    private IVoice? voice;
    private Tone? applied;
    private long next;

    public bool Update(Tone tone, bool loops = false, double startSeconds = 0)
    {
        var isComplete = samples.IsComplete;
        var frames = samples.Frames;
        var known = samples.LoopSoFar(loops, isComplete, frames);
        var wraps = known is not null;
        var loop = known ?? LoopPoints.Whole;
        if (voice is null)
        {
            next = loop.Wrap((long)(startSeconds * samples.Format.SampleRate));
            if (next >= frames)
            {
                return !isComplete;
            }

            if ((voice = device.NewVoice(samples.Format)) is null)
            {
                return false;
            }
        }

        var queued = voice.Queued;
        for (; queued < BuffersAhead && (next < frames || wraps); queued++)
        {
            next = loop.Wrap(next);
            var block = samples.From(next);
            var count = Math.Min(block.Count / samples.Format.FrameBytes, loop.End - next);
            block = block[..((int)count * samples.Format.FrameBytes)];
            voice.Queue(block);
            next += count;
        }

        if (tone != applied)
        {
            voice.Set(tone);
            applied = tone;
        }

        return queued > 0 || !isComplete;
    }

    public void Dispose() => voice?.Dispose();
}
