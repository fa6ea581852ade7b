using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Game.Menus;

/// <summary>Where a menu is in its life.</summary>
public enum MenuPhase
{
    /// <summary>Not in use.</summary>
    Closed,

    /// <summary>The player is choosing.</summary>
    Open,

    /// <summary>The player chose the item under the cursor.</summary>
    Chosen,

    /// <summary>The player backed out.</summary>
    Cancelled,
}

/// <summary>How the arrows move a menu's cursor.</summary>
public enum MenuShape
{
    /// <summary>Through rows and columns, round from each edge to the other.</summary>
    Grid,

    /// <summary>The same, but it stops at the top and the bottom.</summary>
    List,

    /// <summary>Left, Right, Up and Down each point at one of up to four items. At first the cursor is on none, at −1.</summary>
    Compass,
}

/// <summary>One line of a menu.</summary>
public struct MenuItem
{
    /// <summary>What it stands for, to whoever added it.</summary>
    public int Value;

    /// <summary>Whether it can be chosen.</summary>
    public bool IsEnabled;

    internal ArrayHandle<char> Label;
    internal ArrayHandle<char> Hint;
}

/// <summary>A grid of items with a cursor. Whoever owns it fills it, opens it, updates it and draws it.</summary>
public sealed class Menu
{
    private const int CursorRoom = 28;
    private const int RepeatAfterTicks = 22;
    private const int RepeatEveryTicks = 6;
    private const Buttons Arrows = Buttons.Left | Buttons.Right | Buttons.Up | Buttons.Down;

    private static readonly (Buttons Button, Vec2 Place)[] Bearings =
        [(Buttons.Left, new(0.2, 0.5)), (Buttons.Right, new(0.8, 0.5)), (Buttons.Up, new(0.5, 0.15)), (Buttons.Down, new(0.5, 0.85))];

    private readonly Rpg game;
    private readonly Cell<MenuState> state;
    private readonly StateList<MenuItem> items;
    private readonly Machine<MenuPhase, Trigger> machine;

    /// <summary>Adds a menu to a game, while the game is being constructed.</summary>
    public Menu(Rpg game, string name)
    {
        this.game = game;
        state = game.State.Cell<MenuState>(name);
        items = game.State.List<MenuItem>(name + ".Items");
        machine = game.AddMachine<MenuPhase, Trigger>(name, () => ref Now.Phase);

        machine.Configure(MenuPhase.Closed)
            .OnEntry(RemoveItems)
            .PermitReentry(Trigger.Clear)
            .Permit(Trigger.Open, MenuPhase.Open);
        machine.Configure(MenuPhase.Open)
            .Permit(Trigger.Confirm, MenuPhase.Chosen)
            .Permit(Trigger.Cancel, MenuPhase.Cancelled)
            .Permit(Trigger.Clear, MenuPhase.Closed);
        machine.Configure(MenuPhase.Chosen)
            .OnEntry(() => game.PlaySound("select"))
            .Permit(Trigger.Open, MenuPhase.Open)
            .Permit(Trigger.Clear, MenuPhase.Closed);
        machine.Configure(MenuPhase.Cancelled)
            .OnEntry(() => game.PlaySound("cancel"))
            .Permit(Trigger.Open, MenuPhase.Open)
            .Permit(Trigger.Clear, MenuPhase.Closed);
    }

    private enum Trigger
    {
        Open,
        Confirm,
        Cancel,
        Clear,
    }

    /// <summary>Where it is in its life.</summary>
    public MenuPhase Phase => Now.Phase;

    /// <summary>How many items it has.</summary>
    public int Count => items.Count;

    /// <summary>Which item the cursor is on.</summary>
    public int Cursor => Now.Cursor;

    /// <summary>How many items make a row.</summary>
    public int Columns => Math.Max(1, Now.Columns);

    private ref MenuState Now => ref state.Value;

    /// <summary>An item.</summary>
    public MenuItem this[int index] => items[index];

    /// <summary>An item's text.</summary>
    public ReadOnlySpan<char> LabelOf(int index) => game.Strings[items[index].Label];

    /// <summary>What is said about an item, if there is such an item.</summary>
    public ReadOnlySpan<char> HintOf(int index) => (uint)index < Count ? game.Strings[items[index].Hint] : [];

    /// <summary>Closes it and removes its items.</summary>
    public Menu Clear()
    {
        machine.Fire(Trigger.Clear);
        return this;
    }

    /// <summary>Adds an item. Its value is its place, unless another is given.</summary>
    public Menu Add(ReadOnlySpan<char> markup, int? value = null, bool enabled = true, ReadOnlySpan<char> hint = default)
    {
        var (label, note) = (game.Strings.Add(game.TextRules.Expand(markup)), game.Strings.Add(game.TextRules.Expand(hint)));
        items.Add(new() { Label = label, Hint = note, Value = value ?? Count, IsEnabled = enabled });
        return this;
    }

    /// <summary>Hands it to the player.</summary>
    public void Open(int columns = 1, bool cancellable = false, int cursor = 0, MenuShape shape = MenuShape.Grid)
    {
        shape = shape == MenuShape.Compass && Count > Bearings.Length ? MenuShape.Grid : shape;
        cursor = shape == MenuShape.Compass ? -1 : Math.Max(0, Math.Min(cursor, Count - 1));
        Now = new() { Phase = Phase, Columns = columns, IsCancellable = cancellable, Cursor = cursor, Shape = shape };
        machine.Fire(Trigger.Open);
    }

    /// <summary>Hands it back to the player, as it was before they chose or backed out.</summary>
    public void Resume() => machine.Fire(Trigger.Open);

    /// <summary>Shows that only one item stands: the others go grey, and it either keeps the cursor or is marked without one.</summary>
    internal void Pin(int index, bool keepsCursor)
    {
        (Now.Cursor, Now.HidesCursor) = (index, !keepsCursor);
        for (var i = 0; i < Count; i++)
        {
            items[i].IsEnabled = i == index;
        }
    }

    /// <summary>Takes this tick's buttons, from anyone unless it is told whose, if it is open, and returns its phase.</summary>
    public MenuPhase Update(Controls? controls = null)
    {
        controls ??= game.Controls;
        if (Phase != MenuPhase.Open)
        {
            return Phase;
        }

        game.MenuLayout.Active = this;
        if (Count > 0 && Cursor >= 0 && controls.Consume(Buttons.Confirm))
        {
            Confirm();
        }
        else if (Now.IsCancellable && controls.Consume(Buttons.Cancel))
        {
            machine.Fire(Trigger.Cancel);
        }
        else if (Now.Shape == MenuShape.Compass)
        {
            Point(controls);
        }
        else if (Count > 0)
        {
            Steer(controls);
        }

        return Phase;
    }

    /// <summary>The first item of the page that the cursor is on, when some rows show at a time.</summary>
    public int PageStart(int rows) => Cursor - (Cursor % (rows * Columns));

    /// <summary>Draws the page that the cursor is on.</summary>
    /// <param name="canvas">What to draw on.</param>
    /// <param name="at">Where the first item's text goes. The cursor is to the left of that.</param>
    /// <param name="cell">The width and the height of an item.</param>
    /// <param name="rows">How many rows show at a time.</param>
    public void Draw(Canvas canvas, Vec2 at, Vec2 cell, int rows) => Draw(canvas, at, cell, rows, labelWidth: 0);

    /// <summary>
    /// Draws a page whose labels follow the size of text, and shrink to a width. With 0, only translations do.
    /// </summary>
    internal void Draw(Canvas canvas, Vec2 at, Vec2 cell, int rows, Fixed labelWidth)
    {
        if (Now.Shape == MenuShape.Compass)
        {
            DrawCompass(canvas, at - new Vec2(28, 0), cell * new Vec2(Columns, rows));
            return;
        }

        var (first, sprites) = (PageStart(rows), game.Assets.Sprites);
        var end = Math.Min(Count, first + (rows * Columns));
        for (var i = first; i < end; i++)
        {
            var place = at + (cell * new Vec2(i % Columns, (i - first) / Columns));
            DrawItem(canvas, i, place, StyleOf(canvas, i, cell, labelWidth));
            game.MenuLayout.Add(canvas, this, i, place - new Vec2(CursorRoom, 0), cell);
        }

        if (Count > rows * Columns)
        {
            var arrow = sprites["ui/more"][0];
            var (x, last) = (at.X + (cell.X * Columns) - 44, end == Count);
            var y = at.Y + (last ? 14 : (cell.Y * rows) - 14);
            canvas.Stretch(arrow, arrow.Bounds, new(x, y), arrow.Size * new Vec2(2, last ? -2 : 2), Palette.Brass);
            game.MenuLayout.Add(canvas, this, last ? 0 : end, new(x - 8, y - 16), new(32, 32), isArrow: true);
        }
    }

    /// <summary>The arrow that takes the cursor one step nearer to an item.</summary>
    internal Buttons ArrowTowards(int index)
    {
        if (Now.Shape == MenuShape.Compass)
        {
            return Bearings[index % Bearings.Length].Button;
        }

        if (index / Columns != Cursor / Columns)
        {
            return index > Cursor ? Buttons.Down : Buttons.Up;
        }

        return index > Cursor ? Buttons.Right : Buttons.Left;
    }

    private TextStyle StyleOf(Canvas canvas, int index, Vec2 cell, Fixed labelWidth)
    {
        var written = Lettering.Measure(LabelOf(index), game.MainText);
        var width = labelWidth > 0 ? labelWidth : Fixed.Max(written.X, cell.X - CursorRoom);
        return game.MainText with
        {
            Scale = labelWidth > 0 ? canvas.TextScale : 2,
            Fit = new(width, Fixed.Max(written.Y, cell.Y + 2)),
        };
    }

    private void DrawItem(Canvas canvas, int index, Vec2 place, TextStyle style)
    {
        var color = !items[index].IsEnabled ? Palette.Grey : index != Cursor ? Palette.Cream : Now.HidesCursor ? Palette.Brass : Palette.Gold;
        canvas.Text(LabelOf(index), place, style with { Color = color });
        if (index == Cursor && !Now.HidesCursor)
        {
            var isTall = style.Scale > 2 && style.Fit.Y >= 3 * style.Font.Height;
            DrawCursor(canvas, place + new Vec2(-24, isTall ? 12 : 6));
        }
    }

    private void DrawCursor(Canvas canvas, Vec2 place) =>
        canvas.Image(game.Assets.Sprites["ui/cursor"][0], place - new Vec2(Phase == MenuPhase.Open ? game.Frame / 20 % 2 * 2 : 0, 0), 2, game.CursorColor);

    private void DrawCompass(Canvas canvas, Vec2 topLeft, Vec2 size)
    {
        for (var i = 0; i < Count; i++)
        {
            var style = StyleOf(
                canvas, i, size / 3, Fixed.Max(size.X * 0.4, Lettering.Measure(LabelOf(i), game.MainText).X));
            var extent = canvas.Measure(LabelOf(i), style);
            var centred = (size * Bearings[i].Place) - (extent / 2);
            var place = (topLeft + Vec2.Max(new(24, 0), Vec2.Min(centred, size - extent))).Floor();
            DrawItem(canvas, i, place, style);
            game.MenuLayout.Add(canvas, this, i, place - new Vec2(CursorRoom, 0), extent + new Vec2(CursorRoom, 0));
        }

        if (Cursor < 0)
        {
            DrawCursor(canvas, (topLeft + (size / 2) - new Vec2(8, 8)).Floor());
        }
    }

    private void Point(Controls controls)
    {
        for (var i = 0; i < Count; i++)
        {
            if (controls.Consume(Bearings[i].Button) && Cursor != i)
            {
                Now.Cursor = i;
                game.PlaySound("move");
            }
        }
    }

    private void Confirm()
    {
        if (items[Cursor].IsEnabled)
        {
            machine.Fire(Trigger.Confirm);
        }
        else
        {
            game.PlaySound("deny");
        }
    }

    private void Steer(Controls controls)
    {
        var pressed = controls.Consume(Arrows);
        Now.HeldTicks = pressed ? 1 : Now.HeldTicks > 0 && controls.IsHeld(Arrows) ? Now.HeldTicks + 1 : 0;
        if (!pressed && (Now.HeldTicks < RepeatAfterTicks || Now.HeldTicks % RepeatEveryTicks != 0))
        {
            return;
        }

        var (row, column) = Math.DivRem(Cursor, Columns);
        var rows = (Count + Columns - 1) / Columns;
        row = Now.Shape == MenuShape.List ? Math.Clamp(row + controls.Vertical, 0, rows - 1) : (row + controls.Vertical + rows) % rows;
        var inRow = Math.Min(Columns, Count - (row * Columns));
        var target = (row * Columns) + ((Math.Min(column, inRow - 1) + controls.Horizontal + inRow) % inRow);
        if (target != Cursor)
        {
            Now.Cursor = target;
            game.PlaySound("move");
        }
    }

    private void RemoveItems()
    {
        foreach (var item in items)
        {
            game.Strings.Remove(item.Label);
            game.Strings.Remove(item.Hint);
        }

        items.Clear();
        Now = default;
    }

    private struct MenuState
    {
        [Outcome]
        public MenuPhase Phase;

        [Outcome]
        public int Cursor;
        public int Columns;
        public int HeldTicks;
        public MenuShape Shape;
        public bool IsCancellable;
        public bool HidesCursor;
    }
}
