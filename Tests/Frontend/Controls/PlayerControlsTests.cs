using CsCheck;
using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Platform;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Controls;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public class PlayerControlsTests
{
    private const ushort Alt = 0x100;

    private readonly PlayerControls controls = new();

    [Test]
    public void Taps_inside_one_frame_each_get_a_tick_in_their_order()
    {
        Array.ForEach([DeskKey.DownArrow, DeskKey.DownArrow, DeskKey.Z], key => Tap(key));

        Assert.That(Ticks(5), Is.EqualTo(new[] { Buttons.Down, Buttons.None, Buttons.Down, Buttons.Confirm, Buttons.None }));
    }

    [Test]
    public void Keys_that_go_down_together_are_seen_together_and_stay_held()
    {
        Press(DeskKey.LeftArrow);
        Press(DeskKey.W);
        controls.Handle(new() { Type = DeviceEventType.KeyDown, Scancode = (int)DeskKey.W, IsRepeat = true });

        Assert.That(Ticks(3), Is.All.EqualTo(Buttons.Left | Buttons.Up));
    }

    [Test]
    public void A_second_key_for_a_held_button_presses_it_again_and_keeps_it_held()
    {
        Press(DeskKey.Z);
        Press(DeskKey.Return);
        Release(DeskKey.Z);

        Assert.That(Ticks(4), Is.EqualTo(new[] { Buttons.Confirm, Buttons.None, Buttons.Confirm, Buttons.Confirm }));
    }

    [Test]
    public void No_press_is_ever_lost_or_invented() => Gen.Int[0, 5].Array[0, 200].Check(200, steps =>
    {
        Buttons[] buttons = [Buttons.Left, Buttons.Left, Buttons.Confirm, Buttons.Confirm, Buttons.Menu];
        var (latch, isDown, made, ticks) = (new ButtonLatch(), new bool[buttons.Length], new List<Buttons>(), new List<Buttons> { 0 });
        foreach (var step in steps)
        {
            if (step == buttons.Length)
            {
                ticks.Add(latch.Take());
            }
            else if (isDown[step] = !isDown[step])
            {
                latch.Press(new(0, step), buttons[step]);
                made.Add(buttons[step]);
            }
            else
            {
                latch.Release(new(0, step));
            }
        }

        latch.ReleaseAll(0);
        ticks.AddRange(Enumerable.Range(0, 2 * steps.Length).Select(_ => latch.Take()));
        var seen = ticks.Zip(ticks.Skip(1), (before, now) => now & ~before).SelectMany(pressed => buttons.Distinct().Where(button => pressed.HasFlag(button)));
        Assert.That(seen, Is.EquivalentTo(made));
        Assert.That(ticks[^1], Is.EqualTo(Buttons.None));
    });

    [TestCase(28, 'z', TestName = "Z on a German keyboard, where Y would be")]
    [TestCase(29, 'я', TestName = "The key in the place of Z on a Russian keyboard")]
    public void Confirm_is_found_on_other_layouts(int scancode, char letter)
    {
        controls.Handle(new() { Type = DeviceEventType.KeyDown, Scancode = scancode, Keycode = letter });

        Assert.That(controls.Take(), Is.EqualTo(Buttons.Confirm));
    }

    [TestCase((int)DeskKey.F11, 0, true)]
    [TestCase((int)DeskKey.F4, 0, true)]
    [TestCase((int)DeskKey.Return, Alt, true)]
    [TestCase((int)DeskKey.F4, Alt, false)]
    [TestCase((int)DeskKey.Tab, Alt, false)]
    public void The_window_s_and_the_desktop_s_keys_press_nothing(int key, int modifiers, bool fullscreen)
    {
        Tap((DeskKey)key, (ushort)modifiers);

        Assert.That((controls.Take(), controls.WantsFullscreen), Is.EqualTo((Buttons.None, fullscreen)));
    }

    [Test]
    public void A_stick_has_a_dead_zone_and_does_not_chatter()
    {
        var seen = new short[] { 11_000, 14_000, 11_000, 9_000, short.MinValue, short.MaxValue }.Select(value =>
        {
            controls.Handle(new() { Type = DeviceEventType.PadAxis, PadControl = 1, AxisValue = value });
            return controls.Take();
        });

        Assert.That(seen.ToList(), Is.EqualTo(new[] { Buttons.None, Buttons.Down, Buttons.Down, Buttons.None, Buttons.Up, Buttons.Down }));
    }

    [Test]
    public void Unplugging_a_pad_lets_go_of_its_buttons_alone()
    {
        controls.Handle(new() { Type = DeviceEventType.PadDown, Pad = 1, PadControl = (byte)PadButton.Start });
        controls.Handle(new() { Type = DeviceEventType.PadDown, Pad = 2, PadControl = (byte)PadButton.A });
        controls.Handle(new() { Type = DeviceEventType.PadRemoved, Pad = 1 });

        Assert.That(Ticks(2), Is.EqualTo(new[] { Buttons.Pause | Buttons.Confirm, Buttons.Confirm }));
    }

    private void Press(DeskKey key, ushort modifiers = 0) => controls.Handle(new() { Type = DeviceEventType.KeyDown, Scancode = (int)key, Modifiers = modifiers });

    private void Release(DeskKey key) => controls.Handle(new() { Type = DeviceEventType.KeyUp, Scancode = (int)key });

    private void Tap(DeskKey key, ushort modifiers = 0)
    {
        Press(key, modifiers);
        Release(key);
    }

    private List<Buttons> Ticks(int count) => [.. Enumerable.Range(0, count).Select(_ => controls.Take())];
}
