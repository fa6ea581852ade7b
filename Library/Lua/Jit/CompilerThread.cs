using System.Runtime.CompilerServices;

namespace Reprise.Lua.Jit;

/// <summary>The one thread that compiles for every machine, so that no tick waits for it.</summary>
internal static class CompilerThread
{
    private static readonly Queue<Compilation> Waiting = new(64);
    private static int isStarted;

    /// <summary>
    /// Starts the thread if it isn't running. That makes garbage, so it is not left to the first request.
    /// </summary>
    public static void Start()
    {
        if (Interlocked.Exchange(ref isStarted, 1) == 0)
        {
            new Thread(Serve) { IsBackground = true, Name = "Lua JIT" }.UnsafeStart();
        }
    }

    public static void Enqueue(Compilation compilation)
    {
        lock (Waiting)
        {
            Waiting.Enqueue(compilation);
            Monitor.Pulse(Waiting);
        }
    }

    private static void Serve()
    {
        while (true)
        {
            RunNext();
        }
    }

    // A method of its own, so that the idle thread holds no machine.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunNext()
    {
        Compilation? compilation;
        lock (Waiting)
        {
            while (!Waiting.TryDequeue(out compilation))
            {
                Monitor.Wait(Waiting);
            }
        }

        try
        {
            compilation.Run();
        }
        catch (SystemException)
        {
            // The interpreter gives the same results, so a game is better slow than stopped.
        }
    }
}
