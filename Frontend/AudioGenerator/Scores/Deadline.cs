using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The Author's battle: the title's waltz, whipped into a tarantella for band and typewriter.</summary>
internal static class Deadline
{
    private const string Motif = "A4:2 A4 F5:2 E5 D5:2 G#4 A4:3 | D5 E5 F5 A5:2 F5 E5 F5 E5 D5:3 | Bb4:2 Bb4 G5:2 F5 E5:2 A4 Bb4:3 | C#5 D5 E5 G5:2 E5 A5:3 -:3 |";

    private const string Verses = $"""
        {Motif}
        A4:2 A4 A5:2 G5 F5:2 C#5 D5:3 | F5 G5 A5 Bb5:2 F5 D6:3 Bb5:3 | B5 A5 G#5 E5:2 G#5 B5:2 D6 B5:3 | C#6:3 A5:3 G5 F5 E5 C#5:3 |
        {Motif}
        A4:2 A4 A5:2 G5 F#5:2 A5 C6:3 | Bb5 A5 G5 D6:3 Bb5:2 A5 G5:3 | A5 G5 F5 E5 F5 G5 E5:2 D5 C#5:3 | D5:6 - A4 Bb4 B4 C5 C#5 |
        """;

    private const string Chorus = """
        D5:3 Bb5:6 A5:3 | G5:6 E5:3 C5:3 | C5:3 A5:6 G5:3 | F5:6 D5:3 Bb4:3 |
        Bb4:3 G5:6 F5:3 | E5:3 A5:3 C#6:3 E6:3 | D6:6 Bb5:3 G#5:3 | A5:9 -:3 |
        """;

    private const string VerseChords = "Dm Dm Gm A7 Dm Bb E7 A7 Dm Dm Gm A7 D7 Gm A7 Dm";
    private const string ChorusChords = "Gm C7 F Bb Em7b5 A7 Bb A7";

    private const string Cadenza = """
        D5 D5 D5 D5:3 -:6 | Eb5 Eb5 Eb5 G5:3 -:6 | F5 F5 F5 A5:3 -:6 | G5 G5 G5 C#6:3 -:6 |
        D6 A5 F5 D6 A5 F5 D6:3 -:3 | Eb6 Bb5 G5 Eb6 Bb5 G5 Eb6:3 -:3 | E6 Bb5 G5 E6 Bb5 G5 E6:3 D6:3 | C6:3 Bb5:3 G5:3 E5:3 |
        """;

    private const string Unfinished = """
        F5:2 G5 A5:3 C6:5 A5 | G5:5 E5 C5:6 | D5:2 E5 F5:3 A5:5 F5 | E5:5 C5 A4:6 |
        Bb4:2 D5 F5:3 Bb5:5 A5 | A5:3 F5:3 C6:6 | D5:2 G5 Bb5:3 D6:5 Bb5 | G5:6 E5:3 C5:3 |
        F5:2 G5 A5:3 C6:5 A5 | C#6:5 A5 E5:6 | D6:3 A5:3 F5:2 A5 D6:3 | C6:5 A5 F#5:6 |
        """;

    private const string TakenBack = """
        G5:3 Bb5:3 D6:6 | F5:3 A5:3 D6:6 | Eb6:6 Bb5:3 G5:3 | D6:6 Bb5:3 F5:3 |
        Bb5 A5 G5 Bb5 A5 G5 E5:3 G5:3 | A5 G5 F5 A5 G5 F5 D5:3 F5:3 | G#5 B5 D6 E6:3 D6 B5 G#5 E5:3 | A5:3 G5 F5 E5 C#5:3 -:3 |
        """;

    private const string CadenzaChords = "Dm Eb Dm A7 Dm Eb Em7b5 C7";
    private const string UnfinishedChords = "F C Dm Am Bb F Gm C7 F A7 Dm D7";
    private const string TakenBackChords = "Gm Dm Eb Bb Em7b5 Dm E7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 148, beatsPerBar: 4, stepsPerBeat: 3, bars: 56);
        song.Play(new(Instruments.Lead, 0.6, Pan: 0.1, Reverb: 0.3), 0, $"{Verses} {Chorus}");
        song.Play(new(Instruments.Piano, 0.22, Pan: -0.4, Octave: -1), 0, $"{Verses} {Chorus}");
        song.Play(new(Instruments.MusicBox, 0.5, Pan: 0.3, Octave: 1), 24, Motif);
        song.Accompany(new(Instruments.Chip, 0.16, Pan: -0.4), 0, VerseChords, "- 2+3+4 3+4 - 2+3+4 3+4 - 2+3+4 3+4 - 2+3+4 3+4");
        song.Accompany(new(Instruments.Chip, 0.16, Pan: 0.5, Octave: 1), 16, ChorusChords, "2 3 4 2 3 4 2 3 4 4 3 2");
        song.Accompany(new(Instruments.Strings, 0.12), 16, $"{ChorusChords} Dm Dm Gm A7", "2+3+4:12");
        song.Accompany(new(Instruments.Bass, 0.65, Reverb: 0), 0, $"{VerseChords} {ChorusChords} Dm Dm Gm A7", "0:2 0 1:2 0 0:2 0 1:3");
        song.Play(new((_, _) => Instruments.Kick(), 0.95, Reverb: 0), 0, "C2:3 C2:3 C2:3 C2:3", times: 24);
        song.Play(new((_, _) => Instruments.Snare(), 0.75, Reverb: 0.2), 0, "-:3 C2:6 C2:3 | -:3 C2:5 C2 C2:2 C2", times: 12);
        song.Play(new((_, _) => Instruments.Key(), 0.3, Pan: 0.4, Reverb: 0), 0, "C2 C2 C2 C2:2 C2 C2 C2 C2 C2:3", times: 28);
        song.Play(new(Instruments.Bell, 0.25, Pan: -0.5), 0, "-:45 A6:3", times: 7);
        song.Play(new((_, _) => Instruments.Cymbal(), 0.25, Pan: -0.25), 0, "C2:96", times: 3);
        PlaySecondHalf(song);
        return song.Master(-20);
    }

    /// <summary>The typewriter has a cadenza, the tune she never finished breaks through, and she takes it back.</summary>
    private static void PlaySecondHalf(Song song)
    {
        const string Later = $"{UnfinishedChords} {TakenBackChords}";
        var lead = new Part(Instruments.Lead, 0.6, Pan: 0.1, Reverb: 0.3);
        var keys = new Part((_, _) => Instruments.Key(), 0.3, Pan: 0.4, Reverb: 0);
        var bass = new Part(Instruments.Bass, 0.65, Reverb: 0);
        var kick = new Part((_, _) => Instruments.Kick(), 0.95, Reverb: 0);
        song.Play(lead, 28, $"{Cadenza} {Unfinished} {TakenBack}");
        song.Play(keys with { Gain = 0.7 }, 28, "-:6 C2 C2 C2 C2 C2 C2", times: 8);
        song.Accompany(bass, 28, CadenzaChords, "0 0 0 0:3 -:3 1:3");
        song.Play(kick, 28, "C2:3 C2:9", times: 8);
        song.Play(new(Instruments.Piano, 0.3, Pan: -0.4, Octave: -1), 36, Unfinished);
        song.Play(new(Instruments.Rewound, 0.4, Pan: -0.4, Octave: -1), 48, TakenBack);
        song.Accompany(new(Instruments.Chip, 0.16, Pan: 0.5, Octave: 1), 36, Later, "2 3 4 2 3 4 2 3 4 4 3 2");
        song.Accompany(new(Instruments.Strings, 0.12), 28, $"{CadenzaChords} {Later}", "2+3+4:12");
        song.Accompany(bass, 36, Later, "0:2 0 1:2 0 0:2 0 1:3");
        song.Play(kick, 36, "C2:3 C2:3 C2:3 C2:3", times: 20);
        song.Play(new((_, _) => Instruments.Snare(), 0.75, Reverb: 0.2), 36, "-:3 C2:6 C2:3 | -:3 C2:5 C2 C2:2 C2", times: 10);
        song.Play(keys, 48, "C2 C2 C2 C2:2 C2 C2 C2 C2 C2:3", times: 8);
        song.Play(new(Instruments.Bell, 0.25, Pan: -0.5), 28, "-:45 A6:3", times: 7);
        song.Play(new((_, _) => Instruments.Cymbal(), 0.25, Pan: -0.25), 36, "C2:144 C2");
    }
}
