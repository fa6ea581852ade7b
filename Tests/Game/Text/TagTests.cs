using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Tests.Game.Effects;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Text;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public class TagTests
{
    private readonly Rehearsal game = new();

    public TagTests() => game.TextRules.UsesPairedTags = true;

    private IEnumerable<string> Warnings => game.Heard.Concat(game.Cues.ToArray()).Where(cue => cue.Kind == CueKind.Warning).Select(cue => cue.Name);

    [TestCase("{cps=15}abcd{/cps}", 16)]
    [TestCase("{cps=*2}ab{cps=*2}cdef{/cps}gh{/cps}i", 8)]
    [TestCase("[speed:0.5]{cps=*2}ab{/cps}c", 8)]
    [TestCase("{cps=*30}abc{/cps}defg", 9)]
    [TestCase("{cps=0}abcdefgh{w=0.1}{/cps}", 7)]
    [TestCase("a{w=0.2}b", 16)]
    [TestCase("a{p=0.2}b", 18)]
    [TestCase("abc{w}d{fast}ef", 4)]
    [TestCase("ab{done}cdef{b}", 4)]
    [TestCase("{{a{#note}", 4)]
    public void Tags_set_the_pace(string markup, int ticks)
    {
        var label = game.Begin().Scene.AddText("").Label.Type(markup);

        Assert.That(game.RunUntil(() => !label.IsTyping), Is.EqualTo(ticks).Within(markup.Contains("{w=", StringComparison.Ordinal) || markup.Contains("{p=", StringComparison.Ordinal) ? 1 : 0));
        Assert.That(Warnings, Is.Empty);
    }

    [Test]
    public void A_pause_stops_at_its_exact_letter_at_every_speed([Values("{w}", "{w=0.5}", "[wait:15]")] string pause, [Values("20", "100", "*30", "*999", "0")] string speed)
    {
        var label = game.Begin().Scene.AddText("").Label.Type($"{{cps={speed}}}abcde{pause}fghij{{/cps}}");
        game.RunUntil(() => label.IsPaused || label.Data.Wait > 0);

        Assert.That(game.DrawList.Quads.Length, Is.EqualTo(5));
        Assert.That(game.Run(28).DrawList.Quads.Length, Is.EqualTo(5));
        Assert.That(game.Run(30).DrawList.Quads.Length, Is.EqualTo(pause == "{w}" ? 5 : 10));
    }

    [Test]
    public void Confirm_skips_to_a_pause_and_ends_it_even_after_a_load_and_nw_needs_no_player()
    {
        game.Begin().Dialogue.Say("abcdefgh{w}ijklmnop{nw=0.1}");
        game.Press(Buttons.Confirm).Run(60);
        var loaded = new TagTests().game;
        SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);
        var label = loaded.Dialogue.Label;

        Assert.That((label.IsPaused, label.IsTalking, loaded.Dialogue.Phase), Is.EqualTo((true, false, DialoguePhase.Typing)));
        loaded.Press(Buttons.Confirm);
        Assert.That((label.IsTalking, label.Markup[..label.Shown].Contains('k')), Is.EqualTo((true, false)));
        Assert.That(loaded.RunUntil(() => !loaded.Dialogue.IsOpen), Is.InRange(20, 26));
    }

    [TestCase("{color=#f0f7}a{/color}", "#FF00FF77")]
    [TestCase("{color=f0fa}a{/color}", "#FF00FFAA")]
    [TestCase("{color=#12345678}{color=#fff}{/color}a{/color}", "#12345678")]
    [TestCase("[color:PINK]{color=#0f0}{/color}a", "#FF80FFFF")]
    [TestCase("{color=#0f0}{/color}a", "#FFFFFFFF")]
    [TestCase("{alpha=0.5}{alpha=*0.5}a{/alpha}{/alpha}", "#FFFFFF40")]
    [TestCase("{alpha=-0.2}a{/alpha}", "#FFFFFFCC")]
    public void Colours_nest(string markup, string tint) => Assert.That(Draw(markup).Single().Tint.ToString(), Is.EqualTo(tint));

    [TestCase("{b}1{/b}", 8, 14, 2)]
    [TestCase("{b}{plain}1{/plain}{/b}", 7, 14, 1)]
    [TestCase("{u}1 1{/u}", 19, 14, 4)]
    [TestCase("{s}1{/s}", 7, 14, 2)]
    [TestCase("{size=64}1{/size}", 14, 28, 1)]
    [TestCase("{size=+32}1{/size}1\n1", 21, 44, 3)]
    [TestCase("{size=*2}{size=-32}1{/size}{/size}", 7, 14, 1)]
    [TestCase("{k=4}11{/k}", 16, 14, 2)]
    [TestCase("1{space=20}1", 24, 14, 2)]
    [TestCase("1{vspace=20}1", 7, 39, 2)]
    [TestCase("{image=square}", 8, 8, 1)]
    [TestCase("{font=small}A{/font}", 5, 7, 1)]
    [TestCase("{outlinecolor=#f00}1{/outlinecolor}", 7, 14, 5)]
    [TestCase("{color=#fff0}[style:dark][shadow:red]1{/color}", 7, 14, 0)]
    public void Tags_shape_the_letters(string markup, int width, int height, int quads)
    {
        Assert.That(Draw(markup), Has.Length.EqualTo(quads));
        Assert.That(game.Scene.AddText(markup).Label.Extent, Is.EqualTo(new Reprise.Core.Numerics.Vec2(width, height)));
    }

    [Test]
    public void Italics_lean_and_sizes_share_a_baseline()
    {
        var quads = Draw("{i}1{/i}1{size=*2}1{/size}");

        Assert.That(quads[..2].Select(quad => quad.TopLeft.X - quad.BottomLeft.X), Is.EqualTo(new[] { 3.5f, 0 }));
        Assert.That(quads[1].TopLeft.Y + 12, Is.EqualTo(quads[2].TopLeft.Y + 24));
    }

    [Test]
    public void A_tall_line_moves_whole_to_the_next_page()
    {
        game.Begin().Dialogue.Say("[instant]1\n2\n3\n{size=*2}4{/size}");
        Quad[] Letters() => [.. game.Run(3).DrawList.Quads.ToArray().Where(quad => quad.Image == game.MainText.Font.Image && !quad.Bounds.Within(quad.Clip).IsEmpty)];

        Assert.That(Letters(), Has.Length.EqualTo(3));
        game.Press(Buttons.Confirm);
        Assert.That(Letters().Single().Bounds, Is.EqualTo(new PixelRect(50, 336, 28, 56)));
    }

    [Test]
    public void A_custom_tag_gets_its_argument_and_contents_and_can_change_their_waits()
    {
        var seen = new List<object?>();
        game.TextRules.AddTag("hasty", (argument, contents) =>
        {
            seen.AddRange([argument, .. contents]);
            return contents.Select(part => part.IsWait ? TextPart.Tag("w=" + argument) : part).Append(TextPart.Text("[{"));
        });

        Assert.That(game.Begin().Scene.AddText("{hasty=0.1}a\\[{w}[wait:9]{/hasty}").Label.Markup.ToString(), Is.EqualTo(@"a\[[wait:0.1s][wait:0.1s]\[\{"));
        Assert.That(seen, Is.EqualTo(new object[] { "0.1", TextPart.Text("a["), TextPart.Tag("w"), TextPart.Command("wait:9") }));
    }

    [Test]
    public void Custom_tags_nest_and_one_that_never_ends_is_named()
    {
        game.TextRules.AddTag("twice", (_, contents) => [.. contents, .. contents]);
        game.TextRules.AddTag("echo", (_, contents) => [TextPart.Tag("echo"), .. contents, TextPart.Tag("/echo")]);
        var label = game.Begin().Scene.AddText("{twice}a{twice}b{/twice}{/twice}").Label;

        Assert.That(label.Markup.ToString(), Is.EqualTo("abbabb"));
        Assert.That(() => label.Show("{echo}a{/echo}"), Throws.TypeOf<SimulationException>().With.Message.StartsWith("The tag {echo} never stops"));
        Assert.That(() => label.Show(string.Concat(Enumerable.Repeat("{twice}", 40)) + "a"), Throws.TypeOf<SimulationException>().With.Message.Contains("{twice}"));
    }

    [TestCase(100, 0x00, 3)]
    [TestCase(80, 0x30, 3)]
    [TestCase(75, 0xA8, 82)]
    [TestCase(24, 0xFF, 82)]
    public void Subtext_shows_as_its_meter_falls_and_is_waited_for_only_when_it_can_be_read(int meter, int opacity, int ticks)
    {
        Subtext.AddTo(game, "st", () => meter);
        var label = game.Begin().Scene.AddText("").Label.Type("{st}abcde{w=1}fghij{/st}k");

        Assert.That(game.RunUntil(() => !label.IsTyping), Is.EqualTo(ticks));
        Assert.That(game.DrawList.Quads.ToArray().Sum(quad => quad.Tint.A), Is.EqualTo((10 * opacity) + 255));
        Assert.That(game.DrawList.Ink().Right, Is.EqualTo(game.MainText.Font.WidthOf("abcdefghijk")));
    }

    [TestCase("{color=#f00}a", "the tag {color=#f00} is never closed with {/color}", 1)]
    [TestCase("{st}a", "the tag {st} is never closed with {/st}", 1)]
    [TestCase("a{/b}", "the tag {/b} closes nothing", 1)]
    [TestCase("{cps=x}", "the tag {cps=x} is unknown, or has the wrong argument", 7)]
    [TestCase("{b a", "the tag {b has no closing brace", 3)]
    public void A_wrong_tag_is_named_and_the_text_still_shows(string markup, string fault, int letters)
    {
        Subtext.AddTo(game, "st", () => 0);
        game.Begin().Scene.AddText(markup);

        Assert.That(Warnings, Is.EqualTo(new[] { $"Rehearsal: {fault}, in \"{markup}\"" }));
        Assert.That(game.Run().DrawList.Quads.Length, Is.EqualTo(letters));
    }

    [Test]
    public void Braces_are_letters_unless_the_game_asks()
    {
        game.TextRules.UsesPairedTags = false;

        Assert.That(Draw("{b}"), Has.Length.EqualTo(3));
    }

    [Test]
    public void A_typed_name_is_never_markup_and_no_markup_breaks_the_drawing()
    {
        Subtext.AddTo(game, "st", () => 0);
        var label = game.Begin().Scene.AddText("").Label;
        var scraps = Gen.OneOfConst("{", "}", "[", "]", "\\", "*", "{b}", "{/st}", "{w}", "[wait:9]", "{size=1e9}", "[size:0]", "[align:1]", "[wave:1e30,1e30]", "[indent:a]", "[miniface:square]", "a", "=");
        scraps.Array[0, 12].Select(parts => string.Concat(parts)).Check(300, name =>
        {
            label.Show("{st}" + Markup.Escape(name) + "{/st}");
            game.Advance(default);
            Assert.That(game.DrawList.Quads.ToArray().Select(quad => quad.Source), Is.EqualTo(name.Select(letter => game.MainText.Font.GlyphOf(new(letter)))));
            label.Show(name);
            game.Advance(default);
        });
    }

    [Test]
    public void Ruby_text_is_small_and_centred_over_its_base_and_takes_no_room()
    {
        var plain = new TagTests().Draw("11111");
        var quads = Draw("{rb}1111{/rb}{rt}11{/rt}1");

        Assert.That(Warnings, Is.Empty);
        Assert.That(quads[..4].Append(quads[6]), Is.EqualTo(plain));
        Assert.That(quads[4].TopLeft.X + quads[5].TopRight.X, Is.EqualTo(plain[0].TopLeft.X + plain[3].TopRight.X).Within(2));
        Assert.That(quads[4].TopLeft.Y, Is.LessThan(plain[0].TopLeft.Y));
    }

    private Quad[] Draw(string markup)
    {
        game.Begin().Scene.AddText(markup);
        return game.Run().DrawList.Quads.ToArray();
    }
}
