using Org.BouncyCastle.Tls;

namespace Reprise.Core.Netplay.Security;

/// <summary>One side of a DTLS connection, with no socket and no clock: records go in, and records come out.</summary>
internal sealed class DtlsSession : IDisposable
{
    private const int ReplayWindow = 64;

    private readonly DtlsPipe pipe = new();
    private readonly Proof proof;
    private ulong newest;
    private ulong seen;

    private DtlsSession(Proof proof, Func<DatagramTransport, DtlsTransport> handshake)
    {
        this.proof = proof;
        pipe.Start(handshake);
        KeepFlight();
    }

    /// <summary>
    /// The latest handshake records to send. They are sent again, byte for byte, until they are answered.
    /// </summary>
    public byte[] Flight { get; private set; } = [];

    public bool IsEstablished => pipe.Established is not null;

    public bool HasFailed => !pipe.IsHandshaking && !IsEstablished;

    /// <summary>Whether the record last opened overtook none that came before it.</summary>
    public bool IsNewest { get; private set; }

    public static DtlsSession Connect(Credentials credentials) =>
        new(credentials.Proof, pipe => new DtlsClientProtocol().Connect(DtlsProfile.Client(credentials), pipe));

    public static DtlsSession Accept(Credentials credentials, DtlsRequest hello) =>
        new(credentials.Proof, pipe => new DtlsServerProtocol().Accept(DtlsProfile.Server(credentials), pipe, hello));

    /// <summary>Takes the other side's flight, and says whether that moved the handshake on.</summary>
    public bool ReadFlight(ReadOnlySpan<byte> flight)
    {
        if (!pipe.IsHandshaking)
        {
            return false;
        }

        while (pipe.IsHandshaking && DtlsRecord.TryTake(ref flight, out var record))
        {
            pipe.Offer(record);

            // DTLS discards a Finished that it can't decrypt, and waits. But that is how a wrong secret shows.
            if (DtlsRecord.IsEncrypted(record) && pipe.IsHandshaking)
            {
                pipe.Close();
                pipe.Offer(record);
            }
        }

        return KeepFlight() || !pipe.IsHandshaking;
    }

    /// <summary>Encrypts a message. The record is good until the next call.</summary>
    public ReadOnlySpan<byte> Seal(ReadOnlySpan<byte> message)
    {
        pipe.Output.ResetWrittenCount();
        pipe.Established!.Send(message);
        return pipe.Output.WrittenSpan;
    }

    /// <summary>
    /// Decrypts a datagram of one record, or says what is wrong with it. No record can break the connection.
    /// </summary>
    public PacketFault? Open(ReadOnlySpan<byte> datagram, Span<byte> buffer, out int length)
    {
        length = 0;
        var isWhole = DtlsRecord.TryTake(ref datagram, out var record) && datagram.IsEmpty;
        if (!isWhole || !DtlsRecord.IsApplicationData(record) || !DtlsRecord.IsEncrypted(record))
        {
            return PacketFault.Malformed;
        }

        var bodyLength = record.Length - DtlsRecord.HeaderBytes;
        if (bodyLength > buffer.Length)
        {
            return PacketFault.Oversized;
        }

        if (!DtlsProfile.IsCiphertextLength(bodyLength, proof))
        {
            return PacketFault.Malformed;
        }

        // The library keeps a window too, but doesn't say why it discards a record.
        var number = DtlsRecord.Number(record);
        if (number <= newest && (newest - number >= ReplayWindow || ((seen >> (int)(newest - number)) & 1) != 0))
        {
            return PacketFault.Replayed;
        }

        length = Decrypt(record, buffer);
        if (length <= 0)
        {
            return PacketFault.Malformed;
        }

        Remember(number);
        return null;
    }

    public void Dispose() => pipe.Dispose();

    private int Decrypt(ReadOnlySpan<byte> record, Span<byte> buffer)
    {
        try
        {
            pipe.Offer(record);
            return pipe.Established!.Receive(buffer, waitMillis: 0);
        }
        catch (IOException)
        {
            return 0;
        }
    }

    private void Remember(ulong number)
    {
        IsNewest = number > newest;
        if (IsNewest)
        {
            seen = number - newest < ReplayWindow ? seen << (int)(number - newest) : 0;
            newest = number;
        }

        seen |= 1UL << (int)(newest - number);
    }

    private bool KeepFlight()
    {
        if (pipe.Output.WrittenCount == 0)
        {
            return false;
        }

        Flight = pipe.Output.WrittenSpan.ToArray();
        pipe.Output.ResetWrittenCount();
        return true;
    }
}
