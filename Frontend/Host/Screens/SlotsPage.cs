using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Saving;
using Reprise.Game.Presentation;
using Reprise.Game.Saving;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>
/// The screen that saves to a slot, or the one that loads any save. Either deletes saves. Replacing a save, or taking a
/// damaged one's backup, needs a second press.
/// </summary>
[Translatable]
internal sealed class SlotsPage : HostPage
{
    private const int TextLeft = Left + Thumbnail.Width + 16;

    private readonly SaveStore store;
    private readonly PlayerControls controls;
    private readonly Func<string, string?>? save;
    private readonly Func<SaveFile, string?>? load;
    private readonly List<Slot> slots;
    private string? remark;
    private bool isAsking;
    private SaveFile? backup;

    /// <summary>The save screen. Saving gives what went wrong, or null.</summary>
    public SlotsPage(SaveStore store, PlayerControls controls, Func<string, string?> save)
        : base("Save", Thumbnail.Height + 6)
    {
        this.store = store;
        this.controls = controls;
        this.save = save;
        slots = [.. store.Numbered];
        GoTo(slots.MaxBy(slot => slot.Label?.Date)!.Name);
    }

    /// <summary>The load screen, with the newest save first. Loading gives what went wrong, or null.</summary>
    public SlotsPage(SaveStore store, PlayerControls controls, Func<SaveFile, string?> load)
        : base("Load", Thumbnail.Height + 6)
    {
        this.store = store;
        this.controls = controls;
        this.load = load;
        slots = store.List();
    }

    /// <summary>Makes the screen that opens in place of loading the save of an online game.</summary>
    public Func<HostScreen>? ContinueOnline { get; set; }

    /// <summary>Makes the question to ask before a load, or gives null if nothing would be lost.</summary>
    public Func<Action, Prompt?>? AskBeforeLoad { get; init; }

    public string Remark => Footer().Remark;

    protected override int Count => Math.Max(1, slots.Count);

    private bool IsOnlineSaveChosen => slots.Count > 0 && slots[Cursor] is { Name: SaveFolder.Online, Fault: null };

    private bool CanDelete => slots.Count > 0 && !slots[Cursor].IsEmpty;

    public static string NameOf(SaveLabel label) => label.Name is "" ? "Saved game" : label.Name;

    public static string PlayTimeOf(SaveLabel label)
    {
        var time = string.Create(CultureInfo.InvariantCulture, $"{(int)label.PlayTime.TotalHours}:{label.PlayTime:mm\\:ss}");
        return $"PLAYED {time}";
    }

    public static string DateOf(DateTimeOffset? date) =>
        date?.ToLocalTime().ToString(@"yyyy-MM-dd HH\:mm", CultureInfo.InvariantCulture) ?? Tr.Text("before");

    /// <summary>Opens as if a slot had just been chosen.</summary>
    public SlotsPage Trying(string slot)
    {
        GoTo(slot);
        Update(Buttons.Confirm);
        return this;
    }

    protected override bool Handle(Buttons pressed)
    {
        if (isAsking && (pressed & Leave) != 0)
        {
            OnMove();
            Sound = "cancel";
        }
        else if (pressed.HasFlag(Buttons.Confirm) && ContinueOnline is not null && IsOnlineSaveChosen)
        {
            Next = ContinueOnline();
            Sound = "select";
        }
        else if (pressed.HasFlag(Buttons.Confirm) && slots.Count > 0)
        {
            var isDone = save is null ? Load(slots[Cursor]) : Save(slots[Cursor]);
            Sound = isDone ? "select" : "deny";
        }
        else if (pressed.HasFlag(Buttons.Menu) && CanDelete)
        {
            OnMove();
            Next = AskToDelete(slots[Cursor]);
            Sound = "select";
        }

        return Sound is not null;
    }

    protected override void OnMove()
    {
        remark = null;
        isAsking = false;
        backup = null;
    }

    protected override (string Remark, string Hints) Footer()
    {
        if (slots.Count == 0)
        {
            return ("", controls.InUse.Line((Verb.Cancel, "BACK")));
        }

        var fault = slots[Cursor].Fault is { } reason ? $"This save {reason}" : "";
        var action = save is null ? "LOAD" : "SAVE";
        var hints = controls.InUse.Line((Verb.Confirm, action), (Verb.Cancel, "BACK"));
        if (isAsking)
        {
            hints = controls.InUse.Line((Verb.Confirm, "YES"), (Verb.Cancel, "NO"));
        }
        else if (CanDelete)
        {
            hints = controls.InUse.Line((Verb.Confirm, action), (Verb.Menu, "DELETE"), (Verb.Cancel, "BACK"));
        }

        return (remark ?? fault, hints);
    }

    protected override int RowHeightIn(Overlay overlay) => overlay.Canvas.UsesLargeText ? 104 : Thumbnail.Height + 6;

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var canvas = overlay.Canvas;
        var fine = overlay.Small with { Color = Palette.Grey };
        if (slots.Count == 0)
        {
            var grey = overlay.Main with { Color = Palette.Grey };
            overlay.Label("There are no saves yet.", new(Left + 8, y + 2), Right - Left - 8, grey);
            return;
        }

        var slot = slots[row];
        var corner = new Vec2(Left + 2, y + 2);
        var size = new Vec2(Thumbnail.Width, Thumbnail.Height);
        canvas.Fill(corner, size, Color.Black);
        if (store.PictureOf(slot) is { } picture)
        {
            canvas.Stretch(picture, picture.Bounds, corner, size, Color.White);
        }

        canvas.Border(corner, size, 2, row == Cursor ? Palette.Brass : Palette.Plum);
        overlay.Label(TitleOf(slot), new(TextLeft, y + 6), Right - TextLeft, fine with { Color = Palette.Brass });
        var name = slot switch
        {
            { Label: { } given } => NameOf(given),
            { IsEmpty: true } => "Empty",
            _ => "Can't be read",
        };
        var color = slot switch
        {
            { Fault: not null } => Palette.Red,
            { IsEmpty: true } when row != Cursor => Palette.Grey,
            _ => ColorOf(row),
        };
        overlay.Fit(name, new(TextLeft, y + 12 + overlay.Grow(14)), Right - TextLeft, overlay.Main with { Color = color });
        if (slot.Label is { } label)
        {
            const int Half = ((Right - TextLeft) / 2) - 4;
            var bottom = y + RowHeightIn(overlay) - 10 - overlay.Grow(14);
            overlay.Label(PlayTimeOf(label), new(TextLeft, bottom), Half, fine);
            overlay.Label(DateOf(label.Date), new(Right, bottom), Half, fine with { Align = 1 });
        }
    }

    private static string TitleOf(Slot slot) => slot.Name switch
    {
        SaveFolder.Quick => "QUICK SAVE",
        SaveFolder.Online => "ONLINE",
        var name when name.StartsWith(SaveFolder.Auto, StringComparison.Ordinal) => "AUTOSAVE",
        var name => $"SLOT {name.Split('-')[^1]}",
    };

    private void GoTo(string slot) => Select(slots.FindIndex(each => each.Name == slot));

    private Prompt AskToDelete(Slot slot)
    {
        var details = slot.Label is { } label ? $"\n{NameOf(label)}\n{DateOf(label.Date)}" : "";
        return new Prompt("Delete this save?", TitleOf(slot) + details, controls)
            .With("Keep it")
            .With("Delete it for good", () => Delete(slot));
    }

    private void Delete(Slot slot)
    {
        var problem = store.Delete(slot.Name);
        slots[Cursor] = store.Slots[slot.Name];
        if (load is not null)
        {
            slots.RemoveAll(each => each.IsEmpty);
        }

        Select(Cursor);
        remark = problem ?? "Deleted.";
    }

    private bool Save(Slot slot)
    {
        if (!slot.IsEmpty && !isAsking)
        {
            remark = "Replace this save?";
            isAsking = true;
            return true;
        }

        var problem = save!(slot.Name);
        remark = problem ?? "Saved.";
        isAsking = false;
        slots[Cursor] = store.Slots[slot.Name];
        return problem is null;
    }

    private bool Load(Slot slot)
    {
        try
        {
            // It is read first, since saving before the load may push out this very autosave.
            var file = backup ?? store.Read(slot.Name);
            OnMove();
            Next = AskBeforeLoad?.Invoke(() => Load(file));
            return Next is not null || Load(file);
        }
        catch (FileFaultException error)
        {
            Terminal.Error(error.Message);
            backup = error.Fault == FileFault.NewerVersion ? null : SaveFile.ReadBackup(store.Slots.PathOf(slot.Name));
            isAsking = backup is not null;
            remark = backup is null
                ? $"This save {error.Reason}"
                : $"It is damaged. Load its backup from {DateOf(backup.Label.Date)}?";
            return false;
        }
    }

    private bool Load(SaveFile file)
    {
        remark = load!(file);
        IsClosed = remark is null;
        return IsClosed;
    }
}
