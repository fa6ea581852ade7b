namespace Reprise.AudioGenerator.Synthesis;

/// <summary>The chords that the scores use: those of D minor and F major, and their neighbours.</summary>
internal static class Chords
{
    /// <summary>Notes 0 and 1 are for the bass. Notes 2 to 4 stay near middle C, so that changes move by step.</summary>
    public static string[] Voicing(string chord) => Notation.Words(chord switch
    {
        "Dm" => "D2 A2 A3 D4 F4",
        "D" => "D2 A2 A3 D4 F#4",
        "Eb" => "Eb2 Bb2 Bb3 Eb4 G4",
        "G" => "G2 D3 B3 D4 G4",
        "G7" => "G2 D3 B3 D4 F4",
        "Am" => "A2 E2 A3 C4 E4",
        "C" => "C3 G2 G3 C4 E4",
        "D7" => "D2 A2 A3 C4 F#4",
        "E7" => "E2 B2 G#3 D4 E4",
        "Em7b5" => "E2 Bb2 Bb3 D4 G4",
        "F" => "F2 C3 A3 C4 F4",
        "Gm" => "G2 D3 Bb3 D4 G4",
        "A7" => "A2 E2 A3 C#4 G4",
        "Bb" => "Bb2 F2 Bb3 D4 F4",
        "C7" => "C3 G2 Bb3 C4 E4",
        _ => throw new FormatException($"The chord '{chord}' has no voicing."),
    });
}
