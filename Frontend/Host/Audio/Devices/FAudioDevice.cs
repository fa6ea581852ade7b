using System.Runtime.InteropServices;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>Audio through FAudio, which mixes on a native thread that no garbage collection holds up.</summary>
internal sealed class FAudioDevice : IAudioDevice
{
    private const uint Stereo = 2;
    private const uint MixRate = 48_000;

    private readonly nint audio;
    private readonly EventWatch watch;
    private nint master;
    private volatile bool isLost;

    private FAudioDevice(nint audio, Sdl sdl)
    {
        this.audio = audio;
        watch = new(sdl, happened => isLost |= happened.Type == DeviceEventType.AudioLost);
    }

    public bool IsLost => isLost;

    /// <summary>Opens the default device, or gives null if there is none. The library must be there.</summary>
    public static FAudioDevice? Open()
    {
        if (FAudio.Create(out var audio, 0, FAudio.DefaultProcessor) != 0)
        {
            return null;
        }

        // An installed FAudio may be on another SDL than the window.
        var sdl = Sdl.LinkedWith(NativeLibraries.FAudio) ?? Sdl.Current;
        var device = new FAudioDevice(audio, sdl);
        if (FAudio.GetDeviceCount(audio, out var devices) == 0 && devices > 0 && sdl.CanOpenAudio()
            && FAudio.CreateMasteringVoice(audio, out device.master, Stereo, MixRate, 0, 0, 0) == 0)
        {
            return device;
        }

        device.Dispose();
        return null;
    }

    public IVoice? NewVoice(SampleFormat format)
    {
        var wave = new FAudio.WaveFormat(
            FAudio.Pcm, (ushort)format.Channels, (uint)format.SampleRate, (uint)(format.SampleRate * format.FrameBytes), (ushort)format.FrameBytes, 16);
        var error = FAudio.CreateSourceVoice(audio, out var voice, wave, 0, Tone.MaxPitch, 0, 0, 0);
        return error == 0 ? new Voice(voice, format) : null;
    }

    public void Dispose()
    {
        watch.Dispose();
        if (master != 0)
        {
            FAudio.DestroyVoice(master);
        }

        _ = FAudio.Release(audio);
    }

    private sealed class Voice(nint voice, SampleFormat format) : IVoice
    {
        public int Queued
        {
            get
            {
                FAudio.GetState(voice, out var state, FAudio.NoSamplesPlayed);
                return (int)state.BuffersQueued;
            }
        }

        public void Queue(ArraySegment<byte> samples) =>
            _ = FAudio.SubmitSourceBuffer(voice, new(0, (uint)samples.Count, Marshal.UnsafeAddrOfPinnedArrayElement(samples.Array!, samples.Offset)), 0);

        public void Set(Tone tone)
        {
            if (tone.Pan != 0)
            {
                float[] levels = format.Channels == 1 ? [tone.Left, tone.Right] : [tone.Left, 0, 0, tone.Right];
                _ = FAudio.SetOutputMatrix(voice, 0, (uint)format.Channels, Stereo, levels, 0);
            }

            _ = FAudio.SetVolume(voice, tone.Volume, 0);
            _ = FAudio.SetFrequencyRatio(voice, tone.Pitch, 0);
            _ = tone.IsPaused ? FAudio.Stop(voice, 0, 0) : FAudio.Start(voice, 0, 0);
        }

        public void Dispose() => FAudio.DestroyVoice(voice);
    }
}
