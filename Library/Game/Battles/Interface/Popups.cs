using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Game.Battles;

/// <summary>The figures, words and sparks that show what just happened to a battler.</summary>
public sealed class Popups : LabelBehaviour
{
    private const int StackTicks = 45;
    private const int RowHeight = 28;
    private const int ColumnWidth = 90;

    internal Popups(Rpg game)
        : base(game, "popup")
    {
    }

    /// <summary>Shows a number over a battler.</summary>
    public void Show(StageObject battler, int number, Color color, string prefix = "", string suffix = "") =>
        Show(battler, Lettering.Format(stackalloc char[Math.Min(prefix.Length, 256) + 32], prefix, number, suffix), color);

    /// <summary>Shows a word over a battler.</summary>
    public void Show(StageObject battler, ReadOnlySpan<char> markup, Color color)
    {
        ref var data = ref Game.Battle.BattlerData[battler];
        var pushesOthers = Game.Editions.Engine >= 2;
        data.PopupRow = data.PopupTicks > 0 && !pushesOthers ? (data.PopupRow + 1) % 4 : 0;
        data.PopupTicks = StackTicks;
        var side = battler.Behaviour is Hero ? 1 : -1;
        var popup = Game.Battle.Root.Add(Create(battler.Centre + new Vec2(side * 24, 12 - (data.PopupRow * 24))));
        popup.Color = color;
        popup.Layer = Layers.Messages;
        popup.Label.Show(markup);
        popup.Physics = new() { Velocity = new(side * 4, -4), Friction = 0.45 };

        // An alpha above 1 holds it at full strength for a while before it starts to go.
        popup.Alpha = 4;
        popup.FadeOutAndRemove(1.2);
        if (pushesOthers)
        {
            MakeRoomFor(popup);
        }
    }

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        base.Update(self);
        if (Game.Editions.Engine >= 2)
        {
            MakeRoomFor(self);
        }
    }

    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        var style = Game.MainText with { Align = Fixed.Half, Color = Color.Black };
        for (var i = 0; canvas.IsRecording && i < 9; i++)
        {
            canvas.Text(self.Label.Markup, new(((i % 3) - 1) * 2, (((i / 3) - 1) * 2) - 14), style);
        }

        canvas.Text(self.Label.Markup, new(0, -14), style with { Color = Color.White });
    }

    internal void Slash(StageObject battler, Color color) => Effect("effects/slash", battler.Centre, color, 3, 0.05);

    internal void Sparkle(StageObject battler)
    {
        for (var i = 0; i < 10; i++)
        {
            Effect("effects/sparkle", battler.Centre, Palette.Gold, 2, 0.2).Physics = new() { Speed = 5 + (i % 2 * 2), Direction = Angle.FromDegrees(i * 36), Friction = 0.3 };
        }
    }

    // Each popup pushes those above it up to a row away.
    private void MakeRoomFor(StageObject popup)
    {
        foreach (var other in Game.Battle.Root.Children)
        {
            var (across, down) = other.Position - popup.Position;
            var isInTheWay = Fixed.Abs(across) < ColumnWidth && down <= 0 && down > -RowHeight;
            if (isInTheWay && other.Behaviour == this && other != popup)
            {
                other.Position = other.Position with { Y = popup.Position.Y - RowHeight };
                MakeRoomFor(other);
            }
        }
    }

    private StageObject Effect(string sprite, Vec2 position, Color color, int scale, Seconds delay)
    {
        var effect = Game.Battle.Root.AddSprite(sprite, position);
        effect.Origin = Anchor.Centre;
        effect.Scale = new Vec2(scale, scale);
        effect.Color = color;
        effect.Layer = Layers.Battlers + 1;
        effect.Sprite.Play(delay, loop: false, Stage.RemoveSubject);
        return effect;
    }
}
