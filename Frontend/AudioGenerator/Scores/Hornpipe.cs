using Reprise.AudioGenerator.Synthesis;

namespace Reprise.AudioGenerator.Scores;

/// <summary>The party game's tune: a squeezebox and a marimba, over an oom-pah bass.</summary>
internal static class Hornpipe
{
    private const string Opening = "C5 A4 F4 A4 C5:2 F5:2 | D5 F5 Bb4 D5 F5:2 D5:2 | C5 D5 C5 A4 F5 C5 A4 C5 |";
    private const string Verses = $"""
        {Opening} G4:2 E4 G4 C5:3 - |
        {Opening} G4 Bb4 E5 G5 F5:3 - |
        """;

    private const string Chorus = """
        A5:2 F5 D5 A4:2 D5 F5 | G5:2 D5 Bb4 G4:2 Bb4 D5 | E5 G5 E5 C5 Bb4 C5 E5 G5 | F5 E5 F5 G5 A5:3 - |
        Bb5:2 F5 D5 Bb4 D5 F5 Bb5 | A5:2 F5 C5 A4 C5 F5 A5 | G5 F5 E5 D5 C5 Bb4 G4 E4 | F4:2 F5:2 F4:2 -:2 |
        """;

    private const string VerseChords = "F Bb F C7 F Bb F C7";
    private const string ChorusChords = "Dm Gm C7 F Bb F C7 F";

    public static float[][] Render()
    {
        const string AllChords = $"{VerseChords} {ChorusChords} {VerseChords} {ChorusChords}";
        var song = new Song(tempo: 168, beatsPerBar: 4, stepsPerBeat: 2, bars: 32);
        song.Play(new(Instruments.Reed, 0.5, Pan: 0.15, Reverb: 0.25), 0, $"{Verses} {Chorus}");
        song.Play(new(Instruments.Marimba, 0.7, Pan: -0.2, Reverb: 0.3), 16, $"{Verses} {Chorus}");
        song.Play(new(Instruments.Lead, 0.3, Pan: 0.3, Reverb: 0.3), 24, Chorus);
        song.Accompany(new(Instruments.Pizzicato, 0.2, Pan: -0.4), 0, AllChords, "-:2 2+3+4:2 -:2 2+3+4:2");
        song.Accompany(new(Instruments.Bass, 0.65, Reverb: 0), 0, AllChords, "0:2 -:2 1:2 -:2");
        song.Play(new((_, _) => Instruments.Kick(), 0.7, Reverb: 0), 0, "C2:4 C2:4", times: 32);
        song.Play(new((_, _) => Instruments.Snare(), 0.4, Reverb: 0.15), 0, "-:2 C2:4 C2:2 | -:2 C2:3 C2 C2 C2", times: 16);
        song.Play(new((_, _) => Instruments.Hat(), 0.2, Pan: 0.4, Reverb: 0), 8, "C2 C2 C2 C2 C2 C2 C2 C2", times: 24);
        return song.Master(-24);
    }
}
