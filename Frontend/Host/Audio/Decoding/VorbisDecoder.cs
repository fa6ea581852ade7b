using NVorbis;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>Ogg Vorbis.</summary>
internal sealed class VorbisDecoder(byte[] file) : Decoder
{
    private readonly VorbisReader reader = new(new MemoryStream(file), closeOnDispose: true);

    public override int Channels => reader.Channels;

    public override int SampleRate => reader.SampleRate;

    public override IReadOnlyList<(string Name, string Value)> Tags
    {
        get
        {
            try
            {
                return [.. reader.Tags.All.SelectMany(tag => tag.Value.Select(value => (tag.Key, value)))];
            }
            catch (ArgumentException)
            {
                // NVorbis trips on a bracket in a comment's name, which is no reason not to play.
                return [];
            }
        }
    }

    // NVorbis 0.10.5 loops for ever on a last packet that starts after the end which its page states, so it is never asked for one.
    public override int Read(float[] samples)
    {
        var frames = Math.Clamp(reader.TotalSamples - reader.SamplePosition, 0, samples.Length / Channels);
        return reader.ReadSamples(samples, 0, (int)frames * Channels);
    }

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }
}
