using System.Globalization;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Options;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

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
[Translatable]
internal sealed class OnlineForm(FormPurpose purpose, Settings settings, int maxPlayers, Action submit) : HostScreen
{
    private const int MaxLength = 1000;
    private const int RowHeight = 35;
    private const int FieldLeft = 256;
    private const int FieldWidth = 290;

    private readonly RowCursor cursor = new();
    private readonly TextField name = new(ChatMessage.MaxNameLength, settings.Name) { Placeholder = Tr.Text("optional") };
    private readonly TextField port = new(MaxLength, Address.DefaultPort.ToString(CultureInfo.InvariantCulture));
    private readonly TextField place = new(MaxLength) { Mask = HideInvitation, Placeholder = "CTRL+V pastes" };
    private readonly TextField password = new(MaxLength) { Mask = text => new('•', text.Length), Placeholder = Tr.Text("none") };
    private readonly TextField relay = new(MaxLength, settings.Relay)
    {
        Mask = HideRelayPassword,
        Placeholder = Tr.Text(File.Exists(RelayChoice.AuthorsFile) ? "the game's own" : "none"),
    };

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

    private string Title => purpose switch
    {
        FormPurpose.Host => "Host a game",
        FormPurpose.Join => "Join a game",
        FormPurpose.Watch => "Watch a game",
        _ => "Local co-op",
    };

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
            FieldOf(Rows[cursor.Row])?.Type(text);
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

        if (confirms && Rows[cursor.Row] == Row.Submit)
        {
            Sound = "select";
            submit();
            return;
        }

        var down = confirms ? 1 : Axis(pressed, Buttons.Up | Buttons.Back, Buttons.Down | Buttons.Forward);
        var hasChanged = Change(Axis(pressed, Buttons.Left, Buttons.Right));
        cursor.Step(down, Rows.Length);
        Sound = down != 0 || hasChanged ? "move" : null;
    }

    public override void Draw(Overlay overlay)
    {
        var rows = Rows;
        var rowHeight = overlay.Canvas.UsesLargeText ? 48 : RowHeight;
        var remarkHeight = overlay.Canvas.UsesLargeText ? 72 : 58;
        var room = Math.Min(rows.Length, (Overlay.MostBodyHeight - remarkHeight) / rowHeight);
        var hints =
            $"{Overlay.Hint("ARROWS", "MOVE")}    {Overlay.Hint("ENTER", "NEXT")}    {Overlay.Hint("ESC", "BACK")}";
        var top = overlay.Box(Title, Palette.Gold, (room * rowHeight) + remarkHeight, hints);
        var (first, end) = cursor.Show(rows.Length, room);
        for (var index = first; index < end; index++)
        {
            DrawRow(overlay, index, top + ((index - first) * rowHeight), rowHeight);
        }

        var remark = Markup.Escape(Problem ?? RemarkOn(rows[cursor.Row]));
        var style = overlay.Small with
        {
            Color = Problem is null ? Palette.Grey : Palette.Red,
            Width = Overlay.TextWidth,
            Align = Fixed.Half,
            Fit = new(Overlay.TextWidth, remarkHeight),
        };
        overlay.Cursor(new(88 - (ticks / 20 % 2 * 2), top + ((cursor.Row - first) * rowHeight) + overlay.Grow(14) - 8));
        overlay.ScrollBar(new(FieldLeft + FieldWidth + 10, top), room * rowHeight, first, room, rows.Length);
        overlay.Canvas.Text(remark, new(Overlay.Middle, top + (room * rowHeight) + 4), style);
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
        if (step != 0 && Rows[cursor.Row] == Row.Game)
        {
            Continues = !Continues;
        }
        else if (step != 0 && Rows[cursor.Row] == Row.Players && !Continues)
        {
            Players = Math.Clamp(Players + step, Math.Min(2, maxPlayers), maxPlayers);
        }
        else if (step != 0 && Rows[cursor.Row] == Row.Submit && purpose == FormPurpose.Host)
        {
            isHere = !isHere;
        }
        else if (step < 0 && Rows[cursor.Row] == Row.Invitation)
        {
            place.Clear();
        }

        return before != (Continues, Players, isHere);
    }

    private string RemarkOn(Row row) => row switch
    {
        Row.Game when SavedAt is { } date =>
            $"Begin a new game, or continue the online one that was saved on {SlotsPage.DateOf(date)}.",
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

    private string LabelOf(Row row) => row switch
    {
        Row.Game => "Game",
        Row.Players => "Players",
        Row.Invitation => "Invitation",
        Row.Name => "Name",
        Row.Port => "Port",
        Row.Password => "Password",
        Row.Relay => "Relay",
        _ when purpose == FormPurpose.Host => "Host",
        _ when purpose == FormPurpose.Join => "Join",
        _ when purpose == FormPurpose.Watch => "Watch",
        _ => "Begin",
    };

    private void DrawRow(Overlay overlay, int index, int y, int height)
    {
        var row = Rows[index];
        var isChosen = index == cursor.Row;
        var style = overlay.Main with { Color = isChosen ? Palette.Gold : Palette.Cream };
        overlay.Label(LabelOf(row), new(112, y), FieldLeft - 118, style);
        var choice = row switch
        {
            Row.Game when SavedAt is null => "New",
            Row.Game => Continues ? "← Continue →" : "← New →",
            Row.Players => Continues ? "As saved" : $"← {Players} →",
            Row.Submit when purpose == FormPurpose.Host => isHere ? "← On this machine →" : "← Online →",
            _ => "",
        };
        overlay.Label(choice, new(FieldLeft + 6, y), FieldWidth - 6, overlay.Main);
        FieldOf(row)?.Draw(overlay.Canvas, new(FieldLeft, y - 2), new(FieldWidth, height - 3), overlay.Main, isChosen, ticks);

        // A pointer that is nudged must not take the keyboard from the field that is being typed in.
        AddClick(84, FieldLeft + FieldWidth, row == Row.Submit ? Buttons.Confirm : Buttons.None);
        if (choice.StartsWith('←'))
        {
            AddClick(FieldLeft, FieldLeft + FieldWidth, Buttons.Right);
            AddClick(FieldLeft, FieldLeft + 40, Buttons.Left);
        }

        void AddClick(int left, int right, Buttons press) => overlay.Add(new(new(left, y - 2), new(right - left, height), () =>
        {
            cursor.Row = index;
            return press;
        }));
    }
}
