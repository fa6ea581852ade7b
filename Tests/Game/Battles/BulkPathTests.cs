using CsCheck;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Effects;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Battles;

/// <summary>Each game here is played three ways: with the bulk paths, without them, and switching at random.</summary>
public class BulkPathTests
{
    [Test]
    public void Bulk_updates_and_the_broad_phase_leave_the_state_that_the_plain_rules_do()
    {
        var grazed = 0;
        var removed = 0;
        Play(cases: 40, ticks: 40, drawsEvery: 8, (game, tick) =>
        {
            grazed += game.Cues.ToArray().Count(cue => cue.Name == "graze");
            removed += tick == 39 ? 150 + (39 * 3) - game.Battle.BulletCount : 0;
        });

        Assert.That(new[] { grazed, removed }, Is.All.GreaterThan(200));
    }

    [Test]
    public void Bulk_drawing_writes_the_quads_that_the_canvas_does()
    {
        var quads = 0;
        Play(cases: 25, ticks: 12, drawsEvery: 1, (game, _) => quads += game.DrawList.Quads.Length);

        Assert.That(quads, Is.GreaterThan(25 * 12 * 100));
    }

    [Test]
    public void A_run_of_inert_objects_is_walked_again_once_one_of_them_has_work([Range(0, 3)] int change)
    {
        var game = new Rehearsal();
        var logger = new Logger(game);
        var parent = game.Begin().Scene.Add(game.Stage.Plain.Create());
        var first = parent.Add(logger.Create());
        var inert = Enumerable.Range(0, 9).Select(_ => parent.Add(game.Stage.Plain.Create())).ToList();
        inert.ForEach(each => each.Layer = 1 + inert.IndexOf(each));
        int Drawn()
        {
            game.Advance(default, present: false);
            return game.Cues.ToArray().Count(cue => cue.Kind == CueKind.Log);
        }

        Assert.That(new[] { Drawn(), Drawn(), Drawn() }, Is.All.EqualTo(1));
        var before = game.State.Save();
        if (change == 0)
        {
            inert[4].Add(logger.Create());
        }
        else if (change == 1)
        {
            parent.Add(logger.Create()).Layer = 4.5;
        }
        else
        {
            inert[change == 2 ? 8 : 0].Remove();
            first.Layer = 4.5;
            parent.Add(logger.Create()).Layer = 20;
        }

        Assert.That(new[] { Drawn(), Drawn(), Drawn() }, Is.All.EqualTo(2));
        game.State.Restore(before);
        Assert.That(Drawn(), Is.EqualTo(1));
    }

    private static void Play(int cases, int ticks, int drawsEvery, Action<Rehearsal, int> observe)
    {
        Rehearsal[] games = [Bout.With(waveAlone: true), Bout.With(waveAlone: true), Bout.With(waveAlone: true)];
        var plain = games[0];
        var start = plain.State.Save();
        plain.Stage.TakesShortcuts = false;
        Gen.ULong.Check(cases, seed =>
        {
            Array.ForEach(games, game => game.State.Restore(start));
            var switches = new Rng(seed);
            for (var tick = 0; tick < ticks; tick++)
            {
                games[2].Stage.TakesShortcuts = switches.Next(3) > 0;
                var isDrawn = tick % drawsEvery == 0;
                Array.ForEach(games, game => Tick(game, seed, tick, isDrawn));
                var expected = plain.State.Save();
                foreach (var game in games[1..])
                {
                    var differences = game.State.Matches(expected) ? [] : game.State.Diff(expected, game.State.Save());
                    Assert.That(differences.Take(5), Is.Empty);
                    Assert.That(game.DrawList.Quads.SequenceEqual(plain.DrawList.Quads), $"The quads of tick {tick}");
                }

                observe(plain, tick);
            }
        });
    }

    private static void Tick(Rehearsal game, ulong seed, int tick, bool isDrawn)
    {
        var random = new Rng(seed + (ulong)tick);
        Scatter(game, tick == 0 ? 150 : 3, ref random);
        Meddle(game, ref random);
        var before = game.State.Save();
        if (tick % 5 == 0)
        {
            // A future that is rolled back must leave nothing in what is remembered of the objects.
            var other = new Rng(seed);
            Scatter(game, 20, ref other);
            Meddle(game, ref other);
            game.Advance(default, present: false);
            game.State.Restore(before);
        }
        else if (tick % 5 == 2)
        {
            game.State.Restore(before);
        }

        game.Advance((Buttons)random.Next(16), present: isDrawn);
    }

    /// <summary>Changes some of the bullets that are there, as a wave may at any time.</summary>
    private static void Meddle(Rehearsal game, ref Rng random)
    {
        var pool = game.Battle.Dodging.Bullets.Pool;
        foreach (var handle in pool)
        {
            var bullet = game.Stage[pool[handle].Object];
            if (random.Next(12) == 0 && bullet.IsOnStage && game.Stage[bullet.Bullet.Sprite] is { Exists: true } sprite)
            {
                var physics = bullet.Physics;
                Vary(bullet, sprite.Sprite, ref physics, ref random);
                if (physics != bullet.Physics)
                {
                    bullet.Physics = physics;
                }
            }
        }
    }

    /// <summary>
    /// Adds bullets of every sort, most of them plain, under the battle or under a parent that is turned and stretched.
    /// </summary>
    private static void Scatter(Rehearsal game, int count, ref Rng random)
    {
        var (dodging, parent) = (game.Battle.Dodging, game.Battle.Root);
        if (random.Next(3) == 0)
        {
            parent = parent.Add(game.Stage.Plain.Create(dodging.Soul.Position));
            if (random.Next(3) > 0)
            {
                (parent.Rotation, parent.Scale) = (new(Spread(ref random, 3)), Point(ref random, 2));
            }
        }

        for (var i = 0; i < count; i++)
        {
            var place = (parent == game.Battle.Root ? dodging.Soul.Position : default) + Point(ref random, random.Next(5) == 0 ? 340 : 70);
            var bullet = parent.Add(dodging.PlainBullet.Create(place));
            var sprite = dodging.PlainBullet.SetSprite(bullet, random.Next(2) == 0 ? "square" : "blink");
            (bullet.Bullet.Damage, bullet.Bullet.TimeBonus, bullet.Bullet.VanishesOffScreen) = (0, 0, random.Next(8) > 0);
            var physics = new Physics { Speed = Spread(ref random, 9), Direction = new(Spread(ref random, 7)), Spin = new(Spread(ref random, 0.3)) };
            for (var changes = random.Next(3); changes > 0; changes--)
            {
                Vary(bullet, sprite, ref physics, ref random);
            }

            if (random.Next(8) > 0)
            {
                bullet.Physics = physics;
            }
        }
    }

    private static void Vary(StageObject bullet, Sprite sprite, ref Physics physics, ref Rng random)
    {
        var (amount, point) = (Spread(ref random, 1), Point(ref random, 4));
        var either = random.Next(2) == 0 ? bullet : sprite.Object;
        var color = Color.Hex(random.Next(1 << 24));
        _ = random.Next(48) switch
        {
            0 => physics.Gravity = amount,
            1 => physics.Friction = amount,
            2 => physics.Velocity = point,
            3 => physics.MatchesRotation = true,
            4 => physics.Speed = 0,
            5 => (physics.Velocity, bullet.Bullet.VanishesOffScreen) = (point * Fixed.MaxValue, false),
            6 => either.Rotation = new(amount * 3),
            7 => either.Scale = point * 2,
            8 => either.Origin = new(point, amount > 0),
            9 => either.Graphics = new() { Spin = new(amount), Grow = amount / 2, RemovesWhenShrunk = true },
            10 => either.Graphics = new() { Fade = 0.2, OnFaded = bullet.Stage.RemoveSubject },
            11 => either.Graphics = new() { Shake = point * 9, ShakeFriction = 0.5 },
            12 => either.TimeScale = 1 + amount,
            13 => either.FlipX = !either.FlipX,
            14 => bullet.IsActive = !bullet.IsActive,
            15 => bullet.Layer += amount,
            16 => bullet.Collider = Collider.Circle(point, amount * 20),
            17 => bullet.Collider = Collider.Line(point * 9, point * -3),
            18 => bullet.Collider = Collider.Polygon(point * 20, new(-point.X * 20, 9), new(3, -point.Y * 20)),
            19 => bullet.Collider = Collider.Group(Collider.Circle(point * 5, 4), Collider.Box(point, point)),
            20 => either.AddSprite("square"),
            21 => sprite.Object with { IsActive = !sprite.Object.IsActive },
            22 => sprite.Object with { Physics = physics },
            23 => Play(sprite, Math.Abs((double)amount) / 10, loops: point.X > 0, lasts: point.Y > 0 ? 0.2 : 9),
            24 => either.Color = color,
            25 => either.Alpha = amount * 2,
            26 => either.InheritsColor = !either.InheritsColor,
            27 => either.IsVisible = !either.IsVisible,
            28 => either.Position += point,
            29 => either.Size = point * 9,
            30 => either.Cutout = new(Left: amount * 4),
            31 => either.ScaleOrigin = new(point * 4),
            32 => sprite.Object.Scale = point * (1 << random.Next(30)),
            33 => sprite.Frame = random.Next(3),
            34 => sprite.WrapsX = either.Scale.X > 1,
            35 => Do(() => either.SetEffect(new Recolor(color))),
            36 => Do(() => either.SlideTo(either.Position + (point * 9), 0.1)),
            37 => Do(either.Remove),
            38 => Do(() => sprite.Swap(amount > 0 ? "blink" : default(Symbol))),
            39 => bullet.Stage.Game.Battle.Dodging.Soul.Add(bullet),
            40 => bullet.Origin = bullet.Origin with { IsExact = !bullet.Origin.IsExact },
            41 => bullet.Collider = Collider.Circle(default, 90),
            42 => bullet.IsCollidable = !bullet.IsCollidable,
            43 => bullet.Parent with { Scroll = point },
            44 => sprite.Object with { Scroll = point * (1 << random.Next(30)) },
            45 => either.Parallax = point,
            _ => (object)0,
        };
    }

    private static int Do(Action action)
    {
        action();
        return 0;
    }

    private static Sprite Play(Sprite sprite, double delay, bool loops, double lasts)
    {
        sprite.Play(delay, loops, sprite.Object.Stage.RemoveSubject, duration: lasts);
        return sprite;
    }

    private static Fixed Spread(ref Rng random, Fixed most) => random.NextFixed(-most, most);

    private static Vec2 Point(ref Rng random, Fixed most) => new(Spread(ref random, most), Spread(ref random, most));

    private sealed class Logger(Rehearsal game) : Behaviour(game, "logger")
    {
        public override void Draw(StageObject self, Canvas canvas) => game.Log("drawn");
    }
}
