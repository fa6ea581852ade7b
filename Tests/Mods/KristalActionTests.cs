using Reprise.Core;
using Reprise.Mods.Kristal;

namespace Reprise.Tests.Mods;

/// <summary>Acts, spells and key items, chosen in the menus and played under the sync test.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class KristalActionTests : IDisposable
{
    private const int MenuFrame = 60;

    private readonly ModFolder mod = new();

    public void Dispose() => mod.Dispose();

    [Test]
    public void An_act_with_no_text_holds_the_battle_until_it_finishes()
    {
        Act("""
            Game.battle.timer:after(0.5, function()
                print(Game.battle.state)
                Game.battle:finishAction()
            end)
            """);

        Play(frames: 130);

        Assert.That(mod.Log, Is.EqualTo(["ACTIONS", "over"]));
        Assert.That(mod.Warnings, Is.Empty);
    }

    [TestCase(-1, 0)]
    [TestCase(0, 30)]
    [TestCase(4, 22)]
    [TestCase(16, 0)]
    public void A_press_just_before_the_bolt_lands_adds_to_its_damage(int ticksEarly, int bonus)
    {
        Act("""
            local spell = Registry.createSpell("rude_buster")
            function spell:getDamage(_, _, bonus)
                print(bonus)
                return 1
            end
            spell:onStart(battler, self)
            """);
        var landing = 0;
        Play(frames: 200, game =>
        {
            landing = mod.Log.Count == 0 ? game.Frame : landing;
            return false;
        });
        mod.Log.Clear();

        Play(frames: 200, game => ticksEarly >= 0 && game.Frame == landing - ticksEarly);

        Assert.That(mod.Log[0], Is.EqualTo($"{bonus}"));
    }

    [Test]
    public void An_act_lends_a_spell_once_its_text_has_been_read()
    {
        Act("""
            local spell = Spell()
            spell.target = "enemy"
            function spell:onCast(user, enemy) print(user.chara.id, enemy.id) end
            Game.battle:powerAct(spell, battler, "kris")
            """);

        Play(frames: 320, game => game.Frame > 160 && game.Frame % 20 == 0 && mod.Log.Count < 2);

        Assert.That(mod.Log, Is.EqualTo(["kris\tlamp", "over"]));
    }

    [Test]
    public void A_frozen_enemy_stays_and_pays()
    {
        mod.PlayWave("""
            local enemy = Game.battle.enemies[1]
            enemy:setActor("susie")
            enemy.money = 1
            enemy:freeze()
            self.timer:after(1.2, function() print(enemy.parent ~= nil, enemy:getActiveSprite().frozen, Game.battle.money) end)
            """, frames: 110);

        Assert.That(mod.Log, Is.EqualTo(["true\ttrue\t25"]));
    }

    [Test]
    public void An_animation_follows_its_speed_as_it_plays()
    {
        mod.PlayWave("""
            local sprite = self:spawnObject(Sprite("effects/spare/star"))
            sprite:play(0.2)
            sprite.anim_speed = 2
            self.timer:after(0.25, function() print(sprite.frame) end)
            """);

        Assert.That(mod.Log, Is.EqualTo(["3"]));
    }

    [Test]
    public void A_field_that_only_Kristal_acts_on_warns_when_it_is_changed()
    {
        mod.PlayWave("""
            local enemy = Game.battle.enemies[1]
            Game.battle.party[1].sprite.aura = false
            enemy.disable_mercy = true
            print(enemy.disable_mercy)
            """);

        Assert.That(mod.Log, Is.EqualTo(["true"]));
        Assert.That(mod.Warnings.Single(), Does.StartWith("EnemyBattler.disable_mercy is not supported"));
    }

    [Test]
    public void The_telephone_is_used_from_the_menu()
    {
        using var world = WorldMod.New();
        var lines = new HashSet<string>();
        var presses = WorldMod.Pressing(".....C.RZZZ");

        world.Play(new StartConditions().With("map", "hall"), 560, game =>
        {
            lines.UnionWith(game.Dialogue.IsOpen ? [game.Dialogue.Label.Markup.ToString()] : []);
            return presses(game);
        });

        Assert.That(lines, Has.One.Contains("You dial").And.One.Contains("Nobody answers"));
    }

    private void Act(string code)
    {
        mod.Write("mod.json", """{ "id": "rules", "chapter": 3 }""");
        mod.Edit("scripts/battle/enemies/lamp.lua", "return Lamp", $"function Lamp:onAct(battler)\n{code}\nend\nreturn Lamp");
        mod.Edit("scripts/battle/encounters/keeper.lua", "return Keeper", """
            function Keeper:onActionsEnd() print("over") end
            return Keeper
            """);
    }

    // Chooses the first act, and then presses Confirm when it is asked to.
    private void Play(int frames, Func<KristalGame, bool>? confirms = null)
    {
        Buttons[] choice = [Buttons.Right, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm];
        mod.Play(new StartConditions().With("encounter", "keeper"), frames, game =>
        {
            var (step, rest) = Math.DivRem(game.Frame - MenuFrame, 4);
            if (step >= 0 && step < choice.Length && rest == 0)
            {
                return choice[step];
            }

            return confirms?.Invoke(game) == true ? Buttons.Confirm : Buttons.None;
        });
    }
}
