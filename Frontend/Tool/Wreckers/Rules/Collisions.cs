using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>Turns a step's events into lost crates, stunned drones, sounds and effects.</summary>
internal sealed class Collisions(WharfWreckers game)
{
    private const int StunSpeed = 9;
    private const int StunTicks = 45;
    private const double QuietSpeed = 1.2;

    // A falling pile makes dozens of knocks at once, and a few stand for them all.
    private const int KnocksPerTick = 2;

    public void React()
    {
        var knocks = 0;
        foreach (var happening in game.World.Events)
        {
            if (happening.Kind == ContactEventKind.SensorBegan)
            {
                // The water is made before all that can fall into it, so it is A.
                Sink(game.World.Get(happening.BodyB));
            }
            else if (happening.Kind == ContactEventKind.ContactBegan && happening.Speed > QuietSpeed)
            {
                Strike(happening, ref knocks);
            }
        }
    }

    private void Sink(Body body)
    {
        var part = Part.Of(body);
        if (part.Kind is not (PartKind.Crate or PartKind.Ball) || body.LinearDamping > 1)
        {
            return;
        }

        var strength = Fixed.Clamp(body.Velocity.Length / 14, 0.3, 1);
        game.Show(EffectKind.Splash, new(body.Position.X, Harbour.WaterLine), strength);
        game.Play("splash", strength, game.Random.NextFixed(0.8, 1.25));
        if (part.Kind != PartKind.Crate)
        {
            return;
        }

        // A wet crate is out of the game, and drifts down through everything.
        body.LinearDamping = 7;
        body.AngularDamping = 3;
        foreach (var fixture in body.Fixtures)
        {
            fixture.CollidesWith = 0;
        }

        game.Crews[part.Seat].Crates -= game.Phase is Phase.Playing or Phase.Practice ? 1 : 0;
    }

    private void Strike(in ContactEvent happening, ref int knocks)
    {
        var first = Part.Of(game.World.Get(happening.BodyA));
        var second = Part.Of(game.World.Get(happening.BodyB));
        var (lesser, greater) = first.Kind <= second.Kind ? (first, second) : (second, first);
        var strength = Fixed.Min(1, happening.Speed / 14);
        switch (lesser.Kind, greater.Kind)
        {
            case (PartKind.Border, PartKind.Drone):
                break;
            case (PartKind.Crate, PartKind.Ball):
                game.Show(EffectKind.Splinters, happening.Point, strength);
                game.Play(strength > 0.5 ? "smash" : "knock", 0.4 + (strength * 0.6), game.Random.NextFixed(0.8, 1.1));
                Rumble(strength);
                break;
            case (PartKind.Drone, PartKind.Ball) when happening.Speed > StunSpeed:
                game.Crews[lesser.Seat].StunTicks = StunTicks;
                game.Show(EffectKind.Sparks, happening.Point, 1);
                game.Play("zap", 1, 1);
                Rumble(1);
                break;
            case (PartKind.Drone or PartKind.Ball or PartKind.Sail, PartKind.Drone or PartKind.Ball):
                game.Show(EffectKind.Sparks, happening.Point, strength);
                game.Play("clang", 0.3 + (strength * 0.7), game.Random.NextFixed(0.9, 1.1));
                break;
            case var _ when knocks++ < KnocksPerTick:
                game.Play("knock", 0.15 + (strength * 0.8), game.Random.NextFixed(0.85, 1.4));
                break;
        }
    }

    private void Rumble(Fixed strength)
    {
        if (strength > 0.5)
        {
            game.Emit(new(CueKind.Rumble) { Volume = strength });
        }
    }
}
