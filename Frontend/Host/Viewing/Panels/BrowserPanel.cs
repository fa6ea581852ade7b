using System.Globalization;
using ImGuiNET;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core.Input;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Replays;
using StbImageSharp;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The list of recordings and reports, with the chosen one's screenshot and error.</summary>
internal sealed class BrowserPanel(Studio studio, GuiInput input, GuiRenderer renderer, GraphicsDevice device)
    : IDisposable
{
    public const float BarHeight = 44;
    public const float HeadingHeight = 28;
    public const float RowHeight = 26;

    private const int LargestSide = 4096;

    private readonly RowList list = new("files", RowHeight);
    private string typedPath = "";
    private string? shownFolder;
    private string mod = "";
    private BrowserEntry? chosen;
    private Task<ImageResult?>? reading;
    private Texture2D? screenshot;

    private Browser Browser => studio.Browser;

    private string? Mod => string.IsNullOrWhiteSpace(mod) ? null : Unquoted(mod);

    public void Draw(Area area)
    {
        DrawBar(area.TopPart(BarHeight));
        var details = area.Without(top: BarHeight).RightPart(Math.Min(400, MathF.Round(area.Width * 0.35f)));
        var table = area.Without(top: BarHeight, right: details.Width);
        var entries = Browser.Entries;
        UseKeys(entries);
        DrawCells(table.TopPart(HeadingHeight), ["Name", "Game", "Length", "Written", "Error"], Theme.Dim, Theme.Dim);
        Paint.Fill(table.TopPart(HeadingHeight).BottomPart(1), Theme.Line);
        list.Draw(
            table.Without(top: HeadingHeight),
            entries.Count,
            input,
            (index, row, mouse) => DrawEntry(entries[index], row, mouse));
        if (entries.Count == 0 && !Browser.IsReading)
        {
            var empty = Browser.Folder is null
                ? "Nothing here. Every game is recorded as it is played, and F12 writes a report."
                : "No replays or reports here.";
            Paint.Text(table.Without(top: 60).TopPart(30), Browser.Problem ?? empty, Theme.Dim, align: 0.5f);
        }

        Paint.Fill(details, Theme.Backdrop);
        DrawDetails(details.Inset(14, 14));
    }

    public void Dispose() => screenshot?.Dispose();

    // File managers copy a path in quotes.
    private static string Unquoted(string path) => path.Trim().Trim('"');

    private static ImageResult? ReadScreenshot(string path)
    {
        try
        {
            var png = ReplayFile.Screenshot(path);
            var isSmall = png is not null
                && ImageInfo.FromStream(new MemoryStream(png)) is { Width: <= LargestSide, Height: <= LargestSide };
            return isSmall ? ImageResult.FromMemory(png, ColorComponents.RedGreenBlueAlpha) : null;
        }
        catch (Exception)
        {
            // The decoder has no exception of its own, and the replay may be good all the same.
            return null;
        }
    }

    private static void DrawCells(Area row, string[] cells, uint nameColor, uint noteColor)
    {
        float[] shares = [0.33f, 0.16f, 0.1f, 0.17f, 0.24f];
        var rest = row.Without(left: 34);
        var whole = rest.Width;
        foreach (var (index, text) in cells.Index())
        {
            var color = index == cells.Length - 1 ? noteColor : Theme.Dim;
            Paint.Text(rest.LeftPart((whole * shares[index]) - 10), text, index == 0 ? nameColor : color);
            rest = rest.Without(left: whole * shares[index]);
        }
    }

    private void DrawBar(Area area)
    {
        Paint.Fill(area, Theme.Bar);
        if (shownFolder != Browser.Folder)
        {
            shownFolder = Browser.Folder;
            typedPath = shownFolder ?? "";
            Choose(null);
        }

        var rest = area.Inset(8, 9);
        if (Button(
            "Recordings and reports", rest.LeftPart(184), studio.Options.DataFolder, isOn: Browser.Folder is null))
        {
            Browser.List(null);
        }

        if (Button(
            "This folder",
            rest.Without(left: 188).LeftPart(96),
            Environment.CurrentDirectory,
            isOn: Browser.Folder == Environment.CurrentDirectory))
        {
            Browser.List(".");
        }

        var parent = Path.GetDirectoryName(Browser.Folder);
        if (Button(Icon.Up, rest.Without(left: 298).LeftPart(30), "The folder above", parent is not null))
        {
            Browser.List(parent);
        }

        rest = rest.Without(left: 332);
        var filterWidth = Math.Min(220, rest.Width / 3);
        if (TextField(
            "path", rest.Without(right: filterWidth + 14), "The path of a folder or a file", ref typedPath, input))
        {
            Open(Unquoted(typedPath));
        }

        var filter = Browser.Filter;
        TextField("filter", rest.RightPart(filterWidth), "Filter by words", ref filter, input);
        Browser.Filter = filter;
    }

    private void UseKeys(IReadOnlyList<BrowserEntry> entries)
    {
        if (entries.Count > 0 && (input.Pressed is Key.UpArrow or Key.DownArrow))
        {
            var index = entries.TakeWhile(entry => entry != chosen).Count();
            var next = index == entries.Count ? 0 : index + (input.Pressed == Key.UpArrow ? -1 : 1);
            next = Math.Clamp(next, 0, entries.Count - 1);
            Choose(entries[next]);
            list.ScrollTo(next);
        }
        else if (input is { Pressed: Key.Return or Key.KeypadEnter, IsCaptured: false } && chosen is not null)
        {
            Open(chosen.Path);
        }
    }

    private void DrawEntry(BrowserEntry entry, Area row, RowMouse mouse)
    {
        if (entry == chosen)
        {
            Paint.Fill(row, Theme.Selection);
        }

        var (icon, color) = entry switch
        {
            { IsFolder: true } => (Icon.Folder, Theme.Changed),
            { IsReport: true } => (Icon.Record, Theme.Red),
            _ => (Icon.Play, Theme.Accent),
        };
        Icons.Draw(icon, row.LeftPart(36).Centre, color, icon == Icon.Folder ? 6 : 5);
        var length = entry.Summary?.Length is { } time ? FrameText.Of(time) : "";
        var written = entry.Written.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        DrawCells(
            row,
            [entry.Name, entry.Summary?.Game ?? "", length, written, entry.Summary?.Note ?? ""],
            Theme.Text,
            Theme.Red);
        if (mouse.IsDoubleClicked && entry == chosen)
        {
            Open(entry.Path);
        }
        else if (mouse.IsClicked)
        {
            Choose(entry);
        }
    }

    private void Choose(BrowserEntry? entry)
    {
        chosen = entry;
        screenshot?.Dispose();
        screenshot = null;
        reading = entry is { IsReport: true } ? Task.Run(() => ReadScreenshot(entry.Path)) : null;
    }

    private void Open(string path)
    {
        if (Directory.Exists(path))
        {
            Browser.List(path);
        }
        else if (path.Length > 0)
        {
            // A report's last frame is what its sender saw.
            studio.Open(path, Mod, path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? int.MaxValue : 0);
        }
    }

    private void DrawDetails(Area area)
    {
        DrawActions(area.BottomPart(64));
        area = area.Without(bottom: 72);
        if (reading is { IsCompleted: true, Result: { } image })
        {
            reading = null;
            screenshot = new(device, image.Width, image.Height);
            screenshot.SetData(image.Data);
        }

        if (screenshot is not null)
        {
            var scale = Math.Min(area.Width / screenshot.Width, area.Height * 0.6f / screenshot.Height);
            var place = new Area(area.X, area.Y, screenshot.Width * scale, screenshot.Height * scale);
            ImGui.GetWindowDrawList().AddImage(renderer.Bind(screenshot, hasHardEdges: false), place.Min, place.Max);
            Paint.Outline(place.Inset(-1, -1), Theme.Line);
            area = area.Without(top: place.Height + 12);
        }

        ImGui.SetCursorScreenPos(area.Min);
        ImGui.BeginChild("details", new(Math.Max(1, area.Width), Math.Max(1, area.Height)));
        Paint.Paragraph(
            chosen?.Name ?? "Choose a file. A double click opens it.", chosen is null ? Theme.Dim : Theme.Text);
        if (chosen?.Summary is { LastFrame: { } last } summary)
        {
            Paint.Paragraph($"{summary.Game}, up to frame {last}", Theme.Dim);
        }

        Paint.Paragraph(chosen?.Summary?.Note ?? "", Theme.Red);
        ImGui.EndChild();
    }

    private void DrawActions(Area area)
    {
        if (studio.Options.HasMods)
        {
            TextField("mod", area.TopPart(26), "Its mod, if that isn't found by itself", ref mod, input);
        }

        var buttons = area.BottomPart(28);
        var width = MathF.Floor((buttons.Width - 12) / 3);
        if (Button("Open", buttons.LeftPart(width), isEnabled: chosen is not null, isOn: chosen is not null))
        {
            Open(chosen!.Path);
        }

        var canCompare = chosen is { IsFolder: false } && studio.Session is not null;
        if (Button(
            "Compare", buttons.Without(left: width + 6).LeftPart(width), "Show it beside the open run", canCompare))
        {
            studio.CompareWith(chosen!.Path, Mod);
        }

        if (Button(studio.Session is null ? "Quit" : "Back", buttons.RightPart(width), "Esc"))
        {
            studio.LeaveBrowser();
        }
    }
}
