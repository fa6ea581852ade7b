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

    public static float[][] Render()
    {
        var song = new Song(tempo: 66, beatsPerBar: 3, stepsPerBeat: 2, bars: 8);
        song.Play(new(Instruments.Piano, 0.8, Pan: 0.15, Reverb: 0.7), 0, Tune);
        song.Play(new(Instruments.MusicBox, 0.2, Pan: 0.5, Reverb: 1), 3, "-:2 A6:2 E6:2 | -:18 | -:2 E6:2 A6:2 |");
        song.Accompany(new(Instruments.Piano, 0.33, Pan: -0.25), 0, Harmony, "0 - 2:2 3+4:2");
        song.Accompany(new(Instruments.Strings, 0.09, Reverb: 0.9), 0, Harmony, "0+2+3:6");
        return song.Master(-21);
    }
}
