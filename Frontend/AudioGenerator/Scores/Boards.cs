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

    private const string Daydream = """
        C5:2 F5 G5 A5:4 | G5:3 E5 C5:4 | D5:2 F5 A5 D6:3 C6 | C6:2 A5:2 E5:4 |
        F5:2 Bb5 C6 D6:4 | C6:3 A5 F5:4 | G5:2 Bb5:2 A5 G5 F5:2 | E5:6 -:2 |
        """;

    private const string Wings = """
        -:2 D5:2 G5:3 A5 | Bb5:6 G5:2 | -:2 A5:2 F5:3 E5 | D5:6 -:2 |
        -:2 G5:2 Bb5:3 G5 | F5:4 D5:4 | E5:2 G5:2 Bb4:2 D5:2 | C#5:4 E5:2 -:2 |
        """;

    private const string DaydreamChords = "F C Dm Am Bb F Gm C7";
    private const string WingsChords = "Gm Gm Dm Dm Eb Bb Em7b5 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 80, beatsPerBar: 4, stepsPerBeat: 2, bars: 24);
        song.Play(new(Instruments.Reed, 0.4, Pan: 0.2, Reverb: 1), 0, Tune);
        song.Play(new(Instruments.MusicBox, 0.25, Pan: -0.5, Reverb: 1), 1, "A5 F6:7 | -:8 | C#6 A6:7 | -:24 | -:4 E6 C#6 A5:2 |");
        song.Accompany(new(Instruments.Pizzicato, 0.6), 0, Harmony, "0:3 1 2:2 1:2");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: -0.2, Reverb: 1), 0, Harmony, "2+3+4:8");
        PlayOn(song);
        return song.Master(-23);
    }

    /// <summary>A music box tries a tune of its own in the major, and then a ghost answers from the wings.</summary>
    private static void PlayOn(Song song)
    {
        song.Play(new(Instruments.MusicBox, 0.5, Pan: -0.2, Reverb: 1), 8, Daydream);
        song.Accompany(new(Instruments.Pizzicato, 0.5), 8, DaydreamChords, "0:2 2 3 4:2 3:2");
        song.Play(new(Instruments.Ghost, 0.33, Pan: 0.4, Reverb: 1), 16, Wings);
        song.Accompany(new(Instruments.Piano, 0.25, Pan: -0.3, Reverb: 0.8), 16, WingsChords, "0:2 1:2 2+3:2 4:2");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: -0.2, Reverb: 1), 8, $"{DaydreamChords} {WingsChords}", "2+3+4:8");
    }
}
