using System.Diagnostics;

namespace Reprise.Frontend.Window;

/// <summary>Holds the window to a number of frames a second, where no vertical sync does.</summary>
internal sealed class FramePacer
{
    private long due = Stopwatch.GetTimestamp();

    /// <summary>Sleeps until the next frame is due. After a stall it doesn't hurry to catch up.</summary>
    public void Wait(double framesPerSecond)
    {
        var interval = (long)(Stopwatch.Frequency / framesPerSecond);
        var now = Stopwatch.GetTimestamp();
        due = Math.Max(due + interval, now - interval);
        if (due > now)
        {
            Thread.Sleep(Stopwatch.GetElapsedTime(now, due));
        }
    }
}
