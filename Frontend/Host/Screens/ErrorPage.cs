using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>
/// Shows the error that stopped the game. It stays until the player quits, or a watched mod is mended.
/// </summary>
[Translatable]
internal sealed class ErrorPage(string message, PlayerControls controls, bool isWatching, Action quit) : HostScreen
{
    private const int MaxLetters = 4000;

    public override bool PlaysMusic => false;

    public override void Update(Buttons pressed)
    {
        if (pressed.HasFlag(Buttons.Pause))
        {
            quit();
        }
    }

    public override void Draw(Overlay overlay)
    {
        var canvas = overlay.Canvas;
        var lines = Markup.Escape(message[..Math.Min(message.Length, MaxLetters)]).Split('\n', 2);
        var fine = overlay.Fine with { Width = DrawList.Width - 40, IsVerbatim = true };
        var headline = fine with { Scale = overlay.Main.Scale, Fit = new(fine.Width, 170) };
        var detailsTop = 120 + canvas.Measure(lines[0], headline).Y;
        var details = fine with { Color = Palette.Grey, Fit = new(fine.Width, 444 - detailsTop) };
        var advice = isWatching ? "    Save a fix to go on from here." : "";
        canvas.Fill(default, new(DrawList.Width, DrawList.Height), Palette.Ink.Faded(0.94));
        overlay.Label("The game has stopped", new(20, 50), fine.Width, overlay.Main with { Scale = 3, Color = Palette.Red });
        canvas.Text(lines[0], new(20, 104), headline);
        canvas.Text(lines.ElementAtOrDefault(1), new(20, detailsTop), details);
        canvas.Fill(new(0, 448), new(DrawList.Width, 32), Palette.Dusk);
        overlay.Hints(controls.InUse.Line((Verb.Pause, "QUIT")) + advice, 464 - overlay.Grow(7));
    }
}
