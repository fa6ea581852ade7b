using System.Buffers.Binary;

namespace Reprise.Love.Audio;

/// <summary>What a sound file says of itself. A tick may not decode one, so lengths come from headers.</summary>
/// <param name="Frames">How many samples each channel has.</param>
/// <param name="SampleRate">Samples a second.</param>
/// <param name="Channels">1 or 2.</param>
/// <param name="Bits">8 or 16, as LÖVE would decode it.</param>
/// <param name="PcmStart">Where plain samples of that many bits start in the file, or 0 if it has none.</param>
internal readonly record struct AudioHeader(long Frames, int SampleRate, int Channels, int Bits = 16, int PcmStart = 0)
{
    /// <summary>The header of a WAV, Ogg Vorbis or MP3 file, or null.</summary>
    public static AudioHeader? Read(ReadOnlySpan<byte> file)
    {
        var header = file switch
        {
            _ when file.StartsWith("RIFF"u8) => ReadWave(file),
            _ when file.StartsWith("OggS"u8) => ReadVorbis(file),
            _ => ReadMpeg(file),
        };
        return header is { Frames: >= 0, SampleRate: > 0, Channels: > 0 } ? header : null;
    }

    private static AudioHeader ReadWave(ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<byte> format = [];
        for (var at = 12; at + 8 <= file.Length;)
        {
            var chunk = file[at..];
            var size = (int)Math.Min(BinaryPrimitives.ReadUInt32LittleEndian(chunk[4..]), (uint)chunk.Length - 8);
            if (chunk.StartsWith("fmt "u8))
            {
                format = chunk.Slice(8, size);
            }
            else if (chunk.StartsWith("data"u8) && format.Length >= 16)
            {
                var bits = format[14];
                var rate = BinaryPrimitives.ReadInt32LittleEndian(format[4..]);
                var frames = size * 8L / Math.Max(1, format[2] * bits);
                var isPlain = format[0] == 1 && bits is 8 or 16;
                return new(frames, rate, format[2], bits == 8 ? 8 : 16, isPlain ? at + 8 : 0);
            }

            at += 8 + size + (size & 1);
        }

        return default;
    }

    // The last page says how many samples came before its end.
    private static AudioHeader ReadVorbis(ReadOnlySpan<byte> file)
    {
        var first = file.IndexOf("\u0001vorbis"u8);
        var lastPage = file.LastIndexOf("OggS\0"u8);
        if (first < 0 || lastPage < 0 || first + 16 > file.Length || lastPage + 14 > file.Length)
        {
            return default;
        }

        var frames = BinaryPrimitives.ReadInt64LittleEndian(file[(lastPage + 6)..]);
        return new(frames, BinaryPrimitives.ReadInt32LittleEndian(file[(first + 12)..]), file[first + 11]);
    }

    // Layer III frames are counted one by one, since the bit rate may vary.
    private static AudioHeader ReadMpeg(ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<short> firstRates = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0];
        ReadOnlySpan<short> laterRates = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0];
        ReadOnlySpan<int> sampleRates = [44100, 48000, 32000, 0];
        var hasTag = file.Length >= 10 && file.StartsWith("ID3"u8);
        if (!hasTag && file.TrimStart((byte)0) is not [0xFF, >= 0xE0, ..])
        {
            return default;
        }

        AudioHeader header = default;
        var at = hasTag ? 10 + ((file[6] & 127) << 21) + (file[7] << 14) + (file[8] << 7) + file[9] : 0;
        while (at + 4 <= file.Length)
        {
            var version = (file[at + 1] >> 3) & 3;
            var isFirst = version == 3;
            var kilobits = (isFirst ? firstRates : laterRates)[file[at + 2] >> 4];
            var rate = sampleRates[(file[at + 2] >> 2) & 3] >> (version == 0 ? 2 : 3 - version);
            if (file[at] != 0xFF || (file[at + 1] & 0xE6) != 0xE2 || version == 1 || kilobits == 0 || rate == 0)
            {
                at++;
                continue;
            }

            var samples = isFirst ? 1152 : 576;
            header = header.Frames == 0
                ? new(samples, rate, file[at + 3] >> 6 == 3 ? 1 : 2)
                : header with { Frames = header.Frames + samples };
            at += (samples * 125 * kilobits / rate) + ((file[at + 2] >> 1) & 1);
        }

        return header;
    }
}
