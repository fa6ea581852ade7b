using System.Buffers;
using Org.BouncyCastle.Tls;

namespace Reprise.Core.Netplay.Security;

/// <summary>
/// Stands for the network in BouncyCastle's DTLS, which can only block. The handshake runs as a coroutine: it has a
/// thread, but that runs only while the caller waits for it. So nothing is concurrent, and no real clock matters.
/// </summary>
internal sealed class DtlsPipe : DatagramTransport, IDisposable
{
    private const int MaxRecordBytes = 1200;
    private const int StackBytes = 512 << 10;

    private readonly SemaphoreSlim handshakeTurn = new(0);
    private readonly SemaphoreSlim callerTurn = new(0);
    private readonly byte[] input = new byte[MaxRecordBytes];
    private Thread? thread;
    private int inputLength;
    private bool isClosed;

    /// <summary>The records that the library has sent.</summary>
    public ArrayBufferWriter<byte> Output { get; } = new();

    /// <summary>The result of the handshake, once it has succeeded.</summary>
    public DtlsTransport? Established { get; private set; }

    public bool IsHandshaking { get; private set; }

    /// <summary>Runs a handshake until it needs a record.</summary>
    public void Start(Func<DatagramTransport, DtlsTransport> handshake)
    {
        IsHandshaking = true;
        thread = new(() => Run(handshake), StackBytes) { IsBackground = true, Name = "DTLS handshake" };
        thread.Start();
        callerTurn.Wait();
    }

    /// <summary>Sets the record that the library reads next, and lets a handshake run until it needs another.</summary>
    public void Offer(ReadOnlySpan<byte> record)
    {
        if (!record.TryCopyTo(input))
        {
            return;
        }

        inputLength = record.Length;
        Resume();
    }

    public int GetSendLimit() => MaxRecordBytes;

    // The library makes a buffer of this size for each record. It asks again only after it has discarded one, and
    // would then poll until its real clock ran out: a time-out from here is the one way to stop that.
    public int GetReceiveLimit()
    {
        if (IsHandshaking)
        {
            return MaxRecordBytes;
        }

        return inputLength > 0 ? inputLength : throw new TlsTimeoutException("The record was discarded.");
    }

    public int Receive(byte[] buf, int off, int len, int waitMillis) => Receive(buf.AsSpan(off, len), waitMillis);

    public int Receive(Span<byte> buffer, int waitMillis)
    {
        if (IsHandshaking && !isClosed)
        {
            callerTurn.Release();
            handshakeTurn.Wait();
        }

        if (isClosed)
        {
            throw new IOException("The handshake was given up.");
        }

        var length = inputLength;
        input.AsSpan(0, length).CopyTo(buffer);
        inputLength = 0;
        return length;
    }

    public void Send(byte[] buf, int off, int len) => Send(buf.AsSpan(off, len));

    public void Send(ReadOnlySpan<byte> buffer) => Output.Write(buffer);

    public void Close() => isClosed = true;

    public void Dispose()
    {
        Close();
        Resume();
        thread?.Join();
        handshakeTurn.Dispose();
        callerTurn.Dispose();
    }

    private void Resume()
    {
        if (IsHandshaking)
        {
            handshakeTurn.Release();
            callerTurn.Wait();
        }
    }

    private void Run(Func<DatagramTransport, DtlsTransport> handshake)
    {
        try
        {
            Established = handshake(this);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library has just parsed a stranger's bytes. However it failed, there is no connection.
            Established = null;
        }

        IsHandshaking = false;
        callerTurn.Release();
    }
}
