using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Platform;

namespace Reprise.Tests.Frontend.Netplay;

internal sealed class SharedControlsTests
{
    [Test]
    public void Devices_are_dealt_to_players_as_they_first_press_and_an_unplugged_one_frees_its_player()
    {
        var controls = new PlayerControls { Players = 3 };
        Buttons[] Take() => [.. Enumerable.Range(0, 3).Select(controls.Take)];

        controls.Handle(Pad(7, PadButton.A));
        controls.Handle(Stroke(DeskKey.LeftArrow));
        controls.Handle(Pad(2, PadButton.Up));
        Assert.That(Take(), Is.EqualTo(new[] { Buttons.Confirm, Buttons.Left, Buttons.Up }));

        controls.Handle(new() { Type = DeviceEventType.PadRemoved, Pad = 2 });
        controls.Handle(Pad(9, PadButton.Down));
        Assert.That(Take(), Is.EqualTo(new[] { Buttons.Confirm, Buttons.Left, Buttons.Down }));
    }

    [Test]
    public void While_typing_letters_are_text_and_arrows_are_still_buttons()
    {
        var controls = new PlayerControls { IsTyping = true };
        var text = new DeviceEvent { Type = DeviceEventType.TextInput, Text = "zé" };

        controls.Handle(Stroke(DeskKey.Z));
        controls.Handle(text);
        controls.Handle(Stroke(DeskKey.Backspace));
        controls.Handle(Stroke(DeskKey.DownArrow));

        Assert.That((controls.TakeText(), controls.Take()), Is.EqualTo(("zé\b", Buttons.Down)));
    }

    private static DeviceEvent Pad(int pad, PadButton button) => new() { Type = DeviceEventType.PadDown, Pad = pad, PadControl = (byte)button };

    private static DeviceEvent Stroke(DeskKey key) => new() { Type = DeviceEventType.KeyDown, Scancode = (int)key };
}
