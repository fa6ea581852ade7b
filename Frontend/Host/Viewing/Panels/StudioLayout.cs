using System.Numerics;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>Where the panels are in the window.</summary>
internal sealed class StudioLayout
{
    public const float MenuHeight = 24;
    public const float RulerHeight = 62;
    public const float GraphHeight = 46;

    private const float ToolbarHeight = 40;
    private const float StatusHeight = 24;
    private const float UsualInputsWidth = 276;
    private const float UsualSideWidth = 360;
    private const float NarrowestPanel = 150;
    private const float Gap = 2;

    private float fittedInputsWidth = UsualInputsWidth;

    /// <summary>The width that the user has dragged the inputs to, if they have.</summary>
    public float? DraggedInputsWidth { get; set; }

    public float SideWidth { get; set; } = UsualSideWidth;

    public Area Toolbar { get; private set; }

    /// <summary>All that is between the menu and the status bar.</summary>
    public Area Body { get; private set; }

    public Area Inputs { get; private set; }

    public Area Game { get; private set; }

    public Area Side { get; private set; }

    public Area Timeline { get; private set; }

    public Area Status { get; private set; }

    /// <summary>The size of a window with room for a game at a scale, its panels and two graphs.</summary>
    public static Vector2 WindowFor(ScreenShape shape, int scale)
    {
        var around = new Vector2(
            UsualInputsWidth + UsualSideWidth + 164, MenuHeight + ToolbarHeight + StatusHeight + 292);
        return Vector2.Max(new Vector2(shape.Width, shape.Height) * scale, new(640, 480)) + around;
    }

    /// <summary>Makes room for a game's columns, as far as its picture can spare it.</summary>
    public void FitInputs(float wanted)
    {
        var spare = Math.Min(MathF.Round(Body.Width * 0.3f), Body.Width - SideWidth - DrawList.Width - (2 * Gap));
        fittedInputsWidth = Math.Max(UsualInputsWidth, Math.Min(wanted, spare));
    }

    public void Arrange(Vector2 size, bool hasInputs, bool hasSide, int graphs)
    {
        var window = new Area(0, 0, size.X, size.Y);
        Status = window.BottomPart(StatusHeight);
        Body = window.Without(top: MenuHeight, bottom: StatusHeight);
        Toolbar = Body.TopPart(ToolbarHeight);
        Timeline = Body.BottomPart(Math.Min(RulerHeight + (graphs * GraphHeight), MathF.Round(Body.Height / 2)));
        var middle = Body.Without(top: ToolbarHeight + Gap, bottom: Timeline.Height + Gap);

        // In a small window the panels give way, so that the game keeps a share.
        SideWidth = Math.Max(NarrowestPanel, SideWidth);
        var inputs = hasInputs ? Math.Max(NarrowestPanel, DraggedInputsWidth ?? fittedInputsWidth) : 0;
        var side = hasSide ? SideWidth : 0;
        var squeeze = Math.Min(1, 0.75f * size.X / Math.Max(1, inputs + side));
        Inputs = middle.LeftPart(MathF.Round(inputs * squeeze));
        Side = middle.RightPart(MathF.Round(side * squeeze));
        Game = middle.Without(left: Inputs.Width, right: Side.Width);
    }
}
