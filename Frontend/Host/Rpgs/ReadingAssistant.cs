using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Frontend.Saving;
using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Rpgs;

/// <summary>
/// Skips read text and advances dialogue by pressing buttons, and keeps on disk which lines have been read.
/// </summary>
internal sealed class ReadingAssistant
{
    private const int MaxFileBytes = 64 << 20;

    private readonly ReadingAid aid = new();
    private readonly SettingsFile settings;
    private readonly string path;
    private int writtenCount;

    public ReadingAssistant(SaveStore store, SettingsFile settings)
    {
        this.settings = settings;
        path = Path.Join(store.Folder, "read.bin");
        store.Attempt(() => aid.Add(File.Exists(path) ? Disk.Read(path, MaxFileBytes) : []));
        writtenCount = aid.ReadCount;
        store.Flushing += Write;
    }

    public void Toggle(Shortcut shortcut)
    {
        aid.SkipsRead ^= shortcut == Shortcut.SkipRead;
        aid.AdvancesItself ^= shortcut == Shortcut.AutoAdvance;
    }

    public Inputs Assist(Rpg game, Inputs inputs)
    {
        aid.Delay = TimeSpan.FromSeconds(settings.Now.AutoAdvanceSeconds);
        return inputs.With(0, aid.Assist(game, inputs.Player1));
    }

    /// <summary>Draws a badge that says which aid is on.</summary>
    [Translatable]
    public void Draw(Overlay overlay)
    {
        if (!aid.SkipsRead && !aid.AdvancesItself)
        {
            return;
        }

        var badge = aid.SkipsRead ? "SKIPPING" : "AUTO";
        var style = overlay.Small with { Color = Palette.Gold };
        var width = overlay.Canvas.Measure(badge, style).X + 16;
        overlay.Canvas.Fill(new(DrawList.Width - 8 - width, 8), new(width, 24), Palette.Plum);
        overlay.Canvas.Text(badge, new(DrawList.Width - width, 13), style);
    }

    private void Write()
    {
        if (writtenCount != aid.ReadCount)
        {
            Disk.Write(path, aid.ToBytes());
            writtenCount = aid.ReadCount;
        }
    }
}
