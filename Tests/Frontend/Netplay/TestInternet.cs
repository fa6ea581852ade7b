using System.Net;
using Reprise.Tests.Core.Netplay.Udp;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

internal enum Nat
{
    /// <summary>One public port for each private one, open only to those that it has sent to: a home router.</summary>
    Ordinary,

    /// <summary>Another public port for each destination, so that no hole can be punched.</summary>
    Symmetric,
}

/// <summary>
/// Two homes behind nftables NATs, and a coturn between them, in five network namespaces of the test's own.
/// None has a link to the machine's network.
/// </summary>
internal sealed class TestInternet : IDisposable
{
    public const string Relay = $"turn:{Coturn.User}:{Coturn.Password}@{ServerAddress}";

    private const string ServerAddress = "198.51.100.1";

    private readonly string prefix = $"reprise-{Guid.NewGuid():N}"[..20];
    private readonly string ip = Installed.Program("ip");
    private readonly string nft = Installed.Program("nft");
    private readonly List<string> namespaces = [];
    private Coturn? coturn;

    /// <summary>Builds it, or skips the test where namespaces aren't allowed.</summary>
    public void Build(Nat hosts, Nat guests)
    {
        AddNamespace("wan");
        Ip("wan", "link add br0 up type bridge", $"address add {ServerAddress}/24 dev br0");
        AddHome("host", 1, hosts);
        AddHome("guest", 2, guests);
        coturn = new(new(IPAddress.Parse(ServerAddress), 3478), Enter("wan"));
        coturn.AwaitReady();
    }

    /// <summary>Starts a program in <c>host</c>, <c>guest</c> or <c>wan</c>.</summary>
    public Child Start(string where, string folder, params string[] command) => new(ip, folder, [.. Enter(where)[1..], .. command]);

    /// <summary>Gives the guest's router another public address, as a provider may at any time.</summary>
    public void RenumberGuest() => Ip("guest-nat", "address flush dev up0", "address add 198.51.100.99/24 dev up0");

    /// <summary>How many UDP packets the guest's router has passed in from the host's, without the relay.</summary>
    public int DirectPackets()
    {
        var words = Run([.. Enter("guest-nat"), nft, "list", "counter", "ip", "router", "direct"]).Split();
        return int.Parse(words[Array.IndexOf(words, "packets") + 1], System.Globalization.CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        coturn?.Dispose();
        namespaces.ForEach(name => Child.Run(ip, ".", ["netns", "delete", name]));
    }

    private static string Run(string[] command)
    {
        var exit = Child.Run(command[0], ".", command[1..]);
        Assert.That(exit.Code, Is.Zero, $"{string.Join(' ', command)}: {exit.Errors}");
        return exit.Output;
    }

    private string[] Enter(string where) => [ip, "netns", "exec", $"{prefix}-{where}"];

    private void Ip(string where, params string[] commands) =>
        Array.ForEach(commands, command => Run([ip, "-n", $"{prefix}-{where}", .. command.Split(' ')]));

    private void AddNamespace(string where)
    {
        var exit = Child.Run(ip, ".", ["netns", "add", $"{prefix}-{where}"]);
        if (exit.Code != 0)
        {
            Assert.Ignore($"Needs network namespaces, which aren't allowed here: {exit.Errors}");
        }

        namespaces.Add($"{prefix}-{where}");
        Ip(where, "link set lo up");
    }

    private void AddHome(string name, int number, Nat kind)
    {
        var router = $"{name}-nat";
        AddNamespace(name);
        AddNamespace(router);
        Ip("wan", $"link add {name} type veth peer name up0 netns {prefix}-{router}", $"link set {name} master br0 up");
        Ip(router, $"address add 198.51.100.1{number}/24 dev up0", "link set up0 up");
        Ip(router, $"link add lan0 type veth peer name eth0 netns {prefix}-{name}");
        Ip(router, $"address add 192.168.{number}.1/24 dev lan0", "link set lan0 up");
        Ip(name, $"address add 192.168.{number}.2/24 dev eth0", "link set eth0 up", $"route add default via 192.168.{number}.1");
        Run([.. Enter(router), "sh", "-c", "echo 1 > /proc/sys/net/ipv4/ip_forward"]);
        var rules = $$"""
            table ip router {
                counter direct { }
                chain out {
                    type nat hook postrouting priority srcnat
                    oifname "up0" masquerade {{(kind == Nat.Symmetric ? "fully-random" : "")}}
                }
                chain in {
                    type filter hook input priority filter
                    iifname "up0" drop
                }
                chain through {
                    type filter hook forward priority filter
                    iifname "up0" ct state != established drop
                    ip saddr 198.51.100.11 ip protocol udp counter name direct
                }
            }
            """;
        Run([.. Enter(router), nft, rules]);
    }
}
