using Reprise.Core.Input;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Viewing;
using Reprise.Replays;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Viewing;

/// <summary>A studio with no window, and keys to press on it.</summary>
internal sealed class StudioDriver : IDisposable
{
    private readonly StudioKeys keys;
    private bool isDisposed;

    public StudioDriver(RunSource source, int? frame, Scratch scratch)
    {
        RunSource Read(string path, string? mod) =>
            new(RecordedRun.Read(path, () => source.NewGame().Simulation), source.NewGame);

        var options = new StudioOptions(scratch.PathOf("data"), new Settings(), Read) { Print = Printed.Add };
        Studio = new(options);
        Studio.Show(new(source, frame, options));
        keys = new(Studio);
        Tick(0);
    }

    public Studio Studio { get; }

    public ReplaySession Session => Studio.Session!;

    public int Frame => Session.Transport.Frame;

    public List<string> Printed { get; } = [];

    public void Hold(Key key, int modifiers = 0) =>
        keys.Handle(new(DeviceEventType.KeyDown) { Scancode = (int)key, Modifiers = (ushort)modifiers });

    public void Release(Key key) => keys.Handle(new(DeviceEventType.KeyUp) { Scancode = (int)key });

    public void Press(Key key, int modifiers = 0)
    {
        Hold(key, modifiers);
        Release(key);
    }

    /// <summary>Runs some of the host's ticks one by one, with all the time that seeking takes.</summary>
    public void Tick(int count)
    {
        Studio.Update(0, TimeSpan.MaxValue);
        for (var tick = 0; tick < count; tick++)
        {
            keys.Update(1);
            Studio.Update(1, TimeSpan.MaxValue);
        }
    }

    /// <summary>Waits until the other threads have finished, and gives the frame.</summary>
    public int Settle()
    {
        // Work that ends just after an update is taken in by the next.
        var quiet = 0;
        Child.Await(() =>
        {
            Studio.Update(0, TimeSpan.MaxValue);
            quiet = Studio.IsBusy ? 0 : quiet + 1;
            return quiet == 2;
        });
        return Frame;
    }

    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            Studio.Dispose();
        }
    }
}
