using System.Runtime.InteropServices;

namespace Reprise.Replays.Commands;

/// <summary>Turns the first Ctrl+C, SIGTERM or hang-up into a request to leave in good order. A second one ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Lock gate = new();
    private bool isDisposed;

    public Interruption()
    {
        Token = source.Token;
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Handle));
    }

    public CancellationToken Token { get; }

    public bool IsRequested => Token.IsCancellationRequested;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        lock (gate)
        {
            isDisposed = true;
            source.Dispose();
        }
    }

    private void Handle(PosixSignalContext signal)
    {
        // A signal may be on its way while this is disposed of.
        lock (gate)
        {
            signal.Cancel = !isDisposed && !IsRequested;
            if (signal.Cancel)
            {
                source.Cancel();
            }
        }
    }
}
