using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The enemies' speech bubbles. They all speak at once, and go on together.</summary>
internal sealed class Speech : Behaviour
{
    private const int PatienceTicks = 180;
    private const int TextWidth = 150;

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

    /// <summary>Takes this tick's buttons, and says whether everything has been said.</summary>
    public bool Update()
    {
        var controls = Game.Controls;
        var (confirms, hurries) = (controls.Take(Buttons.Confirm), controls.IsHeld(Buttons.Menu));
        var isTyping = false;
        foreach (var text in texts)
        {
            isTyping |= Stage[text].Label.IsTyping;
            if (confirms || hurries || controls.IsHeld(Buttons.Cancel))
            {
                Stage[text].Label.Skip();
            }
        }

        if ((++progress.Value.Ticks >= PatienceTicks || confirms || hurries) && !isTyping && texts.Count > 0)
        {
            Say(progress.Value.Line + 1);
        }

        return texts.Count == 0;
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        var tail = Game.Assets.Sprites["ui/bubble_tail"][0];
        canvas.NineSlice(Game.Assets.Sprites["ui/bubble"][0], default, self.Size, 2);
        canvas.Image(tail, new Vec2(self.Size.X - 2, (self.Size.Y / 2) - tail.Height).Floor(), 2);
        base.Draw(self, canvas);
    }

    private void Say(int line)
    {
        Clear();
        progress.Value.Line = line;
        var enemies = Game.Battle.Enemies;
        for (var i = 0; i < enemies.Count; i++)
        {
            var (enemy, kind) = (enemies[i], (Enemy)enemies[i].Behaviour);
            if (kind.Speech(enemy, line) is { } markup)
            {
                var bubble = Game.Battle.Root.Add(Create(enemy.Transform.Apply(new(-4, enemy.Size.Y / 3))));
                var text = bubble.AddText("", Margin);
                (text.Size, text.Color) = (new(TextWidth, 0), Palette.Ink);
                text.Label.Type(markup, kind.Voice);
                (bubble.Size, bubble.Origin, bubble.Layer) = (text.Label.Extent + (Margin * 2), new(new(1, Fixed.Half)), Layers.Messages);
                texts.Add(text.Handle);
            }
        }
    }

    private struct Progress
    {
        public int Line;
        public int Ticks;
    }
}
