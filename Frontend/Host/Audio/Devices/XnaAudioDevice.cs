using Microsoft.Xna.Framework.Audio;
using Reprise.Frontend.Audio.Decoding;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>Audio through XNA, for a system without FAudio. It goes no louder than 1, and an octave up or down.</summary>
internal sealed class XnaAudioDevice : IAudioDevice
{
    private const int LowestRate = 8_000;
    private const int HighestRate = 48_000;

    /// <summary>Opens the default device, or gives null if there is none.</summary>
    public static XnaAudioDevice? Open()
    {
        try
        {
            new SoundEffect(new byte[sizeof(short)], HighestRate, AudioChannels.Mono).Dispose();
            return new();
        }
        catch (Exception error) when (error is NoAudioHardwareException or DllNotFoundException or TypeInitializationException)
        {
            return null;
        }
    }

    public IVoice? NewVoice(SampleFormat format)
    {
        try
        {
            var rate = Math.Clamp(format.SampleRate, LowestRate, HighestRate);
            return new Voice(new(rate, (AudioChannels)format.Channels), (float)format.SampleRate / rate);
        }
        catch (InstancePlayLimitException)
        {
            return null;
        }
    }

    /// <summary>XNA closes its own device with the game.</summary>
    public void Dispose()
    {
    }

    // The speed makes up for a sample rate that XNA refuses.
    private sealed class Voice(DynamicSoundEffectInstance sound, float speed) : IVoice
    {
        public int Queued => sound.PendingBufferCount;

        public void Queue(ArraySegment<byte> samples) => sound.SubmitBuffer(samples.Array, samples.Offset, samples.Count);

        public void Set(Tone tone)
        {
            sound.Volume = Math.Min(tone.Volume, 1);
            sound.Pan = tone.Pan;
            sound.Pitch = Math.Clamp(MathF.Log2(tone.Pitch * speed), -1, 1);
            switch (sound.State)
            {
                case SoundState.Playing when tone.IsPaused:
                    sound.Pause();
                    break;
                case SoundState.Paused when !tone.IsPaused:
                    sound.Resume();
                    break;
                case SoundState.Stopped when !tone.IsPaused:
                    sound.Play();
                    break;
            }
        }

        public void Dispose() => sound.Dispose();
    }
}
