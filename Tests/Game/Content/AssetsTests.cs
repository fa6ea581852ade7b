using System.Buffers.Binary;
using System.Text;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Content;

public class AssetsTests
{
    [Test]
    public void Numbered_pictures_form_a_series_from_one_up_to_the_first_gap()
    {
        var assets = new Assets(new[] { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12 }.Select(number => Rehearsal.Picture($"Sprites/walk_{number}.PNG", number + 1, 1)));

        Assert.That(assets.Sprites["walk"].Select(image => image.Width - 1), Is.EqualTo(Enumerable.Range(1, 10)));
        Assert.That(assets.Sprites["walk_12"], Has.Count.EqualTo(1));
    }

    [Test]
    public void A_folder_replaces_the_engine_s_own()
    {
        using var scratch = new Scratch();
        scratch.Write("sprites/soul.png", Rehearsal.Picture("", 3, 5).Read());

        Assert.That(new Assets(AssetFile.In(scratch.Folder)).Sprites["soul"][0].Height, Is.EqualTo(5));
    }

    [Test]
    public void A_bad_picture_is_named()
    {
        var huge = Rehearsal.Picture("", 1, 1).Read();
        BinaryPrimitives.WriteInt32BigEndian(huge.AsSpan(16), 100_000);

        Assert.That(Refusal(new AssetFile("sprites/a.png", "a.png", () => [1, 2, 3])), Does.StartWith("a.png: can't be decoded"));
        Assert.That(Refusal(new AssetFile("sprites/a.png", "a.png", () => huge)), Does.StartWith("a.png: is 100000 by 1 pixels"));
    }

    [TestCase("{\n\"glyphs\" \"a\"}", "is not valid JSON at line 2")]
    [TestCase("[]", "needs \"glyphs\"")]
    [TestCase("{\"glyphs\": \"ab\", /* fine */ }", "lists 2 glyphs")]
    public void A_bad_font_is_named(string json, string reason) => Assert.That(
        Refusal(Rehearsal.Picture("fonts/f.png", 4, 4), new("fonts/f.json", "f.json", () => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(json)])),
        Does.StartWith($"f.json: {reason}"));

    private static string Refusal(params AssetFile[] files) => Assert.Throws<FileFaultException>(() => _ = new Assets(files))!.Message;
}
