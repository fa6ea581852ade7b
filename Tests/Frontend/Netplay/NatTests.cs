using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

/// <summary>Runs <c>host</c> and <c>join</c> behind routers, with no port forwarded.</summary>
[NonParallelizable]
internal sealed class NatTests
{
    private const string Game = "--encounter house --frames 300 --inputs both.txt";
    private const string Online = "--headless --timeout 60";

    private Scratch scratch;
    private TestInternet? internet;

    [SetUp]
    public void Prepare()
    {
        scratch = new();
        internet = null;
        scratch.Write("both.txt", "70\n1,Z|\n9\n1,Z|\n9\n1,|Z\n9\n1,|Z\n199,L|R");
    }

    [TearDown]
    public void Tidy()
    {
        internet?.Dispose();
        scratch.Dispose();
    }

    [TestCase(Nat.Ordinary, Nat.Ordinary, true, false)]
    [TestCase(Nat.Symmetric, Nat.Symmetric, false, false)]
    [TestCase(Nat.Ordinary, Nat.Ordinary, true, true)]
    public void Two_peers_meet_by_an_invitation_and_end_on_one_hash(Nat hosts, Nat guests, bool isDirect, bool guestMoves)
    {
        internet = new();
        internet.Build(hosts, guests);
        using var capture = internet.Start("wan", scratch.Folder, Installed.Program("tcpdump"), "-i", "guest", "-nUZ", "root", "-w", "guest.pcap", "udp");
        Child.Await(() => File.Exists(scratch.PathOf("guest.pcap")));
        using var host = Start("host", $"host {Game} {Online} --name Adalbert --relay {TestInternet.Relay}");
        var invitation = AwaitLine("host", "Invitation: ").Split(' ')[^1];
        using var guest = Start("guest", $"join {invitation} {Game} {Online} --name Borbala");

        AwaitLine("guest", "joined at frame");
        if (guestMoves)
        {
            AwaitLine("guest", isDirect ? "directly" : "relay");
            internet.RenumberGuest();
        }

        var exits = new[] { host.Wait(), guest.Wait() };
        var offline = Child.Run(Child.Reprise, scratch.Folder, $"run {Game}".Split(' ')).Output;
        Assert.That(offline, Does.StartWith("frame=300 hash="));
        Assert.That(exits.Select(exit => (exit.Code, exit.Output)), Is.All.EqualTo((0, offline)), Log("host") + Log("guest"));
        Assert.That(Log("guest").Split('\n').Last(line => line.Contains("Connected")), Does.EndWith(isDirect ? "directly." : "relay."));
        Assert.That(internet.DirectPackets(), isDirect ? Is.GreaterThan(20) : Is.Zero);
        Assert.That(Log("host"), Does.Not.Contain("left at frame").And.Contain("Player 2 (Borbala) joined"));

        // A snapshot in the clear would show the game's title.
        capture.Signal("TERM");
        var seen = File.ReadAllText(scratch.PathOf("guest.pcap"), System.Text.Encoding.Latin1);
        Assert.That(seen, Has.Length.GreaterThan(20_000));
        Assert.That(((string[])["Adalbert", "Borbala", "Marigold", "RPRS"]).Where(word => seen.Contains(word, StringComparison.Ordinal)), Is.Empty);
    }

    private Child Start(string where, string call) =>
        internet!.Start(where, scratch.Folder, ["sh", "-c", $"exec \"$@\" 2> {where}.log", "sh", Child.Reprise, .. call.Split(' ')]);

    private string Log(string where) => File.Exists(scratch.PathOf($"{where}.log")) ? File.ReadAllText(scratch.PathOf($"{where}.log")) : "";

    private string AwaitLine(string where, string part)
    {
        string? Find() => Array.Find(Log(where).Split('\n')[..^1], line => line.Contains(part));
        Child.Await(() => Find() is not null);
        return Find()!;
    }
}
