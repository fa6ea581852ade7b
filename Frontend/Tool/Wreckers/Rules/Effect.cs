using Reprise.Core.Numerics;

namespace Reprise.Frontend.Wreckers.Rules;

internal enum EffectKind
{
    Splinters,
    Sparks,
    Splash,
    Exhaust,
}

/// <summary>
/// A burst of particles. Only its start is state, so that it rolls back, and drawing works out the rest.
/// </summary>
internal readonly record struct Effect(Vec2 Position, Fixed Strength, int Frame, EffectKind Kind)
{
    public const int Ticks = 48;
}
