using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The motif as a galop: two verses, a broad chorus, and a break that climbs back to the top.</summary>
internal static class Battle
{
    private const string Motif = """
        A4:2 - F5:3 E5:2 D5:2 -:2 G#4:2 A4:2 | -:2 A4 A4 D5:2 E5:2 F5:2 E5:2 D5:2 A4:2 |
        Bb4:2 - G5:3 F5:2 D5:2 -:2 A4:2 Bb4:2 | E5:3 C#5:3 A4:2 E5:6 -:2 |
        """;

    private const string Verses = $"""
        {Motif}
        A4:2 - A5:3 G5:2 F5:2 -:2 C#5:2 D5:2 | -:2 D5 D5 F5:2 G5:2 Bb5:2 A5:2 F5:2 D5:2 |
        E5:3 G#5:3 B5:2 G#5:2 E5:2 D5:2 B4:2 | C#5:2 E5:2 A5:4 G5 F5 E5 D5 C#5:2 Bb4:2 |
        {Motif}
        A4:2 - A5:3 G5:2 F#5:2 -:2 D5:2 F#5:2 | G5:3 Bb5:3 D6:2 Bb5:4 G5:4 |
        A5:3 G5:3 E5:2 F5:2 E5:2 C#5:2 E5:2 | D5:6 -:2 D5:2 E5:2 F5:2 F#5:2 |
        """;

    private const string Chorus = """
        G5:4 Bb5:8 A5:2 G5:2 | G5:6 E5:6 C5:4          | F5:4 A5:8 G5:2 F5:2    | F5:6 D5:6 Bb4:4 |
        E5:4 G5:6 A5:2 Bb5:4 | A5:6 C#6:6 E6:4         | D6:6 Bb5:2 F5:4 G#5:4  | A5:12 -:4       |
        """;

    private const string ChorusBelow = """
        D5:4 G5:8 F5:2 D5:2  | E5:6 C5:6 G4:4          | C5:4 F5:8 E5:2 C5:2    | D5:6 Bb4:6 F4:4 |
        Bb4:4 E5:6 F5:2 G5:4 | E5:6 A5:6 C#6:4         | Bb5:6 F5:2 D5:8        | C#5:12 -:4      |
        """;

    private const string Break = "A4:4 F5:8 E5:4 | D5:8 G#4:4 A4:4 | Bb4:4 G5:8 F5:4 | E5:16 |";

    private const string Climb = """
        D5:2 - D5:2 - F5:2 -:2 D5:2 F5:4 | E5:2 - E5:2 - G5:2 -:2 E5:2 G5:4 |
        E5:2 - E5:2 - G#5:2 -:2 E5:2 B5:4 | A5:2 -:2 A5:2 -:2 A5 G5 F5 E5 D5 C#5 Bb4 G#4 |
        """;

    private const string VerseChords = "Dm Dm Gm A7 Dm Bb E7 A7 Dm Dm Gm A7 D7 Gm A7 Dm";
    private const string ChorusChords = "Gm C7 F Bb Em7b5 A7 Bb A7";
    private const string BreakChords = "Dm Dm Gm A7";
    private const string ClimbChords = "Bb C7 E7 A7";

    private const string Cancan = """
        A5:2 A5:2 C6:2 A5:2 F5:4 C5:4 | G5:2 G5:2 Bb5:2 G5:2 E5:4 C5:4 | F5:2 G5:2 A5:2 F5:2 D6:4 A5:4 | C6:3 B5 A5:2 E5:2 C5:4 -:4 |
        D5:2 F5:2 Bb5:4 D6:2 C6:2 Bb5:4 | C5:2 F5:2 A5:4 C6:2 Bb5:2 A5:4 | B5:2 A5:2 G5:2 F5:2 D5:2 F5:2 G5:2 B5:2 | C6:4 G5:2 E5:2 C5:4 -:4 |
        A5:2 A5:2 C6:2 A5:2 F5:4 C5:4 | C#5:2 E5:2 A5:2 G5:2 E5:4 C#5:4 | D5:2 F5:2 A5:2 D6:2 F6:4 D6:4 | C6:3 A5 F#5:2 A5:2 D5:4 -:4 |
        G5:2 Bb5:2 D6:4 Bb5:2 A5:2 G5:4 | F5:2 A5:2 C6:4 A5:2 G5:2 F5:4 | E5:2 G5:2 Bb5:2 G5:2 E5:2 C5:2 D5:2 E5:2 | F5:4 A5:4 G5:2 E5:2 C#5:4 |
        """;

    private const string Duel = """
        -:8 D5 F5 A5 F5 G#5 A5 D6:2 | -:8 D6 C6 A5 F5 G5 F5 D5:2 | -:8 Eb5 G5 Bb5 G5 A5 Bb5 Eb6:2 | -:8 E6 C#6 A5 G5 F5 E5 C#5:2 |
        -:8 D5 F5 A5 F5 G#5 A5 D6:2 | -:8 F6 D6 Bb5 F5 A5 Bb5 D6:2 | E5 G#5 B5 D6 B5 G#5 E5:2 E5 G#5 B5 D6 E6:4 | C#6:2 A5:2 E5:2 C#5:2 A4:4 -:4 |
        """;

    private const string Chase = """
        G5:6 A5:2 Bb5:4 D6:4 | A5:6 F5:2 D5:8 | G5:6 A5:2 Bb5:4 Eb6:4 | D6:6 Bb5:2 F5:8 |
        E5:3 G5:3 Bb5:2 D6:4 Bb5:4 | F5:3 A5:3 D6:2 F6:4 D6:4 | E6:2 D6:2 B5:2 G#5:2 E5:2 G#5:2 B5:2 D6:2 | C#6:4 A5:2 -:2 A4:2 -:6 |
        """;

    private const string CancanChords = "F C7 Dm Am Bb F G7 C7 F A7 Dm D7 Gm F C7 A7";
    private const string DuelChords = "Dm Dm Eb A7 Dm Bb E7 A7";
    private const string ChaseChords = "Gm Dm Eb Bb Em7b5 Dm E7 A7";

    public static float[][] Render()
    {
        var song = new Song(tempo: 160, beatsPerBar: 4, stepsPerBeat: 4, bars: 64);
        var lead = new Part(Instruments.Lead, 0.62, Pan: 0.1, Reverb: 0.3);
        var box = new Part(Instruments.MusicBox, 0.2, Pan: -0.4, Octave: 1);
        song.Play(lead, 0, $"{Verses} {Chorus}");
        song.Play(box, 8, Motif);
        song.Play(new(Instruments.Reed, 0.3, Pan: -0.4), 16, ChorusBelow);
        song.Play(box with { Gain = 0.55, Pan = 0.2 }, 24, Break);
        song.Play(new(Instruments.Ghost, 0.35, Pan: -0.2), 24, Break);
        song.Play(lead, 28, Climb);

        var chip = new Part(Instruments.Chip, 0.17, Pan: -0.4, Reverb: 0.3);
        song.Accompany(chip, 0, VerseChords, "-:2 2+3+4:2 -:2 2+3+4:2 -:2 2+3+4:2 - 2+3+4 2+3+4:2");
        song.Accompany(chip with { Pan = 0.5, Octave = 1 }, 16, $"{ChorusChords} {BreakChords} {ClimbChords}", "2 3 4 3 2 3 4 3 2 3 4 3 2 3 4 3");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: -0.2), 16, $"{ChorusChords} {BreakChords} {ClimbChords}", "2+3+4:16");

        var bass = new Part(Instruments.Bass, 0.62, Reverb: 0);
        song.Accompany(bass, 0, VerseChords, "0:3 0 1:2 0:2 0:3 0 1:2 1:2");
        song.Accompany(bass, 16, ChorusChords, "0:2 0 0 1:2 0 0 0:2 0 0 1:2 0:2");
        song.Accompany(bass, 24, BreakChords, "0:6 0:6 1:4");
        song.Accompany(bass, 28, ClimbChords, "0:2 0:2 0:2 0:2 0:2 0:2 0:2 0:2");

        Drums(song);
        PlaySecondHalf(song);
        return song.Master(-20);
    }

    private static void Drums(Song song)
    {
        // The drums have no pitch, so any note strikes them.
        var kick = new Part((_, _) => Instruments.Kick(), 0.95, Reverb: 0);
        var snare = new Part((_, _) => Instruments.Snare(), 0.8, Reverb: 0.2);
        var hat = new Part((_, _) => Instruments.Hat(), 0.24, Pan: 0.3, Reverb: 0);
        var cymbal = new Part((_, _) => Instruments.Cymbal(), 0.25, Pan: -0.25, Reverb: 0.1);

        song.Play(kick, 0, "C2:6 C2:2 C2:8", times: 16);
        song.Play(kick, 16, "C2:4 C2:4 C2:4 C2:4", times: 8);
        song.Play(kick, 24, "C2:12 C2:4", times: 4);
        song.Play(kick, 28, "C2:4 C2:4 C2:4 C2:4", times: 4);
        song.Play(kick, 32, "C2:4 C2:4 C2:4 C2:4", times: 16);
        song.Play(kick, 48, "C2:6 C2:10", times: 8);
        song.Play(kick, 56, "C2:4 C2:4 C2:4 C2:4", times: 8);
        song.Play(hat, 0, "C2:2 C2:2 C2:2 C2 C2 C2:2 C2:2 C2:2 C2:2", times: 64);
        foreach (var bar in (int[])[0, 8, 16, 32, 40, 56])
        {
            song.Play(snare, bar, "-:4 C2:8 C2:4", times: 7);
            song.Play(snare, bar + 7, "-:4 C2:4 C2:2 C2:2 C2 C2 C2 C2 |");
            song.Play(cymbal, bar, "C2");
        }

        song.Play(cymbal, 24, "C2");
        song.Play(snare with { Gain = 0.6 }, 28, "-:4 C2:8 C2:4 | -:4 C2:8 C2:4 | C2:4 C2:4 C2:4 C2:2 C2:2 | C2:2 C2:2 C2:2 C2:2 C2 C2 C2 C2 C2 C2 C2 C2 |");
    }

    /// <summary>A cancan in F, a duel of bass and marimba, and a chase back to the verse.</summary>
    private static void PlaySecondHalf(Song song)
    {
        var lead = new Part(Instruments.Lead, 0.62, Pan: 0.1, Reverb: 0.3);
        var chip = new Part(Instruments.Chip, 0.17, Pan: -0.4, Reverb: 0.3);
        var bass = new Part(Instruments.Bass, 0.62, Reverb: 0);
        song.Play(lead, 32, Cancan);
        song.Play(new(Instruments.Piano, 0.2, Pan: -0.4, Octave: -1), 32, Cancan);
        song.Accompany(chip, 32, CancanChords, "-:2 2+3+4:2 -:2 2+3+4:2 -:2 2+3+4:2 -:2 2+3+4:2");
        song.Accompany(bass, 32, CancanChords, "0:2 -:2 1:2 -:2 0:2 -:2 1:2 1:2");
        song.Play(new(Instruments.Marimba, 1.1, Pan: 0.3, Reverb: 0.3), 48, Duel);
        song.Accompany(bass with { Gain = 0.75 }, 48, DuelChords, "0:2 0 1 2:2 1 0 0:6 1:2");
        song.Accompany(new(Instruments.Strings, 0.1, Pan: -0.2), 48, $"{DuelChords} {ChaseChords}", "2+3+4:16");
        song.Play(lead, 56, Chase);
        song.Accompany(chip with { Pan = 0.5, Octave = 1 }, 56, ChaseChords, "4 3 2 3 4 3 2 3 4 3 2 3 4 3 2 3");
        song.Accompany(bass, 56, ChaseChords, "0:2 0 0 1:2 0 0 0:2 0 0 1:2 0:2");
    }
}
