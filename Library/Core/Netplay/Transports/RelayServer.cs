using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Transports;

/// <summary>A STUN or TURN server, such as coturn, through which players behind routers meet.</summary>
public sealed class RelayServer
{
    /// <summary>The standard port.</summary>
    public const int DefaultPort = 3478;

    internal const int MaxCredentialBytes = 128;

    private const string Form = "Write turn:USER:PASSWORD@HOST:PORT or stun:HOST:PORT.";

    /// <summary>Names a server by its address.</summary>
    /// <param name="address">Where it listens for UDP.</param>
    /// <param name="user">A user of its long-term credentials. Without one it serves for STUN alone.</param>
    /// <param name="password">That user's password. An invitation carries both to the guest.</param>
    /// <exception cref="InputException">The address is no one machine's, or a credential is over 128 bytes.</exception>
    public RelayServer(IPEndPoint address, string user = "", string password = "")
    {
        if (!Endpoints.IsUnicast(address))
        {
            throw new InputException($"{address} can't be a server's address.");
        }

        if (Math.Max(Encoding.UTF8.GetByteCount(user), Encoding.UTF8.GetByteCount(password)) > MaxCredentialBytes)
        {
            throw new InputException($"A relay's user name and password may have {MaxCredentialBytes} bytes each.");
        }

        Address = address;
        User = user;
        Password = password;
    }

    /// <summary>Where it listens.</summary>
    public IPEndPoint Address { get; }

    internal string User { get; }

    internal string Password { get; }

    internal bool IsRelay => User != "";

    /// <summary>
    /// Reads <c>turn:USER:PASSWORD@HOST:PORT</c> or <c>stun:HOST:PORT</c>. The port may be left out, and a colon in the
    /// user is written <c>%3A</c>. With a host's name, this waits for the system's resolver.
    /// </summary>
    /// <exception cref="InputException">It has neither form, or there is no such host.</exception>
    public static RelayServer Resolve(string text)
    {
        var (host, port, user, password) = Split(text);
        try
        {
            var found = IPAddress.TryParse(host, out var literal) ? [literal] : Dns.GetHostAddresses(host);
            var address = found.MinBy(each => each.AddressFamily != AddressFamily.InterNetwork);
            return new(new(address ?? throw new SocketException(), port), user, password);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new InputException($"No server called \"{host}\" can be found. Check its name.", error);
        }
    }

    /// <summary>Its address, without the credentials.</summary>
    public override string ToString() => Address.ToString();

    /// <exception cref="InputException">It has neither form. The message never repeats a password.</exception>
    internal static (string Host, int Port, string User, string Password) Split(string text)
    {
        var parts = text.Trim().Split(':', 2);
        var isRelay = parts[0].Equals("turn", StringComparison.OrdinalIgnoreCase);
        if (parts.Length < 2 || !(isRelay || parts[0].Equals("stun", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException($"A server's name starts with turn: or stun:, and only UDP is spoken. {Form}");
        }

        var rest = parts[1].TrimStart('/');
        var at = rest.LastIndexOf('@');
        var credentials = rest[..Math.Max(0, at)].Split(':', 2);
        if (isRelay && credentials is not [not "", _])
        {
            throw new InputException($"A TURN server needs a user and a password. {Form}");
        }

        var (host, port) =
            SplitPlace(rest[(at + 1)..].Replace("?transport=udp", "", StringComparison.OrdinalIgnoreCase));
        return isRelay ? (host, port, Uri.UnescapeDataString(credentials[0]), credentials[1]) : (host, port, "", "");
    }

    private static (string Host, int Port) SplitPlace(string place)
    {
        var colon = place.LastIndexOf(':');
        var hasPort = colon > place.LastIndexOf(']');
        var host = hasPort ? place[..colon] : place;
        var isHost = Uri.CheckHostName(host) switch
        {
            UriHostNameType.Dns => host.Any(char.IsLetter),
            UriHostNameType.IPv4 => host.Count('.') == 3,
            UriHostNameType.IPv6 => host.StartsWith('['),
            _ => false,
        };
        ushort port = DefaultPort;
        var isPort = !hasPort
            || ushort.TryParse(place[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out port);
        if (!isHost || !isPort || port == 0)
        {
            throw new InputException($"\"{PacketReader.Printable(place, 80)}\" is no server's address. {Form}");
        }

        return (host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? "127.0.0.1" : host, port);
    }
}
