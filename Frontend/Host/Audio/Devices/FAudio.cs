using System.Runtime.InteropServices;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>The part of FAudio.h that is used here. Functions return 0 for success, and every struct is packed to 1.</summary>
internal static partial class FAudio
{
    public const uint DefaultProcessor = uint.MaxValue;
    public const uint NoSamplesPlayed = 0x100;
    public const ushort Pcm = 1;

    private const string Library = NativeLibraries.FAudio;

    /// <summary>Its version, with two decimal digits for each part.</summary>
    [LibraryImport(Library, EntryPoint = "FAudioLinkedVersion")]
    public static partial uint LinkedVersion();

    [LibraryImport(Library, EntryPoint = "FAudioCreate")]
    public static partial uint Create(out nint audio, uint flags, uint processor);

    [LibraryImport(Library, EntryPoint = "FAudio_Release")]
    public static partial uint Release(nint audio);

    [LibraryImport(Library, EntryPoint = "FAudio_GetDeviceCount")]
    public static partial uint GetDeviceCount(nint audio, out uint count);

    [LibraryImport(Library, EntryPoint = "FAudio_CreateMasteringVoice")]
    public static partial uint CreateMasteringVoice(nint audio, out nint voice, uint channels, uint sampleRate, uint flags, uint device, nint effects);

    [LibraryImport(Library, EntryPoint = "FAudio_CreateSourceVoice")]
    public static partial uint CreateSourceVoice(nint audio, out nint voice, in WaveFormat format, uint flags, float maxPitch, nint callback, nint sends, nint effects);

    [LibraryImport(Library, EntryPoint = "FAudioVoice_DestroyVoice")]
    public static partial void DestroyVoice(nint voice);

    [LibraryImport(Library, EntryPoint = "FAudioVoice_SetVolume")]
    public static partial uint SetVolume(nint voice, float volume, uint operationSet);

    /// <summary>Sets the level of each channel of a voice in each channel of its one destination, which may be given as 0.</summary>
    [LibraryImport(Library, EntryPoint = "FAudioVoice_SetOutputMatrix")]
    public static partial uint SetOutputMatrix(
        nint voice, nint destination, uint channels, uint destinationChannels, ReadOnlySpan<float> levels, uint operationSet);

    [LibraryImport(Library, EntryPoint = "FAudioSourceVoice_SetFrequencyRatio")]
    public static partial uint SetFrequencyRatio(nint voice, float ratio, uint operationSet);

    [LibraryImport(Library, EntryPoint = "FAudioSourceVoice_Start")]
    public static partial uint Start(nint voice, uint flags, uint operationSet);

    [LibraryImport(Library, EntryPoint = "FAudioSourceVoice_Stop")]
    public static partial uint Stop(nint voice, uint flags, uint operationSet);

    [LibraryImport(Library, EntryPoint = "FAudioSourceVoice_SubmitSourceBuffer")]
    public static partial uint SubmitSourceBuffer(nint voice, in Buffer buffer, nint wma);

    [LibraryImport(Library, EntryPoint = "FAudioSourceVoice_GetState")]
    public static partial void GetState(nint voice, out VoiceState state, uint flags);

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public readonly record struct WaveFormat(ushort Encoding, ushort Channels, uint SampleRate, uint BytesPerSecond, ushort FrameBytes, ushort Bits, ushort ExtraBytes = 0);

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public readonly record struct Buffer(
        uint Flags, uint Bytes, nint Data, uint PlayBegin = 0, uint PlayLength = 0, uint LoopBegin = 0, uint LoopLength = 0, uint LoopCount = 0, nint Context = 0);

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    public readonly record struct VoiceState(nint Context, uint BuffersQueued, ulong SamplesPlayed);
}
