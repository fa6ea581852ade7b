using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>High above the stage, the motif plays backwards.</summary>
internal static class Flies
{
    private const string Tune = "A4:2 G#4:2 D5:2 | E5 F5:3 A4:2 | E5:2 F5 G5:3 | Bb4:6 | D5:2 C#5:2 F5:2 | G5 A5:3 A4:2 | B4:2 D5:2 E5:2 | C#5:6 |";
    private const string Harmony = "Dm Dm Em7b5 Gm Bb Dm E7 A7";

    private const string Forwards = """
        F5:2 A5:2 C6:2 | G5:4 E5:2 | D5:2 F5:2 Bb5:2 | A5:4 C5:2 | Bb4:2 D5:2 G5:2 | G5:2 Bb5:2 Eb5:2 | F5:4 D5:2 | E5:2 C#5:2 A4:2 |
        """;

    private const string Backwards = """
        A4:2 C#5:2 E5:2 | D5:2 F5:4 | Eb5:2 Bb5:2 G5:2 | G5:2 D5:2 Bb4:2 | C5:2 A5:4 | Bb5:2 F5:2 D5:2 | E5:2 G5:4 | C6:2 A5:2 F5:2 |
        """;

    private const string ForwardChords = "F C Bb F Gm Eb Dm A7";
    private const string BackwardChords = "A7 Dm Eb Gm F Bb C F";

    public static float[][] Render()
    {
        var song = new Song(tempo: 84, beatsPerBar: 3, stepsPerBeat: 2, bars: 32);
        song.Play(new(Instruments.Rewound, 0.6, Pan: 0.2, Reverb: 1), 0, Tune, times: 2);
        song.Play(new(Instruments.Ghost, 0.16, Pan: -0.4, Reverb: 1, Octave: 1), 8, Tune);
        song.Accompany(new(Instruments.MusicBox, 0.14, Pan: -0.3, Reverb: 1, Octave: 1), 0, $"{Harmony} {Harmony}", "4 3 2 4 3 2");
        song.Accompany(new(Instruments.Strings, 0.14, Reverb: 0.8), 0, $"{Harmony} {Harmony}", "0+1:6");
        PlayOn(song);
        return song.Master(-23);
    }

    /// <summary>A new tune is played forwards, and then from its last note to its first.</summary>
    private static void PlayOn(Song song)
    {
        var box = new Part(Instruments.MusicBox, 0.14, Pan: -0.3, Reverb: 1, Octave: 1);
        song.Play(new(Instruments.Piano, 0.45, Pan: 0.2, Reverb: 1), 16, Forwards);
        song.Accompany(box, 16, ForwardChords, "2 3 4:4");
        song.Play(new(Instruments.Rewound, 0.6, Pan: -0.2, Reverb: 1), 24, Backwards);
        song.Accompany(box, 24, BackwardChords, "-:3 4 3 2");
        song.Accompany(new(Instruments.Strings, 0.14, Reverb: 0.8), 16, $"{ForwardChords} {BackwardChords}", "0+1:6");
    }
}
