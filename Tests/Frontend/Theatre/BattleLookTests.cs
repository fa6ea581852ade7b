using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Tests.Frontend.Theatre;

internal sealed class BattleLookTests
{
    private readonly Marigold game = new();

    [Test]
    public void No_popup_is_printed_over_another([Values(1, 3, 7, 20)] int interval)
    {
        Start("review", "stars");
        for (var tick = 0; tick < 90; tick++)
        {
            if (tick % interval == 0)
            {
                game.Battle.Popups.Show(game.Battle.Enemies[0], 3, Palette.Gold, "+", "%");
            }

            game.Advance(Buttons.None, present: false);
            var heights = Children().Where(each => each.Behaviour is Popups).Select(each => (double)each.Position.Y).Order().ToList();
            Assert.That(heights.Zip(heights.Skip(1), (upper, lower) => lower - upper), Is.All.GreaterThanOrEqualTo(24));
        }
    }

    [Test]
    public void Bullets_pass_behind_the_panels_unless_the_soul_is_there([Values] bool isSoulThere)
    {
        Start("house", "tickets");
        game.Battle.Dodging.Soul.Position = isSoulThere ? new Vec2(320, 400) : new Vec2(320, 172);

        game.Advance(Buttons.None);

        Assert.That(Children().Single(each => each.Behaviour is Hud).Layer > Layers.Bullets, Is.EqualTo(!isSoulThere));
    }

    [Test]
    public void A_hurt_soul_blinks_and_is_never_darker_than_a_whole_one()
    {
        Start("house", "shush");
        var soul = game.Battle.Dodging.Soul;
        var picture = game.Assets.Sprites["soul"][0];
        var colors = new HashSet<Color>();
        soul.Soul.Invulnerability = 40;

        for (var tick = 0; tick < 20; tick++)
        {
            game.Advance(Buttons.None);
            colors.Add(game.DrawList.Quads.ToArray().Single(quad => quad.Image == picture).Tint);
        }

        Assert.That(colors, Is.EquivalentTo(new[] { soul.Color, Color.White }));
    }

    [Test]
    public void The_first_battle_explains_timing_grazing_tension_and_rewinding()
    {
        game.Start(new StartConditions { Seed = 1 }.With(Rpg.EncounterOption, "house"));
        var hints = new HashSet<string?>();

        for (var tick = 0; tick < 3000 && game.Battle.Turn < 3; tick++)
        {
            game.Advance(tick % 4 == 0 ? Buttons.Confirm : Buttons.None, present: false);
            hints.Add(((Lesson)game.Battle.Encounter).Hint);
        }

        Assert.That(string.Concat(hints), Does.Contain("Timing").And.Contain("graze").And.Contain("is tension").And.Contain("[bind:back]"));
    }

    private void Start(string encounter, string wave)
    {
        game.Start(new StartConditions().With(Rpg.EncounterOption, encounter).With(Rpg.WaveOption, wave));
        while (game.Battle.Phase != BattlePhase.Defending)
        {
            game.Advance(Buttons.None, present: false);
        }
    }

    private List<StageObject> Children()
    {
        var all = new List<StageObject>();
        foreach (var child in game.Battle.Root.Children)
        {
            all.Add(child);
        }

        return all;
    }
}
