using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>A screen with a list of rows, which scrolls if it must.</summary>
internal abstract class HostPage(string title, int rowHeight) : HostScreen
{
    protected const int Left = 58;
    protected const int Right = DrawList.Width - 44;

    private const int Top = 64;
    private const int Bottom = 412;

    private int first;
    private int ticks;

    protected int Cursor { get; private set; }

    protected abstract int Count { get; }

    protected virtual int HeaderHeight => 0;

    private int Visible => (Bottom - Top - HeaderHeight) / rowHeight;

    public override void Update(Buttons pressed)
    {
        Sound = null;
        ticks++;
        if (Handle(pressed))
        {
            return;
        }

        if ((pressed & Leave) != 0)
        {
            IsClosed = true;
            Sound = "cancel";
        }
        else if (Axis(pressed, Buttons.Up, Buttons.Down) is not 0 and var step)
        {
            Cursor = (Cursor + step + Count) % Count;
            Sound = "move";
            first = Math.Clamp(first, Cursor - Visible + 1, Cursor);
            OnMove();
        }
    }

    public override void Draw(Overlay overlay)
    {
        var canvas = overlay.Canvas;
        var (remark, hints) = Footer();
        var centred = overlay.Small with { Color = Palette.Grey, Align = Fixed.Half };
        overlay.Frame(new(12, 8), new(DrawList.Width - 24, Bottom + 6));
        canvas.Text(title, new(Overlay.Middle, 26), overlay.Main with { Color = Palette.Gold, Align = Fixed.Half });
        DrawHeader(overlay, Top);
        for (var row = first; row < Math.Min(Count, first + Visible); row++)
        {
            var y = Top + HeaderHeight + ((row - first) * rowHeight);
            if (row == Cursor)
            {
                canvas.Fill(new(28, y - 1), new(DrawList.Width - 56, rowHeight), Palette.Dusk);
                overlay.Cursor(new(36 - (ticks / 20 % 2 * 2), y + (Math.Min(rowHeight, 30) / 2) - 9));
            }

            DrawRow(overlay, row, y);
        }

        if (Count > Visible)
        {
            var height = Visible * rowHeight;
            var thumbTop = Top + HeaderHeight + (height * first / Count);
            canvas.Fill(new(Right + 12, Top + HeaderHeight), new(4, height), Palette.Plum);
            canvas.Fill(new(Right + 12, thumbTop), new(4, Math.Max(8, height * Visible / Count)), Palette.Brass);
        }

        canvas.Fill(new(0, Bottom + 14), new(DrawList.Width, DrawList.Height), Palette.Ink);
        overlay.Fit(remark, new(Overlay.Middle, 432), DrawList.Width - 20, centred with { Color = Palette.Cream });
        canvas.Text(hints, new(Overlay.Middle, 458), centred);
    }

    /// <summary>The colour of a row's text.</summary>
    protected Color ColorOf(int row) => row == Cursor ? Palette.Gold : Palette.Cream;

    /// <summary>Acts on the presses, and says whether it has used them up.</summary>
    protected abstract bool Handle(Buttons pressed);

    /// <summary>A plain remark on the chosen row, and marked-up hints.</summary>
    protected abstract (string Remark, string Hints) Footer();

    protected abstract void DrawRow(Overlay overlay, int row, int y);

    protected virtual void DrawHeader(Overlay overlay, int y)
    {
    }

    protected virtual void OnMove()
    {
    }
}
