using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The bar's piano, striding through an interval that never comes.</summary>
internal static class Foyer
{
    private const string Verse = "C5:2 A5:4 G5:2 F5 -:2 C5 | C#5:2 E5 G5:3 A5:5 - | F#5:2 A5 C6:2 A5 F#5:2 D5:4 | G5:2 D5 Bb4:3 -:6 |";

    private const string Tune = $"""
        {Verse}
        D5:2 Bb5:4 A5:2 G5 -:2 D5 | E5:2 G5 Bb5:3 A5:2 G5:4 | A5:2 F5 D5:2 C5 G#4:2 A4:4 | -:3 G4:2 A4 Bb4:2 B4:4 |
        {Verse}
        F5:2 D6:4 C6:2 Bb5 -:2 F5 | G5:2 Bb5 A5:2 G5 E5:2 C5:4 | F5:3 A5:2 G5 F5:2 C5:4 | F5:3 -:9 |
        """;

    private const string Harmony = "F A7 D7 Gm Gm C7 F C7 F A7 D7 Gm Bb C7 F C7";

    private const string Bridge = """
        E5:5 C#5 A4:3 G5:3 | E5:2 F5 E5:2 C#5:4 -:3 | F#5:5 D5 A4:3 C6:3 | A5:2 Bb5 A5:2 F#5:4 -:3 |
        B5:5 G5 D5:3 F5:3 | G5:2 A5 B5:2 D6:4 -:3 | C6:3 Bb5:3 G5:2 E5 C5:3 | D5:2 E5 G5:3 -:6 |
        """;

    private const string Solo = """
        F5:2 A5 C6:2 A5 F5:2 D5 C5:3 | E5 G5 A5 C#6:3 -:2 A5 G5:2 E5 | F#5:2 A5 D6:2 C6 A5:3 -:3 | Bb5 A5 G5 D5:3 G5:2 Bb5:4 |
        -:2 G5 Bb5:2 D6 Bb5:2 G5 F5:3 | E5 G5 Bb5 C6:3 Bb5:2 G5 E5:3 | F5:2 G#5 A5:2 C6 A5:2 F5:4 | -:3 E5 F5 F#5 G5:2 C5:4 |
        D5:2 F5 Bb5:3 D6:2 Bb5 F5:3 | B5:2 G5 F5:3 D5:2 F5 G5:3 | A5:2 C6 F6:3 C6:2 A5 F5:3 | F#5 A5 C6 D6:3 C6:2 A5:4 |
        Bb5:2 G5 D5:3 Bb5:2 A5 G5:3 | G5:2 E5 C5:3 D5:2 E5 G5:3 | F5:3 C5:2 A4 F4:3 -:3 | -:3 C5:2 D5 E5:2 G5:4 |
        """;

    private const string BridgeChords = "A7 A7 D7 D7 G7 G7 C7 C7";
    private const string SoloChords = "F A7 D7 Gm Gm C7 F C7 Bb G7 F D7 Gm C7 F C7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 126, beatsPerBar: 4, stepsPerBeat: 3, bars: 40);
        song.Play(new(Instruments.Piano, 0.6, Pan: 0.2, Reverb: 0.3), 0, Tune);
        song.Play(new(Instruments.Reed, 0.25, Pan: -0.4), 8, "A4:9 C5:3 | C#5:6 A4:6 | A4:9 F#4:3 | G4:6 -:2 G4 A4:3 | Bb4:9 D5:3 | C5:6 Bb4:6 | A4:9 -:3 | -:3 G4:3 E4:3 C4:3 |");
        song.Accompany(new(Instruments.Bass, 0.42, Reverb: 0), 0, Harmony, "0:3 -:3 1:3 -:3");
        song.Accompany(new(Instruments.Marimba, 0.17, Pan: -0.3), 0, Harmony, "-:3 2+3+4:6 2+3+4:3");
        song.Play(new((_, _) => Instruments.Hat(), 0.2, Pan: 0.4), 0, "C2:3 C2:2 C2 C2:3 C2:2 C2", times: 16);
        PlayOn(song);
        return song.Master(-22);
    }

    /// <summary>A bridge round the circle of fifths, and then the marimba takes a solo.</summary>
    private static void PlayOn(Song song)
    {
        song.Play(new(Instruments.Reed, 0.33, Pan: -0.3, Octave: -1), 16, Bridge);
        song.Play(new(Instruments.Piano, 0.4, Pan: 0.2, Reverb: 0.3), 16, Bridge);
        song.Accompany(new(Instruments.Bass, 0.42, Reverb: 0), 16, BridgeChords, "0:3 -:2 0 -:3 1:3");
        song.Play(new(Instruments.Marimba, 0.85, Pan: -0.2, Reverb: 0.3), 24, Solo);
        song.Accompany(new(Instruments.Bass, 0.38, Reverb: 0), 24, SoloChords, "0:3 1:3 2:3 1:3");
        song.Accompany(new(Instruments.Piano, 0.13, Pan: 0.3), 16, $"{BridgeChords} {SoloChords}", "2+3+4:5 2+3+4:7");
        song.Play(new((_, _) => Instruments.Hat(), 0.2, Pan: 0.4), 16, "C2:3 C2:2 C2 C2:3 C2:2 C2", times: 24);
    }
}
