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

    private const string Sneak = """
        D4:2 F4 A4:2 - G#4:2 A4 -:3 | C#5:2 A4 G4:3 E4:3 -:3 | D4:2 F4 A4:2 - D5:2 C5 A4:3 | F#4:3 A4:2 C5:4 -:3 |
        Bb4:2 A4 G4:2 - D5:3 Bb4:3 | A4:2 G4 F4:3 D4:3 -:3 | B4:2 A4 G4:2 F4 D4:3 G4:3 | E4:2 G4 C5:3 -:6 |
        """;

    private const string Home = """
        D5:2 F5 Bb5:3 -:3 A5:2 G5 | A5:3 F5:3 -:6 | G5:2 A5 Bb5:3 -:3 D6:2 Bb5 | C#6:3 A5:3 -:6 |
        D6:2 A5 F5:3 -:3 E5:2 F5 | B5:3 G5:3 -:3 D5:3 | Bb5:2 A5 G5:3 D5:2 F5 G5:3 | E5:3 G5:3 C5:3 -:3 |
        """;

    private const string SneakChords = "Dm A7 Dm D7 Gm Dm G7 C7";
    private const string HomeChords = "Bb F Gm A7 Dm G7 Gm C7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 96, beatsPerBar: 4, stepsPerBeat: 3, bars: 28);
        song.Play(new(Instruments.Marimba, 0.9, Pan: 0.2), 0, Tune);
        song.Play(new(Instruments.Reed, 0.3, Pan: -0.3), 0, Replies);
        song.Play(new(Instruments.MusicBox, 0.25, Pan: 0.5, Reverb: 1), 9, "-:6 E6:2 G6 A6:3 | -:12 | -:6 G6:2 E6 C6:3 |");
        song.Play(new(Instruments.WoodBlock, 0.13, Pan: 0.6), 0, "-:3 C6:6 G5:2 G5", times: 12);
        song.Accompany(new(Instruments.Pizzicato, 0.75, Reverb: 0.2), 0, Harmony, "0:6 1:6");
        song.Accompany(new(Instruments.Pizzicato, 0.17, Pan: -0.45), 0, Harmony, "-:3 2+3+4:6 3+4:3");
        song.Accompany(new(Instruments.Strings, 0.05, Pan: 0.3), 0, Harmony, "2+4:12");
        PlayOn(song);
        return song.Master(-22);
    }

    /// <summary>The reed sneaks off in the minor over a walking bass, and the music box leads it home.</summary>
    private static void PlayOn(Song song)
    {
        song.Play(new(Instruments.Reed, 0.36, Pan: -0.2), 12, Sneak);
        song.Accompany(new(Instruments.Pizzicato, 0.62, Reverb: 0.2), 12, SneakChords, "0:3 1:3 2:3 1:3");
        song.Accompany(new(Instruments.Marimba, 0.16, Pan: 0.4), 12, SneakChords, "-:5 3+4:4 2+3+4:3");
        song.Play(new((_, _) => Instruments.Hat(), 0.12, Pan: 0.5), 12, "C2:3 C2:2 C2 C2:3 C2:2 C2", times: 8);
        song.Play(new(Instruments.MusicBox, 0.45, Pan: 0.3, Reverb: 0.8), 20, Home);
        song.Accompany(new(Instruments.Pizzicato, 0.75, Reverb: 0.2), 20, HomeChords, "0:6 1:6");
        song.Accompany(new(Instruments.Pizzicato, 0.17, Pan: -0.45), 20, HomeChords, "-:3 2+3+4:6 3+4:3");
        song.Accompany(new(Instruments.Strings, 0.05, Pan: 0.3), 20, HomeChords, "2+4:12");
    }
}
