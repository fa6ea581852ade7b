using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Text;

/// <summary>The kind of object that shows or types a text.</summary>
public class LabelBehaviour : Behaviour
{
    /// <summary>Adds a kind of text to a game.</summary>
    public LabelBehaviour(Rpg game, string name)
        : base(game, name) => Use(game.Typewriters);

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        Game.Typewriters[self].Advance(self, skip: false);
        base.Update(self);
    }

    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording)
        {
            DrawText(self.Label, canvas);
        }

        base.Draw(self, canvas);
    }

    /// <inheritdoc/>
    protected internal override void OnDestroy(StageObject self) => Game.Strings.Remove(Game.Typewriters[self].Markup);

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self) => self.Label.Font = "main";

    private void DrawText(Label label, Canvas canvas)
    {
        var self = label.Object;
        var frame = self.Parent.Exists ? self.Parent.Behaviour as ITextFrame : null;
        if (frame?.Draws(label, canvas) is true)
        {
            return;
        }

        var room = frame?.RoomFor(label) ?? 0;
        var isEnlarged = canvas.UsesLargeText && room > 0;
        if (!isEnlarged && canvas.Rewrite(label.Markup) is null)
        {
            canvas.Text(label.Markup, default, label.Style with { IsVerbatim = true }, label.Shown, Game.Frame);
            return;
        }

        // It is fitted in the parent's pixels, in which there are sizes between the label's own.
        var scale = self.Scale.X == self.Scale.Y && self.Scale.X == 2 ? 2 : 1;
        var pageHeight = label.Data.PageRows * label.Style.Font.LineHeight * scale;
        var style = label.Style with
        {
            Scale = isEnlarged && scale == 2 ? canvas.TextScale : scale,
            Width = label.Style.Width * scale,
            Fit = new(0, room > 0 ? room : pageHeight),
            PageRows = 0,
            IsVerbatim = true,
        };
        var page = Game.Passages.Of(label, canvas);
        using var scope = canvas.Push();
        canvas.Transform = canvas.Transform.Translate(self.Scroll).Scale(Vec2.One / scale);
        canvas.Text(page.Text, default, style, page.Shown, Game.Frame);
    }
}
