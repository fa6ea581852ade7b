using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>A clock, a typewriter, and a tune that keeps going back to its first bar.</summary>
internal static class Garret
{
    private const string Tune = """
        A4:4 F5:6 E5:2 -:4 | A4:4 F5:6 E5:2 D5:4 | -:16 | Bb4:4 G5:6 F5:2 E5:4 |
        A4:4 F5:6 E5:2 D5:4 | F5:4 D5:4 Bb4:8 | G4:4 Bb4:4 E5:6 D5:2 | C#5:8 -:8 |
        """;

    private const string Harmony = "Dm Dm Gm A7 Dm Bb Em7b5 A7";

    private const string Flow = """
        F5:2 G5:2 A5:4 C6:6 A5:2 | G5:6 E5:2 C5:8 | D5:2 E5:2 F5:4 A5:6 F5:2 | E5:6 C5:2 A4:8 |
        Bb4:2 D5:2 F5:4 Bb5:6 A5:2 | A5:4 F5:4 C5:8 | D5:2 G5:2 Bb5:4 D6:6 Bb5:2 | G5:8 E5:4 -:4 |
        """;

    private const string Doubt = """
        F5:2 G5:2 A5:4 -:8 | F5:2 G5:2 G#5:4 -:8 | G5:4 Bb5:6 G5:2 Eb5:4 | D5:8 -:8 |
        Bb4:2 D5:2 G5:4 -:8 | A4:2 D5:2 F5:4 -:8 | E5:4 D5:4 B4:4 G#4:4 | A4:8 -:8 |
        """;

    private const string FlowChords = "F C Dm Am Bb F Gm C7";
    private const string DoubtChords = "Dm Bb Eb Bb Gm Dm E7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 72, beatsPerBar: 4, stepsPerBeat: 4, bars: 24);
        var keys = new Part((_, _) => Instruments.Key(), 0.22, Pan: -0.5, Reverb: 0.2);
        song.Play(new(Instruments.Piano, 0.7, Pan: 0.15, Reverb: 0.8), 0, Tune);
        song.Accompany(new(Instruments.Piano, 0.3, Pan: -0.2), 0, Harmony, "0:4 2:4 3+4:8");
        song.Play(new(Instruments.WoodBlock, 0.16, Pan: 0.5), 0, "A5:4 E5:4 A5:4 E5:4", times: 8);
        song.Play(keys, 2, "C2 C2 C2:2 C2 C2:2 C2 C2 C2 C2:6 | -:64 | -:6 C2 C2 C2:2 C2 C2:5 |");
        song.Play(new(Instruments.Bell, 0.12, Pan: -0.5), 2, "-:12 D7:4 | -:64 | -:14 A6:2 |");
        PlayOn(song);
        return song.Master(-23);
    }

    /// <summary>For eight bars the writing goes well. Then she reads it over, and doubts each phrase.</summary>
    private static void PlayOn(Song song)
    {
        var keys = new Part((_, _) => Instruments.Key(), 0.16, Pan: -0.5, Reverb: 0.2);
        song.Play(new(Instruments.Piano, 0.7, Pan: 0.15, Reverb: 0.8), 8, Flow);
        song.Accompany(new(Instruments.Piano, 0.24, Pan: -0.2), 8, FlowChords, "0:2 1:2 2:2 3:2 4:2 3:2 2:2 1:2");
        song.Accompany(new(Instruments.Strings, 0.06, Reverb: 1), 8, FlowChords, "2+3+4:16");
        song.Play(keys, 8, "C2 C2 C2:2 C2 C2:2 C2 C2:2 C2 C2 C2:4", times: 8);
        song.Play(new(Instruments.Bell, 0.12, Pan: -0.5), 8, "-:62 C7:2", times: 2);
        song.Play(new(Instruments.MusicBox, 0.45, Pan: 0.3, Reverb: 1), 16, Doubt);
        song.Accompany(new(Instruments.Piano, 0.3, Pan: -0.2), 16, DoubtChords, "0:8 2+3:8");
        song.Accompany(new(Instruments.Rewound, 0.2, Pan: -0.4, Reverb: 1), 16, DoubtChords, "-:8 3+4:8");
        song.Play(new(Instruments.WoodBlock, 0.16, Pan: 0.5), 8, "A5:4 E5:4 A5:4 E5:4", times: 16);
    }
}
