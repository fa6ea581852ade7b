namespace Reprise.AudioGenerator.Synthesis;

/// <summary>One sample of a waveform, given its phase and the phase's step per sample, both in cycles.</summary>
internal delegate double Waveform(double phase, double step);

/// <summary>The raw tones and noise that everything else is made of.</summary>
internal static class Oscillator
{
    public static double Sine(double phase, double _) => Math.Sin(Math.Tau * phase);

    /// <summary>Only the first four harmonics, so that no playable note aliases.</summary>
    public static double Triangle(double phase, double _)
    {
        var angle = Math.Tau * phase;
        return 0.85 * (Math.Sin(angle) - Math.Sin(3 * angle) / 9 + Math.Sin(5 * angle) / 25 - Math.Sin(7 * angle) / 49);
    }

    /// <summary>The jump is rounded over two samples (PolyBLEP), which removes most aliasing.</summary>
    public static double Saw(double phase, double step)
    {
        var after = Math.Max(0, 1 - phase / step);
        var before = Math.Max(0, 1 - (1 - phase) / step);
        return 2 * phase - 1 + after * after - before * before;
    }

    /// <summary>The difference of two saws, which has no DC offset at any width.</summary>
    public static Waveform Pulse(double width) => (phase, step) => Saw(phase, step) - Saw((phase + width) % 1, step);

    public static float[] Tone(Waveform wave, double seconds, Func<double, double> hertz)
    {
        var samples = new float[Signal.Samples(seconds)];
        var phase = 0.0;
        for (var i = 0; i < samples.Length; i++)
        {
            var step = hertz((double)i / Signal.Rate) / Signal.Rate;
            samples[i] = (float)wave(phase, step);
            phase = (phase + step) % 1;
        }

        return samples;
    }

    public static float[] Sweep(Waveform wave, double seconds, double from, double to) =>
        Tone(wave, seconds, t => from * Math.Pow(to / from, t / seconds));

    /// <summary>Noise through a band-pass filter whose centre glides. It is seeded so that renders repeat.</summary>
    public static float[] Noise(double seconds, double from, double to, int seed = 1)
    {
        var random = new Random(seed);
        var samples = new float[Signal.Samples(seconds)];
        double low = 0, band = 0;
        for (var i = 0; i < samples.Length; i++)
        {
            // A trapezoidal state-variable filter stays stable at the hi-hat's high centre.
            var g = Math.Tan(Math.PI * from * Math.Pow(to / from, (double)i / samples.Length) / Signal.Rate);
            var output = (band + g * (random.NextDouble() * 2 - 1 - low)) / (1 + g * (g + 0.8));
            band = 2 * output - band;
            low += 2 * g * output;
            samples[i] = (float)output;
        }

        return samples.Scale(0.5 / samples.Rms());
    }
}
