using Reprise.Core.Input;

namespace Reprise.Core;

// The frames in which time runs backwards, or stands still.
public abstract partial class Simulation
{
    /// <summary>
    /// The assists that have been used so far, by their names on the command line. Reports list them.
    /// </summary>
    public virtual IReadOnlyList<string> AssistsUsed => [];

    /// <summary>Runs a frame that shows the state as it is, in place of a tick.</summary>
    internal void StandStill(in InputFrame inputs, bool present)
    {
        var buttons = inputs.ButtonsOfFirstFour();
        ref var now = ref clock.Value;
        IsPresenting = present;
        now.Frame++;
        now.Held = new(buttons.Player1, buttons.Player2, buttons.Player3, buttons.Player4);
        now.HeldBefore = now.Held;
        OnStandStill();
    }

    /// <summary>Draws such a frame. Only its changes to exempt values last.</summary>
    internal virtual void OnStandStill()
    {
    }
}
