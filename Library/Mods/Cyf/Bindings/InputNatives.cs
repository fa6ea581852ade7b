using Reprise.Core;
using Reprise.Core.State;
using Reprise.Lua;

namespace Reprise.Mods.Cyf;

/// <summary>How scripts read the buttons, the keyboard and the mouse.</summary>
internal sealed class InputNatives
{
    // A gamepad, a guest and most input text have only buttons, so those stand for their usual keys while no real key is down.
    private static readonly (Buttons Button, DeskKey Key)[] UsualKeys =
    [
        (Buttons.Left, DeskKey.LeftArrow), (Buttons.Right, DeskKey.RightArrow), (Buttons.Up, DeskKey.UpArrow), (Buttons.Down, DeskKey.DownArrow),
        (Buttons.Confirm, DeskKey.Z), (Buttons.Cancel, DeskKey.X), (Buttons.Menu, DeskKey.C),
    ];

    private readonly CyfGame game;
    private readonly Cell<Desks> desks;

    public InputNatives(Bridge bridge)
    {
        game = bridge.Game;
        desks = game.State.Cell<Desks>("Cyf.Desk");
        bridge.Ask("keyNames", _ => bridge.List(Enum.GetNames<DeskKey>()[1..].Select(bridge.String)));
        bridge.Ask("key", call => StateOf(desks.Value.Now.IsHeld((DeskKey)call.Integer(0)), desks.Value.Before.IsHeld((DeskKey)call.Integer(0))));
        bridge.Ask("button", call => StateOf((desks.Value.Held & (Buttons)call.Integer(0)) != 0, (desks.Value.HeldBefore & (Buttons)call.Integer(0)) != 0));
        bridge.Bind("mouse", call => call.Return(desks.Value.X, desks.Value.Y, desks.Value.Now.Pointer is not null, desks.Value.Now.Wheel));

        // A mod may bind a button to other keys, and the engine's menus must then follow it.
        bridge.Do("steer", call =>
        {
            var (button, state) = ((Buttons)call.Integer(0), call.Integer(1));
            game.Controls.Consume(button);
            game.Seats.Untaken[0] |= state == 1 ? button : 0;
        });
    }

    public void Read(Desk desk)
    {
        ref var now = ref desks.Value;
        var held = game.Held(0) | game.Held(1) | game.Held(2) | game.Held(3);
        var hasKeys = desk.With(DeskKey.MouseLeft, false).With(DeskKey.MouseMiddle, false).With(DeskKey.MouseRight, false).HasKeys;
        foreach (var (button, key) in hasKeys ? [] : UsualKeys)
        {
            desk = desk.With(key, (held & button) != 0);
        }

        (now.Before, now.Now, now.HeldBefore, now.Held) = (now.Now, desk, now.Held, held);
        (now.X, now.Y) = desk.Pointer is var (x, y) ? (x, y) : (now.X, now.Y);
    }

    private static LuaValue StateOf(bool isDown, bool wasDown) => isDown ? (wasDown ? 2 : 1) : wasDown ? -1 : 0;

    private struct Desks
    {
        public Desk Now;
        public Desk Before;
        public Buttons Held;
        public Buttons HeldBefore;

        // Where the pointer was last seen.
        public int X;
        public int Y;
    }
}
