using ImGuiNET;
using Reprise.Core.Input;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Frontend.Viewing.Inspecting;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>
/// The inspector: the state as a tree, and under it the chosen field with the ways to follow it through the run.
/// </summary>
internal sealed class StatePanel(ReplaySession session, GuiInput input)
{
    public const float FilterHeight = 38;
    public const float FooterHeight = 84;

    private const float Indent = 14;

    private static readonly TimeSpan NoticeableTime = TimeSpan.FromMilliseconds(200);

    private readonly RowList list = new("fields");

    private Inspector Inspector => session.Inspector;

    public void Draw(Area area, bool takesFocus)
    {
        var isFiltering = DrawFilter(area.TopPart(FilterHeight).Inset(8, 7), takesFocus);
        var body = DrawPicked(area.Without(top: FilterHeight, bottom: FooterHeight));
        if (session.Run.Scanner.Tree is not { } tree)
        {
            Paint.Text(body.TopPart(40), "Reading the state...", Theme.Dim, align: 0.5f);
            return;
        }

        var rows = Inspector.Rows(tree);
        if (isFiltering && rows.Count > 0 && (input.Pressed is Key.UpArrow or Key.DownArrow))
        {
            var next = IndexOfSelected(rows) + (input.Pressed == Key.UpArrow ? -1 : 1);
            Inspector.Selected = rows[Math.Clamp(next, 0, rows.Count - 1)].Node.Path;
            Inspector.WantsScroll = true;
        }

        if (Inspector.WantsScroll)
        {
            Inspector.WantsScroll = false;
            list.ScrollTo(IndexOfSelected(rows));
        }

        list.Draw(body, rows.Count, input, (index, row, mouse) => DrawRow(rows[index], row, mouse));
        if (rows.Count == 0)
        {
            Paint.Text(body.TopPart(40), "No field matches at this frame.", Theme.Dim, align: 0.5f);
        }

        // Within a second of play it is near enough, and the note would only flicker.
        var lag = Math.Abs(tree.Frame - session.Transport.Frame);
        var isSlow = session.Run.Scanner.TreeTime > NoticeableTime || lag > session.Run.Game.TickRate;
        if (isSlow && !session.Run.Scanner.HasTreeOf(session.Transport.Frame))
        {
            Paint.Fill(body.BottomPart(RowList.UsualHeight), Theme.Selection);
            Paint.Text(
                body.BottomPart(RowList.UsualHeight), $"This is still frame {tree.Frame}", Theme.Text, align: 0.5f);
        }

        var chosen = Inspector.Selected is { } path ? tree.Find(path) ?? new(path, path, null) : null;
        DrawFooter(area.BottomPart(FooterHeight), chosen, tree);
        Popup("field", input, () => ListActions(chosen!));
    }

    private static string Describe(StateNode node) => node switch
    {
        { IsChanged: true } => $"{node.Before ?? "absent"}  ->  {node.Value ?? "absent"}",
        { Children: null } => node.Value ?? "absent",
        _ => SummaryOf(node),
    };

    /// <summary>What tells a group from its siblings without opening it.</summary>
    private static string SummaryOf(StateNode node)
    {
        if (node.Children is [{ Name: "X", Value: { } x }, { Name: "Y", Value: { } y }])
        {
            return $"{Brief(x)}, {Brief(y)}";
        }

        var name = node.Child("Behaviour") ?? node.Child("Name") ?? node.Child("id") ?? node.Child("Hero");
        var count = node.Child("Count")?.Value is { } items && node.Name != "_G" ? $"[{items}]" : null;
        return name is { Children: null, Link: null, Value: { } text } ? text : count ?? node.Value ?? "";
    }

    private static string Brief(string number) =>
        number.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point
            ? number[..Math.Min(number.Length, point + 3)]
            : number;

    private static uint ColorOf(StateNode node) => node switch
    {
        { IsChanged: true } => Theme.Changed,
        { Children: not null } or { Link: not null } => Theme.Dim,
        { Value: ['"', ..] } => Theme.Green,
        { Value: [(>= '0' and <= '9') or '-', ..] } => Theme.Accent,
        _ => Theme.Purple,
    };

    private int IndexOfSelected(IReadOnlyList<InspectorRow> rows) =>
        rows.Index().Where(row => row.Item.Node.Path == Inspector.Selected).Select(row => row.Index).FirstOrDefault(-1);

    private bool DrawFilter(Area area, bool takesFocus)
    {
        var filter = Inspector.Filter;
        TextField("filter", area.Without(right: 86), "Filter by words (S)", ref filter, input, takesFocus);
        Inspector.Filter = filter;
        var isFiltering = ImGui.IsItemActive();
        Inspector.ShowsOnlyChanged ^= Button(
            "Changed", area.RightPart(80), "Only what the last tick changed", isOn: Inspector.ShowsOnlyChanged);
        return isFiltering;
    }

    /// <summary>Draws a button for each object under the latest click, and gives the room that is left.</summary>
    private Area DrawPicked(Area area)
    {
        const float Height = 28;
        var (frame, objects) = session.Picked;
        if (objects.Count < 2 || frame != session.Transport.Frame)
        {
            return area;
        }

        var rest = area.TopPart(Height).Without(left: 8, right: 8, bottom: 6);
        foreach (var found in objects)
        {
            var chip = rest.LeftPart(Math.Min(150, Paint.WidthOf(found.Label) + 16));
            if (chip.Width > rest.Width)
            {
                break;
            }

            if (Face(
                found.Path,
                chip,
                found.Path,
                isEnabled: true,
                found.Path == Inspector.Selected ? Theme.Selection : Theme.Raised))
            {
                session.Reveal(found.Path);
            }

            Paint.Text(chip.Inset(6, 0), found.Label, Theme.Text, align: 0.5f);
            rest = rest.Without(left: chip.Width + 4);
        }

        return area.Without(top: Height);
    }

    private void DrawRow(InspectorRow shown, Area row, RowMouse mouse)
    {
        var node = shown.Node;
        var isFlat = Inspector.IsFiltered;
        if (node.Path == Inspector.Selected)
        {
            Paint.Fill(row, Theme.Selection);
        }

        if (node.IsChanged || node.ChangesBelow > 0)
        {
            Paint.Fill(row.LeftPart(3).Inset(0, 2), Theme.Faded(Theme.Changed, node.IsChanged ? 1 : 0.5f));
        }

        var depth = Math.Min(shown.Depth * Indent, row.Width / 3);
        var arrow = row.Without(left: 4 + depth).LeftPart(isFlat ? 4 : 16);
        var canOpen = node.Children is not null && !isFlat;
        if (canOpen)
        {
            Icons.Draw(Inspector.IsOpen(node) ? Icon.Down : Icon.Right, arrow.Centre, Theme.Dim, 3.5f);
        }

        var rest = row.Without(left: arrow.Right - row.X, right: 6);
        var name = isFlat ? node.Path : node.Name;
        var value = node.Children is null ? node.Value ?? "absent" : SummaryOf(node);
        var nameRoom = Math.Max(
            rest.Width * 0.55f, rest.Width - Paint.WidthOf(value[..Math.Min(value.Length, 60)]) - 12);
        var width = Paint.Text(
            rest.LeftPart(nameRoom), name, node.IsChanged ? Theme.Changed : Theme.Text, keepsEnd: true);
        Paint.Text(rest.Without(left: width + 10), value, ColorOf(node), align: 1);
        if (mouse.IsClicked || mouse.WantsMenu)
        {
            Inspector.Selected = node.Path;
        }

        if (mouse.WantsMenu)
        {
            ImGui.OpenPopup("field");
        }
        else if (mouse.IsClicked && canOpen && !mouse.IsDoubleClicked)
        {
            Inspector.Toggle(node);
        }
        else if (mouse.IsDoubleClicked && (isFlat || node.Link is not null))
        {
            session.Reveal(node.Link ?? node.Path);
        }
    }

    private void DrawFooter(Area area, StateNode? node, StateTree tree)
    {
        Paint.Fill(area, Theme.Bar);
        var inside = area.Inset(8, 6);
        if (node is null)
        {
            var count = tree.Root.ChangesBelow;
            Paint.Text(
                inside.TopPart(22), $"{tree.Fields.Count:N0} fields. The last tick changed {count:N0}.", Theme.Dim);
            Paint.Text(inside.Without(top: 22).TopPart(22), "Choose one, or click something in the game.", Theme.Dim);
        }
        else
        {
            Paint.Text(inside.TopPart(22), node.Path, Theme.Text, keepsEnd: true);
            Paint.Text(inside.Without(top: 22).TopPart(22), Describe(node), ColorOf(node));
            Hotspot("whole", inside.TopPart(44));
            Tip($"{node.Path}\n{Describe(node)}");
        }

        var buttons = inside.BottomPart(24);
        var width = MathF.Floor((buttons.Width - 68) / 2);
        if (Button("Previous change", buttons.LeftPart(width), "Shift+F3 repeats it", node is not null))
        {
            session.GoToChangeOf(node!, isForward: false);
        }

        if (Button("Next change", buttons.Without(left: width + 4).LeftPart(width), "F3 repeats it", node is not null))
        {
            session.GoToChangeOf(node!, isForward: true);
        }

        var isPinned = node is not null && session.IsPinned(node.Path);
        if (Button(
            "Pin", buttons.RightPart(60), "Show its graph under the timeline", node is { Children: null }, isPinned))
        {
            session.TogglePin(node!.Path);
        }
    }

    private void ListActions(StateNode node)
    {
        MenuItem("Previous change", "", () => session.GoToChangeOf(node, isForward: false));
        MenuItem("Next change", "", () => session.GoToChangeOf(node, isForward: true));
        MenuItem(
            "Pin its graph",
            "",
            () => session.TogglePin(node.Path),
            node.Children is null,
            session.IsPinned(node.Path));
        MenuItem(
            "Show in the tree",
            "",
            () => session.Reveal(node.Link ?? node.Path),
            Inspector.IsFiltered || node.Link is not null);
        ImGui.Separator();
        MenuItem("Copy the path", "", () => ImGui.SetClipboardText(node.Path));
        MenuItem("Copy the value", "", () => ImGui.SetClipboardText(node.Value), node.Value is not null);
    }
}
