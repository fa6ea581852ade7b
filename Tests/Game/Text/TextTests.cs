using Reprise.Core;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Tests.Game.Text;

public class TextTests
{
    [TestCase("abcde", 10)]
    [TestCase("[speed:2]abcdef", 6)]
    [TestCase("a[wait:5]b", 14)]
    [TestCase("a[wait:0.5s]", 32)]
    [TestCase("[instant]abc[wait:9]def[stopinstant]g", 2)]
    [TestCase("[color:red]\\[[color]", 2)]
    [TestCase("[nope]", 12)]
    [TestCase("é😀", 4)]
    public void Typing_takes_two_ticks_a_letter_unless_told_otherwise(string markup, int ticks)
    {
        var game = new Rehearsal().Begin();
        var label = game.Scene.AddText("").Label.Type(markup);

        Assert.That(game.RunUntil(() => !label.IsTyping), Is.EqualTo(ticks));
    }

    [Test]
    public void Skipping_stops_where_the_text_forbids_it()
    {
        var game = new Rehearsal().Begin();
        var label = game.Scene.AddText("").Label.Type("ab[wait:99]c[noskip]def");
        label.Skip();

        Assert.That(label.Markup[label.Shown..].ToString(), Is.EqualTo("def"));
    }

    [Test]
    public void A_voice_sounds_on_every_other_letter_and_can_change()
    {
        var game = new Rehearsal().Begin();
        game.Scene.AddText("").Label.Type("abcd...[voice:move]ef[voice:none]ghij[sound:alert]", "voice");

        Assert.That(game.Run(60).Heard.Select(cue => cue.Name), Is.EqualTo(new[] { "voice", "voice", "move", "alert" }));
    }

    [Test]
    public void A_missing_sound_is_named()
    {
        var game = new Rehearsal().Begin();
        game.Scene.AddText("").Label.Type("[sound:kazoo]");

        Assert.That(() => game.Run(), Throws.TypeOf<SimulationException>().With.Message.EqualTo("There is no sound called \"kazoo\"."));
    }

    // Digits are all one width, so each line holds six.
    [TestCase("11 222 33", "11222/33")]
    [TestCase("1 22222222 3", "1/222222/223")]
    [TestCase("111 [color:red]2[color]222", "111/2222")]
    [TestCase("1\r\n\n2", "1//2")]
    public void Lines_wrap_between_words_and_inside_one_that_is_too_long(string markup, string expected)
    {
        var font = new Rehearsal().MainText.Font;
        var lines = new List<string>();
        for (var layout = new Layout(markup, new(font, default, 1, font.WidthOf("000000"))); layout.MoveNext();)
        {
            lines.AddRange(Enumerable.Repeat("", (layout.Y / font.LineHeight) + 1 - lines.Count));
            lines[^1] += markup[layout.End - 1];
        }

        Assert.That(string.Join('/', lines), Is.EqualTo(expected));
    }

    [Test]
    public void A_starred_line_hangs_and_colours_apply()
    {
        var game = new Rehearsal().Begin();
        game.Scene.AddText("* 1111 [color:#00ff00]2[color:reset]3").Size = new(game.MainText.Font.WidthOf("* 11111"), 0);
        var quads = game.Run().DrawList.Quads.ToArray();

        Assert.That((quads[5].TopLeft.X, quads[5].TopLeft.Y), Is.EqualTo((quads[1].TopLeft.X, (float)game.MainText.Font.LineHeight)));
        Assert.That((quads[5].Tint, quads[6].Tint), Is.EqualTo((Color.Hex(0x00FF00), Color.White)));
    }

    [Test]
    public void Escaped_text_shows_every_character()
    {
        const string name = "\\[wait:9]\\";
        var game = new Rehearsal().Begin();
        game.Scene.AddText(Markup.Escape(name));

        Assert.That(game.Run().DrawList.Quads.ToArray().Select(quad => quad.Source), Is.EqualTo(name.Select(letter => game.MainText.Font.GlyphOf(new(letter)))));
    }
}
