namespace Reprise.AudioGenerator.Synthesis;

/// <summary>A stereo loop that parts are played into. Bars count from zero.</summary>
internal sealed class Song
{
    private readonly int stepsPerBar;
    private readonly double stepSeconds;
    private readonly float[] left;
    private readonly float[] right;
    private readonly float[] send;

    public Song(double tempo, int beatsPerBar, int stepsPerBeat, int bars)
    {
        stepsPerBar = beatsPerBar * stepsPerBeat;
        stepSeconds = 60 / tempo / stepsPerBeat;
        left = new float[Signal.Samples(bars * stepsPerBar * stepSeconds)];
        right = new float[left.Length];
        send = new float[left.Length];
    }

    public void Play(Part part, int bar, string notes, int times = 1) =>
        Play(part, bar, string.Join(" | ", Enumerable.Repeat(notes, times)), Notation.Hertz);

    /// <summary>Repeats a one-bar pattern over one chord a bar. Its digits pick notes of the chord's voicing.</summary>
    public void Accompany(Part part, int bar, string chords, string pattern)
    {
        foreach (var chord in Notation.Words(chords))
        {
            var voicing = Chords.Voicing(chord);
            Play(part, bar++, pattern + " |", digit => Notation.Hertz(voicing[digit[0] - '0']));
        }
    }

    /// <summary>Adds the reverb and returns both channels at the given RMS level.</summary>
    public float[][] Master(double decibels)
    {
        left.Add(Reverb.Around(send, 0), 0, 1);
        right.Add(Reverb.Around(send, 26), 0, 1);
        var gain = Signal.Gain(decibels) * 2 / (left.Rms() + right.Rms());
        return [left.Scale(gain), right.Scale(gain)];
    }

    private void Play(Part part, int bar, string notes, Func<string, double> hertz)
    {
        var angle = (part.Pan + 1) * Math.PI / 4;
        foreach (var (name, step, length) in Notation.Read(notes, stepsPerBar))
        {
            var sound = part.Instrument(Math.ScaleB(hertz(name), part.Octave), length * stepSeconds);
            var start = Signal.Samples((bar * stepsPerBar + step) * stepSeconds);

            // Leaning on the downbeat keeps the metre clear.
            var gain = part.Gain * (step % stepsPerBar == 0 ? 1 : 0.86);
            left.Add(sound, start, gain * Math.Cos(angle));
            right.Add(sound, start, gain * Math.Sin(angle));
            send.Add(sound, start, gain * part.Reverb);
        }
    }
}
