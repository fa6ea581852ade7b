using Reprise.Core;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Mods.Kristal;

namespace Reprise.Tests.Mods;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ScriptTests : IDisposable
{
    private readonly ModFolder mod = new();

    public void Dispose() => mod.Dispose();

    [TestCase("local o = Object() o.alpha = 0.3 print(o.alpha == 0.3)", "true")]
    [TestCase("local b = self:spawnBullet('ray', 9, 9, 0) b:remove() collectgarbage() self.timer:after(0.7, function() print(b.x, b.parent) end)", "9\tnil")]
    [TestCase("local o = self:spawnObject(Object()) o.timescale = 2 function o:update() print(DTMULT) self:remove() end", "1")]
    [TestCase("Utils.hook(Bullet, 'init', function(orig, b, x, y) orig(b, x + 1, y) end) print(self:spawnBullet('ray', 9, 9, 0).x)", "10")]
    [TestCase("local o = self:spawnObject(Object()) o:fadeTo(0, 0.1, function(faded) print(faded == o, o.alpha) end)", "true\t0")]
    [TestCase("local o = self:spawnObject(Object()) function o:draw() Draw.setColor(1, 0, 0) print(love.graphics.getColor()) self:remove() end", "1\t0\t0\t1")]
    [TestCase("local t = self:spawnObject(DialogueText('')) t:registerCommand('ring', function(_, node) print(node.arguments[1]) end) t:setText('ab[ring:7]c')", "7")]
    [TestCase("local function w(s) return Text(s).text_width end print(w('[spacing:4]aa') - w('aa'), w('[offset:10,0]a') - w('a'), w('[font:main,64]a') / w('a'))", "4\t10\t2")]
    [TestCase("print(Text('[image:player/heart_dodge,0,0,2]').text_width)", "40")]
    [TestCase("Game.battle:startCutscene(function(c) local done = c:text('a', { advance = false, wait = false }) c:wait(0.5) print(done()) end)", "false")]
    [TestCase("local s = Sprite('player/Heart_Dodge') print(s.width, s.height)", "20\t20")]
    [TestCase("Game.battle.party[1]:hurt(500) print(Game.battle.party[1].is_down, Game.party[1].health)", "true\t-60")]
    [TestCase("local S = Class(Soul) function S:doMovement() self:move(1, 0) end Game.battle:swapSoul(S()) self.timer:after(0.16, function() print(Game.battle.soul.x > 325) end)", "true")]
    [TestCase("local soul = Game.battle.soul Game.battle:setState('ACTIONSELECT') print(Game.battle.soul == soul)", "true")]
    [TestCase("print(Utils.clampMap(5, 0, 10, { 0, 2 }, { 1, 4 })[2])", "3")]
    public void A_script_sees_what_it_would_in_Kristal(string code, string output)
    {
        mod.PlayWave(code, frames: 90, held: Buttons.Menu);

        Assert.That(mod.Log, Is.EqualTo(new[] { output }));
    }

    [TestCase("love.graphics.newShader('')", "love.graphics.newShader")]
    [TestCase("self:addFX(ShaderFX())", "ShaderFX")]
    [TestCase("self:setCameraOrigin(0, 0)", "Object:setCameraOrigin")]
    [TestCase("Kristal.hideCursor()", "Kristal:hideCursor")]
    [TestCase("Utils.hook(Battle, 'updateIntro', print)", "Battle:updateIntro")]
    [TestCase("Assets.playSound('gong')", "\"gong\"")]
    [TestCase("Sprite('gone')", "\"gone\"")]
    public void What_is_missing_is_named_once_and_the_game_goes_on(string code, string name)
    {
        mod.PlayWave($"for i = 1, 2 do {code} end print('on')");

        Assert.That(mod.Warnings, Has.Exactly(1).Items.And.All.Contain(name));
        Assert.That(mod.Log, Is.EqualTo(["on"]));
    }

    [TestCase("error('boom')", "boom")]
    [TestCase("self.timer:script(function(wait) wait(0.1) error('boom') end)", "boom")]
    [TestCase("self.x = {}", "\"x\" must be a number")]
    [TestCase("self:addChild(self)", "can't be added to itself")]
    [TestCase("self:spawnBullet('ray', 0, 0, 0).draw = function() love.graphics.circle('fill', {}, 0, 1) end", "number expected")]
    public void An_error_names_the_script_and_its_line(string code, string cause) =>
        Assert.That(() => mod.PlayWave(code), Throws.InstanceOf<SimulationException>().With.Message.Contain(cause).And.Message.Contain("waves/probe.lua:3"));

    [Test]
    public void Drawing_is_recorded_with_its_colour_transform_and_blend()
    {
        var game = mod.PlayWave("""
            self:spawnObject(Object(10, 20)).draw = function()
                love.graphics.translate(1, 2) love.graphics.setBlendMode("add") love.graphics.setColor(0, 1, 1) love.graphics.rectangle("fill", 0, 0, 5, 6)
                love.graphics.setBlendMode("alpha")
            end
            """);
        game.Advance(default);

        var quad = game.DrawList.Quads.ToArray().Single(quad => quad.Blend == BlendMode.Add);
        Assert.That((quad.TopLeft.X, quad.TopLeft.Y, quad.BottomRight.X, quad.BottomRight.Y, quad.Tint), Is.EqualTo((11f, 22f, 16f, 28f, Color.Hex(0x00FFFF))));
    }

    [Test]
    public void Objects_that_scripts_have_let_go_are_freed()
    {
        var game = mod.PlayWave("self.timer:every(0.01, function() for i = 1, 20 do self:spawnObject(Object()):remove() end self.objects = {} collectgarbage() end)", frames: 130);

        Assert.That(game.Stage.Count, Is.LessThan(200), "thousands were made");
    }

    [TestCase(0, 1, 0)]
    [TestCase(1, 0, 1)]
    public void The_sample_is_won_by_fighting_or_by_acting_and_sparing(int column, int defeated, int spared)
    {
        // The leader fights, or polishes until the lamp can be spared. The others fight, or defend.
        var game = mod.Play(new(), 6000, game =>
        {
            var (menu, canSpare) = (game.Battle.Menu, game.Battle.Enemies.Count > 0 && game.Battle.Enemies[0].Enemy.Mercy >= 100);
            var (list, wanted) = menu.Step == CommandStep.Commands
                ? (menu.Row, column == 0 ? 0 : menu.Member > 0 ? 4 : canSpare ? 3 : 1)
                : (menu.List, menu.Step == CommandStep.Abilities ? 1 : 0);
            return game.Frame % 4 > 0 ? Buttons.None : menu.Step != CommandStep.Closed && list.Cursor != wanted ? Buttons.Right : Buttons.Confirm;
        });

        Assert.That((game.IsOver, game.Battle.Defeated, game.Battle.Spared), Is.EqualTo((true, defeated, spared)));
        Assert.That(mod.Warnings, Is.Empty);
    }

    [Test]
    public void An_encounter_draws_its_background_and_hears_of_an_override_that_is_never_called()
    {
        mod.Edit("scripts/battle/encounters/keeper.lua", "return Keeper", "function Keeper:drawBackground() print('drawn') end function Keeper:onMenuSelect() end return Keeper");

        mod.Play(new(), 1, _ => default);

        Assert.That((mod.Log.Single(), mod.Warnings.Single()), Is.EqualTo(("drawn", "Encounter:onMenuSelect is overridden, but Reprise never calls it. Kristal itself has it: play the mod with --engine")));
    }

    [Test]
    public void The_players_own_assets_replace_the_stand_ins()
    {
        mod.Scratch.Write("kristal/assets/sprites/player/heart_dodge.png", Game.Rehearsal.Picture("", 3, 4).Read());

        Assert.That(new KristalMod(mod.Path, mod.Scratch.PathOf("kristal")).Assets.Sprites["player/heart_dodge"][0].Width, Is.EqualTo(3));
    }

    [Test]
    public void A_mod_that_replaces_the_change_of_state_can_still_be_played()
    {
        mod.Write("scripts/hooks/Battle.lua", "local Battle = HookSystem.hookScript(Battle) function Battle:onStateChange() end return Battle");

        Assert.That(mod.Play(new(), 100, _ => default).Battle.Phase, Is.EqualTo(BattlePhase.ActionSelect));
        Assert.That(mod.Warnings.Single(), Does.Contain("Battle:onStateChange"));
    }

    [Test]
    public void A_lost_battle_is_tried_again_with_the_health_that_it_began_with()
    {
        mod.Write("mod.json", """{ "id": "lighthouse" }""");
        mod.Write("scripts/battle/waves/sweep.lua", "local W = Class(Wave) function W:onStart() print(Game.party[1].health) Game.battle:hurt(999) end return W");

        mod.Play(new(), 1500, game => game.Frame % 4 == 0 ? Buttons.Confirm : Buttons.None);

        Assert.That(mod.Log, Has.Count.GreaterThan(1).And.All.EqualTo("120"));
    }

    [Test]
    public void Each_player_steers_a_soul_of_their_own()
    {
        var game = new KristalGame(new(mod.Path));
        game.Start(new() { Players = 2 });
        while (game.Frame < 2000 && (game.Battle.Phase != BattlePhase.Defending || game.Battle.PhaseTicks < 20))
        {
            var confirm = game.Frame % 4 == 0 ? Buttons.Confirm : Buttons.None;
            game.Advance(game.Battle.Phase == BattlePhase.Defending ? new(Buttons.Left, Buttons.Right) : new(confirm, confirm));
        }

        var souls = game.Battle.Dodging.Souls;
        Assert.That((souls[0].Position.X.Round(), souls[1].Position.X.Round()), Is.EqualTo((270, 370)));
    }

    [Test]
    public void The_compatibility_table_is_that_of_the_bindings()
    {
        var api = new Api(new(mod.Path));
        static string Row(string owner, IEnumerable<(string Owner, string Name)> members) => string.Join(", ", members.Where(member => member.Owner == owner).Select(member => member.Name));
        static string List(IEnumerable<(string Owner, string Name)> members) => string.Join(", ", members.Select(member => $"{member.Owner}.{member.Name}"));
        var rows = api.Working.Concat(api.Lacking.Where(member => member.Name != "")).Select(member => member.Owner).Distinct().Order(StringComparer.Ordinal)
            .Select(owner => $"| `{owner}` | {Row(owner, api.Working)} | {Row(owner, api.Lacking)} |\n");
        var path = Support.Checkout.PathOf("Docs/kristal-api.md");
        var page = $"{File.ReadAllText(path).Split("\n## ")[0]}\n## Members\n\n| Of | Works | Only warns |\n| --- | --- | --- |\n{string.Concat(rows)}"
            + $"\n## Commands with nothing to do\n\nWhat they ask for always holds here.\n\n{List(api.Needless)}\n"
            + $"\n## Questions that only Kristal's interface asks\n\nThey answer a script. Replacing one warns.\n\n{List(api.Unasked)}\n"
            + $"\n## Classes that only warn\n\n{string.Join(", ", api.Lacking.Where(member => member.Name == "").Select(member => member.Owner))}\n";
        if (Support.Checkout.IsRegenerating)
        {
            File.WriteAllText(path, page);
        }

        Assert.That(File.ReadAllText(path), Is.EqualTo(page));
    }
}
