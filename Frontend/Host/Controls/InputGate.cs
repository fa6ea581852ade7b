using Reprise.Core;

namespace Reprise.Frontend.Controls;

/// <summary>
/// Finds new presses, repeats a held direction, and keeps a press that a screen has used from the game.
/// </summary>
internal sealed class InputGate(PlayerControls controls)
{
    private const int RepeatAfterTicks = 20;
    private const int RepeatEveryTicks = 5;
    private const Buttons Directions = Buttons.Left | Buttons.Right | Buttons.Up | Buttons.Down;

    private Buttons held;
    private Buttons swallowed;
    private int heldTicks;

    /// <summary>The buttons that any player pressed on this tick.</summary>
    public Buttons Pressed { get; private set; }

    /// <summary>Those presses, and the repeats of a direction that is held.</summary>
    public Buttons Repeated
    {
        get
        {
            var repeats = heldTicks >= RepeatAfterTicks && heldTicks % RepeatEveryTicks == 0;
            return repeats ? Pressed | (held & Directions) : Pressed;
        }
    }

    /// <summary>Takes a tick's inputs, and gives them without the swallowed buttons.</summary>
    public Inputs Filter(Inputs raw)
    {
        var now = raw.Player1 | raw.Player2 | raw.Player3 | raw.Player4;
        Pressed = now & ~held;
        heldTicks = now == held ? heldTicks + 1 : 0;
        held = now;
        swallowed &= held;
        for (var player = 0; player < Inputs.MaxPlayers; player++)
        {
            raw = raw.With(player, raw[player] & ~swallowed);
        }

        return raw;
    }

    /// <summary>Hides each button that is down from the game, until it is released.</summary>
    /// <param name="except">Buttons that go on to the game.</param>
    public void Swallow(Buttons except = Buttons.None)
    {
        swallowed = held & ~except;
        controls.Actions?.ReleaseAll();
    }
}
