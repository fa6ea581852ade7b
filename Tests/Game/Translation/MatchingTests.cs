using Reprise.Game.Translation;

namespace Reprise.Tests.Game.Translation;

public class MatchingTests
{
    private static readonly Language Spanish = Po.Of(
        ("Yes", "Sí"), ("Usher", "Acomodador"), ("CHOOSE", "ELEGIR"), ("Toffee", "Caramelo"), ("weapon", "arma"),
            ("* You won!", "* ¡Victoria!"),
        ("* {0} spared {1}!", "* ¡{1} tiene el perdón de {0}!"), ("* {0} spared everyone!", "* ¡{0} perdona a todos!"),
        ("{0} of {1}", "{0} de {1}"), ("P{0}", "J{0}"), ("Buy it for %s?", "¿Por %s?"), ("%s has %d",
            "%2$d tiene %1$s"), ("{0} c", "{0} m"),
        ("Heals one by {0}", "Cura {0} a uno"), ("Send this to all your friends:\n{0}\nNow", "Envía:\n{0}\nYa"),
        ("* {0} has [color:red]salt[color:reset].", "* {0} tiene [color:red]sal[color:reset]."),
        ("{b}Run{/b} now", "Ya, {b}corre{/b}"), ("Oh.[wait:5] Good.", "Ah.[wait:5] Bien."), ("{0}{1}{2}{3}{4}{5} tail",
            "never"));

    [TestCase("* Wren spared Usher!", "* ¡Acomodador tiene el perdón de Wren!")]
    [TestCase("* Wren spared everyone!", "* ¡Wren perdona a todos!")]
    [TestCase("3 of 12", "3 de 12")]
    [TestCase("P2", "J2")]
    [TestCase("[instant]Buy it for 15 c?", "[instant]¿Por 15 m?")]
    [TestCase("Usher has 3", "3 tiene Acomodador")]
    [TestCase("[color:yellow]Usher", "[color:yellow]Acomodador")]
    [TestCase("* USHER - 5", "* ACOMODADOR - 5")]
    [TestCase("[color:yellow]Z[color] CHOOSE    [color:yellow]X[color] Yes",
        "[color:yellow]Z[color] ELEGIR    [color:yellow]X[color] Sí")]
    [TestCase("* You won![wait:8]\n* A line that nobody translated.",
        "* ¡Victoria![wait:8]\n* A line that nobody translated.")]
    [TestCase("[bold]Run[bold:off] now", "Ya, {b}corre{/b}")]
    [TestCase("[voice:cat]Oh.[wait:0.17s] Good.", "[voice:cat]Ah.[wait:5] Bien.")]
    [TestCase("[style:dark]* \\[Al] has [color:ff0000]salt[color].", "[style:dark]* \\[Al] tiene [color:red]sal[color:reset].")]
    [TestCase("PAUSE    CHOOSE", "PAUSE    ELEGIR")]
    [TestCase("Heals one by 50\n[color:grey]3 of 12", "Cura 50 a uno\n[color:grey]3 de 12")]
    [TestCase("Send this to all your friends:\nab\ncd\nNow", "Envía:\nab\ncd\nYa")]
    [TestCase("Oh. Good.", "Ah.[wait:5] Bien.")]
    public void A_text_is_recognised_however_it_was_put_together(string text, string expected) =>
        Assert.That(Spanish.Translate(text), Is.EqualTo(expected));

    [TestCase("Pim")]
    [TestCase("Ring of Power")]
    [TestCase("Yes[wait:5], it is true")]
    [TestCase("Yes, it is true")]
    [TestCase("usher")]
    [TestCase("")]
    public void A_text_that_only_resembles_a_message_stays_as_it_is(string text) =>
        Assert.That(Spanish.Translate(text), Is.EqualTo(text));

    [Test]
    public void A_text_with_countless_ways_to_match_is_given_up_on()
    {
        var text = string.Concat(Enumerable.Repeat("x[wait:1]y of ", 40)) + "z tail";

        Assert.That(Spanish.Translate(text), Is.EqualTo(text));
    }

    [Test]
    public void The_pseudo_language_is_forty_percent_longer_and_keeps_its_markup()
    {
        var template = new StringTemplate();
        template.Add("* Hold [bind:back]{st}, {0}, for a hundred letters{/st}.[wait:5]", "test");
        template.Add("The quick brown fox jumps over the lazy dog again.", "test");

        Assert.That(template.Pseudo().Translate(
            "The quick brown fox jumps over the lazy dog again."), Has.Length.InRange(70, 72));
        Assert.That(
            template.Pseudo().Translate("* Hold [bind:back]{st}, 7, for a hundred letters{/st}.[wait:5]"),
            Does.Match(@"^\* H+ó+l+d+ \[bind:back\]\{st\}, 7, f.*\{/st\}\.\[wait:5\]$"));
    }
}
