using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Battles;
using Reprise.Mods.Kristal;

namespace Reprise.Tests.Mods;

/// <summary>What public mods do that no guide describes.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class DispatchCacheTests : IDisposable
{
    private readonly ModFolder mod = new();

    public void Dispose() => mod.Dispose();

    [TestCase("local n = math.random(-170, -190) print(n <= -170 and n >= -190, math.random(0), math.random(0.5, 0.5))", "true 1 0.5")]
    [TestCase("local t = love.math.newTransform(10, 20, math.pi / 2, 2) print(round((t:transformPoint(1, 0))), round((t:inverseTransformPoint(10, 26))))", "10 3")]
    [TestCase("local o = self:spawnObject(Object(5, 6)) o:setScale(2) print(o:addChild(Object(1, 1)):getFullTransform():transformPoint(1, 0))", "9 8")]
    [TestCase("local a, b = love.math.noise(1.5, 2), love.math.noise(1.501, 2) print(a >= 0 and a <= 1, math.abs(a - b) < 0.01, a ~= love.math.noise(7.5, 2))", "true true true")]
    [TestCase("local o = Object() local c = o:addChild(Object()) function c:onAddToStage(s) print(s == Game.stage) end function c:onRemoveFromStage() print('off') end self:addChild(o):remove()", "true|off")]
    [TestCase("local F = love.filesystem print(F.read(Mod.info.path .. '/data/a.txt'), F.getInfo('./scripts').type, F.getInfo('notes.txt'), F.getDirectoryItems('data')[1])", "one\ntwo directory nil a.txt")]
    [TestCase("local F = love.filesystem F.write('saves/x', 'a') F.append('saves/x', '\\nb') for line in F.lines('saves/x') do print(line) end print(F.remove('saves/x'), F.read('saves/x') == nil)", "a|b|true true")]
    [TestCase("print(love.graphics.newImage('assets/sprites/player/heart_dodge.png'):getWidth(), love.graphics.newFont('assets/fonts/main.ttf', 32):getWidth('a') == Assets.getFont('main'):getWidth('a'))", "20 true")]
    [TestCase("print(require('src.engine.colliders.linecollider') == LineCollider, require('src.engine.drawfx.shaderfx') == ShaderFX)", "true true")]
    [TestCase("print(not Class((Class(Object, 'base'))).id, Mod.info.script_chunks['scripts/battle/waves/sweep'] ~= nil)", "true true")]
    [TestCase("local kris = Game.battle.party[1] function kris:calculateDamage() return 7 end kris:hurt(50) print(kris.chara:getStat('health') - kris.chara.health)", "7")]
    [TestCase("local soul = Game.battle.soul soul:transitionTo(40, 50) print(soul.target_x, soul.target_y, soul.original_x == soul.x, Game.battle.transition_timer)", "40 50 true 10")]
    [TestCase("Game.battle:startCutscene(function() end):after(function() print('ended') end):after(nil)", "ended")]
    [TestCase("print(Utils.getLineIntersect(0, 0, 4, 4, 1, 0, 1, 9)) print((ShapeUtils.getLineIntersect(0, 0, 4, 4, 5, 0, 5, 9, true)))", "1 1|false")]
    [TestCase("local p = { { 1, 2 }, { 1, 6 }, { 4, 6 } } print(ShapeUtils.isPolygonClockwise(p), ShapeUtils.getPolygonBounds(p))", "true 1 2 3 4")]
    [TestCase("print(Vector.mirror(1, 2, 1, 0)) print(Vector.trim(5, 6, 8))", "1 -2|3 4")]
    [TestCase("for chapter = 2, 4 do Game.chapter = chapter print(Game:getConfig('defaultInvulnTime'), Game:getConfig('healthConversion'), Game:getConfig('old')) end", "40 true nil|30 false nil|40 true nil")]
    [TestCase("local t = JSON.decode([[{\"a\": [null, \"\\u00e9\"]}]]) print(t.a[1], t.a[2], JSON.encode({ b = { 1, true } }))", "nil é {\"b\":[1,true]}")]
    [TestCase("local c = love.math.newBezierCurve(0, 0, 4, 8, 8, 0) c:translate(1, 0) print(c:evaluate(0.5)) print(c:getDerivative():evaluate(0)) print(#c:render(1), c:getControlPoint(-1))", "5 4|8 16|10 9 0")]
    [TestCase("print(table.concat(table.stable_sort({ 'bb', 'c', 'aa', 'a' }, function(x, y) return #x < #y end), ' '))", "c a bb aa")]
    [TestCase("print(Kristal.Version > SemVer('0.9.0'), SemVer('v0.9.0-dev') < SemVer(0, 9, 0))", "true true")]
    [TestCase("local s = self:spawnSprite('player/heart_dodge', 0, 0) for i = 1, 30 do s:addChild(AfterImage(s, 1)) end print(#s.children)", "30")]
    [TestCase("local s = self:spawnObject(Sprite()) s:setFrames({}) s:play(0.1) print(0b101, Input.key_down.left)", "5 false")]
    [TestCase("print(Utils.angle(Object(1, 1), Object(1, 5)) == math.pi / 2, Utils.getFilesRecursive('scripts', '.lua')[1])", "true battle/bullets/ray")]
    [TestCase("print(Input.getText('confirm'), Input.getText('left'), Input.getBoundKeys('menu')[1], Registry.createSpell('heal').cost)", "[Z] [LEFT] c 102")]
    public void A_script_sees(string code, string output)
    {
        mod.Write("data/a.txt", "\uFEFFone\r\ntwo");
        mod.Write("notes.txt", "not part of the mod");

        mod.PlayWave("local round = MathUtils.round " + code);

        Assert.That(string.Join('|', mod.Log).Replace('\t', ' '), Is.EqualTo(output));
        Assert.That(mod.Warnings, Is.Empty);
    }

    [TestCase("love.window.setFullscreen(true)", "love.window.setFullscreen")]
    [TestCase("require('ffi').cdef('')", "ffi")]
    [TestCase("Utils.hook(MainMenuOptions, 'draw', print)", "MainMenuOptions:draw")]
    public void What_is_missing_is_named(string code, string name)
    {
        mod.PlayWave(code);

        Assert.That(mod.Warnings, Has.Exactly(1).Items.And.All.Contain(name));
    }

    [Test]
    public void A_part_of_the_interface_is_named_and_so_is_its_method()
    {
        mod.PlayWave("Game.battle.battle_ui.action_boxes[1]:setHeadIcon('x')");

        Assert.That(mod.Warnings.Select(warning => warning.Split(' ')[0]), Is.EqualTo(["ActionBox", "ActionBox:setHeadIcon"]));
    }

    [Test]
    public void A_script_extends_one_that_comes_later_under_another_name()
    {
        mod.Write("scripts/data/charms/a.lua", "return Class('Base')");
        mod.Write("scripts/data/charms/b.lua", "local C = Class(nil, 'Base') C.power = 3 return C");
        mod.Write("mod.lua", "function Mod:onRegisterItems() for _, id, charm in Registry.iterScripts('data/charms') do print(charm.id or id, charm.power) end end");

        mod.PlayWave("", frames: 1);

        Assert.That(mod.Log, Is.EqualTo(["a\t3", "Base\t3"]));
    }

    [Test]
    public void A_library_whose_dependency_is_missing_is_named_and_loads()
    {
        mod.Write("libraries/a/lib.json", """{ "dependencies": ["b"] }""");
        mod.Write("libraries/a/lib.lua", "print('loaded')");

        mod.PlayWave("", frames: 1);

        Assert.That(mod.Warnings, Has.Exactly(1).Items.And.All.Contain("lib.json: depends on b"));
        Assert.That(mod.Log, Is.EqualTo(["loaded"]));
    }

    [Test]
    public void A_file_of_cutscenes_may_have_a_metatable()
    {
        mod.Write("scripts/battle/cutscenes/odd.lua", "return setmetatable({ one = function() print('played') end }, {})");

        mod.PlayWave("Game.battle:startCutscene('odd.one')");

        Assert.That(mod.Log, Is.EqualTo(["played"]));
    }

    [TestCase("function Battle:update() self.offset = self.offset + 1 end", "Battle:update")]
    [TestCase("""
        function Battle:postInit(state, id)
            self.encounter, self.battle_ui = Registry.createEncounter(id), BattleUI()
            for _, enemy in ipairs(self.encounter.queued_enemy_spawns) do
                enemy.x = SCREEN_WIDTH + 200
                table.insert(self.enemies, self:addChild(enemy))
            end
            self:setState(state)
        end
        """, "BattleUI")]
    public void A_battle_goes_on_when_a_method_is_replaced_by_a_copy_of_Kristals(string hook, string warning)
    {
        mod.Write("scripts/hooks/Battle.lua", $"local Battle = HookSystem.hookScript(Battle)\n{hook}\nreturn Battle");

        var game = mod.Play(new StartConditions().With("encounter", "keeper"), 90, _ => default);

        Assert.That((game.Battle.Phase, game.Battle.Enemies.Count, game.Battle.Enemies[0].Position.X.Round()), Is.EqualTo((BattlePhase.ActionSelect, 1, 520)));
        Assert.That(mod.Warnings, Has.Exactly(1).Items.And.All.Contain(warning));
    }

    [Test]
    public void A_looping_sound_is_state_until_it_is_stopped()
    {
        var game = mod.PlayWave("local hum = Assets.playSound('damage', 0.5) hum:setLooping(true) self.timer:after(1, function() hum:stop() end)");
        var loaded = new KristalGame(new(mod.Path));
        SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);
        var loop = loaded.Channels[0];

        Assert.That((loop.Track?.Name, (double)loop.Volume, loop.Loops, loop.Position.Value > 0.3), Is.EqualTo(("damage", 0.5, true, true)));
        while (loaded.Frame < 100)
        {
            loaded.Advance(default);
        }

        Assert.That(loop.Track, Is.Null);
    }
}
