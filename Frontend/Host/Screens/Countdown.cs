using System.Globalization;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>Holds a wave still and in plain view for a count of three, so that the player can find their soul.</summary>
[Translatable]
internal sealed class Countdown(PlayerControls controls) : HostScreen
{
    public const int Ticks = Counts * TicksPerCount;

    private const int Counts = 3;
    private const int TicksPerCount = 40;
    private const int PlateWidth = 220;

    private int ticksLeft = Ticks;

    /// <summary>Whether the player paused before it had ended.</summary>
    public bool WasInterrupted { get; private set; }

    public override bool PlaysMusic => false;

    // A player who leans on an arrow in good time must move on the first tick.
    public override Buttons PassesOn => ~Buttons.Confirm;

    public override void Update(Buttons pressed)
    {
        Sound = ticksLeft % TicksPerCount == 0 ? "move" : null;
        ticksLeft--;
        WasInterrupted = pressed.HasFlag(Buttons.Pause);
        IsClosed = ticksLeft == 0 || WasInterrupted || pressed.HasFlag(Buttons.Confirm);
    }

    public override void Draw(Overlay overlay)
    {
        var canvas = overlay.Canvas;
        var count = (ticksLeft + TicksPerCount - 1) / TicksPerCount;
        var left = Overlay.Middle - (PlateWidth / 2);
        var height = 68 + overlay.Grow(16);
        var figure = overlay.Main with { Color = Palette.Gold, Scale = 4, Align = Fixed.Half };

        // Bullets come from above more often than from under the panels.
        var top = DrawList.Height - height;
        canvas.Fill(new(left, top), new(PlateWidth, height), Palette.Ink.Faded(0.9));
        canvas.Fill(new(left, top), new(PlateWidth * ticksLeft / Ticks, 4), Palette.Gold);
        canvas.Text(count.ToString(CultureInfo.InvariantCulture), new(Overlay.Middle, top + 4), figure);
        overlay.Hints(controls.InUse.Line((Verb.Confirm, "GO NOW")), top + 62, PlateWidth - 12);
    }
}
