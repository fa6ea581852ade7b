using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Frontend.Platform;

/// <summary>Sees each of SDL's events as it is queued. XNA shows only what is down at a frame's start, which misses a quick tap.</summary>
internal sealed unsafe class EventWatch : IDisposable
{
    // SDL knows a watch by its address, and taking a method's address twice need not give the same one.
    private static readonly delegate* unmanaged[Cdecl]<nint, byte*, int> Callback = &OnEvent;

    private readonly Sdl sdl;
    private readonly Action<DeviceEvent> handle;
    private GCHandle<EventWatch> self;

    /// <param name="sdl">Whose events.</param>
    /// <param name="handle">Takes them, on whichever thread SDL queues them.</param>
    public EventWatch(Sdl sdl, Action<DeviceEvent> handle)
    {
        this.sdl = sdl;
        this.handle = handle;
        self = new(this);
        sdl.AddWatch((nint)Callback, GCHandle<EventWatch>.ToIntPtr(self));
    }

    public void Dispose()
    {
        sdl.RemoveWatch((nint)Callback, GCHandle<EventWatch>.ToIntPtr(self));
        self.Dispose();
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int OnEvent(nint context, byte* raw)
    {
        var watch = GCHandle<EventWatch>.FromIntPtr(context).Target;
        var happened = watch.sdl.Translate(raw);
        if (happened.Type != DeviceEventType.None)
        {
            watch.handle(happened);
        }

        return 0;
    }
}
