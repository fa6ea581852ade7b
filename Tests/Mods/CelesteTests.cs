using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Mods.Kristal;

namespace Reprise.Tests.Mods;

/// <summary>The techniques of the recipes for Celeste's Lua cutscenes, in a Kristal mod whose player starts at (200, 240).</summary>
public class CelesteTests
{
    private const string Busy = """
        local monocle = require("#monocle")
        function onBegin()
            disableMovement()
            cutsceneEntity:Add(monocle.Coroutine(engine.Scene:ZoomTo(vector2(100, 100), 3, 9)))
            cutsceneEntity:Add(monocle.Coroutine(celesteMod.LuaCutscenes.LuaHelper.LuaCoroutineToIEnumerator(coroutine.create(function()
                while true do walk(160) wait(0.5) walk(-160) end
            end))))
            say("HELLO")
            log("read")
        end
        function onEnd(room, wasSkipped) log(room.Name, wasSkipped, room.Zoom > 1) end
        """;

    [TestCase("setCameraOffset(4, 0.5) wait(0.1) setCameraOffset(5) log(getCameraOffset())", "{X:5 Y:0.5}")]
    [TestCase("log(getFlag('f')) setFlag('f', true) log(getFlag('f')) setFlag('f', false) setCounter('n', 4) log(getFlag('f'), getCounter('n'))", "false | true | false 4")]
    [TestCase("local calc = require('#monocle.calc') log(('%.3f %.3f'):format(calc.Angle(vector2(1, 1)), calc.Circle))", "0.785 6.283")]
    [TestCase("log(require('#microsoft.xna.framework.vector2').Lerp(vector2(0, 0), vector2(4, 8), 0.25), player.Position - vector2(16, 0))", "{X:1 Y:2} {X:184 Y:240}")]
    [TestCase("player.Facing = getEnum('Reprise.Game.Worlds.Facing', 'Left') log(player.Facing)", "Left")]
    [TestCase("walk(16) log(player.X, player.Facing) runTo(100) teleport(getMarker('mark')) log(player.Position)", "216 Right | {X:400 Y:320}")]
    [TestCase("local twin = spawn('post', player.Position + 18) twin.Sprite.Scale = vector2(-1, 1) getLevel():Add(twin) wait() log(#getEntities('post'), twin.Center) twin:RemoveSelf() log(#getEntities('post'))", "2 {X:218 Y:228} | 1")]
    [TestCase("local post = getEntity('npc') coroutine.yield(post:WalkTo(vector2(520, 120))) log(post.X, post.Width)", "520 40")]
    [TestCase("local s = engine.Scene coroutine.yield(s:ZoomTo(vector2(9, 9), 2, 0.2)) log(s.Zoom) coroutine.yield(s:ZoomAcross(vector2(1, 1), 4, 0.2)) log(s.Zoom) coroutine.yield(s:ZoomBack(0.1)) log(s.Zoom) s:ZoomSnap(vector2(1, 1), 3) log(s.Zoom) s:ResetZoom() log(s.Zoom)", "2 | 4 | 1 | 3 | 1")]
    [TestCase("local coroutine = require('#monocle').Coroutine(engine.Scene:ZoomTo(vector2(9, 9), 9, 5)) cutsceneEntity:Add(coroutine) wait(1) coroutine:Cancel() cutsceneEntity:Remove(coroutine) local z = engine.Scene.Zoom coroutine.yield(0.5) log(z > 1, z == engine.Scene.Zoom, coroutine.Finished)", "true true true")]
    [TestCase("player.DummyAutoAnimate = false player.Sprite:Play('battle/attack', false, false) wait(0.1) player.DummyAutoAnimate = true playSound('select') log(Game, Mod)", "nil nil")]
    [TestCase("local twin = celeste.BadelineDummy(player.Position + 18) getLevel():Add(twin) getLevel().Displacement:AddBurst(twin.Center, 0.5, 8, 32, 0.5) log(twin.X, #getEntities('kris')) twin:Vanish() log(#getEntities('kris'))", "218 2 | 1")]
    [TestCase("local guest = NPC(vector2(300, 240)) local look = SpriteBank:Create('post') guest:Add(look) guest.Maxspeed = 150 guest.MoveY = false look:Play('still') log(#getEntities('post')) getRoom():Add(guest) coroutine.yield(guest:MoveTo(vector2(340, 0))) log(#getEntities('post'), guest.Position)", "1 | 2 {X:340 Y:240}")]
    [TestCase("changeRoom('cellar', 'entry') log(getRoom().Name, player.X) endCutscene() log('no')", "cellar 600")]
    public void A_technique_works(string code, string printed)
    {
        using var mod = WorldMod.New();

        Assert.That(mod.PlayScene($"function onBegin(room)\n{code}\nend"), Is.EqualTo(printed));
    }

    [Test]
    public void Lines_come_from_the_dialog_file_however_it_was_saved()
    {
        using var mod = WorldMod.New();
        mod.Write("dialog/english.txt", [.. System.Text.Encoding.Unicode.GetPreamble(), .. System.Text.Encoding.Unicode.GetBytes("# note\r\nNAME= Zoë\r\nhello=\r\n[SUSIE left smile]\r\nHi,{n}{+name}.\r\n{big}Bye.\r\n")]);
        var lines = new List<string>();
        mod.PlayScene("function onTalk() say('HELLO') say('ABSENT') end", game =>
        {
            lines.AddRange(game.Dialogue.IsOpen ? [game.Dialogue.Label.Markup.ToString()] : []);
            return WorldMod.Confirming(game);
        });

        Assert.That(lines.Distinct().Zip(["Hi,\nZoë.", "Bye.", "ABSENT"], (line, words) => line.Contains(words, StringComparison.Ordinal)), Is.EqualTo(new[] { true, true, true }));
        Assert.That(string.Join('\n', mod.Warnings), Does.Contain("{big} in HELLO").And.Contain("no key called \"ABSENT\""));
    }

    [Test]
    public void The_recipes_have_their_vectors_rumble_audio_and_spawn_points()
    {
        using var mod = WorldMod.New();
        mod.PlayScene("""
            function onBegin(level)
                Input.Rumble(getEnum("Celeste.RumbleStrength", "Medium"), getEnum("Celeste.RumbleLength", "Medium"))
                Audio.Play("event:/char/split", player.Position)
                log(csharpVector2.Lerp(vector2(0, 0), vector2(8, 4), 0.5).X, level:GetSpawnPoint(player.Position) == getMarker("spawn"))
            end
            """, WorldMod.Confirming);

        Assert.That(mod.Log, Does.Contain("4\ttrue"));
        Assert.That(mod.Warnings, Is.EqualTo(["there is no sound called \"event:/char/split\""]));
    }

    [TestCase("...S", "hall true true")]
    [TestCase("...XZ", "read | hall false true")]
    public void No_zoom_routine_or_lock_outlasts_a_cutscene(string keys, string printed)
    {
        using var mod = WorldMod.New();
        mod.Write("Dialog/English.txt", "HELLO= A line that takes some time to type.");

        Assert.That(mod.PlayScene(Busy, WorldMod.Pressing(keys), AssertAtRest), Is.EqualTo(printed));

        static void AssertAtRest(KristalGame game)
        {
            var place = game.World.Player.Position;
            Enumerable.Range(0, 60).ToList().ForEach(_ => game.Advance(default));
            game.Advance(Buttons.Down);
            Assert.That((game.World.Camera.Zoom, game.World.Player.Position - place, game.Dialogue.IsOpen), Is.EqualTo((Fixed.One, new Vec2(0, 2), false)));
        }
    }

    [Test]
    public void A_trigger_is_told_of_each_visit_and_keeps_its_variables()
    {
        using var mod = WorldMod.New();
        mod.Edit("scripts/world/maps/hall.lua", "report.trigger", "mat");
        mod.Write("scripts/world/cutscenes/mat.lua", """
            local ticks = 0
            function onEnter(player) log("enter", player.Y) end
            function onStay() ticks = ticks + 1 end
            function onLeave() log("leave", ticks) end
            function onBegin() log("begin") end
            """);
        mod.Play(new(), 200, game => game.Frame < 100 ? Buttons.Down : Buttons.Up);

        Assert.That(string.Join(" | ", mod.Log).Replace('\t', ' '), Is.EqualTo("enter 338 | begin | leave 33 | enter 402 | begin | leave 66"));
    }

    [TestCase("function onBegin() end\nfunction onEnd() wait(1) end", "probe.lua:2: wait takes time, so only onBegin, onTalk and routines can use it, and not onEnd")]
    [TestCase("function onBegin()\ncoroutine.yield('soon') end", "can yield seconds, a routine or nothing, and not a string")]
    [TestCase("function onBegin()\nrequire('#nowhere') end", "probe.lua:2: the game doesn't allow scripts to use the C# type \"nowhere\"")]
    [TestCase("function onBegin()\ngetEnum('Facing', 'Sideways') end", "Facing has no public member called \"Sideways\"")]
    public void A_mistake_is_named(string file, string message)
    {
        using var mod = WorldMod.New();

        Assert.That(() => mod.PlayScene(file), Throws.InstanceOf<SimulationException>().With.Message.Contains(message));
    }
}
