using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Chat;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Tests.Core.Netplay.Udp;

namespace Reprise.Tests.Core.Netplay;

internal sealed class ChatTests
{
    private static readonly NetworkConditions Bad = Table.Line(200, 0.25) with { Duplication = 0.1, Reordering = 0.1 };

    [Test]
    public void Everyone_gets_every_line_once_and_in_one_order_on_a_bad_network([Range(1, 3)] int seed)
    {
        var table = new Table(3, new() { Name = "Ada" }, seed: (ulong)seed);
        table.Join(Bad, new() { Name = "Bo" });
        table.RunUntil(() => table.Host.Session.IsTaken(1));
        table.Join(Bad, new());
        table.Watch(Bad, new() { Name = "Cy" });
        table.RunUntil(() => table.All.TrueForAll(one => one.Session.Phase == NetPhase.Playing));

        for (var line = 0; line < 8; line++)
        {
            Assert.That(table.All.Select(one => one.Session.Say($"line {line}")), Is.All.True);
            table.Run(61);
        }

        table.Run(300);
        var said = table.Host.Chat;
        Assert.That(table.All.Select(one => one.Chat), Is.All.EqualTo(said));
        Assert.That(said.Select(line => (line.Seat, line.Name)).Distinct(), Is.EquivalentTo(new (int?, string)[] { (0, "Ada"), (1, "Bo"), (2, "Player 3"), (null, "Cy") }));
        Assert.That(said.Where(line => line.Seat == 1).Select(line => line.Text), Is.EqualTo(Enumerable.Range(0, 8).Select(line => $"line {line}")));
        Assert.That(said, Has.Count.EqualTo(32));
    }

    [Test]
    public void Joins_and_leaves_carry_names_and_a_seat_forgets_its_last_player()
    {
        var table = new Table(2, new() { Name = "Ada", StartWith = 1 });
        table.Run(30);
        var first = table.Join(own: new() { Name = "Bo" });
        table.Run(120);
        first.Session.Leave();
        table.Run(120);
        var second = table.Join(own: new());
        table.Run(120);

        var told = table.Host.Events.Select(news => news.Message.Split(" at ")[0]);
        Assert.That(told, Is.EqualTo(["Player 1 (Ada) joined", "Player 2 (Bo) joined", "Player 2 (Bo) left", "Player 2 joined"]));
        Assert.That(first.Events[0].Message, Is.EqualTo("Player 1 is Ada."));
        Assert.That((second.Session.NameOf(0), second.Session.NameOf(1)), Is.EqualTo(("Ada", "")));
    }

    [TestCase("  [color:red]{b}<i>%s\\n  ", "[color:red]{b}<i>%s\\n")]
    [TestCase("\u001B[2J\u009B1m\a", "?[2J?1m?")]
    [TestCase("one\r\nreprise: two\u2028three", "one  reprise: two three")]
    [TestCase("\u202Eabc\u200B\uFEFF", "abc")]
    [TestCase("Zoë 日本語 👩‍🚀", "Zoë 日本語 👩‍🚀")]
    [TestCase("a\u0301\u0301\u0301\u0301\u0301\u0301b", "a\u0301\u0301\u0301\u0301b")]
    public void Text_stays_text(string typed, string shown)
    {
        var table = new Table();
        var guest = table.Join(own: new() { Name = typed });
        table.RunTo(10);

        guest.Session.Say(typed);
        table.Run(10);

        Assert.That(table.Host.Chat, Is.EqualTo([new ChatMessage(1, shown, shown)]));
    }

    [Test]
    public void Length_and_rate_are_limited()
    {
        var essay = string.Concat(Enumerable.Repeat("🎭", 5000));
        var table = new Table();
        var guest = table.Join(own: new() { Name = essay });
        table.RunTo(10);

        var accepted = Enumerable.Range(0, 100).Count(_ => guest.Session.Say(essay));
        table.Run(65);

        Assert.That((accepted, guest.Session.Say(" \n"), guest.Session.Say("again")), Is.EqualTo((5, false, true)));
        Assert.That(table.Host.Chat, Has.Count.EqualTo(5).And.All.EqualTo(new ChatMessage(1, essay[..48], essay[..400])));
    }

    [Test]
    public void A_capture_shows_no_name_or_chat()
    {
        using var match = new SecureMatch(new() { Name = "Adalbert" });
        var guest = match.Join(own: new() { Name = "Borbala" });
        match.RunUntil(() => guest.Phase == NetPhase.Playing);

        guest.Say("the butler did it");
        match.RunUntil(() => guest.Chat.Length > 0);

        var capture = System.Text.Encoding.Latin1.GetString([.. match.Network.Capture.SelectMany(datagram => datagram.Bytes)]);
        Assert.That((guest.NameOf(0), match.Host.NameOf(1)), Is.EqualTo(("Adalbert", "Borbala")));
        Assert.That(capture, Does.Not.Contain("Adalbert").And.Not.Contain("Borbala").And.Not.Contain("butler"));
    }

    [Test]
    public void A_guest_that_ignores_the_limits_can_neither_flood_nor_speak_for_another([ValueSource(typeof(Mutation), nameof(Mutation.Seeds))] int seed)
    {
        var traffic = new Traffic(new SimulatedNetwork().Host);
        var game = new Chase();
        game.Start(new() { Players = 2 });
        var outputs = new Reprise.Core.Netplay.Rollback.Outputs();
        var member = new Reprise.Core.Netplay.Peers.Member(new(traffic, 1, 0, isHost: true), 0, 2) { Seats = new(2) };
        var hub = new ChatHub([member], new(outputs), new(game, new(), outputs, 0), traffic);
        var random = new Rng((ulong)seed);
        var index = 0;

        for (var i = 0; i < 3000; i++)
        {
            var note = new Note((NoteKind)random.Next(2), 0, "Host\u001B", "\u001B[2J" + new string('x', random.Next(400)));
            var bytes = note.Write(new PacketWriter().Number(0).Number(index)).Written.ToArray();
            var isDamaged = random.Next(2) == 0;
            var reader = new PacketReader(isDamaged ? Mutation.Of(bytes, ref random) : bytes);
            member.Link.Notes.Read(ref reader);
            hub.Collect(member);
            index += isDamaged ? 0 : 1;
        }

        Assert.That(outputs.Chat, Has.Count.EqualTo(10));
        Assert.That(outputs.Chat.Select(line => line.Seat), Is.All.EqualTo(1));
        Assert.That(outputs.Chat.Select(line => line.Name + line.Text), Has.None.Contains("\u001B").And.None.Length.GreaterThan(224));
    }
}
