namespace Reprise.AudioGenerator.Synthesis;

/// <summary>An empty auditorium: damped comb filters in parallel, then all-pass filters in series.</summary>
internal static class Reverb
{
    // Prime lengths, so that the echoes don't pile up on one pitch.
    private static readonly int[] Combs = [1301, 1487, 1613, 1789, 1931, 2111];
    private static readonly int[] AllPasses = [557, 347, 113];

    /// <summary>The reverberation of a loop. A different <paramref name="spread"/> for each ear gives it width.</summary>
    public static float[] Around(float[] loop, int spread)
    {
        // Playing the loop twice and keeping the second pass puts the ending's tail under the opening.
        float[] dry = [.. loop, .. loop];
        var wet = new float[dry.Length];
        foreach (var length in Combs)
        {
            var line = new float[length + spread];
            var damped = 0f;
            for (var i = 0; i < dry.Length; i++)
            {
                ref var echo = ref line[i % line.Length];
                wet[i] += echo / Combs.Length;
                damped += 0.55f * (echo - damped);
                echo = dry[i] + 0.85f * damped;
            }
        }

        foreach (var length in AllPasses)
        {
            var line = new float[length + spread];
            for (var i = 0; i < wet.Length; i++)
            {
                ref var echo = ref line[i % line.Length];
                var fed = wet[i] + 0.6f * echo;
                wet[i] = echo - 0.6f * fed;
                echo = fed;
            }
        }

        return wet[loop.Length..];
    }
}
