using Reprise.Core;
using Reprise.Frontend.Netplay;

namespace Reprise.Tests.Frontend.Netplay;

internal sealed class AddressTests
{
    [TestCase("127.0.0.1:7000", "127.0.0.1:7000")]
    [TestCase(" 127.0.0.1 ", "127.0.0.1:27460")]
    [TestCase("LocalHost:9", "127.0.0.1:9")]
    [TestCase("[::1]:7000", "[::1]:7000")]
    [TestCase("[::1]", "[::1]:27460")]
    [TestCase("::1", "[::1]:27460")]
    [TestCase("[::ffff:127.0.0.1]:5", "127.0.0.1:5")]
    public void An_address_is_read_with_or_without_its_port(string text, string endPoint) => Assert.That(Address.Resolve(text).ToString(), Is.EqualTo(endPoint));

    [Test]
    public void A_name_is_split_from_its_port() => Assert.That(Address.Split("my-pc.example:81"), Is.EqualTo(("my-pc.example", 81)));

    [TestCase("", "is no address")]
    [TestCase("7000", "is no address")]
    [TestCase(":7000", "is no address")]
    [TestCase("127.0.1:7000", "is no address")]
    [TestCase("udp://localhost:7000", "is no address")]
    [TestCase("localhost:", "is no port")]
    [TestCase("localhost:0", "is no port")]
    [TestCase("localhost:-1", "is no port")]
    [TestCase("[::1]:65536", "is no port")]
    public void Anything_else_is_refused_before_any_lookup(string text, string reason) =>
        Assert.That(() => Address.Split(text), Throws.TypeOf<InputException>().With.Message.Contains(reason));
}
