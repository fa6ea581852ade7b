using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The motif, slow, for a lost battle. It stops on the dominant, so only starting again resolves it.</summary>
internal static class Curtain
{
    private const string Tune = """
        A4:2 F5:3 E5 | D5:2 G#4:2 A4:2 | Bb4:2 G5:3 F5 | E5:6 |
        F5:3 E5 D5:2 | D5:3 C5 Bb4:2   | G4:2 Bb4:2 D5:2 | C#5:6 |
        """;

    private const string Harmony = "Dm Dm Gm A7 Bb Gm Em7b5 A7";

    private const string Comfort = """
        A4:2 C5:3 F5 | E5:4 C5:2 | D5:2 F5:3 A5 | A5:4 E5:2 |
        F5:2 D5:2 Bb4:2 | C5:4 A4:2 | Bb4:2 D5:2 G5:2 | E5:6 |
        """;

    private const string Descent = """
        D6:3 A5 F5:2 | C6:3 G5 E5:2 | Bb5:3 F5 D5:2 | A5:3 E5 C#5:2 |
        G5:2 Bb5 A5 G5:2 | G5:2 Eb5:2 Bb4:2 | B4:2 D5:2 G#4:2 | A4:6 |
        """;

    private const string LaterChords = "F C Dm Am Bb F Gm C7 Dm C Bb A7 Gm Eb E7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 66, beatsPerBar: 3, stepsPerBeat: 2, bars: 24);
        song.Play(new(Instruments.Piano, 0.8, Pan: 0.15, Reverb: 0.7), 0, Tune);
        song.Play(new(Instruments.MusicBox, 0.2, Pan: 0.5, Reverb: 1), 3, "-:2 A6:2 E6:2 | -:18 | -:2 E6:2 A6:2 |");
        song.Accompany(new(Instruments.Piano, 0.33, Pan: -0.25), 0, Harmony, "0 - 2:2 3+4:2");
        song.Accompany(new(Instruments.Strings, 0.09, Reverb: 0.9), 0, Harmony, "0+2+3:6");
        PlayOn(song);
        return song.Master(-21);
    }

    /// <summary>A reed finds some comfort in the major, and the piano walks back down to the dominant.</summary>
    private static void PlayOn(Song song)
    {
        song.Play(new(Instruments.Reed, 0.36, Pan: -0.2, Reverb: 0.9), 8, Comfort);
        song.Play(new(Instruments.Piano, 0.75, Pan: 0.15, Reverb: 0.7), 16, Descent);
        song.Accompany(new(Instruments.Piano, 0.28, Pan: -0.25), 8, LaterChords, "0 1 2 3 4:2");
        song.Accompany(new(Instruments.Strings, 0.09, Reverb: 0.9), 8, LaterChords, "0+2+3:6");
    }
}
