using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Game.Battles;

/// <summary>The battlers' speech bubbles. They all speak at once, and go on together.</summary>
internal sealed class Speech : Behaviour, ITextFrame
{
    private const int PatienceTicks = 180;
    private const int TextWidth = 190;
    private const int LargeTextWidth = 290;
    private const int MaxTextHeight = 92;

    private static readonly Vec2 Margin = new(10, 7);

    private readonly StateList<Handle<Node>> texts;
    private readonly Cell<Progress> progress;

    public Speech(Rpg game)
        : base(game, "bubble")
    {
        progress = game.State.Cell<Progress>("Battle.Speech");
        texts = game.State.List<Handle<Node>>("Battle.Speech.Texts");
    }

    public void Begin() => Say(0);

    public void Clear()
    {
        foreach (var text in texts)
        {
            Stage[text].Parent.Remove();
        }

        texts.Clear();
        progress.Value = default;
    }

    /// <summary>Takes this tick's buttons, and says whether everything has been said. A speech that isn't patient goes on by itself.</summary>
    public bool Update(bool patient = false)
    {
        var controls = Game.Controls;
        var confirms = controls.Consume(Buttons.Confirm);
        var hurries = controls.IsHeld(Buttons.Menu);
        var isTyping = false;
        foreach (var text in texts)
        {
            isTyping |= Stage[text].Label.IsTyping;
            if (confirms || hurries || controls.IsHeld(Buttons.Cancel))
            {
                Stage[text].Label.Skip();
            }
        }

        if (((++progress.Value.Ticks >= PatienceTicks && !patient) || confirms || hurries) && !isTyping && texts.Count > 0)
        {
            Say(progress.Value.Line + 1);
        }

        return texts.Count == 0;
    }

    public bool Draws(Label label, Canvas canvas) => canvas.UsesLargeText || canvas.Rewrite(label.Markup) is not null;

    public override void Draw(StageObject self, Canvas canvas)
    {
        foreach (var text in texts)
        {
            if (canvas.IsRecording && Stage[text].Parent == self)
            {
                DrawBubble(self, Stage[text].Label, canvas);
            }
        }

        base.Draw(self, canvas);
    }

    private void DrawBubble(StageObject self, Label label, Canvas canvas)
    {
        var pointsLeft = self.Origin.Point.X == 0;
        var root = new Vec2(pointsLeft ? 2 : self.Size.X - 2, self.Size.Y / 2);
        if (!Draws(label, canvas))
        {
            DrawOutline(canvas, default, self.Size, root, pointsLeft);
            return;
        }

        // The bubble grows from its tail, as far as the top of the screen lets it.
        var page = Game.Passages.Of(label, canvas);
        var style = label.Style with
        {
            Color = label.Object.Color,
            Scale = canvas.UsesLargeText ? 2 : 1,
            Width = canvas.UsesLargeText ? LargeTextWidth : TextWidth,
            Fit = new(0, canvas.UsesLargeText ? MaxTextHeight : 0),
            IsVerbatim = true,
        };
        var size = (canvas.Measure(page.Text, style) + (Margin * 2)).Floor();
        var wanted = new Vec2(pointsLeft ? 0 : self.Size.X - size.X, (self.Size.Y - size.Y) / 2);
        var corner = Vec2.Max(wanted, canvas.VisibleArea.Min).Floor();
        DrawOutline(canvas, corner, size, root, pointsLeft);
        canvas.Text(page.Text, corner + Margin, style, page.Shown, Game.Frame);
    }

    private void DrawOutline(Canvas canvas, Vec2 corner, Vec2 size, Vec2 root, bool pointsLeft)
    {
        var tail = Game.Assets.Sprites["ui/bubble_tail"][0];
        canvas.NineSlice(Game.Assets.Sprites["ui/bubble"][0], corner, size, 2);
        var start = (root - new Vec2(0, tail.Height)).Floor();
        canvas.Stretch(tail, tail.Bounds, start, tail.Size * new Vec2(pointsLeft ? -2 : 2, 2), Color.White);
    }

    private void Say(int line)
    {
        Clear();
        progress.Value.Line = line;
        foreach (var enemy in Game.Battle.Enemies)
        {
            Speak(enemy, line);
        }

        for (var i = 0; i < Game.Party.Count; i++)
        {
            Speak(Game.Party.ObjectAt(i), line);
        }
    }

    private void Speak(StageObject battler, int line)
    {
        var kind = (Battler)battler.Behaviour;
        if (kind.Speech(battler, line) is not { } markup)
        {
            return;
        }

        var isHero = kind is Hero;
        var bubble = Game.Battle.Root.Add(Create(battler.Transform.Apply(new(isHero ? battler.Size.X + 4 : -4, battler.Size.Y / 3))));
        var text = bubble.AddText("", Margin);
        text.Size = new(TextWidth, 0);
        text.Color = Palette.Ink;
        text.Label.Type(markup, kind.VoiceOf(battler));
        bubble.Size = text.Label.Extent + (Margin * 2);
        bubble.Origin = new(new(isHero ? 0 : 1, Fixed.Half));
        bubble.Layer = Layers.Messages;
        bubble.Position = Vec2.Max(bubble.Position, bubble.Origin.On(bubble.Size));
        texts.Add(text.Handle);
    }

    private struct Progress
    {
        public int Line;
        public int Ticks;
    }
}
