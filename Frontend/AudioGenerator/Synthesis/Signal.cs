namespace Reprise.AudioGenerator.Synthesis;

/// <summary>Operations on mono samples. Those that take a buffer change it in place.</summary>
internal static class Signal
{
    public const int Rate = 44100;

    public static int Samples(double seconds) => (int)Math.Round(seconds * Rate);

    public static double Gain(double decibels) => Math.Pow(10, decibels / 20);

    /// <summary>Multiplies by a function of the time in seconds.</summary>
    public static float[] Shape(this float[] samples, Func<double, double> envelope)
    {
        for (var i = 0; i < samples.Length; i++)
        {
            samples[i] *= (float)envelope((double)i / Rate);
        }

        return samples;
    }

    public static float[] Scale(this float[] samples, double gain) => samples.Shape(_ => gain);

    /// <summary>Ramps both ends to zero, since a waveform cut short clicks.</summary>
    public static float[] Fade(this float[] samples, double attack, double release)
    {
        var end = (samples.Length - 1.0) / Rate;
        return samples.Shape(t => Math.Min(1, t / attack) * Math.Min(1, (end - t) / release));
    }

    /// <summary>The envelope of something struck: it dies by a factor of e every <paramref name="seconds"/>.</summary>
    public static float[] Decay(this float[] samples, double seconds) =>
        samples.Shape(t => Math.Exp(-t / seconds)).Fade(0.0015, 0.015);

    /// <summary>Rounds off the peaks, so that a blow can be loud without them going over the limit.</summary>
    public static float[] Saturate(this float[] samples, float drive)
    {
        for (var i = 0; i < samples.Length; i++)
        {
            samples[i] = MathF.Tanh(samples[i] * drive);
        }

        return samples;
    }

    public static float[] LowPass(this float[] samples, double hertz)
    {
        var follow = 1 - Math.Exp(-Math.Tau * hertz / Rate);
        var level = 0.0;
        for (var i = 0; i < samples.Length; i++)
        {
            level += follow * (samples[i] - level);
            samples[i] = (float)level;
        }

        return samples;
    }

    /// <summary>Sums sounds, each starting at its own time, into a new buffer.</summary>
    public static float[] Layer(params (double At, float[] Sound)[] layers)
    {
        var sum = new float[layers.Max(layer => Samples(layer.At) + layer.Sound.Length)];
        foreach (var (at, sound) in layers)
        {
            sum.Add(sound, Samples(at), 1);
        }

        return sum;
    }

    /// <summary>Mixes a sound in. What runs past the end wraps to the start, so that loops keep their tails.</summary>
    public static void Add(this float[] samples, float[] sound, int start, double gain)
    {
        for (var i = 0; i < sound.Length; i++)
        {
            samples[(start + i) % samples.Length] += (float)(sound[i] * gain);
        }
    }

    public static double Rms(this float[] samples) => Math.Sqrt(samples.Average(sample => (double)sample * sample));

    /// <summary>Finishes an effect: its loudest 50 ms reach the given RMS, unless it would peak above -6 dBFS.</summary>
    public static float[] Level(this float[] samples, double decibels = -15)
    {
        samples.Add(samples.ToArray().LowPass(25), 0, -1);
        samples.Fade(0.001, 0.008);
        var loudest = samples.Chunk(Samples(0.05)).Max(Rms);
        return samples.Scale(Math.Min(Gain(decibels) / loudest, Gain(-6) / samples.Max(Math.Abs)));
    }
}
