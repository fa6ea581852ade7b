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

    private const string Lament = """
        D5:6 Bb4 D5 | G5:6 F5 E5 | F5:6 D5 F5 | A5:8 |
        Bb5:4 G5:2 Eb5:2 | F5:3 E5 D5:4 | G5:3 F5 E5:2 Bb4:2 | A4:4 C#5:2 E5:2 |
        """;

    private const string Mockery = """
        F#5 - F#5 G5 A5 - D6:2 | C#6 - A5 - G5 E5 C#5:2 | E5 - E5 F#5 G5 - C#6:2 | D6 - A5 - F#5 E5 D5:2 |
        B5 - B5 A5 G5 - D5:2 | Bb5 - Bb5 A5 G5 - D5:2 | F5 A5 D6 A5 F5 E5 D5:2 | C#5 E5 A5:2 A4:2 -:2 |
        """;

    private const string LamentChords = "Gm Gm Dm Dm Eb Dm Em7b5 A7";
    private const string MockeryChords = "D A7 A7 D G Gm Dm A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 116, beatsPerBar: 4, stepsPerBeat: 2, bars: 32);
        song.Play(new(Instruments.Reed, 0.42, Pan: 0.2), 0, Tune);
        song.Play(new(Instruments.Pizzicato, 0.2, Pan: -0.4, Octave: 1), 0, Tune);
        song.Accompany(new(Instruments.Pizzicato, 0.8, Reverb: 0.2), 0, Harmony, "0:3 1 2:2 1:2");
        song.Accompany(new(Instruments.Marimba, 0.17, Pan: -0.3), 0, Harmony, "-:3 3+4 2+3+4:2 2+3+4:2");
        song.Play(new(Instruments.WoodBlock, 0.15, Pan: 0.6), 0, "-:3 E6 E6:2 E6:2 | -:3 E6 E6:2 E6 E6", times: 8);
        PlayOn(song);
        return song.Master(-22);
    }

    /// <summary>Tragedy has a long lament, and Comedy mocks it in D major.</summary>
    private static void PlayOn(Song song)
    {
        song.Play(new(Instruments.Ghost, 0.36, Pan: 0.2, Reverb: 0.9), 16, Lament);
        song.Accompany(new(Instruments.Strings, 0.08, Pan: -0.3), 16, LamentChords, "2+3+4:8");
        song.Accompany(new(Instruments.Pizzicato, 0.8, Reverb: 0.2), 16, LamentChords, "0:3 1:3 2:2");
        song.Play(new(Instruments.Marimba, 0.85, Pan: -0.2), 24, Mockery);
        song.Accompany(new(Instruments.Reed, 0.12, Pan: 0.4), 24, MockeryChords, "2+3+4 - 2+3+4 - 2+3+4 - 2+3+4 3+4");
        song.Accompany(new(Instruments.Pizzicato, 0.8, Reverb: 0.2), 24, MockeryChords, "0:3 1 2:2 1:2");
        song.Play(new(Instruments.WoodBlock, 0.15, Pan: 0.6), 24, "-:3 E6 E6:2 E6:2 | -:3 E6 E6:2 E6 E6", times: 4);
    }
}
