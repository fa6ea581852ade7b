using System.Net;
using System.Text;
using Reprise.Core;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Netplay.Udp;

internal sealed class InvitationTests
{
    private static readonly string Sample = new Invitation(
        [.. Enumerable.Range(1, 16).Select(i => (byte)(i * 15))],
        [IPEndPoint.Parse("127.0.0.2:27460"), IPEndPoint.Parse("127.0.0.3:27460")],
        new(IPEndPoint.Parse("127.0.0.4:3478"), "friends", "sésame:@"),
        IPEndPoint.Parse("127.0.0.4:50000")).ToString();

    [Test]
    public void An_invitation_holds_all_its_parts_in_under_110_letters()
    {
        var read = Invitation.Parse(Sample);

        Assert.That(Sample, Has.Length.LessThan(110).And.Match("^reprise_[0-9a-z]+$"));
        Assert.That(read.Addresses.Select(address => $"{address}"), Is.EqualTo(["127.0.0.2:27460", "127.0.0.3:27460"]));
        Assert.That(($"{read.Server}", read.Server!.User, read.Server.Password), Is.EqualTo(("127.0.0.4:3478", "friends", "sésame:@")));
        Assert.That(($"{read.Relayed}", read.Secret[15]), Is.EqualTo(("127.0.0.4:50000", 240)));
    }

    [Test]
    public void It_is_read_however_it_was_pasted()
    {
        string[] pasted =
        [
            Sample.ToUpperInvariant(),
            $"\uFEFF  {Sample}\r\n",
            $"Come and play: \"{Sample}\". See you there!",
            Sample.Insert(60, "-\r\n> ").Insert(30, "\u200B"),
            Sample.Replace('0', 'O').Replace('1', 'l'),
        ];

        Assert.That(pasted.Select(text => Invitation.Parse(text).ToString()), Is.All.EqualTo(Sample));
    }

    [Test]
    public void One_that_is_cut_short_says_so()
    {
        for (var length = "reprise_".Length; length < Sample.Length; length++)
        {
            Assert.That(() => Invitation.Parse(Sample[..length]), Throws.TypeOf<InputException>().With.Message.Contains("cut short"));
        }
    }

    [Test]
    public void A_damaged_one_is_refused_or_read_as_it_was([ValueSource(typeof(Mutation), nameof(Mutation.Seeds))] int seed)
    {
        var random = new Rng((ulong)seed);
        for (var i = 0; i < 1000; i++)
        {
            var text = Encoding.Latin1.GetString(Mutation.Of(Encoding.Latin1.GetBytes(Sample), ref random));
            Assert.That(Attempt(() => Invitation.Parse(text).ToString()), Is.Null.Or.EqualTo(Sample));
        }
    }

    [TestCase("224.0.0.1:5")]
    [TestCase("255.255.255.255:5")]
    [TestCase("0.0.0.0:5")]
    [TestCase("[ff02::1]:5")]
    [TestCase("127.0.0.1:0")]
    public void One_that_names_no_single_machine_is_refused(string address)
    {
        var text = new Invitation(new byte[16], [IPEndPoint.Parse(address)], null, null).ToString();

        Assert.That(() => Invitation.Parse(text), Throws.TypeOf<InputException>());
    }

    [TestCase("stun:relay.example", "relay.example", 3478, "", "")]
    [TestCase(" TURN://ada:p@ss:word@127.0.0.1:99?transport=udp\n", "127.0.0.1", 99, "ada", "p@ss:word")]
    [TestCase("turn:1700000000%3Aada:a+b/c=@[::1]", "[::1]", 3478, "1700000000:ada", "a+b/c=")]
    public void A_server_is_named_as_people_write_it(string text, string host, int port, string user, string password) =>
        Assert.That(RelayServer.Split(text), Is.EqualTo((host, port, user, password)));

    [TestCase("relay.example", "starts with turn: or stun:")]
    [TestCase("turns:ada:hunter2@relay.example", "only UDP")]
    [TestCase("turn:relay.example", "needs a user and a password")]
    [TestCase("turn:ada:hunter2@relay.example:99999", "is no server's address")]
    [TestCase("stun:7000", "is no server's address")]
    public void A_bad_name_of_a_server_is_explained_without_its_password(string text, string message) => Assert.That(
        () => RelayServer.Split(text),
        Throws.TypeOf<InputException>().With.Message.Contains(message).And.Message.Not.Contains("hunter2"));

    [Test]
    public void A_damaged_name_of_a_server_is_refused_or_read([ValueSource(typeof(Mutation), nameof(Mutation.Seeds))] int seed)
    {
        var random = new Rng((ulong)seed);
        for (var i = 0; i < 1000; i++)
        {
            var text = Encoding.Latin1.GetString(Mutation.Of("turn:ada%3A:word@[::1]:3478"u8.ToArray(), ref random));
            Assert.That(Attempt(() => RelayServer.Split(text).Host), Is.Null.Or.Not.Empty);
        }
    }

    private static string? Attempt(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
