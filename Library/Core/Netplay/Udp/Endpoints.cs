using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Reprise.Core.Netplay.Protocol;

namespace Reprise.Core.Netplay.Udp;

/// <summary>Finds, checks and serializes IP addresses with their ports.</summary>
internal static class Endpoints
{
    private const int IPv6Flag = 1;
    private const int SameAddressFlag = 2;
    private const int SamePortFlag = 4;

    public static bool IsAny(IPAddress address) => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    /// <summary>
    /// Whether it is one machine's port. Nothing is ever sent to any other address that a peer names.
    /// </summary>
    public static bool IsUnicast([NotNullWhen(true)] IPEndPoint? endpoint)
    {
        if (endpoint is not { Port: > 0, Address: var address } || IsAny(address))
        {
            return false;
        }

        return address.AddressFamily == AddressFamily.InterNetwork
            ? address.GetAddressBytes()[0] is > 0 and < 224
            : !address.IsIPv6Multicast && !address.IsIPv4MappedToIPv6;
    }

    /// <summary>This machine's addresses: those with a gateway first, and loopback only if there is no other.</summary>
    public static IEnumerable<IPAddress> OfThisMachine()
    {
        try
        {
            return NetworkInterface.GetAllNetworkInterfaces()
                .Where(card => card.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
                .Select(card => card.GetIPProperties())
                .OrderBy(card => card.GatewayAddresses.Count == 0)
                .SelectMany(card => card.UnicastAddresses.Select(unicast => unicast.Address))
                .Where(address => !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)
                .OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork)
                .DefaultIfEmpty(IPAddress.Loopback)
                .ToList();
        }
        catch (Exception error) when (error is NetworkInformationException or PlatformNotSupportedException)
        {
            return [IPAddress.Loopback];
        }
    }

    /// <summary>Writes an endpoint, leaving out what it shares with the one before.</summary>
    public static PacketWriter Write(PacketWriter writer, IPEndPoint endpoint, IPEndPoint? previous = null)
    {
        var hasSameAddress = endpoint.Address.Equals(previous?.Address);
        var hasSamePort = endpoint.Port == previous?.Port;
        var flags = endpoint.AddressFamily == AddressFamily.InterNetworkV6 ? IPv6Flag : 0;
        flags |= hasSameAddress ? SameAddressFlag : 0;
        flags |= hasSamePort ? SamePortFlag : 0;
        writer.Byte(flags).Raw(hasSameAddress ? [] : endpoint.Address.GetAddressBytes());
        return hasSamePort ? writer : writer.Bits((ulong)endpoint.Port, sizeof(ushort));
    }

    /// <summary>
    /// Reads what <see cref="Write"/> wrote. Null, and a fault of the reader, if it is no unicast endpoint.
    /// </summary>
    public static IPEndPoint? Read(ref PacketReader reader, IPEndPoint? previous = null)
    {
        var flags = reader.Count(IPv6Flag | SameAddressFlag | SamePortFlag);
        var address = previous?.Address;
        if ((flags & SameAddressFlag) == 0)
        {
            var bytes = reader.Raw((flags & IPv6Flag) == 0 ? 4 : 16);
            address = bytes.IsEmpty ? null : new(bytes);
        }

        var port = (flags & SamePortFlag) == 0 ? (int)reader.Bits(sizeof(ushort)) : previous?.Port ?? 0;
        var endpoint = address is null ? null : new IPEndPoint(address, port);
        return reader.Require(IsUnicast(endpoint)) ? endpoint : null;
    }
}
