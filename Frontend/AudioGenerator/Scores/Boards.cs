using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The empty stage: a band tunes up, and the motif never quite begins.</summary>
internal static class Boards
{
    private const string Tune = """
        A4:2 F5:4 -:2 | -:4 E5:2 D5:2 | Bb4:2 G5:4 -:2 | -:4 F5:2 E5:2 |
        A4:2 A5:4 G5:2 | F5:3 D5 Bb4:4 | B4:2 D5:2 E5:2 G#4:2 | A4:6 -:2 |
        """;

    private const string Harmony = "Dm Dm Gm A7 Dm Bb E7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 80, beatsPerBar: 4, stepsPerBeat: 2, bars: 8);
        song.Play(new(Instruments.Reed, 0.4, Pan: 0.2, Reverb: 1), 0, Tune);
        song.Play(new(Instruments.MusicBox, 0.25, Pan: -0.5, Reverb: 1), 1, "A5 F6:7 | -:8 | C#6 A6:7 | -:24 | -:4 E6 C#6 A5:2 |");
        song.Accompany(new(Instruments.Pizzicato, 0.6), 0, Harmony, "0:3 1 2:2 1:2");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: -0.2, Reverb: 1), 0, Harmony, "2+3+4:8");
        return song.Master(-23);
    }
}
