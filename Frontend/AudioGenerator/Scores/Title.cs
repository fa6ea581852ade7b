using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>
/// A music-box waltz. Its first two bars are the leitmotif of every piece: a leap of a sixth, a fall,
/// and a slip from below onto the note it began with, as the night ends where it started.
/// </summary>
internal static class Title
{
    private const string Motif = "A4:2 F5:3 E5 | D5:2 G#4:2 A4:2 | Bb4:2 G5:3 F5 | E5:4 -:2 |";
    private const string Question = $"{Motif} A4:2 A5:3 G5 | F5:2 C#5:2 D5:2 | E5:2 D5:2 B4:2 | C#5:4 -:2 |";
    private const string Answer = $"{Motif} A4:2 A5:3 F#5 | Bb5:2 G5:2 D5:2 | F5:2 E5:2 C#5:2 | D5:6 |";
    private const string Middle = """
        D5:2 Bb5:3 A5 | G5:2 E5:2 C5:2  | C5:2 A5:3 G5     | F5:2 D5:2 Bb4:2 |
        Bb4:2 G5:3 F5 | E5:2 C#5:2 E5:2 | F5:2 E5 F5 G#5:2 | A5:4 -:2        |
        """;

    private const string Descant = "F4:6 | A4:6 | G4:4 Bb4:2 | A4:4 G4:2 | F#4:6 | G4:4 Bb4:2 | A4:4 G4:2 | F4:6 |";

    private const string QuestionChords = "Dm Dm Gm A7 Dm Bb E7 A7";
    private const string MiddleChords = "Gm C7 F Bb Em7b5 A7 Bb A7";
    private const string AnswerChords = "Dm Dm Gm A7 D7 Gm A7 Dm";

    private const string Dream = """
        F#5:4 A5:2 | D6:4 A5:2 | B5:3 A5 G5:2 | A5:4 F#5:2 | G5:3 F#5 E5:2 | E5:2 A5:2 G5:2 | F#5:2 E5 F#5 D5:2 | E5:4 -:2 |
        F#5:4 A5:2 | D6:4 C6:2 | B5:2 D6:2 G5:2 | Bb5:4 G5:2 | A5:3 F#5 D5:2 | E5:2 G#5:2 B5:2 | A5:2 G5:2 E5:2 | D5:6 |
        """;

    private const string RunningDown = """
        D5 F5 Bb5 F5 D5 F5 | C5 F5 A5 F5 C5 F5 | Bb4 D5 G5 D5 Bb4 D5 | A4 D5 F5 D5 A4:2 |
        G4:2 Bb4:2 Eb5:2 | G4:2 Bb4:2 E5:2 | A4:3 E5:3 | C#5:4 -:2 |
        """;

    private const string DreamChords = "D D G D A7 A7 D A7 D D7 G Gm D E7 A7 D";
    private const string RunningDownChords = "Bb F Gm Dm Eb Em7b5 A7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 120, beatsPerBar: 3, stepsPerBeat: 2, bars: 48);
        var tune = new Part(Instruments.MusicBox, 1, Pan: 0.15, Octave: 1);
        var comb = new Part(Instruments.MusicBox, 0.3, Pan: -0.35);
        var ghost = new Part(Instruments.Ghost, 0.3, Pan: -0.2, Reverb: 0.9);

        song.Play(tune, 0, $"{Question} {Middle} {Answer}");
        song.Play(ghost, 8, $"{Middle} {Descant}");
        song.Accompany(comb with { Gain = 0.55, Pan = 0, Octave = 1 }, 0, $"{QuestionChords} {MiddleChords} {AnswerChords}", "0:6");
        song.Accompany(comb, 0, QuestionChords, "-:2 2+3+4:2 3+4:2");
        song.Accompany(comb, 8, MiddleChords, "- 2 3 4 3 2");
        song.Accompany(comb, 16, AnswerChords, "-:2 2+3+4:2 3+4:2");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: 0.4), 8, $"{MiddleChords} {AnswerChords}", "2+3:6");
        song.Accompany(new(Instruments.Pizzicato, 0.5, Reverb: 0.2), 8, $"{MiddleChords} {AnswerChords}", "0:6");
        PlayOn(song);
        return song.Master(-20);
    }

    /// <summary>The waltz dreams of D major on a piano, and the music box runs down on its way back.</summary>
    private static void PlayOn(Song song)
    {
        var comb = new Part(Instruments.MusicBox, 0.3, Pan: -0.35);
        song.Play(new(Instruments.Piano, 0.85, Pan: 0.15, Reverb: 0.7), 24, Dream);
        song.Accompany(comb, 24, DreamChords, "- 2 3 4 3+4:2");
        song.Accompany(new(Instruments.Pizzicato, 0.6, Reverb: 0.2), 24, DreamChords, "0:4 1:2");
        song.Play(new(Instruments.MusicBox, 0.75, Pan: 0.15, Octave: 1), 40, RunningDown);
        song.Accompany(comb with { Gain = 0.55, Pan = 0, Octave = 1 }, 40, RunningDownChords, "0:6");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: 0.4), 24, $"{DreamChords} {RunningDownChords}", "2+3:6");
    }
}
