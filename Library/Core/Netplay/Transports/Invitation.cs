using System.IO.Hashing;
using System.Net;
using System.Text;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Transports;

/// <summary>
/// All that a guest needs to reach one game, as a word to copy and paste: the host's addresses, its relay if it has one,
/// and a random secret of 128 bits by which each knows the other.
/// </summary>
public sealed class Invitation
{
    internal const int SecretBytes = 16;
    internal const int MaxAddresses = 4;

    private const string Prefix = "reprise_";
    private const int Format = 1;
    private const int RelayFlag = 8;
    private const int CheckBytes = 3;
    private const int MaxLetters = 1024;

    // Crockford's base 32, which letter case can't damage, and which a double click selects whole.
    private const string Alphabet = "0123456789abcdefghjkmnpqrstvwxyz";

    internal Invitation(byte[] secret, IReadOnlyList<IPEndPoint> addresses, RelayServer? server, IPEndPoint? relayed)
    {
        Secret = secret;
        Addresses = addresses;
        Server = relayed is null ? null : server;
        Relayed = relayed;
    }

    /// <summary>Where the host might be reached directly.</summary>
    public IReadOnlyList<IPEndPoint> Addresses { get; }

    /// <summary>The relay that a guest will contact, if the host has one.</summary>
    public RelayServer? Server { get; }

    internal byte[] Secret { get; }

    /// <summary>The host's address on the relay.</summary>
    internal IPEndPoint? Relayed { get; }

    /// <summary>Whether a text is meant as an invitation, whole or not, rather than as an address.</summary>
    public static bool IsIn(string text) => text.Contains(Prefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Reads an invitation as it was pasted. Letter case, line breaks and words around it don't matter.
    /// </summary>
    /// <exception cref="InputException">There is none, or it is damaged, or it is from a later release.</exception>
    public static Invitation Parse(string text)
    {
        var start = text.IndexOf(Prefix, StringComparison.OrdinalIgnoreCase);
        if (start < 0)
        {
            throw new InputException($"That is no invitation: one starts with {Prefix}.");
        }

        var bytes = Decode(text.AsSpan(start + Prefix.Length));
        var reader = new PacketReader(bytes);
        var header = reader.Byte();
        if (header >> 4 > Format)
        {
            throw new InputException("The invitation is damaged, or from a later version. Copy it again, or update.");
        }

        var invitation = Read(ref reader, header);
        var unread = reader.Rest().Length;
        var body = bytes.AsSpan(0, bytes.Length - unread);
        var check = new PacketReader(bytes.AsSpan(body.Length));
        if (invitation is null || check.Bits(CheckBytes) != Checksum(body) || !check.IsSound)
        {
            throw new InputException("The invitation is cut short or mistyped. Copy all of it again.");
        }

        return invitation;
    }

    /// <summary>The text to give to a friend. Whoever has it can join, and can use the relay.</summary>
    public override string ToString()
    {
        var writer = new PacketWriter().Byte((Format << 4) | (Server is null ? 0 : RelayFlag) | Addresses.Count);
        writer.Raw(Secret);
        IPEndPoint? previous = null;
        foreach (var address in Addresses)
        {
            Endpoints.Write(writer, address, previous);
            previous = address;
        }

        if (Server is not null)
        {
            Endpoints.Write(writer, Server.Address);
            Endpoints.Write(writer, Relayed!, Server.Address).Text(Server.User).Text(Server.Password);
        }

        return Prefix + Encode(writer.Bits(Checksum(writer.Written), CheckBytes).Written);
    }

    private static Invitation? Read(ref PacketReader reader, int header)
    {
        var secret = reader.Raw(SecretBytes).ToArray();
        var count = header & (RelayFlag - 1);
        var addresses = new List<IPEndPoint>();
        while (addresses.Count < count && Endpoints.Read(ref reader, addresses.LastOrDefault()) is { } address)
        {
            addresses.Add(address);
        }

        if (!reader.Require(header >> 4 == Format && count is > 0 and <= MaxAddresses))
        {
            return null;
        }

        if ((header & RelayFlag) == 0)
        {
            return new(secret, addresses, null, null);
        }

        var server = Endpoints.Read(ref reader);
        var relayed = Endpoints.Read(ref reader, server);
        var user = ReadCredential(ref reader);
        var password = ReadCredential(ref reader);
        return reader.Require(user != "") ? new(secret, addresses, new(server!, user, password), relayed) : null;
    }

    private static string ReadCredential(ref PacketReader reader)
    {
        var bytes = reader.Raw(reader.Count(RelayServer.MaxCredentialBytes));
        return reader.Require(System.Text.Unicode.Utf8.IsValid(bytes)) ? Encoding.UTF8.GetString(bytes) : "";
    }

    private static ulong Checksum(ReadOnlySpan<byte> bytes) =>
        Crc32.HashToUInt32(bytes) & ((1u << (8 * CheckBytes)) - 1);

    private static string Encode(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder();
        for (var bit = 0; bit < 8 * bytes.Length; bit += 5)
        {
            var index = bit / 8;
            var pair = (bytes[index] << 8) | (index + 1 < bytes.Length ? bytes[index + 1] : 0);
            text.Append(Alphabet[(pair >> (11 - (bit % 8))) & 31]);
        }

        return text.ToString();
    }

    private static byte[] Decode(ReadOnlySpan<char> text)
    {
        var bytes = new List<byte>();
        var pending = 0;
        var bits = 0;
        foreach (var letter in text[..Math.Min(text.Length, MaxLetters)])
        {
            var digit = char.ToLowerInvariant(letter) switch
            {
                'o' => 0,
                'i' or 'l' => 1,
                var other => Alphabet.IndexOf(other, StringComparison.Ordinal),
            };

            // Chat programs break long words with spaces, hyphens and invisible marks.
            if (digit < 0)
            {
                continue;
            }

            pending = (pending << 5) | digit;
            bits += 5;
            if (bits >= 8)
            {
                bits -= 8;
                bytes.Add((byte)(pending >> bits));
            }
        }

        return [.. bytes];
    }
}
