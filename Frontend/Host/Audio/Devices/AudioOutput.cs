using Reprise.Core;
using Reprise.Frontend.Audio.Decoding;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>The default audio device, whichever that is at present. When it is lost, another is opened.</summary>
/// <param name="device">The device to begin with.</param>
/// <param name="open">Opens the default device, or gives null.</param>
internal sealed class AudioOutput(IAudioDevice? device, Func<IAudioDevice?> open) : IAudioDevice
{
    // Opening holds the game up, so it is tried less often the longer there is nothing to open.
    private const int ShortestWaitTicks = Simulation.TicksPerSecond / 2;
    private const int LongestWaitTicks = 8 * Simulation.TicksPerSecond;

    private int waitTicks = ShortestWaitTicks;
    private int silentTicks;

    /// <summary>Call it on each tick. It says when to dispose every voice and to call <see cref="Reopen"/>.</summary>
    public bool IsDueToReopen() => device is not { IsLost: false } && ++silentTicks >= waitTicks;

    public void Reopen()
    {
        Dispose();
        device = open();
        silentTicks = 0;
        waitTicks = device is null ? Math.Min(2 * waitTicks, LongestWaitTicks) : ShortestWaitTicks;
    }

    public IVoice? NewVoice(SampleFormat format) => device?.NewVoice(format);

    public void Dispose()
    {
        device?.Dispose();
        device = null;
    }
}
