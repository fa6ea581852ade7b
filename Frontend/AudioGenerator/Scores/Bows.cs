using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The title's waltz in F major, and the only piece whose last phrase comes home.</summary>
internal static class Bows
{
    private const string Motif = "C5:2 A5:3 G5 | F5:2 B4:2 C5:2 | D5:2 Bb5:3 A5 | G5:4 -:2 |";

    private const string Tune = $"""
        {Motif} C5:2 C6:3 Bb5 | A5:2 E5:2 F5:2 | G5:2 F5:2 D5:2 | E5:4 -:2 |
        {Motif} A5:2 C6:3 A5 | D6:2 Bb5:2 G5:2 | A5:2 G5:2 E5:2 | F5:6 |
        """;

    private const string Harmony = "F F Gm C7 F Dm Gm C7 F F Gm C7 D7 Gm C7 F";

    private const string Trio = """
        F5:4 D5:2 | Bb4:4 D5:2 | G5:4 Eb5:2 | F5:6 | A5:4 F5:2 | C5:4 Eb5:2 | D5:2 F5:2 Bb5:2 | F5:4 -:2 |
        G5:4 Bb5:2 | A5:4 F#5:2 | G5:2 Bb5:2 D6:2 | Bb5:6 | A5:4 F5:2 | B4:2 D5:2 F5:2 | E5:2 G5:2 Bb5:2 | C6:4 -:2 |
        """;

    private const string Company = """
        A5 G5 F5 G5 A5:2 | G5 F5 E5 F5 G5:2 | F5 E5 D5 E5 F5:2 | E5:2 C5:2 A4:2 |
        D5 F5 Bb5 F5 D6:2 | C6 A5 F5 A5 C6:2 | B5:2 G5:2 D5:2 | E5 F5 G5 A5 Bb5:2 |
        A5 G5 F5 G5 A5:2 | A5 G5 E5 G5 C#6:2 | D6:2 A5:2 F5:2 | F#5 G5 A5 C6 D6:2 |
        Bb5:3 A5 G5:2 | A5:3 G5 F5:2 | G5:2 C5:2 E5:2 | F5:4 -:2 |
        """;

    private const string TrioChords = "Bb Bb Eb Bb F F Bb Bb Gm D7 Gm Gm F G7 C7 C7";
    private const string CompanyChords = "F C Dm Am Bb F G7 C7 F A7 Dm D7 Gm F C7 F";

    public static float[][] Render()
    {
        var song = new Song(tempo: 132, beatsPerBar: 3, stepsPerBeat: 2, bars: 48);
        song.Play(new(Instruments.Piano, 0.7, Pan: 0.15), 0, Tune);
        song.Play(new(Instruments.MusicBox, 0.22, Pan: 0.5, Octave: 1), 0, Tune);
        song.Play(new(Instruments.Reed, 0.26, Pan: -0.4), 8, "A4:6 | C5:4 A4:2 | Bb4:6 | C5:4 Bb4:2 | A4:4 F#4:2 | G4:4 Bb4:2 | C5:4 Bb4:2 | A4:6 |");
        song.Accompany(new(Instruments.Pizzicato, 0.7, Reverb: 0.2), 0, Harmony, "0:6");
        song.Accompany(new(Instruments.Pizzicato, 0.2, Pan: -0.4), 0, Harmony, "-:2 2+3+4:2 2+3+4:2");
        song.Accompany(new(Instruments.Strings, 0.09, Pan: 0.3), 0, Harmony, "2+3+4:6");
        PlayOn(song);
        return song.Master(-20);
    }

    /// <summary>A trio in B flat for the reeds, and then the whole company runs on.</summary>
    private static void PlayOn(Song song)
    {
        const string Both = $"{TrioChords} {CompanyChords}";
        song.Play(new(Instruments.Reed, 0.4, Pan: -0.2), 16, Trio);
        song.Play(new(Instruments.Piano, 0.65, Pan: 0.15), 32, Company);
        song.Play(new(Instruments.Marimba, 0.3, Pan: 0.5, Octave: -1), 32, Company);
        song.Accompany(new(Instruments.MusicBox, 0.14, Pan: 0.5, Octave: 1), 16, TrioChords, "- 2 3 4 3 2");
        song.Accompany(new(Instruments.Pizzicato, 0.7, Reverb: 0.2), 16, Both, "0:6");
        song.Accompany(new(Instruments.Pizzicato, 0.2, Pan: -0.4), 32, CompanyChords, "-:2 2+3+4:2 2+3+4:2");
        song.Accompany(new(Instruments.Strings, 0.09, Pan: 0.3), 16, Both, "2+3+4:6");
    }
}
