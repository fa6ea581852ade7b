using System.Diagnostics;

namespace Reprise.Replays.Commands;

/// <summary>A line on a terminal that shows how far a long job is. In a pipe, or for a short job, there is none.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 20;

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.1);

    private readonly Func<(double Fraction, string Text)> read;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim end = new();
    private readonly Thread? painter;

    /// <param name="read">Says how far the job is. It is called from another thread.</param>
    public ProgressBar(Func<(double Fraction, string Text)> read)
    {
        this.read = read;
        if (Terminal.IsInteractive)
        {
            // A timer would wait for the thread pool, which verify fills.
            painter = new(Paint) { IsBackground = true };
            painter.Start();
        }
    }

    public static string Format(double fraction, string text, TimeSpan elapsed)
    {
        fraction = double.IsNaN(fraction) ? 0 : Math.Clamp(fraction, 0, 1);
        var line = $"[{new string('#', (int)(fraction * Cells)),-Cells}] {(int)(fraction * 100),2}% {text}";
        if (fraction < 0.01 || elapsed < TimeSpan.FromSeconds(2))
        {
            return line;
        }

        var left = elapsed * ((1 - fraction) / fraction);
        return $"{line}, {(int)left.TotalMinutes}:{left.Seconds:00} left";
    }

    public void Dispose()
    {
        end.Set();
        painter?.Join();
        end.Dispose();
        Terminal.ShowStatus("");
    }

    private void Paint()
    {
        for (var wait = Delay; !end.Wait(wait); wait = Period)
        {
            var (fraction, text) = read();
            Terminal.ShowStatus(Format(fraction, text, clock.Elapsed));
        }
    }
}
