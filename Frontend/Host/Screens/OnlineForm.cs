using System.Globalization;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Netplay;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>Asks where to host, join or watch a game, and with which password.</summary>
internal sealed class OnlineForm(CueKind purpose, Action submit) : HostScreen
{
    private const int MaxLength = 260;
    private const int RowHeight = 40;
    private const int FieldLeft = 256;
    private const int FieldWidth = 290;

    private readonly Row[] rows = purpose == CueKind.Host ? [Row.Players, Row.Place, Row.Password, Row.Submit] : [Row.Place, Row.Password, Row.Submit];
    private int cursor;
    private int ticks;

    private enum Row
    {
        Players,
        Place,
        Password,
        Submit,
    }

    public CueKind Purpose => purpose;

    public int Players { get; private set; } = 2;

    /// <summary>The port to host on, or the address to call.</summary>
    public string Place { get; private set; } = purpose == CueKind.Host ? Address.DefaultPort.ToString(CultureInfo.InvariantCulture) : "";

    public string Password { get; private set; } = "";

    /// <summary>Why the last try failed.</summary>
    public string? Problem { get; set; }

    public override bool WantsText => true;

    public override void Type(string text)
    {
        foreach (var letter in text)
        {
            Problem = null;
            if (rows[cursor] == Row.Place)
            {
                Place = Edit(Place, letter);
            }
            else if (rows[cursor] == Row.Password)
            {
                Password = Edit(Password, letter);
            }
        }
    }

    public override void Update(Buttons pressed)
    {
        ticks++;
        var confirms = pressed.HasFlag(Buttons.Confirm);
        if ((pressed & Leave) != 0)
        {
            IsClosed = true;
            Sound = "cancel";
            return;
        }

        if (confirms && rows[cursor] == Row.Submit)
        {
            Sound = "select";
            submit();
            return;
        }

        var down = confirms ? 1 : Axis(pressed, Buttons.Up, Buttons.Down);
        var across = rows[cursor] == Row.Players ? Axis(pressed, Buttons.Left, Buttons.Right) : 0;
        cursor = (cursor + down + rows.Length) % rows.Length;
        Players = Math.Clamp(Players + across, 2, Inputs.MaxPlayers);
        Sound = down == 0 && across == 0 ? null : "move";
    }

    public override void Draw(Overlay overlay)
    {
        var hints = $"{Overlay.Hint("ARROWS", "MOVE")}     {Overlay.Hint("ENTER", "NEXT")}     {Overlay.Hint("ESC", "BACK")}";
        var top = overlay.Box($"{purpose} a game", Palette.Gold, (rows.Length * RowHeight) + 56, hints);
        for (var i = 0; i < rows.Length; i++)
        {
            DrawRow(overlay, rows[i], top + (i * RowHeight), i == cursor);
        }

        var remark = Markup.Escape(Problem ?? RemarkOn(rows[cursor]));
        var color = Problem is null ? Palette.Grey : Palette.Red;
        var style = overlay.Small with { Color = color, Width = Overlay.TextWidth, Align = Fixed.Half };
        overlay.Cursor(new(98 - (ticks / 20 % 2 * 2), top + (cursor * RowHeight) + 6));
        overlay.Canvas.Text(remark, new(Overlay.Middle, top + (rows.Length * RowHeight) + 4), style);
    }

    private static string Edit(string text, char letter)
    {
        if (letter == Typing.Erase)
        {
            return text[..Math.Max(0, text.Length - 1)];
        }

        return char.IsControl(letter) || text.Length == MaxLength ? text : text + letter;
    }

    private string RemarkOn(Row row) => row switch
    {
        Row.Players => "How many seats the game has. Friends can take an empty one at any time.",
        Row.Place when purpose == CueKind.Host => "The UDP port to forward for friends on other networks.",
        Row.Place => $"The host's name or address, and its port if that isn't {Address.DefaultPort}. CTRL+V pastes.",
        Row.Password when purpose == CueKind.Host => "Leave it empty to let anyone in.",
        Row.Password => "Leave it empty if the game has none.",
        _ => "",
    };

    private void DrawRow(Overlay overlay, Row row, int y, bool isChosen)
    {
        var canvas = overlay.Canvas;
        var label = row switch
        {
            Row.Place => purpose == CueKind.Host ? "Port" : "Address",
            Row.Submit => purpose.ToString(),
            _ => row.ToString(),
        };
        canvas.Text(label, new(122, y), overlay.Main with { Color = isChosen ? Palette.Gold : Palette.Cream });
        if (row == Row.Players)
        {
            canvas.Text($"← {Players} →", new(FieldLeft + 6, y), overlay.Main);
        }
        else if (row != Row.Submit)
        {
            var text = Markup.Escape(row == Row.Place ? Place : new('•', Password.Length));
            var width = Lettering.Measure(text, overlay.Main).X;
            var x = FieldLeft + 6 + Fixed.Min(0, FieldWidth - 18 - width);
            using var scope = canvas.Push();
            canvas.ClipTo(new(FieldLeft, y - 2), new(FieldLeft + FieldWidth, y + 32));
            canvas.Fill(new(FieldLeft, y - 2), new(FieldWidth, 34), isChosen ? Palette.Plum : Palette.Dusk);
            canvas.Text(text, new(x, y), overlay.Main);
            if (isChosen && ticks / 30 % 2 == 0)
            {
                canvas.Fill(new(x + width + 2, y + 3), new(2, 24), Palette.Gold);
            }
        }
    }
}
