using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Benchmarks;

/// <summary>Games that have been brought to a frame worth measuring.</summary>
internal static class Scenes
{
    /// <summary>The bundled game in the middle of a wave that never ends, with more bullets circling the soul.</summary>
    public static Rpg Wave(int bullets, int players = 1)
    {
        var game = new Marigold();
        game.Start(new StartConditions { Players = players }.With(Rpg.EncounterOption, "house").With(Rpg.WaveOption, "sparks"));
        while (game.Battle.Dodging.Clock < 2)
        {
            game.Advance(default);
        }

        var (dodging, centre) = (game.Battle.Dodging, game.Battle.Dodging.Soul.Position);
        dodging.Soul.Soul.Invulnerability = Fixed.MaxValue / 2;
        foreach (var child in game.Battle.Root.Children)
        {
            if (child.Behaviour is Wave)
            {
                child.Wave.Duration = -1;
            }
        }

        for (var i = 0; i < bullets; i++)
        {
            var (radius, angle) = ((Fixed)(45 + (i % 76)), new Angle(i * 2.4));
            var bullet = game.Battle.Root.Add(dodging.PlainBullet.Create(centre + (angle.Direction * radius)));
            dodging.PlainBullet.SetSprite(bullet, "bullets/spark");
            bullet.Physics = new() { Speed = radius / 20, Direction = angle + Angle.Down, Spin = new(0.05) };
        }

        game.Advance(default);
        return game;
    }
}
