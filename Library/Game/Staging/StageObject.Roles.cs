using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Text;

namespace Reprise.Game.Staging;

// The children that most objects have, and the views of objects of those kinds.
public readonly partial record struct StageObject
{
    /// <summary>Its picture, if it is a sprite.</summary>
    public Sprite Sprite => new(this);

    /// <summary>Its words, if it is a text.</summary>
    public Label Label => new(this);

    /// <summary>Itself if it is a timer, or else its first child that is one, which is added if there is none.</summary>
    public Timer Timer
    {
        get
        {
            if (Behaviour == Stage.Timers)
            {
                return new(this, Parent);
            }

            foreach (var child in Children)
            {
                if (child.Behaviour == Stage.Timers)
                {
                    return child.Timer;
                }
            }

            return Add(Stage.Timers.Create()).Timer;
        }
    }

    /// <summary>Adds a still sprite as a child.</summary>
    public StageObject AddSprite(Symbol name, Vec2 position = default) => Add(Stage.Game.Sprites.Create(position)).Sprite.Set(name).Object;

    /// <summary>Adds a text as a child, all showing.</summary>
    public StageObject AddText(ReadOnlySpan<char> markup, Vec2 position = default) => Add(Stage.Game.Labels.Create(position)).Label.Show(markup).Object;
}
