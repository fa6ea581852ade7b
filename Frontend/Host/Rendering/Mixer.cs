using System.Runtime.InteropServices;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;

namespace Reprise.Frontend.Rendering;

/// <summary>An audio device that runs by the game's ticks and not by the clock, for films.</summary>
internal sealed class Mixer(int tickRate) : IAudioDevice
{
    public const int SampleRate = 48_000;

    private readonly List<Voice> voices = [];
    private long ticks;

    public IVoice NewVoice(SampleFormat format)
    {
        voices.Add(new(format));
        return voices[^1];
    }

    /// <summary>Writes one tick of 16-bit stereo.</summary>
    public void WriteTick(Stream output)
    {
        // Not every tick rate divides the sample rate.
        var written = ticks * SampleRate / tickRate;
        ticks++;
        var mix = new float[2 * ((ticks * SampleRate / tickRate) - written)];
        voices.RemoveAll(voice => voice.IsDisposed);
        voices.ForEach(voice => voice.AddTo(mix));
        output.Write(MemoryMarshal.AsBytes(Array.ConvertAll(mix, short.CreateSaturating).AsSpan()));
    }

    public void Dispose() => voices.Clear();

    private sealed class Voice(SampleFormat format) : IVoice
    {
        private readonly Queue<ArraySegment<byte>> blocks = new();
        private Tone tone = new(1, 1, false);
        private double position;

        public bool IsDisposed { get; private set; }

        public int Queued => blocks.Count;

        public void Queue(ArraySegment<byte> samples) => blocks.Enqueue(samples);

        public void Set(Tone tone) => this.tone = tone;

        public void Dispose() => IsDisposed = true;

        public void AddTo(Span<float> mix)
        {
            for (var at = 0; at < mix.Length && !tone.IsPaused && blocks.TryPeek(out var block);)
            {
                var samples = MemoryMarshal.Cast<byte, short>(block.AsSpan());
                var frame = (int)position;
                var frames = samples.Length / format.Channels;
                if (frame >= frames)
                {
                    position -= frames;
                    blocks.Dequeue();
                    continue;
                }

                for (var side = 0; side < 2; side++)
                {
                    var now = samples[(frame * format.Channels) + (side % format.Channels)];
                    var next = samples[(Math.Min(frame + 1, frames - 1) * format.Channels) + (side % format.Channels)];
                    var level = tone.Volume * (side == 0 ? tone.Left : tone.Right);
                    mix[at++] += float.Lerp(now, next, (float)(position - frame)) * level;
                }

                position += (double)tone.Pitch * format.SampleRate / SampleRate;
            }
        }
    }
}
