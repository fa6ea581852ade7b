using System.Net;
using System.Net.Sockets;
using Reprise.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

/// <summary>Runs <c>host</c>, <c>join</c> and <c>spectate</c> as separate processes on loopback.</summary>
[NonParallelizable]
internal sealed class NetCommandTests
{
    private Scratch scratch;
    private int port;

    private string Address => $"127.0.0.1:{port}";

    [SetUp]
    public void Prepare() => (scratch, port) = (new(), Relay.FreePort());

    [TearDown]
    public void Tidy() => scratch.Dispose();

    [Test]
    public void Processes_behind_a_bad_relay_end_on_the_hash_of_an_offline_run_and_each_replay_verifies([Values] bool isLua)
    {
        scratch.Write("one.txt", "20,L\n31,U\n40,R,D\n60\n100,L,U");
        scratch.Write("two.txt", "20,R\n31\n40,D\n60,L,X\n100,R");
        scratch.Write("both.txt", "20,L|R\n31,U|\n40,R,D|D\n60,|L,X\n100,L,U|R");
        var mod = isLua ? new[] { "--mod", Checkout.PathOf("Tests/Fixtures/Kristal/mod") } : [];
        var wave = isLua ? "--encounter probe --wave bullet_hit --frames 120" : "--encounter house --wave sparks --frames 240";
        using var forPlayer = new Relay(port, delayMs: 50, lossPercent: 15);
        using var forSpectator = new Relay(port, delayMs: 20, lossPercent: 5);

        using var host = Host($"{wave} --seed 5 --inputs both.txt --record host.replay --password open", mod);
        using var spectator = Start($"spectate {forSpectator.Address} {wave} --record spectator.replay --password open", mod);
        Child.Await(() => File.Exists(scratch.PathOf("spectator.replay")));
        using var player = Start($"join {forPlayer.Address} {wave} --inputs two.txt --record player.replay --password open", mod);

        var offline = Run($"run {wave} --seed 5 --inputs both.txt", mod).Output;
        Assert.That(offline, Does.Contain(isLua ? "\nframe=120 hash=" : "frame=240 hash="));
        Assert.That(new[] { host.Wait(), player.Wait(), spectator.Wait() }.Select(exit => (exit.Code, exit.Output)), Is.All.EqualTo((0, offline)));
        Assert.That(Run("verify .", mod).Output, Does.Contain("3 of 3 replays passed"));
        Assert.That(forPlayer.Dropped, Is.Positive);
    }

    [Test]
    public void When_the_host_is_stopped_a_late_guest_ends_on_its_frame_with_a_whole_replay()
    {
        Assume.That(OperatingSystem.IsWindows(), Is.False);
        using var host = Host("--start-with 1 --record host.replay");
        Child.Await(() => File.Exists(scratch.PathOf("host.replay")));
        using var guest = Start($"join {Address} --record guest.replay");
        Child.Await(() => new FileInfo(scratch.PathOf("guest.replay")) is { Exists: true, Length: > 0 });

        var (last, left) = (host.Signal("TERM"), guest.Wait());

        Assert.That((last.Code, left.Code), Is.EqualTo((0, 0)));
        Assert.That(left.Errors, Does.EndWith("reprise: The host ended the game.\n"));
        Assert.That(left.Output, Is.EqualTo(last.Output));
        Assert.That(Replay.Read(scratch.PathOf("guest.replay")), Has.Property(nameof(Replay.IsCutShort)).False.And.Property(nameof(Replay.FirstFrame)).Positive);
    }

    [Test]
    public void A_wrong_password_and_a_full_game_get_plain_messages()
    {
        using var host = Host("--players 1 --password open");

        Assert.That(Run($"join {Address} --headless --timeout 60 --password shut"), Is.EqualTo(Refusal($"Can't join {Address}. The password is wrong.")));
        Assert.That(Run($"join {Address} --headless --timeout 60 --password open"), Is.EqualTo(Refusal($"Can't join {Address}. The game is full.")));
    }

    [Test]
    public void A_host_that_does_not_answer_gets_a_plain_message() => Assert.That(
        Run($"spectate {Address} --headless --timeout 1"),
        Is.EqualTo(Refusal($"The host at {Address} doesn't answer. Check the address, and that the host has forwarded its UDP port.")));

    [Test]
    public void A_port_in_use_gets_a_plain_message()
    {
        using var squatter = new UdpClient(new IPEndPoint(IPAddress.Loopback, port));

        Assert.That(Run($"host --bind 127.0.0.1 --port {port} --headless"), Is.EqualTo(Refusal($"UDP port {port} is in use. Close the program that has it, or choose another port.")));
    }

    [TestCase("host --bind 127.0.0.1 --port 0", "There is no display. Add --headless")]
    [TestCase("host --bind 7000 --headless", "--bind needs an IP address")]
    [TestCase("host --bind 127.0.0.1 --players 5 --headless", "--players needs a whole number from 1 to 4")]
    [TestCase("host --bind 127.0.0.1 --local-players 3 --headless", "--local-players is 3, and the game has 2 seats")]
    [TestCase("join 127.0.0.1:99999 --headless", "\"99999\" is no port")]
    public void A_bad_call_is_refused(string call, string message)
    {
        var exit = Run(call);

        Assert.That((exit.Code, exit.Output), Is.EqualTo((2, "")));
        Assert.That(exit.Errors, Does.StartWith($"reprise: {message}"));
    }

    private static Child.Exit Refusal(string message) => new(2, "", $"reprise: {message}\n");

    private Child Host(string options, params string[] more) => Start($"host --bind 127.0.0.1 --port {port} {options}", more);

    // A busy machine must not pass for a lost connection.
    private Child Start(string call, params string[] more) => new(Child.Reprise, scratch.Folder, [.. $"{call} --headless --timeout 60".Split(' '), .. more]);

    private Child.Exit Run(string call, params string[] more) => Child.Run(Child.Reprise, scratch.Folder, [.. call.Split(' '), .. more]);
}
