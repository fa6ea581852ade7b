using static Reprise.AudioGenerator.Synthesis.Oscillator;

namespace Reprise.AudioGenerator.Synthesis;

/// <summary>Renders one note held for <paramref name="seconds"/>. Its tail may ring longer.</summary>
internal delegate float[] Instrument(double hertz, double seconds);

/// <summary>The Marigold's pit band.</summary>
internal static class Instruments
{
    /// <summary>A comb's tooth: the brief overtone at 6.27 is a clamped bar's, and makes the plink.</summary>
    public static float[] MusicBox(double hertz, double _) =>
        Struck(hertz, (1, 1, 0.55), (2, 0.22, 0.3), (3, 0.08, 0.15), (6.27, 0.14, 0.04));

    public static float[] Marimba(double hertz, double _) => Struck(hertz, (1, 1, 0.16), (4, 0.3, 0.04), (9.2, 0.06, 0.012));

    public static float[] Bell(double hertz, double _) =>
        Struck(hertz, (1, 1, 0.35), (1.004, 0.4, 0.4), (2.76, 0.45, 0.2), (5.4, 0.2, 0.09));

    public static float[] Piano(double hertz, double _) =>
        Struck(hertz, (1, 1, 0.8), (1.002, 0.3, 0.7), (2.001, 0.45, 0.5), (3.004, 0.2, 0.3), (4.01, 0.1, 0.2), (5.02, 0.04, 0.1));

    public static float[] Pizzicato(double hertz, double _) =>
        Struck(hertz, (1, 1, 0.2), (2, 0.6, 0.12), (3, 0.35, 0.07), (4, 0.2, 0.05), (5, 0.1, 0.03));

    /// <summary>A piano note played backwards, so that it swells and stops dead.</summary>
    public static float[] Rewound(double hertz, double seconds)
    {
        var note = Piano(hertz, seconds)[..Signal.Samples(seconds)];
        Array.Reverse(note);
        return note.Fade(0.08, 0.01);
    }

    public static float[] Ghost(double hertz, double seconds) =>
        Tone(Triangle, seconds + 0.12, Vibrato(hertz, 0.009)).Fade(0.06, 0.18);

    public static float[] Reed(double hertz, double seconds) =>
        Tone(Pulse(0.5), seconds * 0.9, Vibrato(hertz, 0.004)).LowPass(1400).LowPass(2400).Fade(0.015, 0.05);

    public static float[] Strings(double hertz, double seconds) => Signal.Layer(
        (0, Tone(Saw, seconds + 0.3, _ => hertz * 0.997)),
        (0.011, Tone(Saw, seconds + 0.3, _ => hertz * 1.003))).LowPass(1100).LowPass(1800).Fade(0.25, 0.45);

    public static float[] Lead(double hertz, double seconds) =>
        Tone(Pulse(0.25), seconds * 0.94, Vibrato(hertz, 0.008))
            .LowPass(4500).Shape(t => 0.7 + 0.3 * Math.Exp(-t / 0.07)).Fade(0.004, 0.025);

    public static float[] Chip(double hertz, double seconds) =>
        Tone(Pulse(0.5), seconds, _ => hertz).LowPass(3500).Decay(seconds * 0.6);

    /// <summary>The pulse lets the line be heard on speakers too small for the triangle.</summary>
    public static float[] Bass(double hertz, double seconds) => Signal.Layer(
        (0, Tone(Triangle, seconds * 0.85, _ => hertz)),
        (0, Tone(Pulse(0.25), seconds * 0.85, _ => hertz).LowPass(1300).Decay(0.12).Scale(0.55))).Fade(0.003, 0.02);

    public static float[] Kick() => Tone(Sine, 0.2, t => 48 + 130 * Math.Exp(-t / 0.022)).Decay(0.07);

    public static float[] Snare() =>
        Signal.Layer((0, Noise(0.18, 3200, 2000).Decay(0.045)), (0, Sweep(Triangle, 0.1, 230, 160).Decay(0.03).Scale(0.7)));

    public static float[] Hat() => Noise(0.06, 9000, 9000).Decay(0.014);

    /// <summary>A typewriter's key.</summary>
    public static float[] Key() => Signal.Layer((0, Noise(0.05, 3500, 1800).Decay(0.009)), (0.012, WoodBlock(420, 0).Scale(0.5)));

    public static float[] Cymbal() => Noise(1.3, 7500, 5500).Decay(0.3);

    public static float[] WoodBlock(double hertz, double _) => Struck(hertz, (1, 1, 0.014), (2.4, 0.5, 0.008));

    /// <summary>It fades in as a singer's does, so that short notes stay in tune.</summary>
    private static Func<double, double> Vibrato(double hertz, double depth) =>
        t => hertz * (1 + depth * Math.Clamp((t - 0.12) * 4, 0, 1) * Math.Sin(Math.Tau * 5.6 * t));

    private static float[] Struck(double hertz, params (double Ratio, double Gain, double Decay)[] partials) =>
        Signal.Layer([.. partials
            .Where(partial => hertz * partial.Ratio < Signal.Rate * 0.4)
            .Select(partial => (0.0, Tone(Sine, partial.Decay * 6, _ => hertz * partial.Ratio).Decay(partial.Decay).Scale(partial.Gain)))]);
}
