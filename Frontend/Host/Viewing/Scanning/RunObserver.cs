using Reprise.Frontend.Playing;

namespace Reprise.Frontend.Viewing.Scanning;

/// <summary>
/// Gathers something from every frame of a run. The scanner's thread writes it, and the window reads it at any time.
/// </summary>
internal abstract class RunObserver(int firstFrame)
{
    private volatile int through = firstFrame - 1;

    /// <summary>The last frame that it has seen.</summary>
    public int Through => through;

    protected int FirstFrame => firstFrame;

    /// <summary>Sees a frame. Each new one must come straight after the one before it.</summary>
    public void See(GameAdapter game)
    {
        var frame = game.Simulation.Frame;
        if (frame == through || (frame == firstFrame && frame > through))
        {
            Resume(game, isFirstSight: frame > through);
            through = frame;
        }
        else if (frame == through + 1)
        {
            Record(game);
            through = frame;
        }
    }

    /// <summary>Forgets what an edit at a frame may have changed.</summary>
    public void CutAfter(int frame)
    {
        through = Math.Min(through, frame);
        Forget(frame);
    }

    /// <summary>Takes the frame that the next will be compared with.</summary>
    protected abstract void Resume(GameAdapter game, bool isFirstSight);

    protected abstract void Record(GameAdapter game);

    protected abstract void Forget(int afterFrame);
}
