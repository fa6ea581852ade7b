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
    private const int Leap = 3;
    private const int MostRemarkLetters = 300;

    private readonly RowCursor cursor = new();
    private int ticks;

    protected int Cursor => cursor.Row;

    protected abstract int Count { get; }

    protected virtual int HeaderHeight => 0;

    /// <summary>Whether the mouse is kept from moving the cursor, as while the page waits for something.</summary>
    protected virtual bool IsBusy => false;

    public override void Update(Buttons pressed)
    {
        Sound = null;
        ticks++;
        if (Handle(pressed))
        {
            return;
        }

        var step = Axis(pressed, Buttons.Up, Buttons.Down);

        // The wheel presses these.
        var leap = Leap * Axis(pressed, Buttons.Back, Buttons.Forward);
        if ((pressed & Leave) != 0)
        {
            IsClosed = true;
            Sound = "cancel";
        }
        else if (step != 0 || leap != 0)
        {
            Select(step != 0 ? (Cursor + step + Count) % Count : Cursor + leap);
            Sound = "move";
        }
    }

    public override void Draw(Overlay overlay)
    {
        var canvas = overlay.Canvas;
        var (remark, hints) = Footer();
        var bottom = canvas.UsesLargeText ? 386 : 412;
        var heading = overlay.Main with { Color = Palette.Gold, Align = Fixed.Half };
        overlay.Frame(new(12, 8), new(DrawList.Width - 24, bottom + 6));
        overlay.Label(title, new(Overlay.Middle, 40 - overlay.Grow(14)), Right - Left, heading);
        DrawHeader(overlay, Top);
        DrawRows(overlay, Top + HeaderHeightIn(overlay), bottom);

        var footerTop = bottom + 14;
        var remarkRoom = new Vec2(DrawList.Width - 20, 452 - footerTop);
        var remarkStyle = overlay.Small with { Align = Fixed.Half, Width = DrawList.Width - 20, Fit = remarkRoom };
        var text = Markup.Escape(remark.Length > MostRemarkLetters ? remark[..MostRemarkLetters] + "…" : remark);
        var spare = remarkRoom.Y - canvas.Measure(text, remarkStyle).Y;
        canvas.Fill(new(0, footerTop), new(DrawList.Width, DrawList.Height), Palette.Ink);
        canvas.Text(text, new(Overlay.Middle, footerTop + (spare / 2).Round()), remarkStyle);
        overlay.Hints(hints, 472 - overlay.Grow(14));
    }

    /// <summary>Puts the cursor on a row, or on the nearest that there is.</summary>
    protected void Select(int row)
    {
        var before = cursor.Row;
        cursor.Row = Math.Clamp(row, 0, Count - 1);
        if (cursor.Row != before)
        {
            OnMove();
        }
    }

    /// <summary>The height of a row, at the size of text that the player has chosen.</summary>
    protected virtual int RowHeightIn(Overlay overlay) => overlay.Grow(rowHeight);

    protected virtual int HeaderHeightIn(Overlay overlay) => overlay.Grow(HeaderHeight);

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

    /// <summary>What the mouse does on arriving over a row.</summary>
    protected void Hover(int row)
    {
        if (!IsBusy)
        {
            Select(row);
        }
    }

    private void DrawRows(Overlay overlay, int top, int bottom)
    {
        var height = RowHeightIn(overlay);
        var room = Math.Max(1, (bottom - top) / height);
        var (first, end) = cursor.Show(Count, room);
        foreach (var row in Enumerable.Range(first, end - first))
        {
            var y = top + ((row - first) * height);
            var corner = new Vec2(28, y - 1);
            var size = new Vec2(DrawList.Width - 56, height);
            if (row == Cursor)
            {
                overlay.Canvas.Fill(corner, size, overlay.Canvas.UsesHighContrast ? Palette.Plum : Palette.Dusk);
                overlay.Cursor(new(36 - (ticks / 20 % 2 * 2), y + (Math.Min(height, overlay.Grow(30)) / 2) - 9));
            }

            overlay.AddRow(corner, size, () => Hover(row));
            DrawRow(overlay, row, y);
        }

        overlay.ScrollBar(new(Right + 12, top), room * height, first, room, Count);
    }
}
