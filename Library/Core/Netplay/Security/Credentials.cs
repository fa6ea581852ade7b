using System.Text;

namespace Reprise.Core.Netplay.Security;

/// <summary>Which secrets a guest proves that it knows.</summary>
[Flags]
internal enum Proof : byte
{
    None = 0,
    Invitation = 1,
    Password = 2,
}

/// <summary>What the two sides of a handshake must share. Either part may be empty.</summary>
/// <param name="Secret">An invitation's random bytes.</param>
/// <param name="Password">What a player typed.</param>
internal sealed record Credentials(byte[] Secret, string Password)
{
    public Proof Proof =>
        (Secret.Length > 0 ? Proof.Invitation : Proof.None) | (Password.Length > 0 ? Proof.Password : Proof.None);

    /// <summary>
    /// The pre-shared key, or SRP's password. With no secret at all it is public, and proves nothing.
    /// </summary>
    public byte[] Key => [(byte)Proof, .. Secret, .. Encoding.UTF8.GetBytes(Password)];
}
