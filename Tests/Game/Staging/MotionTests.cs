using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using static Reprise.Tests.Game.Rehearsal;

namespace Reprise.Tests.Game.Staging;

public class MotionTests
{
    private Rehearsal game;
    private StageObject thing;

    [SetUp]
    public void AddThing()
    {
        game = new Rehearsal().Begin();
        thing = game.Scene.Add(game.Rectangles.Create(new(200, 150)));
        thing.Size = new(40, 20);
    }

    // The figures were measured in Kristal.
    [Test]
    public void Origins_scale_rotation_and_flips_compose_as_in_Kristal()
    {
        void Corners(double x1, double y1, double x2, double y2)
        {
            AssertNear(thing.Transform.Apply(default), x1, y1);
            AssertNear(thing.Transform.Apply(thing.Size), x2, y2);
        }

        (thing.Origin, thing.Scale, thing.Rotation) = (Anchor.Feet, new(2, 3), Angle.FromDegrees(30));
        Corners(195.359, 78.038, 234.641, 170);
        thing.ScaleOrigin = new Anchor(default);
        Corners(192.679, 122.679, 231.962, 214.641);
        thing.RotationOrigin = new Anchor(new(1, 0.5));
        Corners(190.359, 111.340, 229.641, 203.301);
        thing.Origin = new(new(7, 3), IsExact: true);
        Corners(203.359, 128.340, 242.641, 220.301);
        thing.FlipX = true;
        Corners(236.641, 128.340, 197.359, 220.301);
    }

    [Test]
    public void Points_convert_between_spaces_and_an_origin_shifts_in_place()
    {
        thing.Scale = new(2, 2);
        var child = thing.Add(game.Stage.Plain.Create(new(5, 5)));
        AssertNear(child.PointIn(game.Scene, new(1, 0)), 212, 160);
        child.ScreenPosition = new(220, 150);
        AssertNear(child.Position, 10, 0);
        thing.ShiftOrigin(Anchor.Centre);
        AssertNear(child.ScreenPosition, 220, 150);
    }

    [Test]
    public void Parallax_holds_back_a_part_of_the_scroll()
    {
        var scene = game.Scene;
        (scene.Scroll, thing.Parallax) = (new(100, 40), new(0.25, 0));
        AssertNear(thing.ScreenTransform.Offset, 175, 150);
    }

    [Test]
    public void Speed_follows_the_direction_from_before_gravity_and_spin()
    {
        thing.Physics = new() { Speed = 4, Gravity = 6, Spin = new(1), Friction = 2 };
        game.Run();

        AssertNear(thing.Position, 202, 150);
        AssertNear(new(thing.Physics.Speed, thing.Physics.Direction.Radians), 4, Math.Atan2(3, 4) + 0.5);
    }

    [Test]
    public void Without_speed_gravity_and_friction_work_on_each_axis()
    {
        thing.Physics = new() { Velocity = new(1, 0), Gravity = 3, GravityDirection = Angle.Up, Friction = 1 };
        game.Run(3);
        AssertNear(thing.Position, 200.25, 147);
    }

    [Test]
    public void A_matched_rotation_steers_and_spins_in_place_of_the_direction()
    {
        (thing.Rotation, thing.Physics) = (Angle.Down, new() { Speed = 2, Spin = new(1), MatchesRotation = true });
        game.Run();

        AssertNear(thing.Position, 200, 151);
        AssertNear(new(thing.Rotation.Radians, thing.Physics.Direction.Radians), (Math.PI / 2) + 0.5, 0);
    }

    [Test]
    public void A_time_scale_reaches_children()
    {
        var child = thing.Add(game.Stage.Plain.Create());
        (thing.TimeScale, child.Physics) = (3, new() { Velocity = new(2, 0) });
        game.Run(2);
        AssertNear(child.Position, 6, 0);
    }

    [Test]
    public void Slides_land_exactly()
    {
        thing.SlideTo(new(7, 9), 0.5, Easing.Out(Curve.Expo));
        Assert.That((game.RunUntil(() => !thing.IsSliding), thing.Position), Is.EqualTo((31, new Vec2(7, 9))));
        thing.SlideAtSpeed(new(37, 49), 3);
        Assert.That((game.RunUntil(() => !thing.IsSliding), thing.Position), Is.EqualTo((34, new Vec2(37, 49))));
    }

    [Test]
    public void Fading_and_shrinking_remove()
    {
        var other = game.Scene.Add(game.Stage.Plain.Create());
        other.Graphics = new() { Grow = -0.125, GrowAxes = new(0, -0.125), RemovesWhenShrunk = true };
        thing.Graphics = new() { Fade = 0.125, OnFaded = game.Stage.RemoveSubject };

        Assert.That((game.RunUntil(() => !other.Exists), game.RunUntil(() => !thing.Exists)), Is.EqualTo((8, 8)));
    }

    [Test]
    public void A_shake_swings_and_dies_away()
    {
        thing.Shake(new(3, 0), 1);
        Assert.That(Enumerable.Range(0, 4).Select(_ => (game.Run(2), thing.Transform.Offset.X).X), Is.EqualTo(new Fixed[] { 198, 201, 200, 200 }));
    }

    [Test]
    public void The_draw_list_has_the_tint_the_cutout_and_the_order()
    {
        (thing.Color, thing.Alpha, thing.Cutout) = (Color.Hex(0xFF8000), 0.5, new(Left: 5, Bottom: 4));
        var child = thing.AddSprite("square", new(10, 0));
        child.InheritsColor = true;
        var hidden = thing.AddSprite("square");
        hidden.IsVisible = false;
        var quads = game.Run().DrawList.Quads.ToArray();

        Assert.That(quads.Select(quad => (quad.Image?.Path, quad.TopLeft.X, quad.BottomRight.Y)), Is.EqualTo(new[] { (null, 200f, 170f), ("sprites/square.png", 210f, 158f) }));
        Assert.That(quads.Select(quad => (quad.Tint, quad.Clip)), Is.All.EqualTo((new Color(255, 128, 0, 128), new PixelRect(205, 0, 435, 166))));
    }

    [Test]
    public void A_sprite_plays_its_frames_in_order_and_stays_on_the_last()
    {
        var sprite = thing.AddSprite("blink").Sprite;
        sprite.Play(1 / 30.0, loop: false, order: [2, 0, 0, 1]);

        Assert.That(string.Concat(Enumerable.Range(0, 10).Select(_ => (sprite.Frame, game.Run()).Frame)), Is.EqualTo("2200001111"));
        Assert.That(sprite.IsPlaying, Is.False);
    }

    [Test]
    public void A_looping_sprite_ends_at_its_duration()
    {
        var sprite = thing.AddSprite("blink");
        sprite.Sprite.Play(1 / 30.0, then: game.Stage.RemoveSubject, duration: 0.24);
        Assert.That(game.RunUntil(() => !sprite.Exists), Is.EqualTo(15));
    }

    [Test]
    public void A_wrapped_sprite_covers_the_screen()
    {
        var sprite = game.Scene.AddSprite("square", new(3, 0)).Sprite;
        sprite.WrapsX = true;
        var tiles = game.Run().DrawList.Quads.ToArray().Where(quad => quad.Image is not null).ToList();

        Assert.That((tiles[0].TopLeft.X, tiles[^1].TopRight.X, tiles.Count), Is.EqualTo((-5f, 643f, 81)));
    }
}
