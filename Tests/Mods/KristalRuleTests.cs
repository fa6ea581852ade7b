using Reprise.Core;
using Reprise.Mods.Kristal;
using Reprise.Replays.Running;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods;

/// <summary>Rules that any Kristal mod meets. Each is played under the sync test, and the values are Kristal's.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class KristalRuleTests : IDisposable
{
    private readonly ModFolder mod = new();

    public void Dispose() => mod.Dispose();

    [Test]
    public void The_manifest_gives_the_items_and_the_followers()
    {
        Manifest("""
            "darkInventory": { "items": ["darkburger", "glowshard"] }, "followers": ["noelle"], "maxFollowers": 3
            """);

        mod.PlayWave("""
            local items = Game.inventory:getStorage("items")
            print(#items, items[2]:getSellPrice(), Game.inventory:getItem("key_items", 1).id)
            print(Game.world.followers[1].actor.id, Game.max_followers)
            """);

        Assert.That(mod.Log, Is.EqualTo(["2\t200\tcell_phone", "noelle\t3"]));
    }

    [TestCase("v0.7.1", "0.5")]
    [TestCase("v0.8.0", "0.0")]
    public void A_fade_takes_a_speed_in_old_mods_and_a_time_in_later_ones(string version, string alpha)
    {
        Manifest($"\"engineVer\": \"{version}\"");

        mod.PlayWave("""
            local ghost = self:spawnObject(Object())
            ghost:fadeTo(0, 0.02)
            self.timer:after(50 / 60, function() print(("%.1f"):format(ghost.alpha)) end)
            """, frames: 100);

        Assert.That(mod.Log, Is.EqualTo([alpha]));
    }

    [TestCase("v0.10.0", "80")]
    [TestCase("v0.11.0", "82")]
    public void A_hit_protects_for_as_long_as_in_the_mods_own_Kristal_even_if_its_soul_counts_too(string version, string ticks)
    {
        Manifest($"\"engineVer\": \"{version}\"");

        mod.PlayWave("""
            local soul, first = Game.battle.soul, nil
            function soul:update()
                if self.inv_timer > 0 then self.inv_timer = MathUtils.approach(self.inv_timer, 0, DT) end
                Soul.update(self)
            end
            function soul:onDamage()
                if first then print(MathUtils.round((RUNTIME - first) * 60)) end
                first = RUNTIME
            end
            self:spawnBullet("player/heart", soul.x, soul.y).destroy_on_hit = false
            """, frames: 130);

        Assert.That(mod.Log, Is.EqualTo([ticks]));
    }

    [Test]
    public void Two_pieces_of_music_play_at_once_and_each_has_its_source()
    {
        var game = mod.PlayWave("""
            local first, second = Game.battle.music, Music("battle")
            second.source:seek(2)
            second.source:setVolume(0.5)
            print(first:isPlaying(), second.source:isPlaying(), second:tell(), second.volume)
            Music("battle"):stop()
            print(first:isPlaying())
            """);

        Assert.That(mod.Log, Is.EqualTo(["true\ttrue\t2\t0.5", "true"]));
        Assert.That(game.Music.Track, Is.Not.Null);
        Assert.That(game.Channels.Single(channel => channel.Track is not null).Position.Value, Is.GreaterThan(2.4));
    }

    [Test]
    public void Each_speech_bubble_keeps_its_own_options()
    {
        mod.PlayWave("""
            Game.battle:startCutscene(function(scene)
                local waits = scene:battlerText("lamp", "Press a key.", { wait = false })
                local goes = scene:battlerText("kris", "Bye.", { wait = false, auto = true })
                scene:wait(1)
                print(waits(), goes())
            end)
            """, frames: 100);

        Assert.That(mod.Log, Is.EqualTo(["false\ttrue"]));
    }

    [Test]
    public void A_scripted_animation_pauses_and_resumes()
    {
        mod.PlayWave("""
            local sprite = self:spawnObject(Sprite({ "player/heart", "player/graze" }))
            sprite:play(0.2, false)
            sprite:pause()
            self.timer:script(function(wait)
                wait(0.3)
                print(sprite.playing, sprite.frame)
                sprite:resume()
                wait(0.3)
                print(sprite.playing, sprite.frame, sprite.texture_path)
            end)
            """, frames: 100);

        Assert.That(mod.Log, Is.EqualTo(["false\t1", "true\t2\tplayer/graze"]));
    }

    [Test]
    public void A_cutscene_can_leave_its_battle()
    {
        var game = mod.PlayWave("Game.battle:startCutscene(function() Game.battle:returnToWorld() end)");

        Assert.That(game.Battle.IsActive, Is.False);
    }

    [Test]
    public void A_removed_child_is_listed_until_its_parent_next_updates()
    {
        mod.PlayWave("""
            local parent = self:spawnObject(Object())
            parent:addChild(Object()):remove()
            print(#parent.children, Game.world.parent == Game.stage)
            self.timer:after(0.05, function() print(#parent.children) end)
            """);

        Assert.That(mod.Log, Is.EqualTo(["1\ttrue", "0"]));
    }

    [Test]
    public void An_arena_follows_a_corner_that_is_changed_in_place()
    {
        mod.PlayWave("""
            local arena = Game.battle.arena
            arena.shape[2][1] = 200
            self.timer:after(0.05, function() print(arena.width, arena.shape[3][1]) end)
            """);

        Assert.That(mod.Log, Is.EqualTo(["200\t142"]));
    }

    [Test]
    public void A_tile_that_is_no_number_is_an_error_on_a_tick_that_nobody_sees()
    {
        mod.Write("scripts/battle/waves/probe.lua", """
            local W = Class(Wave)
            function W:onStart() self:spawnObject(TileObject(1, 0, 0, 40, 40)).gid = "grass" end
            return W
            """);
        var options = new RunOptions { Conditions = new StartConditions().With("encounter", "keeper").With("wave", "probe") };

        Assert.That(() => HeadlessRun.Play(new KristalGame(new(mod.Path)), options), Throws.InstanceOf<SimulationException>());
    }

    [Test]
    public void A_bullet_with_an_inverted_collider_hits_a_soul_outside_it()
    {
        mod.PlayWave("""
            for _, x in ipairs({ 320, 100 }) do
                local bullet = Bullet(x, 172)
                bullet.collider = CircleCollider(bullet, 0, 0, 10, { invert = true })
                function bullet:onDamage() print("hit from " .. x) end
                self:spawnBullet(bullet)
            end
            local soul = Game.battle.soul
            print(Hitbox(nil, 300, 150, 40, 40, { inner = true }):meetsObject(soul))
            print(Hitbox(nil, 318, 150, 40, 40, { inner = true }):meetsObject(soul))
            """);

        Assert.That(mod.Log, Is.EqualTo(["true", "false", "hit from 100"]));
    }

    [Test]
    public void An_item_acts_as_it_is_chosen_and_the_gear_and_the_encounter_have_their_say()
    {
        Manifest("""
            "party": ["kris", "susie", "ralsei"], "inventory": { "items": ["tensionbit"] }
            """);
        mod.Edit("scripts/battle/encounters/keeper.lua", "return Keeper", """
            function Keeper:getDefendTension() return 5 end
            function Keeper:onTurnStart() Game.battle.party[2]:setSleeping(true) end
            function Keeper:onCharacterTurn(battler, undo) print(battler.chara.id, undo, Game:getTension()) end
            function Keeper:onActionsEnd() print(Game:getTension(), #Game.inventory:getStorage("items")) end
            return Keeper
            """);
        Buttons[] useItem = [Buttons.Right, Buttons.Right, Buttons.Confirm, Buttons.Confirm];
        Buttons[] presses = [.. useItem, Buttons.Cancel, Buttons.Confirm, Buttons.Confirm, Buttons.Left, Buttons.Confirm];

        mod.Play(new StartConditions().With("encounter", "keeper"), 140, game =>
            game.Frame >= 60 && game.Frame % 4 == 0 ? presses.ElementAtOrDefault((game.Frame - 60) / 4) : Buttons.None);

        Assert.That(mod.Log, Is.EqualTo(["kris\tfalse\t0", "ralsei\tfalse\t32", "kris\ttrue\t0", "ralsei\tfalse\t32", "37\t0"]));
    }

    [Test]
    public void Gear_changes_the_prize_and_violence_makes_the_party_stronger()
    {
        Manifest("""
            "equipment": { "kris": { "armor": ["dealmaker", "dealmaker"] } }
            """);

        mod.PlayWave("""
            Game.battle.enemies[1]:hurt(999)
            Game.battle:setState("VICTORY")
            Game.battle.timer:after(0.1, function() print(Game.money, Game.party[1]:getStat("health")) end)
            """);

        Assert.That(mod.Log, Is.EqualTo(["48\t122"]));
    }

    [TestCase("encounter", "action_buttons", "Mod:getActionButtons")]
    [TestCase("encounter", "turn_hooks", "Battle:processAction")]
    [TestCase("wave", "battle_ui_parts", "ActionBox")]
    [TestCase("wave", "canvas_and_shader", "love.graphics.newShader")]
    [TestCase("wave", "image_pixels", "Assets.getTextureData")]
    [TestCase("wave", "light_world_inventory", "Game:setLight")]
    public void What_only_Kristal_itself_has_is_named_with_the_way_to_get_it(string kind, string name, string feature)
    {
        var warnings = new List<string>();
        var conditions = new StartConditions().With("encounter", kind == "wave" ? "probe" : name);
        var options = new RunOptions { Conditions = kind == "wave" ? conditions.With(kind, name) : conditions, Frames = 60, Warn = warnings.Add };

        HeadlessRun.Play(new KristalGame(Probes.Value), options);

        Assert.That(warnings, Has.Some.Contains(feature).And.Some.EndsWith("--engine"));
        Assert.That(Findings.Value, Has.Some.Matches<string>(line => line.Contains(feature, StringComparison.Ordinal) && line.EndsWith("--engine", StringComparison.Ordinal)));
    }

    private static Lazy<KristalMod> Probes { get; } = new(() => new(Checkout.PathOf("Tests/Fixtures/Kristal/mod")));

    private static Lazy<IReadOnlyCollection<string>> Findings { get; } = new(() => new ModCheck(Probes.Value).Lacking);

    private void Manifest(string fields) => mod.Write("mod.json", $$"""{ "id": "rules", {{fields}} }""");
}
