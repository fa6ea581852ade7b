using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>High above the stage, the motif plays backwards.</summary>
internal static class Flies
{
    private const string Tune = "A4:2 G#4:2 D5:2 | E5 F5:3 A4:2 | E5:2 F5 G5:3 | Bb4:6 | D5:2 C#5:2 F5:2 | G5 A5:3 A4:2 | B4:2 D5:2 E5:2 | C#5:6 |";
    private const string Harmony = "Dm Dm Em7b5 Gm Bb Dm E7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 84, beatsPerBar: 3, stepsPerBeat: 2, bars: 16);
        song.Play(new(Instruments.Rewound, 0.6, Pan: 0.2, Reverb: 1), 0, Tune, times: 2);
        song.Play(new(Instruments.Ghost, 0.16, Pan: -0.4, Reverb: 1, Octave: 1), 8, Tune);
        song.Accompany(new(Instruments.MusicBox, 0.14, Pan: -0.3, Reverb: 1, Octave: 1), 0, $"{Harmony} {Harmony}", "4 3 2 4 3 2");
        song.Accompany(new(Instruments.Strings, 0.14, Reverb: 0.8), 0, $"{Harmony} {Harmony}", "0+1:6");
        return song.Master(-23);
    }
}
