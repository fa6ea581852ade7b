using NLayer;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>MP3.</summary>
internal sealed class Mp3Decoder(byte[] file) : Decoder
{
    private readonly MpegFile reader = new(new MemoryStream(file));

    public override int Channels => reader.Channels;

    public override int SampleRate => reader.SampleRate;

    public override int Read(float[] samples) => reader.ReadSamples(samples, 0, samples.Length);

    public override void Dispose()
    {
        reader.Dispose();
        base.Dispose();
    }
}
