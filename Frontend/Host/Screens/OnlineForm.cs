using System.Globalization;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Options;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>The ways to play with others.</summary>
internal enum FormPurpose
{
    Host,
    Join,
    Watch,
    Local,
}

/// <summary>Asks what is needed to host, join or watch a game, or to share this machine.</summary>
internal sealed class OnlineForm(FormPurpose purpose, Settings settings, int maxPlayers, Action submit) : HostScreen
{
    private const int MaxLength = 1000;
    private const int RowHeight = 35;
    private const int FieldLeft = 256;
    private const int FieldWidth = 290;

    private readonly TextField name = new(ChatMessage.MaxNameLength, settings.Name) { Placeholder = "optional" };
    private readonly TextField port = new(MaxLength, Address.DefaultPort.ToString(CultureInfo.InvariantCulture));
    private readonly TextField place = new(MaxLength) { Mask = HideInvitation, Placeholder = "CTRL+V pastes" };
    private readonly TextField password = new(MaxLength) { Mask = text => new('•', text.Length), Placeholder = "none" };
    private readonly TextField relay = new(MaxLength, settings.Relay)
    {
        Mask = HideRelayPassword,
        Placeholder = File.Exists(RelayChoice.AuthorsFile) ? "the game's own" : "none",
    };

    private int cursor;
    private int ticks;
    private bool isHere;

    private enum Row
    {
        Game,
        Players,
        Invitation,
        Name,
        Port,
        Password,
        Relay,
        Submit,
    }

    public FormPurpose Purpose => isHere ? FormPurpose.Local : purpose;

    public int Players { get; private set; } = Math.Min(2, maxPlayers);

    /// <summary>When the game that could be continued was saved, if there is one.</summary>
    public DateTimeOffset? SavedAt { get; set; }

    public bool Continues { get => field && SavedAt is not null; set; }

    public string Name => name.Text.Trim();

    public string Port => port.Text.Trim();

    /// <summary>The invitation, or the address to call.</summary>
    public string Place => place.Text;

    public string Password => password.Text;

    public string Relay => relay.Text.Trim();

    /// <summary>Why the last try failed.</summary>
    public string? Problem { get; set; }

    public override bool WantsText => purpose != FormPurpose.Local;

    private Row[] Rows => purpose switch
    {
        FormPurpose.Host => [Row.Game, Row.Players, Row.Name, Row.Port, Row.Password, Row.Relay, Row.Submit],
        FormPurpose.Local => [Row.Game, Row.Players, Row.Submit],
        _ => [Row.Invitation, Row.Name, Row.Password, Row.Submit],
    };

    public override void Type(string text)
    {
        if (text != "")
        {
            Problem = null;
            FieldOf(Rows[cursor])?.Type(text);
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

        if (confirms && Rows[cursor] == Row.Submit)
        {
            Sound = "select";
            submit();
            return;
        }

        var down = confirms ? 1 : Axis(pressed, Buttons.Up, Buttons.Down);
        var hasChanged = Change(Axis(pressed, Buttons.Left, Buttons.Right));
        cursor = (cursor + down + Rows.Length) % Rows.Length;
        Sound = down != 0 || hasChanged ? "move" : null;
    }

    public override void Draw(Overlay overlay)
    {
        var rows = Rows;
        var title = purpose == FormPurpose.Local ? "Local co-op" : $"{purpose} a game";
        var hints =
            $"{Overlay.Hint("ARROWS", "MOVE")}     {Overlay.Hint("ENTER", "NEXT")}     {Overlay.Hint("ESC", "BACK")}";
        var top = overlay.Box(title, Palette.Gold, (rows.Length * RowHeight) + 58, hints);
        for (var i = 0; i < rows.Length; i++)
        {
            DrawRow(overlay, rows[i], top + (i * RowHeight), i == cursor);
        }

        var remark = Markup.Escape(Problem ?? RemarkOn(rows[cursor]));
        var color = Problem is null ? Palette.Grey : Palette.Red;
        var style = overlay.Small with { Color = color, Width = Overlay.TextWidth, Align = Fixed.Half };
        overlay.Cursor(new(88 - (ticks / 20 % 2 * 2), top + (cursor * RowHeight) + 6));
        overlay.Canvas.Text(remark, new(Overlay.Middle, top + (rows.Length * RowHeight) + 4), style);
    }

    private static string HideInvitation(string text) =>
        Invitation.IsIn(text) && text.Length > 18 ? $"{text[..14]}…{text[^3..]}" : text;

    private static string HideRelayPassword(string text)
    {
        var at = text.LastIndexOf('@');
        return at > 0 && text[..at].Split(':', 3) is [var scheme, var user, _]
            ? $"{scheme}:{user}:•••{text[at..]}"
            : text;
    }

    private TextField? FieldOf(Row row) => row switch
    {
        Row.Invitation => place,
        Row.Name => name,
        Row.Port => port,
        Row.Password => password,
        Row.Relay => relay,
        _ => null,
    };

    private bool Change(int step)
    {
        var before = (Continues, Players, isHere);
        if (step != 0 && Rows[cursor] == Row.Game)
        {
            Continues = !Continues;
        }
        else if (step != 0 && Rows[cursor] == Row.Players && !Continues)
        {
            Players = Math.Clamp(Players + step, Math.Min(2, maxPlayers), maxPlayers);
        }
        else if (step != 0 && Rows[cursor] == Row.Submit && purpose == FormPurpose.Host)
        {
            isHere = !isHere;
        }
        else if (step < 0 && Rows[cursor] == Row.Invitation)
        {
            place.Clear();
        }

        return before != (Continues, Players, isHere);
    }

    private string RemarkOn(Row row) => row switch
    {
        Row.Game when SavedAt is { } date => string.Create(
            CultureInfo.InvariantCulture, $"Begin a new game, or continue the online one that was saved on {date.ToLocalTime():d MMMM 'at' HH:mm}."),
        Row.Game => "A game that is saved online can be continued from here.",
        Row.Players when Continues => "A saved game keeps its number of seats.",
        Row.Players or Row.Submit when Purpose == FormPurpose.Local =>
            "The keyboard and each gamepad go to a player at their first press.",
        Row.Players => "How many seats the game has. Friends can take an empty one at any time.",
        Row.Invitation => "Paste the host's invitation, or type its address. LEFT clears.",
        Row.Name => "What the others will see you called.",
        Row.Port => "The UDP port. With a relay, it needn't be forwarded.",
        Row.Password when purpose == FormPurpose.Host =>
            "With none, anyone who has your address or invitation can join.",
        Row.Password => "Leave it empty if the game has none.",
        Row.Relay => "A server that lets friends in through your router: turn:USER:PASSWORD@HOST",
        _ => "",
    };

    private void DrawRow(Overlay overlay, Row row, int y, bool isChosen)
    {
        var canvas = overlay.Canvas;
        var action = purpose == FormPurpose.Local ? "Begin" : purpose.ToString();
        var label = row == Row.Submit ? action : row.ToString();
        canvas.Text(label, new(112, y), overlay.Main with { Color = isChosen ? Palette.Gold : Palette.Cream });
        var choice = row switch
        {
            Row.Game when SavedAt is null => "New",
            Row.Game => Continues ? "← Continue →" : "← New →",
            Row.Players => Continues ? "As saved" : $"← {Players} →",
            Row.Submit when purpose == FormPurpose.Host => isHere ? "← On this machine →" : "← Online →",
            _ => "",
        };
        canvas.Text(choice, new(FieldLeft + 6, y), overlay.Main);
        FieldOf(row)?.Draw(canvas, new(FieldLeft, y - 2), new(FieldWidth, RowHeight - 3), overlay.Main, isChosen, ticks);
    }
}
