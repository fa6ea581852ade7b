using Reprise.AudioGenerator.Synthesis;
using static Reprise.AudioGenerator.Synthesis.Instruments;
using static Reprise.AudioGenerator.Synthesis.Notation;
using static Reprise.AudioGenerator.Synthesis.Oscillator;
using static Reprise.AudioGenerator.Synthesis.Signal;

namespace Reprise.AudioGenerator.Sounds;

/// <summary>The bundled game's voices and effects.</summary>
internal static class TheatreSounds
{
    public static Dictionary<string, float[]> All() => new()
    {
        // Each voice has a register, a waveform and an inflection of its own, to be told apart in 60 ms.
        ["voice/wren"] = Voice(Sweep(Pulse(0.3), 0.05, 420, 480).LowPass(2200)),
        ["voice/bram"] = Voice(Sweep(Pulse(0.4), 0.07, 150, 128).LowPass(900)),
        ["voice/pim"] = Voice(Sweep(Triangle, 0.042, 760, 1020)),
        ["voice/usher"] = Voice(Layer((0, Sweep(Pulse(0.12), 0.065, 220, 200).LowPass(1800)), (0, Noise(0.065, 1500, 1200).Scale(0.08)))),
        ["voice/limelight"] = Voice(Tone(Saw, 0.06, t => 600 + 70 * Math.Sin(t * 105)).LowPass(3200)),
        ["voice/matinee"] = Voice(Tone(Pulse(0.2), 0.07, t => 520 + 260 * Math.Sin(t * 45)).LowPass(1700)),
        ["voice/dot"] = Voice(Layer((0, WoodBlock(660, 0)), (0.025, WoodBlock(880, 0).Scale(0.6)))),
        ["voice/stubbs"] = Voice(Sweep(Pulse(0.18), 0.09, 270, 240).LowPass(1300)),
        ["voice/critic"] = Voice(Layer((0, Sweep(Saw, 0.065, 190, 140).LowPass(2600)), (0, Noise(0.065, 900, 700).Scale(0.3)))),
        ["voice/comedy"] = Voice(Sweep(Pulse(0.5), 0.05, 330, 560).LowPass(2000)),
        ["voice/tragedy"] = Voice(Sweep(Triangle, 0.08, 330, 230)),
        ["voice/author"] = Voice(Layer((0, Key().Scale(0.6)), (0, Sweep(Triangle, 0.06, 350, 340)))),
        ["key"] = Key().Level(-22),
        ["ding"] = Phrase(Bell, 0.1, "D7")[..Samples(0.8)].Fade(0.001, 0.4).Level(-20),
        ["splat"] = Layer((0, Noise(0.16, 1400, 300).Decay(0.04)), (0, Sweep(Sine, 0.1, 320, 90).Decay(0.04))).Level(-20),
        ["rewind"] = Tone(Pulse(0.3), 0.7, t => (300 + 1500 * t) * (1 + 0.3 * Math.Sin(t * t * 220))).LowPass(2800).Fade(0.1, 0.05).Level(-20),
        ["bell"] = Phrase(Bell, 0.3, "A5 F5 D5")[..Samples(2)].Fade(0.001, 0.6).Level(),
        ["beam"] = Layer(
            (0, Sweep(Saw, 0.6, 110, 147)),
            (0, Sweep(Saw, 0.6, 222, 297).Scale(0.6)),
            (0, Sweep(Sine, 0.6, 2400, 880).Decay(0.15)),
            (0, Noise(0.6, 5000, 1800).Scale(0.4))).LowPass(4000).Fade(0.02, 0.4).Level(),
        ["thud"] = Layer((0, Kick()), (0, Noise(0.3, 380, 110).Decay(0.07)), (0, WoodBlock(190, 0).Scale(0.6))).Saturate(2).Level(-13),
        ["applause"] = Applause().Level(),
    };

    private static float[] Voice(float[] tone) => tone.Fade(0.004, 0.025).Level(-21);

    /// <summary>Each pair of hands keeps its own pitch and pace; claps at random times would sound like rain.</summary>
    private static float[] Applause()
    {
        var random = new Random(7);
        var claps = new List<(double, float[])>();
        for (var hands = 0; hands < 22; hands++)
        {
            var pitch = 800 + 1700 * random.NextDouble();
            var pace = 0.17 + 0.12 * random.NextDouble();
            var strength = 0.35 + 0.65 * random.NextDouble();
            for (var at = 0.25 * random.NextDouble(); at < 1.92; at += pace + 0.03 * random.NextDouble())
            {
                claps.Add((at, Noise(0.08, pitch, pitch, random.Next()).Decay(0.012).Scale(strength)));
            }
        }

        return Layer([.. claps]).LowPass(6000).Fade(0.1, 0.9);
    }
}
