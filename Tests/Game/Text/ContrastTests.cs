using CsCheck;
using Reprise.Core;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Text;

internal sealed class ContrastTests
{
    [Test]
    public void A_letter_of_any_colour_has_a_ratio_of_seven_to_its_outline()
    {
        var font = new Assets().MainFont;
        Gen.Int[0, 0xFFFFFF].Check(500, rgb =>
        {
            var list = new DrawList();
            new Canvas(list) { UsesHighContrast = true }.Text("a", default, new(font, Color.Hex(rgb)));
            var letter = Luminance(list.Quads[^1].Tint) + 0.05;
            var outline = Luminance(list.Quads[0].Tint) + 0.05;

            Assert.That(Math.Max(letter / outline, outline / letter), Is.AtLeast(7));
        });
    }

    [Test]
    public void High_contrast_and_large_text_change_a_battle_s_picture_and_not_its_state()
    {
        var plain = new Marigold();
        var eased = new Marigold { UsesHighContrast = true, UsesLargeText = true };
        foreach (var game in new[] { plain, eased })
        {
            game.Start(new StartConditions().With(Rpg.EncounterOption, "house"));
            for (var tick = 0; tick < 600; tick++)
            {
                game.Advance(tick % 8 == 0 ? Buttons.Confirm : Buttons.None);
            }
        }

        Assert.That(eased.State.Hash(), Is.EqualTo(plain.State.Hash()));
        Assert.That(eased.DrawList.Quads.Length, Is.GreaterThan(plain.DrawList.Quads.Length));
    }

    // As WCAG 2 defines it.
    private static double Luminance(Color color)
    {
        static double Linear(double value) => value <= 0.04045 ? value / 12.92 : Math.Pow((value + 0.055) / 1.055, 2.4);
        return (0.2126 * Linear(color.R / 255.0)) + (0.7152 * Linear(color.G / 255.0)) + (0.0722 * Linear(color.B / 255.0));
    }
}
