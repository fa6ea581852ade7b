using System.Runtime.InteropServices;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;

namespace Reprise.Frontend.Audio;

/// <summary>
/// One playing of a clip backwards, through its loops and then its introduction, to its first sample.
/// </summary>
internal sealed class ReversePlayback(IAudioDevice device, DecodedClip samples) : IPlayback
{
    private const int BuffersAhead = 4;

    // Turning round in the middle of a wave would click.
    private const int FadeFrames = 128;

    // A voice reads its buffers in place, so one is filled again only well after it has been played.
    private readonly byte[]?[] buffers = new byte[BuffersAhead + 2][];
    private IVoice? voice;
    private Tone? applied;
    private int filled;

    // The frames that are still to come, counting every loop.
    private long left;

    public bool Update(Tone tone, bool loops = false, double startSeconds = 0)
    {
        var isComplete = samples.IsComplete;
        var frames = samples.Frames;
        var loop = samples.LoopSoFar(loops, isComplete, frames) ?? LoopPoints.Whole;
        if (voice is null)
        {
            left = (long)(startSeconds * samples.Format.SampleRate);
            if (left == 0 || loop.Wrap(left - 1) >= frames || (voice = device.NewVoice(samples.Format)) is null)
            {
                return true;
            }
        }

        for (var queued = voice.Queued; queued < BuffersAhead && left > 0 && loop.Wrap(left - 1) < frames; queued++)
        {
            voice.Queue(NextBuffer(loop));
        }

        if (tone != applied)
        {
            voice.Set(tone);
            applied = tone;
        }

        return true;
    }

    public void Dispose() => voice?.Dispose();

    private ArraySegment<byte> NextBuffer(LoopPoints loop)
    {
        var format = samples.Format;
        var last = loop.Wrap(left - 1);
        var blockStart = last - (last % DecodedClip.BlockFrames);
        var first = Math.Max(blockStart, left > loop.End ? loop.Start : 0);
        var count = (int)(last - first + 1);
        var buffer = buffers[filled % buffers.Length] ??=
            GC.AllocateUninitializedArray<byte>(DecodedClip.BlockFrames * format.FrameBytes, pinned: true);
        var source = MemoryMarshal.Cast<byte, short>(samples.From(first).AsSpan());
        var target = MemoryMarshal.Cast<byte, short>(buffer.AsSpan());
        for (var frame = 0; frame < count; frame++)
        {
            var level = filled == 0 ? Math.Min(frame, FadeFrames) : FadeFrames;
            for (var side = 0; side < format.Channels; side++)
            {
                var sample = source[((count - 1 - frame) * format.Channels) + side];
                target[(frame * format.Channels) + side] = (short)(sample * level / FadeFrames);
            }
        }

        filled++;
        left -= count;
        return new(buffer, 0, count * format.FrameBytes);
    }
}
