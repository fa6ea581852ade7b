using System.Security.Cryptography;
using System.Text;
using Reprise.Core.Input;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>Why a host turns a guest away.</summary>
internal enum Refusal
{
    Protocol,
    Password,
    Full,
    NoRoomToWatch,
    Over,
    TooLarge,
}

/// <summary>A guest's request, once it has the host's challenge.</summary>
/// <param name="Nonce">The guest's number for this attempt.</param>
/// <param name="Cookie">The host's number for it.</param>
/// <param name="Proof">Shows that the guest knows the password.</param>
/// <param name="Identity">The hash of the guest's <see cref="Protocol.Identity"/>.</param>
/// <param name="Players">How many seats it needs, which is none for a spectator.</param>
/// <param name="Seat">The seat that it would like, or 0, which is the host's, for any.</param>
internal readonly record struct Hello(ulong Nonce, ulong Cookie, ulong Proof, ulong Identity, int Players, int Seat)
{
    public bool Plays => Players > 0;

    public static Hello Read(ref PacketReader reader) =>
        new(
            reader.Bits(),
            reader.Bits(),
            reader.Bits(),
            reader.Bits(),
            reader.Count(InputFrame.MaxPlayers),
            reader.Count(InputFrame.MaxPlayers - 1));

    public PacketWriter Write(PacketWriter writer) =>
        writer.Begin(PacketKind.Hello).Bits(Nonce).Bits(Cookie).Bits(Proof).Bits(Identity).Number(Players).Number(Seat);
}

/// <summary>
/// Knock, challenge, hello: then a link, or a refusal. The password never travels, and a recorded hello is good for
/// nothing. A knock and a refusal must keep their form in every version, so that any two can say that they differ.
/// </summary>
internal static class Handshake
{
    public const int Version = 2;

    public static ReadOnlySpan<byte> Magic => "RPRSNETP"u8;

    /// <summary>A number that strangers can't guess. Nothing that a session does depends on its value.</summary>
    public static ulong NewSecret() => new PacketReader(RandomNumberGenerator.GetBytes(sizeof(ulong))).Bits();

    public static (ulong Proof, ulong Key) Derive(string password, ulong nonce, ulong cookie)
    {
        var digest = new PacketReader(HMACSHA256.HashData(Encoding.UTF8.GetBytes(password), new PacketWriter().Bits(nonce).Bits(cookie).Written));
        return (digest.Bits(), digest.Bits());
    }

    public static string Explain(Refusal refusal, int hostVersion) => refusal switch
    {
        Refusal.Protocol => $"The protocol differs: the host has version {hostVersion}, and this has version {Version}.",
        Refusal.Password => "The password is wrong.",
        Refusal.Full => "The game is full.",
        Refusal.NoRoomToWatch => "The game has no room for another spectator.",
        Refusal.Over => "The game has ended.",
        Refusal.TooLarge => "The game's state is too large to send.",
        _ => "The host refused.",
    };
}
