using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>A tango for two masks: one phrase in the minor, and its answer in the major.</summary>
internal static class Wardrobe
{
    private const string Tune = """
        A4:3 F5 E5:2 D5:2 | G#4 A4:3 -:2 A4 Bb4 | C#5:3 G5 F5:2 E5:2 | C#5 D5:3 -:4 |
        Bb4:3 G5 F5:2 E5:2 | F5 E5 D5:2 A4:4 | B4 D5 E5 G#5 B5:2 G#5:2 | A5:2 -:2 A4:2 -:2 |
        C5:3 A5 G5:2 F5:2 | B4 C5:3 -:2 C5 D5 | E5:3 Bb5 A5:2 G5:2 | G#5 A5:3 -:4 |
        D5:3 Bb5 A5:2 G5:2 | A5 G5 F5:2 D5:4 | E5 F5 G5 E5 C#5:2 A4:2 | D5:2 A4:2 D4:2 -:2 |
        """;

    private const string Harmony = "Dm Dm A7 Dm Gm Dm E7 A7 F F C7 F Gm Dm A7 Dm";

    public static float[][] Render()
    {
        var song = new Song(tempo: 116, beatsPerBar: 4, stepsPerBeat: 2, bars: 16);
        song.Play(new(Instruments.Reed, 0.42, Pan: 0.2), 0, Tune);
        song.Play(new(Instruments.Pizzicato, 0.2, Pan: -0.4, Octave: 1), 0, Tune);
        song.Accompany(new(Instruments.Pizzicato, 0.8, Reverb: 0.2), 0, Harmony, "0:3 1 2:2 1:2");
        song.Accompany(new(Instruments.Marimba, 0.17, Pan: -0.3), 0, Harmony, "-:3 3+4 2+3+4:2 2+3+4:2");
        song.Play(new(Instruments.WoodBlock, 0.15, Pan: 0.6), 0, "-:3 E6 E6:2 E6:2 | -:3 E6 E6:2 E6 E6", times: 8);
        return song.Master(-22);
    }
}
