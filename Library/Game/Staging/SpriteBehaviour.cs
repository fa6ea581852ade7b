using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>The kind of object that shows a picture or an animation.</summary>
public class SpriteBehaviour : Behaviour
{
    // A picture shrunk so far that it would repeat more often than this is no longer a picture.
    private const int MaxRepeats = 256;

    /// <summary>Adds a kind of sprite to a game.</summary>
    public SpriteBehaviour(Rpg game, string name)
        : base(game, name) => Use(Stage.Animations.Data);

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        self.Sprite.Animate();
        base.Update(self);
    }

    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording && self.Sprite is { Name.IsNone: false } sprite)
        {
            var image = sprite.Image;
            var (low, high) = sprite.WrapsX || sprite.WrapsY ? canvas.VisibleArea : default;
            var (left, right) = sprite.WrapsX ? Repeats(low.X, high.X, image.Width) : default;
            var (top, bottom) = sprite.WrapsY ? Repeats(low.Y, high.Y, image.Height) : default;
            for (var row = top; row <= bottom; row++)
            {
                for (var column = left; column <= right; column++)
                {
                    canvas.Image(image, image.Size * new Vec2(column, row));
                }
            }
        }

        base.Draw(self, canvas);
    }

    /// <inheritdoc/>
    protected internal override void OnDestroy(StageObject self) => Stage.Animations.Orders.Remove(Stage.Animations.Data[self].Order);

    private static (int First, int Last) Repeats(Fixed low, Fixed high, int length)
    {
        var first = Math.Min((low / length).Floor(), int.MaxValue - MaxRepeats - 1);
        return (first, Math.Min((high / length).Floor(), first + MaxRepeats));
    }
}
