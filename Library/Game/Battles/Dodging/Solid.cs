using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A kind of obstacle whose collider the soul can't enter.</summary>
public class Solid : RectangleBehaviour
{
    private const int MaxSteps = 10_000;

    /// <summary>Adds a kind of solid to a game.</summary>
    public Solid(Rpg game, string name)
        : this(game, name, game.Battle.Dodging)
    {
    }

    internal Solid(Rpg game, string name, Dodging dodging)
        : base(game, name) => Use(dodging.SolidData);

    /// <summary>The damage of being squeezed between it and something else. The default is 80.</summary>
    public int SquishDamage { get; init; } = 80;

    /// <summary>Makes one that is a rectangle.</summary>
    public StageObject Create(Vec2 topLeft, Vec2 size)
    {
        var self = Create(topLeft);
        self.Size = size;
        self.Collider = Collider.Box(default, size);
        return self;
    }

    /// <summary>Moves it a pixel at a time, across and then down, pushing the soul ahead of it.</summary>
    public void Move(StageObject self, Vec2 by)
    {
        Shove(self, by.X, new(by.X.Sign, 0));
        Shove(self, by.Y, new(0, by.Y.Sign));
    }

    /// <summary>Runs when it pushes the soul into something else.</summary>
    public virtual void OnSquish(StageObject self, StageObject soul)
    {
        if (!soul.Soul.IsInvulnerable && SquishDamage > 0)
        {
            ((Soul)soul.Behaviour).Hurt(soul, SquishDamage, 40);
        }
    }

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        self.Layer = Layers.AboveArena;
        self.Color = Palette.Brass;
        Game.Battle.Dodging.SolidData[self].Object = self.Handle;
    }

    private void Shove(StageObject self, Fixed distance, Vec2 step)
    {
        for (var left = Fixed.Min(Fixed.Abs(distance), MaxSteps); left > 0; left -= 1)
        {
            self.Position += step * Fixed.Min(left, 1);
            foreach (var soul in Game.Battle.Dodging.Souls)
            {
                if (self.CollidesWith(soul))
                {
                    Push(self, soul, step);
                }
            }
        }
    }

    private void Push(StageObject self, StageObject soul, Vec2 step)
    {
        self.IsCollidable = false;
        var gaveWay = ((Soul)soul.Behaviour).Move(soul, step);
        self.IsCollidable = true;
        if (!gaveWay)
        {
            OnSquish(self, soul);
        }
    }
}

internal struct SolidState
{
    public Handle<Node> Object;
}
