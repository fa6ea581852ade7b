using Reprise.Core;
using Reprise.Game.Battles;
using Reprise.Game.Flow;

namespace Reprise.Tests.Game.Battles;

public class TurnTests
{
    [Test]
    public void The_phases_last_as_long_as_in_Kristal()
    {
        var game = Bout.With();
        var opening = game.Frame;
        game.Command(CommandKind.Fight, 1).Command(CommandKind.Defend).Command(CommandKind.Defend).Until(BattlePhase.ActionsDone);
        BattlePhase[] phases = [BattlePhase.ActionsDone, BattlePhase.EnemyDialogue, BattlePhase.DefendingBegin, BattlePhase.Defending, BattlePhase.DefendingEnd];

        Assert.That(opening, Is.EqualTo(20 + 26));
        Assert.That(phases.Select(phase => game.RunUntil(() => game.Battle.Phase != phase)), Is.EqualTo(new[] { 72, 180, 30, 301, 31 }));
        Assert.That((game.Battle.Phase, game.Battle.Turn), Is.EqualTo((BattlePhase.ActionSelect, 2)));
    }

    [TestCase(0, 75, 6)]
    [TestCase(2, 60, 5)]
    [TestCase(4, 55, 4)]
    [TestCase(20, 40, 3)]
    [TestCase(40, 0, 0)]
    public void A_blow_is_harder_the_nearer_the_mark(int ticksEarly, int damage, int tension)
    {
        var game = Bout.With().Command(CommandKind.Fight, 1).Command(CommandKind.Defend).Command(CommandKind.Defend);
        game.RunUntil(() => game.Battle.AttackBars.Bolts.Count > 0 && game.Battle.AttackBars.Bolts[0].Lead == ticksEarly);
        game.Press(Buttons.Confirm).Until(BattlePhase.ActionsDone);

        Assert.That((300 - game.Battle.Enemies[0].Enemy.Health, game.Battle.Tension.Round() - 32), Is.EqualTo((damage, tension)));
    }

    [TestCase(100, false, false, 94)]
    [TestCase(20, false, false, 16)]
    [TestCase(16, false, false, 13)]
    [TestCase(1, false, false, 1)]
    [TestCase(20, true, false, 11)]
    [TestCase(20, true, true, 12)]
    public void Defence_and_defending_lessen_a_blow(int damage, bool defends, bool hitsAll, int taken) => Assert.That(
        Formulas.DamageTaken(damage, new() { MaxHealth = 120, Defence = 2, Command = new() { Kind = defends ? CommandKind.Defend : default } }, hitsAll),
        Is.EqualTo(taken));

    [Test]
    public void Taking_a_command_back_undoes_its_tension_exactly()
    {
        var game = Bout.With();
        game.Battle.Tension = 95;

        Assert.That(game.Command(CommandKind.Defend).Command(CommandKind.Magic, 2).Battle.Tension.Round(), Is.EqualTo(90));
        Assert.That(game.Press(Buttons.Cancel, Buttons.Cancel, Buttons.Cancel).Battle.Tension.Round(), Is.EqualTo(95));
        Assert.That((game.Battle.Menu.Member, game.Party[0].IsDefending), Is.EqualTo((0, false)));
    }

    [Test]
    public void A_spell_that_costs_too_much_is_refused()
    {
        var game = Bout.With().Command(CommandKind.Fight, 1).Command(CommandKind.Magic, 1);
        Assert.That((game.Battle.Menu.Step, game.Heard[^1].Name), Is.EqualTo((CommandStep.Abilities, "deny")));
    }

    [Test]
    public void An_item_is_used_once_however_many_reach_for_it()
    {
        var game = Bout.With();
        game.Party[0].Health = 50;
        game.Command(CommandKind.Item, 2).Command(CommandKind.Item, 1);

        Assert.That((game.Battle.Menu.Step, game.Party.Items.Count), Is.EqualTo((CommandStep.Abilities, 1)));
        game.Press(Buttons.Cancel).Command(CommandKind.Defend).Command(CommandKind.Defend).Until(BattlePhase.EnemyDialogue);
        Assert.That((game.Party[0].Health, game.Party.Items.Count), Is.EqualTo((80, 0)));
    }

    [Test]
    public void Sparing_needs_full_mercy_and_moves_on_to_the_next_enemy()
    {
        var game = Bout.With(posts: 2).Command(CommandKind.Act, 1).Press(Buttons.Right, Buttons.Confirm).Command(CommandKind.Spare, 1).Command(CommandKind.Spare, 1);
        game.Until(BattlePhase.EnemyDialogue, Buttons.Menu);

        Assert.That((game.Battle.Spared, game.Battle.Enemies.Count, game.Battle.Enemies[0].Enemy.Mercy), Is.EqualTo((1, 1, 10)));
    }

    [Test]
    public void Half_health_tires_an_enemy()
    {
        var post = Bout.With().Battle.Enemies[0];
        bool TiredAfter(int damage)
        {
            ((Enemy)post.Behaviour).Hurt(post, damage, default);
            return post.Enemy.IsTired;
        }

        Assert.That((TiredAfter(149), TiredAfter(1)), Is.EqualTo((false, true)));
    }

    [Test]
    public void Victory_pays_revives_and_ends_a_run_that_began_in_the_encounter()
    {
        var game = Bout.With();
        game.Battle.Hurt(999, game.Party.ObjectAt(2));
        game.Command(CommandKind.Defend).Command(CommandKind.Magic, 2).Until(BattlePhase.Won, Buttons.Menu);

        Assert.That((game.Party.Money, game.Party[2].Health, game.Battle.Defeated, game.IsOver), Is.EqualTo((7, 15, 1, false)));
        Assert.That(game.Run().IsOver, Is.True);
    }

    [Test]
    public void A_downed_hero_is_passed_over_and_recovers_a_little_each_turn()
    {
        var game = Bout.With();
        game.Battle.Hurt(999, game.Party.ObjectAt(1));

        Assert.That((game.Party[1].Health, game.Command(CommandKind.Defend).Battle.Menu.Member), Is.EqualTo((-60, 2)));
        Assert.That(game.Command(CommandKind.Defend).Until(BattlePhase.ActionSelect).Party[1].Health, Is.EqualTo(-45));
    }

    [Test]
    public void After_a_defeat_the_battle_can_be_tried_again_as_it_began()
    {
        var game = Bout.With().Command(CommandKind.Item, 2).Command(CommandKind.Defend).Command(CommandKind.Defend).Until(BattlePhase.Defending);
        game.Battle.HurtAll(999);
        game.RunUntil(() => game.Flow.Screen == Screen.GameOver);

        Assert.That(game.Press(Buttons.Confirm).Flow.Screen, Is.EqualTo(Screen.GameOver), "a press meant for the battle");
        game.Run(60).Press(Buttons.Confirm).Until(BattlePhase.ActionSelect);
        Assert.That((game.Party[0].Health, game.Party.Items.Count, game.Battle.Turn, game.Battle.Tension.Round()), Is.EqualTo((120, 1, 1, 0)));
    }

    [Test]
    public void Each_player_commands_their_own_hero_until_they_are_away()
    {
        Inputs second = new(default, Buttons.Confirm), wave = new(Buttons.Up, Buttons.Up);
        var game = Bout.With(players: 2).Press(wave, second);

        Assert.That(game.Battle.Menu.Step, Is.EqualTo(CommandStep.Commands));
        Assert.That(game.Press(Buttons.Confirm, Buttons.Confirm, Buttons.Confirm).Battle.Menu, Has.Property("Member").EqualTo(1).And.Property("Step").EqualTo(CommandStep.Commands));
        Assert.That(game.Run(1200).Press(Buttons.Confirm).Battle.Menu.Step, Is.EqualTo(CommandStep.Enemies));
    }
}
