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

    public static float[][] Render()
    {
        var song = new Song(tempo: 132, beatsPerBar: 3, stepsPerBeat: 2, bars: 16);
        song.Play(new(Instruments.Piano, 0.7, Pan: 0.15), 0, Tune);
        song.Play(new(Instruments.MusicBox, 0.22, Pan: 0.5, Octave: 1), 0, Tune);
        song.Play(new(Instruments.Reed, 0.26, Pan: -0.4), 8, "A4:6 | C5:4 A4:2 | Bb4:6 | C5:4 Bb4:2 | A4:4 F#4:2 | G4:4 Bb4:2 | C5:4 Bb4:2 | A4:6 |");
        song.Accompany(new(Instruments.Pizzicato, 0.7, Reverb: 0.2), 0, Harmony, "0:6");
        song.Accompany(new(Instruments.Pizzicato, 0.2, Pan: -0.4), 0, Harmony, "-:2 2+3+4:2 2+3+4:2");
        song.Accompany(new(Instruments.Strings, 0.09, Pan: 0.3), 0, Harmony, "2+3+4:6");
        return song.Master(-20);
    }
}
