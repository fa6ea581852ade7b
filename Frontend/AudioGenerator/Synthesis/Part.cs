namespace Reprise.AudioGenerator.Synthesis;

/// <summary>An instrument and its place in the mix. Pan runs from -1 (left) to 1 (right).</summary>
internal sealed record Part(Instrument Instrument, double Gain, double Pan = 0, double Reverb = 0.5, int Octave = 0);
