using Reprise.Core;
using Reprise.Core.Input;

namespace Reprise.Tests.Love;

/// <summary>How ticks become LÖVE's main loop, time and events.</summary>
public class LoopTests
{
    [TestCase("function love.run() return function() frame() love.graphics.present() end end", 12)]
    [TestCase("function love.run() while true do frame() love.graphics.present() love.timer.sleep(0.001) end end", 13)]
    [TestCase("function love.update() frame() love.timer.sleep(2 / 60) end", 4)]
    [TestCase("now = love.timer.getTime function love.update() frame() t = now() repeat until now() > t end", 6)]
    public void A_games_own_loop_and_waits_follow_the_ticks(string loop, int frames)
    {
        using var run = LoveRun.Of($"function frame() print(love.timer.getTime()) end {loop}").Run(12);

        Assert.That(run.Lines, Has.Count.EqualTo(frames).And.Unique);
    }

    [Test]
    public void Buttons_stand_for_keys_only_while_no_key_is_down()
    {
        using var run = LoveRun.Of(
            "function love.keypressed(k) print('+' .. k) end function love.keyreleased(k) print('-' .. k) end");
        run.Run(2, Buttons.Confirm | Buttons.Left).Run(
            1, LoveRun.Keys(Key.Return) with { Player1 = Buttons.Confirm }).Run(1);

        Assert.That(run.Lines, Is.EqualTo((string[])["+left", "+z", "-left", "-z", "+return", "-return"]));
    }

    [Test]
    public void Players_share_the_keyboard()
    {
        var package = LoveRun.Package(
            "function love.update() print(love.keyboard.isDown('a'), love.keyboard.isDown('x')) end");
        using var run = new LoveRun(package, new() { Players = 2 }).Run(
            1, LoveRun.Keys(Key.A) with { Player2 = Buttons.Cancel });

        Assert.That(run.Lines.Single(), Is.EqualTo("true true"));
    }

    [Test]
    public void Keys_type_text_and_repeat()
    {
        using var run = LoveRun.Of("function love.textinput(text) print(text) end");
        run.Run(1, LoveRun.Keys(Key.H, Key.LeftShift)).Run(1, LoveRun.Keys(Key.Digit1, Key.RightShift));
        run.Run(
            1, LoveRun.Keys(Key.V, Key.LeftControl)).Run(1, LoveRun.Keys(Key.Keypad7)).Run(33, LoveRun.Keys(Key.Space));

        Assert.That(string.Concat(run.Lines), Is.EqualTo("H!7   "));
    }

    [Test]
    public void The_mouse_moves_clicks_and_scrolls()
    {
        using var run = LoveRun.Of("""
            for _, name in ipairs({ "mousemoved", "mousepressed", "mousereleased", "wheelmoved" }) do
                love[name] = function(a, b, c) print(name, a, b, c, love.mouse.isDown(2)) end
            end
            """);
        var mouse = new KeyboardMouseState { Pointer = (30, 40) };
        run.Run(1, new() { KeyboardMouse = mouse.With(Key.MouseRight) });
        run.Run(1, new() { KeyboardMouse = mouse with { Pointer = (35, 40), Wheel = -1 } });

        string[] expected =
        [
            "mousemoved 30 40 0 true", "mousepressed 30 40 2 true", "mousemoved 35 40 5 false",
            "mousereleased 35 40 2 false", "wheelmoved 0 -1 nil false",
        ];
        Assert.That(run.Lines, Is.EqualTo(expected));
    }

    [Test]
    public void A_source_ends_and_loops_by_the_ticks()
    {
        using var run = LoveRun.Of("""
            local sound = love.sound.newSoundData(8000, 8000, 8, 1)
            local once, looping = love.audio.newSource(sound), love.audio.newSource(sound)
            once:setPitch(2)
            looping:setLooping(true)
            love.audio.setVolume(0.5)
            love.audio.play(once, looping)
            """);

        Assert.That(run.Run(29).Game.Voices, Has.Count.EqualTo(2));
        Assert.That(run.Run(2).Game.Voices, Has.Count.EqualTo(1));
        var voice = run.Run(44).Game.Voices.Single();
        Assert.That((Math.Round(voice.Seconds, 6), voice.Volume, voice.Loops), Is.EqualTo((0.25, 0.5, true)));
    }

    [Test]
    public void Quitting_ends_the_run_and_a_restart_keeps_only_the_files()
    {
        using var run = LoveRun.Of("""
            print(love.filesystem.read("runs") or "", marked)
            marked = true
            love.filesystem.append("runs", "x")
            function love.update() love.event.quit(love.filesystem.read("runs") == "x" and "restart" or 0) end
            """).Run(6);

        Assert.That(run.Lines, Is.EqualTo((string[])[" nil", "x nil"]));
        Assert.That(run.Game.IsOver);
    }

    [Test]
    public void A_thread_that_polls_or_sleeps_never_holds_up_the_game()
    {
        using var run = LoveRun.Of("""
            love.thread.newThread("local jobs = love.thread.newChannel()\nwhile true do jobs:pop() end"):start()
            love.thread.newThread("\nwhile true do love.timer.sleep(0.0165) end"):start()
            function love.update(dt) love.timer.sleep(0.001) print(love.timer.getTime()) end
            """).Run(20);

        Assert.That(run.Lines, Has.Count.EqualTo(20));
    }

    [Test]
    public void A_threads_error_stops_the_game_and_names_its_place()
    {
        using var run = LoveRun.Of("love.thread.newThread('work.lua'):start()", ("work.lua", "local a\nreturn a.b"));

        Assert.That(
            Assert.Throws<SimulationException>(() => run.Run(1)).Message, Does.Contain("work.lua:2: attempt to index"));
    }
}
