using System.Diagnostics.CodeAnalysis;
using System.Net;

namespace Reprise.Core.Netplay.Udp;

/// <summary>A UDP port that never blocks, and loses what it can't send.</summary>
internal interface IDatagramSocket : IDisposable
{
    int Port { get; }

    /// <summary>The addresses at which others might reach it, the likeliest first.</summary>
    IReadOnlyList<IPEndPoint> Addresses { get; }

    void Send(ReadOnlySpan<byte> datagram, IPEndPoint to);

    bool TryReceive(Span<byte> buffer, out int length, [NotNullWhen(true)] out IPEndPoint? from);
}
