using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Staging;
using Reprise.Samples;
using Reprise.Tests.Support;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Game.Battles;

public class SoloTests
{
    [Test]
    public void A_blow_in_the_middle_is_critical_and_a_kill_raises_the_LV()
    {
        var (game, solo) = Duel(health: 20);
        game.Press(Confirm, Confirm).RunUntil(() => solo.Attack.Offset <= 12);
        game.Press(Confirm).Until(BattlePhase.Victory);

        Assert.That((game.Battle.Defeated, solo.Experience, solo.Level, game.Party.Money), Is.EqualTo((1, 35, 3, 7)));
        Assert.That((game.Party[0].MaxHealth, game.Party[0].Attack), Is.EqualTo((28, 14)));
    }

    [TestCase("pseudo", true)]
    [TestCase("blank", false)]
    public void Its_menus_are_translated_and_fit(string code, bool isLarge)
    {
        var (game, _) = Duel();
        game.Language = Frontend.Translation.Languages.For(code);
        game.UsesLargeText = isLarge;
        var audit = new TextAudit(game.Canvas);
        foreach (var press in (Buttons[])[Confirm, Cancel, Right, Right, Right, Confirm, Cancel, Left, Left, Confirm,
            Confirm, Confirm, Cancel])
        {
            game.Press(press);
            audit.Forget();
            game.Advance(default);
            audit.Look(game.DrawList);
        }

        Frontend.Translation.Languages.Check(audit, code, 8, "Ada", "Post", "Hug", "Bun");
    }

    [Test]
    public void A_bar_that_runs_out_misses_and_the_enemy_takes_its_turn_in_the_box()
    {
        var (game, _) = Duel();
        game.Press(Confirm, Confirm).Until(BattlePhase.Defending);

        Assert.That(game.Battle.Enemies[0].Enemy.Health, Is.EqualTo(100));
        Assert.That((game.Battle.Dodging.Arena.Position, game.Battle.Dodging.Arena.Size), Is.EqualTo((new Vec2(320, 320), new Vec2(155, 130))));
        Assert.That(game.Until(BattlePhase.ActionSelect).Battle.Turn, Is.EqualTo(2));
    }

    [Test]
    public void An_act_makes_sparing_work_which_gives_money_and_no_experience()
    {
        var (game, solo) = Duel();
        game.Press(Right, Confirm, Confirm, Right, Confirm).Until(BattlePhase.ActionSelect).Run(30);
        game.Press(Right, Right, Confirm, Confirm).Until(BattlePhase.Victory);

        Assert.That((game.Battle.Spared, solo.Experience, game.Party.Money), Is.EqualTo((1, 0, 7)));
    }

    [Test]
    public void Backing_out_of_a_menu_begins_no_turn_and_an_item_is_used_up()
    {
        var (game, _) = Duel();
        game.Party[0].Health = 5;
        game.Press(Confirm, Cancel, Left, Left, Confirm, Confirm);

        Assert.That((game.Battle.Turn, game.Party[0].Health, game.Party.Items.Count), Is.EqualTo((1, 15, 0)));
    }

    [Test]
    public void Fleeing_works_by_the_sixth_turn_and_a_disabled_button_is_passed_over()
    {
        var (game, solo) = Duel();
        solo.Disable(SoloButton.Fight);
        Assert.That(game.Press(Left).Battle.Phase == BattlePhase.ActionSelect ? solo.Button : default, Is.EqualTo(SoloButton.Mercy));

        while (!solo.HasFled)
        {
            game.Until(BattlePhase.ActionSelect).Run(30).Press(Confirm, Down, Confirm);
        }

        Assert.That((game.Battle.Phase, game.Battle.Turn <= 6), Is.EqualTo((BattlePhase.Victory, true)));
    }

    [TestCase(0, 1, 0, 1)]
    [TestCase(1, 1, 0, 4)]
    [TestCase(6, 1, 0, 2)]
    [TestCase(0, -1, 0, 5)]
    [TestCase(2, 0, 1, 0)]
    [TestCase(5, 0, -1, 5)]
    public void Seven_items_lie_on_two_pages(int from, int across, int down, int to) => Assert.That(new Pages(7, 2, 2).Move(from, across, down), Is.EqualTo(to));

    [Test]
    public void Each_LV_begins_at_its_experience() => Assert.That(
        new[] { -1, 9, 10, 29, 30, 99998, 99999, int.MaxValue }.Select(Levels.Of), Is.EqualTo(new[] { 1, 1, 2, 2, 3, 19, 20, 20 }));

    [Test]
    public void The_sample_is_won_the_same_way_across_a_save()
    {
        using var scratch = new Scratch();
        var assets = new Assets([Rehearsal.Picture("sprites/ada/idle.png", 20, 40), Rehearsal.Picture("sprites/moth/idle.png", 30, 30)]);
        var (game, loaded) = (new Cellar(assets), new Cellar(assets));
        game.Start(new StartConditions().With("encounter", "moth"));
        Play(game, 100);
        SaveFile.Write(scratch.PathOf("save"), game);
        SaveFile.Read(scratch.PathOf("save")).LoadInto(loaded);
        Play(game, 5000);
        Play(loaded, 5000);

        Assert.That((game.Battle.Defeated, game.Solo.Level, game.State.Hash()), Is.EqualTo((1, 2, loaded.State.Hash())));

        static void Play(Cellar cellar, int until)
        {
            while (cellar.Frame < until && cellar.Battle.Phase != BattlePhase.Won)
            {
                cellar.Advance(cellar.Frame % 30 == 0 ? Confirm : None);
            }
        }
    }

    private static (Rehearsal Game, Solo Solo) Duel(int health = 100)
    {
        var game = new Rehearsal();
        var solo = new Solo(game);
        var post = new Enemy(game, "Post", "post")
        {
            MaxHealth = health,
            Money = 7,
            Experience = 35,
            Waves = [new Wave(game, "rest") { Duration = 0.1 }],
            Acts = [new("Hug", "", (_, self) => ((Enemy)self.Behaviour).AddMercy(self, 100))],
        };
        game.Heroes.Add(new(game, "Ada", "post") { MaxHealth = 20, Attack = 10 });
        game.Pockets.Add(game.Party.DefineItem(new("Bun", "", (_, hero) => ((Hero)hero.Behaviour).Heal(hero, 10)) { Target = TargetKind.Ally }));
        _ = new SoloEncounter(solo, "duel") { Enemies = [(post, new(320, 230))] };
        return (game.Begin("duel").Until(BattlePhase.ActionSelect).Run(), solo);
    }
}
