using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The motif on tiptoe in F major, swung, with gaps left for the voices of the dialogue.</summary>
internal static class House
{
    private const string Tune = """
        C5:2 - A5:2 - -:2 G5 F5:3 | B4:2 C5:4 -:6          | D5:2 - Bb5:2 - -:2 A5 G5:3 | E5:3 -:9          |
        A4:2 - F5:2 - -:2 E5 D5:3 | G#4:2 A4:4 -:3 F#5:3   | G5:2 D5 Bb4:3 -:2 D5 F5:3  | E5:3 -:3 C5:3 -:3 |
        """;

    private const string Replies = """
        -:12 | -:6 A4:2 G4 F4:3 | -:12 | -:3 G4:2 A4 Bb4:2 G4 E4:3 | -:12 | -:6 D4:3 C4:3 | Bb3:6 -:6 | -:12 |
        F4:3 Bb4:5 A4 Bb4:2 D5  | C#5:6 A4:3 -:3 | Bb4:3 G4:2 F#4 G4:3 D4:3 | E4:3 G4:3 C4:3 -:3 |
        """;

    private const string Harmony = "F F Gm C7 Dm D7 Gm C7 Bb A7 Gm C7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 96, beatsPerBar: 4, stepsPerBeat: 3, bars: 12);
        song.Play(new(Instruments.Marimba, 0.9, Pan: 0.2), 0, Tune);
        song.Play(new(Instruments.Reed, 0.3, Pan: -0.3), 0, Replies);
        song.Play(new(Instruments.MusicBox, 0.25, Pan: 0.5, Reverb: 1), 9, "-:6 E6:2 G6 A6:3 | -:12 | -:6 G6:2 E6 C6:3 |");
        song.Play(new(Instruments.WoodBlock, 0.13, Pan: 0.6), 0, "-:3 C6:6 G5:2 G5", times: 12);
        song.Accompany(new(Instruments.Pizzicato, 0.75, Reverb: 0.2), 0, Harmony, "0:6 1:6");
        song.Accompany(new(Instruments.Pizzicato, 0.17, Pan: -0.45), 0, Harmony, "-:3 2+3+4:6 3+4:3");
        song.Accompany(new(Instruments.Strings, 0.05, Pan: 0.3), 0, Harmony, "2+4:12");
        return song.Master(-22);
    }
}
