using System.Text;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Mods.Files;

namespace Reprise.Tests.Game.Text;

/// <summary>Fonts as their tools really write them.</summary>
public class FontFileTests
{
    internal const string Description = """
        info face="blocks" size=16 padding=0,0,0,0
        common lineHeight=18 base=16 scaleW=64 scaleH=16 pages=1
        page id=0 file="Blocks 0.png"
        chars count=2
        char id=65   x=0  y=0 width=12 height=16 xoffset=0 yoffset=0 xadvance=21 page=0 chnl=15
        char id=66   x=16 y=0 width=12 height=14 xoffset=-1 yoffset=2 xadvance=13 page=0 chnl=15
        kerning first=66 second=65 amount=-3
        """;

    private const string Xml = """
        <?xml version="1.0"?><font><common lineHeight="18" base="16"/><pages><page id="0" file="Blocks 0.png"/></pages><chars count="2">
        <char id="65" x="0" y="0" width="12" height="16" xadvance="21"/><char id="66" x="16" y="0" width="12" height="14" xoffset="-1" yoffset="2" xadvance="13"/>
        </chars><kernings><kerning first="66" second="65" amount="-3"/></kernings></font>
        """;

    private static IEnumerable<byte[]> Forms =>
    [
        Encoding.UTF8.GetBytes(Description),
        Encoding.Unicode.GetBytes("\uFEFF" + Description.ReplaceLineEndings("\r")),
        Encoding.UTF8.GetBytes(Xml),
        [
            .. "BMF\u0003"u8, 2, 4, 0, 0, 0, .. Shorts(18, 16), 3, 13, 0, 0, 0, .. "Blocks 0.png\0"u8,
            4, 40, 0, 0, 0, .. Shorts(65, 0, 0, 0, 12, 16, 0, 0, 21, 0x0F00), .. Shorts(66, 0, 16, 0, 12, 14, -1, 2, 13,
                0x0F00),
            5, 10, 0, 0, 0, .. Shorts(66, 0, 65, 0, -3),
        ],
    ];

    [Test]
    public void Each_form_of_BMFont_gives_the_same_font([Range(0, 3)] int form)
    {
        var font = Load(Forms.ElementAt(form)).Fonts["blocks"];
        var picture = new DrawList();
        new Canvas(picture).Text("AB", default, new(font, Color.White, 1));

        Assert.That((font.WidthOf("AB"), font.WidthOf("BA"), font.LineHeight), Is.EqualTo((34, 31, 18)));
        Assert.That(picture.Quads.ToArray().Select(quad => quad.Bounds),
            Is.EqualTo(new PixelRect[] { new(0, 0, 12, 16), new(20, 2, 12, 14) }));
    }

    [Test]
    public void Kerning_is_drawn()
    {
        var picture = new DrawList();
        new Canvas(picture).Text("BA", default, new(Load(Forms.First()).Fonts["blocks"], Color.White, 1));

        Assert.That(picture.Quads[1].Bounds.X, Is.EqualTo(13 - 3));
    }

    [Test]
    public void PostScript_outlines_with_a_stale_checksum_are_drawn_and_with_any_byte_changed_are_refused_or_drawn()
    {
        var stale = BlockFont.Bytes(hasPostScript: true);
        stale[12 + 4] ^= 0x55;
        Assert.That(new TrueType(new("a.otf", "a.otf", () => stale)).Shape(new('字'), 10).Image.Decode(), Has.Some.EqualTo(255));

        var refused = 0;
        for (var i = 0; i < stale.Length; i++)
        {
            byte[] bytes = [.. stale];
            bytes[i] ^= 0xFF;
            try
            {
                new TrueType(new("a.otf", "a.otf", () => bytes)).Shape(new('字'), 4).Image.Decode();
            }
            catch (FileFaultException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(30, stale.Length - 100));
    }

    [Test]
    public void A_page_without_transparency_is_white_ink_on_black() =>
        Assert.That(Load(Forms.First()).Fonts["blocks"].Image.Decode()[..8],
            Is.EqualTo(new byte[] { 255, 255, 255, 0, 255, 255, 255, 128 }));

    [TestCase("Blocks 0", "gone", "needs the picture \"gone.png\"")]
    [TestCase("x=16", "x=60", "the letter 66 lies outside its page")]
    [TestCase("x=16", "x=left", "line 6: x must be a number")]
    [TestCase("common", "#", "is not a BMFont")]
    public void A_broken_BMFont_is_named(string from, string to, string cause) => Assert.That(
        () => Load(Encoding.UTF8.GetBytes(Description.Replace(from, to, StringComparison.Ordinal))),
        Throws.TypeOf<FileFaultException>().With.Message.StartsWith("fonts/blocks.fnt").And.Message.Contains(cause));

    [Test]
    public void A_TrueType_font_loads_whichever_checksum_is_stale([Range(0, 6)] int table) =>
        Assert.That(new Assets([new AssetFile("fonts/a.ttf", "a.ttf", () => Stale(table))]).Fonts["a"].WidthOf("字字"),
            Is.EqualTo(26));

    [Test]
    public void A_TrueType_font_with_any_byte_changed_is_refused_or_drawn()
    {
        var refused = 0;
        for (var i = 0; i < 2 * BlockFont.Bytes().Length; i++)
        {
            var bytes = BlockFont.Bytes();
            bytes[i / 2] ^= (byte)(i % 2 == 0 ? 0xFF : 0x01);
            try
            {
                new TrueType(new("a.ttf", "a.ttf", () => bytes)).Shape(new('字'), 4).Image.Decode();
            }
            catch (FileFaultException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(50, BlockFont.Bytes().Length));
    }

    internal static byte[] Stale(int table)
    {
        var bytes = BlockFont.Bytes();
        bytes[12 + (16 * table) + 4] ^= 0x55;
        return bytes;
    }

    private static byte[] Shorts(params short[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];

    private static Assets Load(byte[] description) =>
        new([new AssetFile("fonts/blocks.fnt", "fonts/blocks.fnt", () => description),
            Png.Of("fonts/blocks 0.png", 64, 16, (x, _) => x == 0 ? 0xFF000000 : 0xFF808080)]);
}
