using Org.BouncyCastle.Crypto.Agreement.Srp;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Security;
using Org.BouncyCastle.Tls;
using Org.BouncyCastle.Tls.Crypto;
using Org.BouncyCastle.Tls.Crypto.Impl.BC;

namespace Reprise.Core.Netplay.Security;

/// <summary>
/// The two ways in which DTLS 1.2 is set up. A password goes through SRP (RFC 5054), which allows one guess for each
/// handshake and none offline. Without one it is ECDHE with a pre-shared key and ChaCha20-Poly1305 (RFC 7905).
/// </summary>
internal static class DtlsProfile
{
    private const int PskSuite = CipherSuite.TLS_ECDHE_PSK_WITH_CHACHA20_POLY1305_SHA256;
    private const int SrpSuite = CipherSuite.TLS_SRP_SHA_WITH_AES_128_CBC_SHA;
    private const int MaxMessageBytes = 1024;

    // Flights are repeated by the session's clock, so the library's own timer must never fire.
    private const int NeverMilliseconds = int.MaxValue;

    private static readonly byte[] Identity = "reprise"u8.ToArray();

    private static Srp6Group Group => Org.BouncyCastle.Tls.Crypto.Srp6StandardGroups.rfc5054_2048;

    public static TlsClient Client(Credentials credentials) =>
        credentials.Password == "" ? new PskClient(credentials.Key) : new SrpClient(credentials.Key);

    public static TlsServer Server(Credentials credentials) =>
        credentials.Password == "" ? new PskServer(credentials.Key) : new SrpServer(credentials.Key);

    public static DtlsVerifier CookieVerifier() => new(new BcTlsCrypto());

    /// <summary>
    /// Whether a cipher can have made a record's body of this length. Any other is fatal to the library.
    /// </summary>
    public static bool IsCiphertextLength(int length, Proof proof)
    {
        const int BlockBytes = 16;
        const int Sha1Bytes = 20;
        const int Poly1305Bytes = 16;
        if (!proof.HasFlag(Proof.Password))
        {
            return length > Poly1305Bytes;
        }

        return length >= (2 * BlockBytes) + Sha1Bytes && (length - Sha1Bytes) % BlockBytes == 0;
    }

    private sealed class PskClient(byte[] key) : PskTlsClient(new BcTlsCrypto(), Identity, key)
    {
        public override int GetHandshakeResendTimeMillis() => NeverMilliseconds;

        public override bool RequiresExtendedMasterSecret() => true;

        protected override ProtocolVersion[] GetSupportedVersions() => ProtocolVersion.DTLSv12.Only();

        protected override int[] GetSupportedCipherSuites() => [PskSuite];

        protected override IList<int> GetSupportedGroups(IList<int> namedGroupRoles) => [NamedGroup.x25519];
    }

    private sealed class PskServer(byte[] key) : PskTlsServer(new BcTlsCrypto(), new PskStore(key))
    {
        public override int GetHandshakeResendTimeMillis() => NeverMilliseconds;

        public override int GetMaxHandshakeMessageSize() => MaxMessageBytes;

        public override bool RequiresExtendedMasterSecret() => true;

        public override int[] GetSupportedGroups() => [NamedGroup.x25519];

        protected override ProtocolVersion[] GetSupportedVersions() => ProtocolVersion.DTLSv12.Only();

        protected override int[] GetSupportedCipherSuites() => [PskSuite];
    }

    private sealed class PskStore(byte[] key) : TlsPskIdentityManager
    {
        public byte[]? GetHint() => null;

        // The library wipes what it is given.
        public byte[] GetPsk(byte[] identity) => [.. key];
    }

    private sealed class SrpClient(byte[] key) : SrpTlsClient(new BcTlsCrypto(), Identity, key)
    {
        public override int GetHandshakeResendTimeMillis() => NeverMilliseconds;

        public override bool RequiresExtendedMasterSecret() => true;

        // A host that could choose a weak group could then guess offline.
        public override TlsSrpConfigVerifier GetSrpConfigVerifier() => new DefaultTlsSrpConfigVerifier([Group]);

        public override void ProcessServerExtensions(IDictionary<int, byte[]> serverExtensions)
        {
            RequireEncryptThenMac(serverExtensions);
            base.ProcessServerExtensions(serverExtensions);
        }

        protected override ProtocolVersion[] GetSupportedVersions() => ProtocolVersion.DTLSv12.Only();

        protected override int[] GetSupportedCipherSuites() => [SrpSuite];
    }

    private sealed class SrpServer(byte[] key) : SrpTlsServer(new SrpCrypto(), new SrpStore(key))
    {
        public override int GetHandshakeResendTimeMillis() => NeverMilliseconds;

        public override int GetMaxHandshakeMessageSize() => MaxMessageBytes;

        public override bool RequiresExtendedMasterSecret() => true;

        public override void ProcessClientExtensions(IDictionary<int, byte[]> clientExtensions)
        {
            RequireEncryptThenMac(clientExtensions);
            base.ProcessClientExtensions(clientExtensions);
        }

        protected override ProtocolVersion[] GetSupportedVersions() => ProtocolVersion.DTLSv12.Only();

        protected override int[] GetSupportedCipherSuites() => [SrpSuite];
    }

    // SRP's suites are all CBC, which is open to padding oracles without RFC 7366.
    private static void RequireEncryptThenMac(IDictionary<int, byte[]> extensions)
    {
        if (!TlsExtensionsUtilities.HasEncryptThenMacExtension(extensions))
        {
            throw new TlsFatalAlert(AlertDescription.handshake_failure);
        }
    }

    private sealed class SrpStore(byte[] key) : TlsSrpIdentityManager
    {
        private const int SaltBytes = 16;

        public TlsSrpLoginParameters GetLoginParameters(byte[] identity)
        {
            var crypto = new BcTlsCrypto();
            var config = new TlsSrpConfig();
            config.SetExplicitNG([Group.N, Group.G]);
            var salt = SecureRandom.GetNextBytes(crypto.SecureRandom, SaltBytes);
            var verifier = crypto.CreateSrp6VerifierGenerator(config).GenerateVerifier(salt, Identity, key);
            return new(Identity, config, verifier, salt);
        }
    }

    private sealed class SrpCrypto : BcTlsCrypto
    {
        public override TlsSrp6Server CreateSrp6Server(TlsSrpConfig srpConfig, BigInteger srpVerifier)
        {
            var server = new ShortExponentServer();
            server.Init(Group.N, Group.G, srpVerifier, new Sha1Digest(), SecureRandom);
            return server;
        }
    }

    /// <summary>
    /// RFC 5054 asks for an exponent of 256 bits. The library's has 2,048, and would cost a playing host frames.
    /// </summary>
    private sealed class ShortExponentServer : Srp6Server, TlsSrp6Server
    {
        private const int ExponentBits = 256;

        protected override BigInteger SelectPrivateValue() => new BigInteger(ExponentBits, random).SetBit(ExponentBits);
    }
}
