using System.Buffers.Binary;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>Reads an audio file from start to end.</summary>
internal abstract class Decoder : IDisposable
{
    public abstract int Channels { get; }

    public abstract int SampleRate { get; }

    /// <summary>The names and values of its comments.</summary>
    public virtual IReadOnlyList<(string Name, string Value)> Tags => [];

    /// <summary>Opens a file by what is in it: mods are full of MP3s that someone renamed to .ogg.</summary>
    /// <exception cref="InvalidDataException">It is in no format that is read here.</exception>
    public static Decoder Open(byte[] file) => file switch
    {
        [] => throw new InvalidDataException("it is empty"),
        _ when file.AsSpan().StartsWith("RIFF"u8) => new WavDecoder(file),
        _ when file.AsSpan().StartsWith("OggS"u8) => new VorbisDecoder(file),
        _ when file.AsSpan().StartsWith("ID3"u8) || HasMpegSync(file.AsSpan().TrimStart((byte)0)) => new Mp3Decoder(file),
        _ => throw new InvalidDataException("it is not WAV, Ogg Vorbis or MP3"),
    };

    /// <summary>Fills the start of a buffer with interleaved samples from -1 to 1, and says how many. At the end that is 0.</summary>
    public abstract int Read(float[] samples);

    public virtual void Dispose()
    {
    }

    private static bool HasMpegSync(ReadOnlySpan<byte> bytes) => BinaryPrimitives.TryReadUInt16BigEndian(bytes, out var header) && header >= 0xFFE0;
}
