using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Game.Presentation;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>The mods in the player's folder. Choosing one plays it in the same window.</summary>
/// <param name="shelf">What knows a mod.</param>
/// <param name="folder">Where they are.</param>
/// <param name="controls">Whose buttons the hints name.</param>
/// <param name="play">Starts a mod, or with null the product's own game. It throws if that can't be done.</param>
[Translatable]
internal sealed class ModsPage(ModShelf shelf, string folder, PlayerControls controls, Action<string?> play)
    : HostPage("Mods", 54)
{
    // Long enough for a picture to be shown, even after a stall, before reading the mod holds everything up.
    private const int LoadingTicks = 7;

    private readonly List<ModEntry> entries = [new(null, "The bundled game", "No mod")];
    private Task<List<ModEntry>>? listing = Task.Run(() => shelf.List(folder));
    private int loadingTicks;

    public IReadOnlyList<ModEntry> Entries => entries;

    protected override int Count => entries.Count;

    protected override int HeaderHeight => 22;

    protected override bool IsBusy => loadingTicks > 0;

    protected override int RowHeightIn(Overlay overlay) => overlay.Canvas.UsesLargeText ? 76 : 54;

    protected override bool Handle(Buttons pressed)
    {
        if (listing is { IsCompleted: true })
        {
            entries.AddRange(listing.GetAwaiter().GetResult());
            listing = null;
        }

        if (loadingTicks > 0 && --loadingTicks == 0)
        {
            Load(entries[Cursor]);
        }
        else if (loadingTicks == 0 && pressed.HasFlag(Buttons.Confirm))
        {
            loadingTicks = LoadingTicks;
            Sound = "select";
        }

        return loadingTicks > 0;
    }

    protected override (string Remark, string Hints) Footer()
    {
        var remark = entries[Cursor] switch
        {
            _ when loadingTicks > 0 => "Loading…",
            _ when listing is not null => "Looking for mods…",
            { IsBroken: true } broken => broken.Details,
            _ => "Kristal and CYF mods and LÖVE games go in that folder.",
        };
        return (remark, controls.InUse.Line((Verb.Confirm, "PLAY"), (Verb.Cancel, "BACK")));
    }

    protected override void DrawHeader(Overlay overlay, int y)
    {
        var style = overlay.Fine with { Color = Palette.Grey, Align = Fixed.Half, IsVerbatim = true };
        overlay.Fit(Path.GetFullPath(folder), new(Overlay.Middle, y - 2), Right - Left, style);
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var entry = entries[row];
        var nameStyle = overlay.Main with { Color = entry.IsBroken && row != Cursor ? Palette.Grey : ColorOf(row) };
        var detailsStyle = overlay.Fine with { Color = entry.IsBroken ? Palette.Red : Palette.Grey };
        overlay.Fit(entry.Name, new(Left, y), Right - Left, nameStyle);
        overlay.Fit(entry.Details, new(Left, y + overlay.Grow(28) + 4), Right - Left, detailsStyle);
    }

    private void Load(ModEntry entry)
    {
        try
        {
            play(entry.Path);
        }
        catch (Exception error) when (error is InputException or SimulationException)
        {
            Terminal.Error(error.Message);
            var details = error.Message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
            entries[Cursor] = entry with { Details = details, IsBroken = true };
            Sound = "cancel";
        }
    }
}
