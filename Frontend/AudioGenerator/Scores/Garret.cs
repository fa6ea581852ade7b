using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>A clock, a typewriter, and a tune that keeps going back to its first bar.</summary>
internal static class Garret
{
    private const string Tune = """
        A4:4 F5:6 E5:2 -:4 | A4:4 F5:6 E5:2 D5:4 | -:16 | Bb4:4 G5:6 F5:2 E5:4 |
        A4:4 F5:6 E5:2 D5:4 | F5:4 D5:4 Bb4:8 | G4:4 Bb4:4 E5:6 D5:2 | C#5:8 -:8 |
        """;

    private const string Harmony = "Dm Dm Gm A7 Dm Bb Em7b5 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 72, beatsPerBar: 4, stepsPerBeat: 4, bars: 8);
        var keys = new Part((_, _) => Instruments.Key(), 0.22, Pan: -0.5, Reverb: 0.2);
        song.Play(new(Instruments.Piano, 0.7, Pan: 0.15, Reverb: 0.8), 0, Tune);
        song.Accompany(new(Instruments.Piano, 0.3, Pan: -0.2), 0, Harmony, "0:4 2:4 3+4:8");
        song.Play(new(Instruments.WoodBlock, 0.16, Pan: 0.5), 0, "A5:4 E5:4 A5:4 E5:4", times: 8);
        song.Play(keys, 2, "C2 C2 C2:2 C2 C2:2 C2 C2 C2 C2:6 | -:64 | -:6 C2 C2 C2:2 C2 C2:5 |");
        song.Play(new(Instruments.Bell, 0.12, Pan: -0.5), 2, "-:12 D7:4 | -:64 | -:14 A6:2 |");
        return song.Master(-23);
    }
}
