using Reprise.AudioGenerator.Synthesis;
using static Reprise.AudioGenerator.Synthesis.Instruments;
using static Reprise.AudioGenerator.Synthesis.Notation;
using static Reprise.AudioGenerator.Synthesis.Oscillator;
using static Reprise.AudioGenerator.Synthesis.Signal;

namespace Reprise.AudioGenerator.Sounds;

/// <summary>The engine's default effects. Good news rises and bad news falls; frequent sounds are quieter.</summary>
internal static class EngineSounds
{
    public static Dictionary<string, float[]> All() => new()
    {
        ["move"] = Phrase(Chip, 0.045, "A5").Level(-22),
        ["select"] = Phrase(Chip, 0.045, "A5 D6:3").Level(-17),
        ["cancel"] = Phrase(Chip, 0.045, "A5 D5:2").Level(-18),
        ["deny"] = Phrase(Lead, 0.04, "D3+Eb3:2 - D3+Eb3:3").Level(-17),
        ["voice"] = Phrase(Chip, 0.05, "D4").LowPass(2000).Level(-22),
        ["alert"] = Phrase(Lead, 0.035, "D6 G#6 A6:3").Level(-17),
        ["slash"] = Layer((0, Noise(0.22, 900, 7000).Fade(0.06, 0.15)), (0.04, Sweep(Saw, 0.15, 1800, 500).Decay(0.05).Scale(0.25))).Level(),
        ["hit"] = Impact().Level(-13),
        ["critical"] = Layer((0, Impact()), (0.03, Phrase(Bell, 0.05, "A5 D6 A6").Decay(0.2).Scale(0.45)[..Samples(0.6)].Fade(0.001, 0.2))).Saturate(1.5f).Level(-12),
        ["hurt"] = Layer(
            (0, Tone(Pulse(0.3), 0.24, t => 420 * Math.Exp(-t * 7) * (1 + 0.15 * Math.Sin(t * 260))).LowPass(3000).Decay(0.1)),
            (0, Noise(0.1, 1800, 500).Decay(0.04))).Saturate(1.5f).Level(-14),
        ["heal"] = Echo(Phrase(Marimba, 0.055, "F5 A5 C6 F6 A6"), 0.7).Level(),
        ["graze"] = Layer((0, Sweep(Sine, 0.11, 2300, 3100).Decay(0.03)), (0, Noise(0.07, 6000, 8000).Decay(0.02).Scale(0.5))).Level(-21),
        ["spare"] = Echo(Layer((0, Phrase(MusicBox, 0.07, "A5 F#6 E6 D6+A6")), (0, Noise(0.5, 1500, 8000).Fade(0.15, 0.35).Scale(0.2))), 1).Level(),
        ["mercy"] = Echo(Phrase(MusicBox, 0.07, "C6 A6"), 0.4).Level(-17),
        ["spell"] = Echo(Tone(Triangle, 0.42, t => 440 * Math.Pow(2, t * 4.5 + 0.25 * Math.Sin(t * 110))).Fade(0.03, 0.2), 0.7).Level(),
        ["defeat"] = Layer((0, Phrase(Chip, 0.055, "A5 F5 D5 A4 F4 D4:4")), (0, Noise(0.7, 4000, 250).Decay(0.22))).Level(),
        ["shatter"] = Layer(
            (0, Impact()),
            (0.02, Noise(0.6, 7000, 3000).Decay(0.12)),
            (0.04, Phrase(Marimba, 0.035, "G#7 D7 F7 - B6 E7 -:2 G#6 -:2 C#7 -:3 F6").Decay(0.4).Scale(0.4)))[..Samples(1)].Saturate(1.5f).Level(-14),
        ["battle"] = Layer(
            (0, Noise(0.32, 400, 5000).Fade(0.28, 0.03).Scale(0.7)),
            (0, Phrase(Lead, 0.05, "D4 F4 A4 D5 F5 G#5 D5+A5:7").Fade(0.002, 0.25).Scale(0.6)),
            (0.3, Impact())).Saturate(1).Level(-14),
        ["victory"] = Fanfare().Level(-14),
        ["door"] = Layer((0, Latch(900)), (0.03, Noise(0.2, 500, 1100).Fade(0.08, 0.1).Scale(0.2)), (0.2, Kick().Scale(0.7)), (0.21, Latch(620))).Level(-20),
        ["save"] = Echo(Phrase(MusicBox, 0.09, "D5 A5 F#6 E6 D6+A6"), 1.2).Level(-17),
        ["chest"] = Layer((0, Latch(700)), (0.04, Sweep(Pulse(0.1), 0.16, 70, 130).LowPass(2000).Scale(0.3)), (0.2, Phrase(Marimba, 0.06, "D5 F#5 A5 D6"))).Level(-17),
        ["buy"] = Layer((0, Latch(1200)), (0.05, Latch(1500)), (0.1, Phrase(Bell, 0.07, "A6 D7")[..Samples(0.6)].Fade(0.001, 0.4).Scale(0.5))).Level(-18),
        ["equip"] = Layer((0, Noise(0.12, 1500, 4000).Fade(0.06, 0.05).Scale(0.5)), (0.1, Latch(1400)), (0.12, Phrase(Chip, 0.04, "D5 A5:2").Scale(0.5))).Level(-18),
    };

    private static float[] Impact() => Layer((0, Kick()), (0, Noise(0.22, 2600, 300).Decay(0.06))).Saturate(3);

    private static float[] Latch(double hertz) => Layer((0, WoodBlock(hertz, 0)), (0, Noise(0.03, 4000, 2500).Decay(0.008)));

    /// <summary>The leitmotif, in the major at last.</summary>
    private static float[] Fanfare() => Echo(
        Layer(
            (0, Phrase(Lead, 0.1, "A4 F#5:2 E5 D5:2 G#5 A5 D6:9")),
            (0, Phrase(Reed, 0.1, "F#4 A4:2 G4 F#4:2 E5 C#5 F#5+A5:9").Scale(0.45)),
            (0, Phrase(Bass, 0.1, "D3:4 B2:2 A2:2 D2:9").Scale(0.8)),
            (0.6, Snare().Scale(0.6)),
            (0.7, Snare().Scale(0.6)),
            (0.8, Cymbal().Scale(0.4))),
        2);

    /// <summary>Adds two repeats and fades the whole out within <paramref name="seconds"/>.</summary>
    private static float[] Echo(float[] sound, double seconds)
    {
        var echoed = Layer((0, sound), (0.11, sound.ToArray().Scale(0.25)), (0.22, sound.ToArray().Scale(0.08)));
        Array.Resize(ref echoed, Samples(seconds));
        return echoed.Fade(0.001, seconds * 0.4);
    }
}
