using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Game.Dialogue;

// The state pages a line as it was written. A translated or enlarged page needs more room, so the box grows.
public sealed partial class DialogueBox
{
    private const int MaxGrowth = 150;
    private const int LargeRowHeight = 42;

    private void Draw(Canvas canvas)
    {
        var page = DrawsOwnText(canvas) ? PageOn(canvas) : (Passage?)null;
        var rowHeight = canvas.UsesLargeText ? LargeRowHeight : LineHeight;
        var growth = page is null ? 0 : GrowthFor(page.Value, canvas, rowHeight);

        // It grows away from the edge of the screen.
        var rise = new Vec2(0, IsAtTop && IsFramed ? 0 : -growth);
        var fall = new Vec2(0, growth + rise.Y);
        var start = TextStart + rise;
        DrawFrame(canvas, rise, growth);
        if (!lines[0].Face.IsNone)
        {
            canvas.Portrait(Label, lines[0].Face, new Vec2(start.X - FaceWidth - 4, IsFramed ? 346 : 374) + rise);
        }

        rowHeight = page is null
            ? LineHeight
            : Math.Min(rowHeight, ((Rows * LineHeight) + growth) / Math.Max(1, ChoiceRows));
        var textHeight = (Rows * LineHeight) + growth - (ChoiceRows * rowHeight);
        if (page is var (text, shown))
        {
            var style = PageStyle(canvas) with { Fit = new(0, textHeight + SpareHeight) };
            canvas.Text(text, Label.Object.Position + rise, style, shown, game.Frame);
        }

        if (Phase == DialoguePhase.Choosing)
        {
            var cell = new Vec2((Right - start.X) / choices.Columns, rowHeight);
            choices.Draw(canvas, start + new Vec2(CursorWidth, textHeight), cell, ChoiceRows, cell.X - CursorWidth);
        }
        else if (Phase == DialoguePhase.Waiting || Label.IsPaused)
        {
            var arrow = IsFramed ? new Vec2(582, 442) : new Vec2(612, 458);
            canvas.Image(game.Assets.Sprites["ui/more"][0], arrow + fall + new Vec2(
                0, game.Frame / 20 % 2 * 2), 2, Palette.Brass);
        }
    }

    // A battle's panel has a little more room than its three rows.
    private int SpareHeight => IsFramed || lines[0].IsQuestion ? 0 : 10;

    // A mod may have given the label another size, and then it is left to fit itself.
    private bool DrawsOwnText(Canvas canvas) => Label.Object.Scale == new Vec2(2, 2) && Label.Object.IsVisible
        && (canvas.UsesLargeText || canvas.Language is not null || KeyNames.AreIn(Label.Markup));

    private Passage PageOn(Canvas canvas) => game.Passages.Of(Label, canvas, game.Strings[lines[0].Markup]);

    private TextStyle PageStyle(Canvas canvas) => Label.Style with
    {
        Color = Label.Object.Color,
        Scale = canvas.TextScale,
        Width = (Label.Object.Size.X * 2).Floor(),
        PageRows = 0,
        IsVerbatim = true,
    };

    private int GrowthFor(Passage page, Canvas canvas, int rowHeight)
    {
        // It mustn't cover the commands, nor a solo battle's own box.
        if (!IsFramed && (game.Battle.Menu.Step != CommandStep.Closed || game.Stage[Now.Box].Position != default))
        {
            return 0;
        }

        var needed = canvas.Measure(page.Text, PageStyle(canvas)).Y.Ceiling() + (ChoiceRows * rowHeight);
        return Math.Clamp(needed - (Rows * LineHeight) - SpareHeight, 0, MaxGrowth);
    }

    private void DrawFrame(Canvas canvas, Vec2 rise, int growth)
    {
        if (!IsFramed)
        {
            if (growth > 0)
            {
                canvas.Fill(new Vec2(0, 364) + rise, new(DrawList.Width, 116 + growth), Palette.Ink);
                canvas.Fill(new Vec2(0, 364) + rise, new(DrawList.Width, 2), Palette.Plum);
            }

            return;
        }

        canvas.NineSlice(game.Assets.Sprites["ui/box"][0], new Vec2(22, 316) + rise, new(596, 156 + growth), 2);
        if (game.Speakers.Find(lines[0].Speaker) is { } speaker)
        {
            var style = game.SmallText with { Color = speaker.Color, Scale = canvas.TextScale, Fit = new(520, 0) };
            var extra = canvas.UsesLargeText ? 7 : 0;
            var tag = new Vec2(46, 302 - (extra / 2)) + rise;
            var size = new Vec2(canvas.Measure(speaker.Name, style).X + 18, 24 + extra);
            canvas.Fill(tag, size, Palette.Ink);
            canvas.Border(tag, size, 2, Palette.Brass);
            canvas.Text(speaker.Name, tag + new Vec2(10, 5), style);
        }
    }

    private sealed class Frame(Rpg game, DialogueBox box) : Behaviour(game, "dialogue"), ITextFrame
    {
        public bool Draws(Label label, Canvas canvas) => label == box.Label && box.DrawsOwnText(canvas);

        public override void Draw(StageObject self, Canvas canvas)
        {
            if (canvas.IsRecording)
            {
                box.Draw(canvas);
            }

            base.Draw(self, canvas);
        }
    }
}
