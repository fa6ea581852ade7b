using Reprise.Core.Numerics;
using Reprise.Game.Battles;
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

    // A shop's and a battle's texts are children of the root, whose kind is the game's.
    private ITextFrame FrameOf(StageObject self)
    {
        if (self.Parent is { Exists: true, Behaviour: ITextFrame parent })
        {
            return parent;
        }

        return Game.Shopping.IsOpen ? Game.Shopping : Game.Battle.Menu;
    }

    private void DrawText(Label label, Canvas canvas)
    {
        var self = label.Object;
        var frame = FrameOf(self);
        if (frame.Draws(label, canvas))
        {
            return;
        }

        if (self.Parent is { Exists: true, Behaviour: Bullet })
        {
            DrawOnBullet(label, canvas);
            return;
        }

        var room = frame.RoomFor(label);
        var isEnlarged = canvas.UsesLargeText && room > 0;
        if (!isEnlarged && canvas.Rewrite(label.Markup) is null)
        {
            canvas.Text(label.Markup, default, label.Style with { IsVerbatim = true }, label.Shown, Game.Frame);
            return;
        }

        // It is fitted in the parent's pixels, in which there are sizes between the label's own.
        var scale = self.Scale.X == self.Scale.Y && self.Scale.X == self.Scale.X.Floor() ? Math.Max(1, self.Scale.X.Floor()) : 1;
        using var scope = canvas.Push();
        canvas.Transform = canvas.Transform.Translate(self.Scroll).Scale(Vec2.One / scale);
        var style = label.Style with
        {
            Scale = isEnlarged && scale == 2 ? canvas.TextScale : scale,
            Width = label.Style.Width * scale,
            Fit = new(0, room > 0 ? room : label.Data.PageRows * label.Style.Font.LineHeight * scale),
            PageRows = 0,
            IsVerbatim = true,
        };

        // A label that is just as large as its words is a caption, which grows from its origin and doesn't wrap.
        var at = Vec2.Zero;
        if (self.Size == label.Extent && room == 0)
        {
            at = new((self.Size.X * self.Origin.Point.X * scale).Round(), 0);
            var (left, right) = canvas.VisibleArea;
            style = style with { Width = 0, Align = self.Origin.Point.X, Fit = new(right.X - left.X, 0) };
        }

        var page = Game.Passages.Of(label, canvas);
        canvas.Text(page.Text, at, style, page.Shown, Game.Frame);
    }

    // What hurts is the original's box, so a translation is drawn at just that size.
    private void DrawOnBullet(Label label, Canvas canvas)
    {
        var style = label.Style with { IsVerbatim = true };
        if (canvas.Rewrite(label.Markup) is not { } text || Lettering.Measure(text, style) is not { X.Raw: > 0 } size)
        {
            canvas.Text(label.Markup, default, style, label.Shown, Game.Frame);
            return;
        }

        using var scope = canvas.Push();
        canvas.Transform = canvas.Transform.Scale(new(label.Extent.X / size.X, label.Extent.Y / size.Y));
        canvas.Text(label.Markup, default, label.Style, label.Shown, Game.Frame);
    }
}
