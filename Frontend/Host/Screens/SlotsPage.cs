using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Saving;
using Reprise.Game.Presentation;
using Reprise.Game.Saving;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>The screen that saves to a slot, or the one that loads any save. Replacing a save, or taking a damaged one's backup, needs a second press.</summary>
internal sealed class SlotsPage : HostPage
{
    private const int SlotCount = 30;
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
        slots = [.. Numbered];
        GoTo(slots.MaxBy(slot => slot.Label?.Date)!.Name);
    }

    /// <summary>The load screen, with the newest save first. Loading gives what went wrong, or null.</summary>
    public SlotsPage(SaveStore store, PlayerControls controls, Func<SaveFile, string?> load)
        : base("Load", Thumbnail.Height + 6)
    {
        this.store = store;
        this.controls = controls;
        this.load = load;
        Slot[] all = [.. Numbered, store.Slots[SaveFolder.Quick], store.Slots[SaveFolder.Online], .. store.Slots.Autosaves];
        slots = [.. all.Where(slot => !slot.IsEmpty).OrderByDescending(slot => slot.Label?.Date)];
    }

    /// <summary>Makes the screen that opens in place of loading the save of an online game.</summary>
    public Func<HostScreen>? ContinueOnline { get; set; }

    public string Remark => Footer().Remark;

    protected override int Count => Math.Max(1, slots.Count);

    private bool IsOnlineSaveChosen => slots.Count > 0 && slots[Cursor] is { Name: SaveFolder.Online, Fault: null };

    private IEnumerable<Slot> Numbered => Enumerable.Range(1, SlotCount).Select(number => store.Slots[SaveFolder.Numbered(number)]);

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
        var hints = isAsking
            ? controls.InUse.Line((Verb.Confirm, "YES"), (Verb.Cancel, "NO"))
            : controls.InUse.Line((Verb.Confirm, action), (Verb.Cancel, "BACK"));
        return (remark ?? fault, hints);
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var canvas = overlay.Canvas;
        var fine = overlay.Small with { Color = Palette.Grey };
        if (slots.Count == 0)
        {
            canvas.Text("There are no saves yet.", new(Left + 8, y + 2), overlay.Main with { Color = Palette.Grey });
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
        canvas.Text(TitleOf(slot), new(TextLeft, y + 6), fine with { Color = Palette.Brass });
        var name = slot switch
        {
            { Label.Name: "" } => "Saved game",
            { Label.Name: var given } => given,
            { IsEmpty: true } => "Empty",
            _ => "Can't be read",
        };
        var color = slot switch
        {
            { Fault: not null } => Palette.Red,
            { IsEmpty: true } when row != Cursor => Palette.Grey,
            _ => ColorOf(row),
        };
        overlay.Fit(name, new(TextLeft, y + 26), Right - TextLeft, overlay.Main with { Color = color });
        if (slot.Label is { PlayTime: var time } label)
        {
            canvas.Text(string.Create(CultureInfo.InvariantCulture, $"PLAYED {(int)time.TotalHours}:{time:mm\\:ss}"), new(TextLeft, y + 62), fine);
            canvas.Text(DateOf(label), new(Right, y + 62), fine with { Align = 1 });
        }
    }

    private static string TitleOf(Slot slot) => slot.Name switch
    {
        SaveFolder.Quick => "QUICK SAVE",
        var name when name.StartsWith(SaveFolder.Auto, StringComparison.Ordinal) => "AUTOSAVE",
        var name => name.Replace('-', ' ').ToUpperInvariant(),
    };

    private static string DateOf(SaveLabel label) => label.Date?.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "before";

    private void GoTo(string slot)
    {
        for (var steps = slots.FindIndex(each => each.Name == slot); steps > 0; steps--)
        {
            Update(Buttons.Down);
        }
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
            remark = load!(backup ?? store.Read(slot.Name));
            isAsking = false;
            backup = null;
            IsClosed = remark is null;
            return IsClosed;
        }
        catch (FileFaultException error)
        {
            Terminal.Error(error.Message);
            backup = error.Fault == FileFault.NewerVersion ? null : SaveFile.ReadBackup(store.Slots.PathOf(slot.Name));
            isAsking = backup is not null;
            remark = backup is null
                ? $"This save {error.Reason}"
                : $"It is damaged. Load its backup from {DateOf(backup.Label)}?";
            return false;
        }
    }
}
