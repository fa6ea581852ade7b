using Reprise.Core;
using Reprise.Frontend.Hosting;
using Reprise.Love;

namespace Reprise.Frontend.Love;

/// <summary>
/// The controls of a LÖVE game. It gets the first player's keyboard and mouse as they are. Gamepads and other players
/// give buttons, which stand for the arrows, Z, X and C.
/// </summary>
internal sealed class LoveFrontend : GameFrontend<LoveGame, Buttons>
{
    private const int Lean = 48;

    private readonly LovePackage package;
    private readonly StickAction move;
    private readonly (ButtonAction Action, Buttons Button)[] buttons;

    public LoveFrontend(LovePackage package, int width, int height)
        : base("Reprise", width, height)
    {
        this.package = package;
        ReadsKeyboard = true;
        Assets = new();
        move = Actions.AddStick("Arrows", PadStick.Left, ["Up Left Down Right"]);
        buttons =
        [
            (Actions.AddButton("Z", "A", ["Z"]), Buttons.Confirm),
            (Actions.AddButton("X", "B", ["X"]), Buttons.Cancel),
            (Actions.AddButton("C", "Y", ["C"]), Buttons.Menu),
        ];
        Rewind = Actions.AddButton("Rewind", "LT", ["PageUp"]);
    }

    public ButtonAction Rewind { get; }

    protected override LoveGame NewGame() => new(package);

    protected override Buttons ReadInput(ActionState controls, LoveGame game, int seat)
    {
        var stick = controls.Stick(move);
        var held = Buttons.None;
        held |= stick.X < -Lean ? Buttons.Left : 0;
        held |= stick.X > Lean ? Buttons.Right : 0;
        held |= stick.Y < -Lean ? Buttons.Up : 0;
        held |= stick.Y > Lean ? Buttons.Down : 0;
        foreach (var (action, button) in buttons)
        {
            held |= controls.IsDown(action) ? button : 0;
        }

        return held;
    }

    protected override void Draw(LoveGame game, LoveGame previous, DrawContext context) =>
        LoveScreen.Draw(game, context);
}
