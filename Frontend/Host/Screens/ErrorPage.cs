using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>
/// Shows the error that stopped the game. It stays until the player quits, or a watched mod is mended.
/// </summary>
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
        var fine = overlay.Main with { Scale = 1, Width = DrawList.Width - 40 };
        var headline = fine with { Scale = lines[0].Length > 200 ? 1 : 2 };
        var detailsTop = 120 + Lettering.Measure(lines[0], headline).Y;
        var advice = isWatching ? ". Save a fix to go on from here" : "";
        canvas.Fill(default, new(DrawList.Width, DrawList.Height), Palette.Ink.Faded(0.94));
        canvas.Text("The game has stopped", new(20, 50), headline with { Scale = 3, Color = Palette.Red });
        canvas.Text(lines[0], new(20, 104), headline);
        canvas.Text(lines.ElementAtOrDefault(1), new(20, detailsTop), fine with { Color = Palette.Grey });
        canvas.Fill(new(0, 448), new(DrawList.Width, 32), Palette.Dusk);
        canvas.Text(controls.InUse.Line((Verb.Pause, "quits")) + advice, new(20, 456), overlay.Small);
    }
}
