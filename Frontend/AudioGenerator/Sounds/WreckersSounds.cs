using Reprise.AudioGenerator.Synthesis;
using static Reprise.AudioGenerator.Synthesis.Instruments;
using static Reprise.AudioGenerator.Synthesis.Notation;
using static Reprise.AudioGenerator.Synthesis.Oscillator;
using static Reprise.AudioGenerator.Synthesis.Signal;

namespace Reprise.AudioGenerator.Sounds;

/// <summary>The party game's effects. Many play at once, so they are quiet.</summary>
internal static class WreckersSounds
{
    public static Dictionary<string, float[]> All() => new()
    {
        ["knock"] = Layer((0, WoodBlock(230, 0)), (0, WoodBlock(370, 0).Scale(0.5)), (0, Noise(0.08, 900, 400).Decay(0.015))).Level(-22),
        ["smash"] = Layer(
            (0, Kick()),
            (0, Noise(0.3, 2600, 500).Decay(0.06)),
            (0.02, WoodBlock(310, 0)),
            (0.06, WoodBlock(520, 0).Scale(0.5))).Saturate(2).Level(-19),
        ["clang"] = Layer((0, Bell(620, 0)), (0, Bell(907, 0).Scale(0.7)), (0, Key()))[..Samples(0.5)].Decay(0.14).Level(-23),
        ["splash"] = Layer(
            (0, Noise(0.5, 1200, 3800).Fade(0.02, 0.2).Decay(0.13)),
            (0.02, Sweep(Sine, 0.12, 190, 520).Fade(0.01, 0.05).Scale(0.35))).Level(-26),
        ["dash"] = Noise(0.28, 500, 2600).Fade(0.05, 0.18).Level(-24),
        ["zap"] = Tone(Saw, 0.4, t => (900 - (1700 * t)) * (1 + (0.2 * Math.Sin(t * 190)))).LowPass(3500).Decay(0.2).Level(-22),
        ["tick"] = Phrase(Marimba, 0.1, "A5")[..Samples(0.3)].Fade(0.001, 0.1).Level(-20),
        ["horn"] = Phrase(Reed, 0.7, "F3+C4+F4").Fade(0.03, 0.2).Level(-19),
        ["bell"] = Phrase(Bell, 0.16, "F5 F5 - F5 F5")[..Samples(1.4)].Fade(0.001, 0.5).Level(-20),
        ["fanfare"] = Phrase(Lead, 0.11, "C5 F5 A5 C6:2 A5 F5+A5+C6:7").Fade(0.001, 0.2).Level(-19),
    };
}
