using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

/// <summary>How an object's look changes by itself. Rates are for each thirtieth of a second, as in Kristal.</summary>
public record struct Graphics
{
    /// <summary>How fast the alpha approaches <see cref="FadeTo"/>. Arriving zeroes both.</summary>
    public Fixed Fade;

    /// <summary>The alpha to reach.</summary>
    public Fixed FadeTo;

    /// <summary>Runs when the fade arrives.</summary>
    public Callback OnFaded;

    /// <summary>What is added to both scales.</summary>
    public Fixed Grow;

    /// <summary>What is added to each scale besides.</summary>
    public Vec2 GrowAxes;

    /// <summary>What is added to the rotation.</summary>
    public Angle Spin;

    /// <summary>How far the object is thrown aside. Each swing reverses it.</summary>
    public Vec2 Shake;

    /// <summary>What each swing takes from the shake.</summary>
    public Fixed ShakeFriction;

    /// <summary>The time between swings.</summary>
    public Seconds ShakeDelay;

    /// <summary>Whether to remove the object when either scale reaches zero.</summary>
    public bool RemovesWhenShrunk;

    private Seconds sinceSwing;

    internal void Step(StageObject self)
    {
        ref var node = ref self.Node;
        var rate = self.Stage.Rate;
        if (Fade != 0 && node.Alpha != FadeTo)
        {
            node.Alpha = Fixed.Approach(node.Alpha, FadeTo, Fade * rate);
            if (node.Alpha == FadeTo)
            {
                Fade = FadeTo = 0;
                self.Stage.Run(OnFaded, new(self));
            }
        }

        node.Scale += (GrowAxes + new Vec2(Grow, Grow)) * rate;
        if (RemovesWhenShrunk && (node.Scale.X <= 0 || node.Scale.Y <= 0))
        {
            node.Scale = default;
            self.Remove();
        }

        node.Rotation += Spin * rate;
        if (Shake != default)
        {
            Swing(self.Stage.DeltaTime);
        }
    }

    private void Swing(Seconds elapsed)
    {
        var delay = ShakeDelay > 0.001 ? ShakeDelay : 2 / 30.0;
        for (sinceSwing += elapsed; sinceSwing >= delay && Shake != default; sinceSwing -= delay)
        {
            Shake = -new Vec2(Fixed.Approach(Shake.X, 0, ShakeFriction), Fixed.Approach(Shake.Y, 0, ShakeFriction));
        }
    }
}
