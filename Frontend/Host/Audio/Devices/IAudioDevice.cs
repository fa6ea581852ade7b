using Reprise.Frontend.Audio.Decoding;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>Mixes voices, and sends them to the loudspeakers.</summary>
internal interface IAudioDevice : IDisposable
{
    /// <summary>Whether it has been unplugged, or has failed.</summary>
    bool IsLost => false;

    /// <summary>A new voice, paused and empty, or null if the device has none to spare.</summary>
    IVoice? NewVoice(SampleFormat format);
}

/// <summary>Plays the samples that it is given, with no gap between them. Disposing it stops it.</summary>
internal interface IVoice : IDisposable
{
    /// <summary>How many of its buffers haven't finished.</summary>
    int Queued { get; }

    /// <summary>Adds a buffer, which must stay where it is in memory for as long as the voice lives.</summary>
    void Queue(ArraySegment<byte> samples);

    void Set(Tone tone);
}
