using System.Runtime.InteropServices;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>How 16-bit samples are laid out.</summary>
/// <param name="SampleRate">Frames in a second.</param>
/// <param name="Channels">Samples in a frame: 1 or 2.</param>
internal readonly record struct SampleFormat(int SampleRate, int Channels)
{
    public int FrameBytes => Channels * sizeof(short);
}

/// <summary>
/// A clip as 16-bit samples. One thread decodes it while another plays what there is so far, so a long track starts at once.
/// Keeping it all makes a loop or a seek exact in every format.
/// </summary>
internal sealed class DecodedClip(AssetFile file, Action<string> warn)
{
    public const int BlockFrames = 8192;

    /// <summary>The most that one clip may take: 50 minutes of CD stereo.</summary>
    public const int MaxBytes = 512 << 20;

    private readonly List<byte[]> blocks = [];
    private readonly Lock gate = new();
    private long frames;
    private volatile bool isComplete;

    /// <summary>Known once there are frames.</summary>
    public SampleFormat Format { get; private set; }

    /// <summary>What repeats when it loops. Known once there are frames.</summary>
    public LoopPoints Loop { get; private set; } = LoopPoints.Whole;

    /// <summary>How much memory its samples take so far.</summary>
    public long Bytes => Frames * Format.FrameBytes;

    /// <summary>How many frames there are so far.</summary>
    public long Frames => Volatile.Read(ref frames);

    /// <summary>Whether there will be no more. Ask this before <see cref="Frames"/>.</summary>
    public bool IsComplete => isComplete;

    /// <summary>What repeats, or null if nothing does or its end hasn't been decoded yet.</summary>
    /// <param name="loops">Whether it is played in a loop.</param>
    /// <param name="wasComplete">What <see cref="IsComplete"/> gave.</param>
    /// <param name="framesSoFar">What <see cref="Frames"/> gave after that.</param>
    public LoopPoints? LoopSoFar(bool loops, bool wasComplete, long framesSoFar) =>
        loops && framesSoFar > 0 && (wasComplete || Loop.End <= framesSoFar) ? Loop.Within(framesSoFar) : null;

    /// <summary>The bytes from a frame to the end of its block. They never move in memory.</summary>
    public ArraySegment<byte> From(long frame)
    {
        lock (gate)
        {
            return new ArraySegment<byte>(blocks[(int)(frame / BlockFrames)]).Slice((int)(frame % BlockFrames) * Format.FrameBytes);
        }
    }

    /// <summary>Decodes the whole clip. A damaged one gets a warning, and keeps what came before the damage.</summary>
    public void Decode()
    {
        if (!TryDecode(MaxBytes))
        {
            var reason = $"it decodes to more than the limit of {MaxBytes >> 20} MiB";
            warn($"{file.Location}: can't be played to its end: {reason}");
        }
    }

    /// <summary>The same, but it gives up, and says so, once the samples take more than some bytes.</summary>
    public bool TryDecode(int maxBytes)
    {
        try
        {
            using var decoder = Decoder.Open(file.Read());
            if (decoder is not { Channels: >= 1 and <= 8, SampleRate: >= 1000 and <= 200_000 })
            {
                throw new InvalidDataException($"it claims {decoder.Channels} channels at {decoder.SampleRate} Hz, outside 1 to 8 channels at 1,000 to 200,000 Hz");
            }

            Format = new(decoder.SampleRate, Math.Min(decoder.Channels, 2));
            ReadLoop(decoder);
            return ReadAll(decoder, maxBytes);
        }
        catch (Exception error)
        {
            // The decoders have no exception type of their own, and fail on bad bytes in ways that would tell a player nothing.
            var reason = error is InvalidDataException ? error.Message : "it is damaged, or in a variant that isn't supported";
            warn(error is FileFaultException ? error.Message : $"{file.Location}: can't be played{(Frames > 0 ? " to its end" : "")}: {reason}");
            return true;
        }
        finally
        {
            isComplete = true;
        }
    }

    // Beyond stereo, the formats disagree on which channel is which, so they are all heard on both sides.
    private static float Mix(ReadOnlySpan<float> frame, int side)
    {
        if (frame.Length <= 2)
        {
            return frame[side];
        }

        var sum = 0f;
        foreach (var sample in frame)
        {
            sum += sample;
        }

        return sum / frame.Length;
    }

    private void ReadLoop(Decoder decoder)
    {
        try
        {
            Loop = LoopPoints.FromTags(decoder.Tags, decoder.SampleRate);
        }
        catch (FormatException error)
        {
            warn($"{file.Location}: loops as a whole: {error.Message}");
        }
    }

    private bool ReadAll(Decoder decoder, int maxBytes)
    {
        var channels = decoder.Channels;
        var read = new float[BlockFrames * channels];
        var block = new short[BlockFrames * Format.Channels];
        var filled = 0;
        try
        {
            while (decoder.Read(read) is > 0 and var count)
            {
                for (var at = 0; at + channels <= count; at += channels)
                {
                    for (var side = 0; side < Format.Channels; side++)
                    {
                        block[filled++] = short.CreateSaturating(MathF.Round(Mix(read.AsSpan(at, channels), side) * 32768));
                    }

                    if (filled == block.Length)
                    {
                        Publish(block);
                        filled = 0;
                    }
                }

                if (Bytes > maxBytes)
                {
                    return false;
                }
            }
        }
        finally
        {
            Publish(block.AsSpan(0, filled));
        }

        if (Frames == 0)
        {
            throw new InvalidDataException("it holds no samples");
        }

        if (Loop.Start >= Frames)
        {
            var reason = $"its loop starts at sample {Loop.Start:N0}, and it has only {Frames:N0}";
            warn($"{file.Location}: loops as a whole: {reason}");
        }

        return true;
    }

    private void Publish(ReadOnlySpan<short> samples)
    {
        var block = GC.AllocateUninitializedArray<byte>(samples.Length * sizeof(short), pinned: true);
        MemoryMarshal.AsBytes(samples).CopyTo(block);
        lock (gate)
        {
            blocks.Add(block);
        }

        Volatile.Write(ref frames, frames + (block.Length / Format.FrameBytes));
    }
}
