using System.Net;
using Reprise.Tests.Frontend;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Netplay.Udp;

/// <summary>A coturn of a test's own. It reads no configuration, and listens on one address, for UDP alone.</summary>
internal sealed class Coturn : IDisposable
{
    public const string User = "friends";
    public const string Password = "sesame";

    private readonly Scratch scratch = new();
    private readonly Child server;

    /// <param name="address">An address on loopback, or in the test's own network namespace.</param>
    /// <param name="prefix">A command that enters that namespace.</param>
    /// <param name="options">More of coturn's options.</param>
    public Coturn(IPEndPoint address, string[] prefix, params string[] options)
    {
        string[] command =
        [
            .. prefix, Installed.Program("turnserver"), "-n", "--no-cli", "--no-tcp", "--no-tls", "--no-dtls",
            "--no-rfc5780", "--no-multicast-peers", "--relay-threads=1", "--no-stdout-log", "--simple-log",
            $"--listening-ip={address.Address}", $"--relay-ip={address.Address}", $"--listening-port={address.Port}",
            "--lt-cred-mech", "--realm=reprise", $"--user={User}:{Password}",
            "--denied-peer-ip=0.0.0.0-255.255.255.255", $"--allowed-peer-ip={address.Address}",
            $"--log-file={Log}", $"--pidfile={scratch.PathOf("pid")}", $"--db={scratch.PathOf("db")}",
            .. options,
        ];
        server = new(command[0], scratch.Folder, command[1..]);
    }

    private string Log => scratch.PathOf("log");

    /// <summary>Waits until it serves.</summary>
    public void AwaitReady() =>
        Child.Await(() => File.Exists(Log) && File.ReadAllText(Log).Contains("Total General servers"));

    public void Dispose()
    {
        server.Dispose();
        scratch.Dispose();
    }
}
