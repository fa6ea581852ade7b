using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>Those who walk in the player's footsteps, each 0.4 seconds of walking behind the one before.</summary>
public sealed class Followers
{
    private const int Gap = 24;
    private const int Spacing = 48;

    private readonly Rpg game;
    private readonly StateList<Handle<Node>> line;

    // The newest is last.
    private readonly StateList<Footstep> trail;

    internal Followers(Rpg game)
    {
        this.game = game;
        line = game.State.List<Handle<Node>>("World.Followers");
        trail = game.State.List<Footstep>("World.Trail");
    }

    /// <summary>How many there are.</summary>
    public int Count => line.Count;

    /// <summary>Whether any is still on the way back after <see cref="Attach"/>.</summary>
    public bool AreReturning
    {
        get
        {
            var any = false;
            for (var i = 0; i < Count; i++)
            {
                any |= this[i].IsOnStage && this[i].Character.Data.ReturnSpeed > 0;
            }

            return any;
        }
    }

    /// <summary>
    /// The first of the game's editions in which they <see cref="LineUp"/> on arriving at a map and after a cutscene.
    /// Before it they arrive on one spot, and regroup in a straight line. The default is 1.
    /// </summary>
    public int LineUpFromEdition { get; set; } = 1;

    internal bool LinesUp => game.Editions.Engine >= 2 && game.Editions.Current >= LineUpFromEdition;

    /// <summary>One of them, nearest first.</summary>
    public StageObject this[int index] => game.Stage[line[index]];

    /// <summary>Puts a character at the end of the line.</summary>
    public void Add(StageObject character) => line.Add(character.Character.Object.Handle);

    /// <summary>Leaves them where they are, for a cutscene to move.</summary>
    public void Detach() => SetAll(isDetached: true, 0);

    /// <summary>Has them walk back to their places, and follow again.</summary>
    public void Attach(Fixed? speed = null) => SetAll(isDetached: true, Fixed.Max(0.01, speed ?? 6));

    /// <summary>Puts them in their places at once, following.</summary>
    public void Snap()
    {
        SetAll(isDetached: false, 0);
        for (var i = 0; i < Count && trail.Count > 0; i++)
        {
            (this[i].Position, this[i].Character.Facing) = PlaceOf(i);
        }
    }

    /// <summary>Makes their places a straight line behind the player, or behind a point.</summary>
    public void Align(Facing? facing = null, Vec2? head = null, Fixed? spacing = null)
    {
        var player = game.World.Player;
        var (way, start) = (facing ?? player.Character.Facing, head ?? player.Position);
        trail.Clear();
        for (var age = Count * Gap; age >= 0; age--)
        {
            trail.Add(new(start - (way.Direction() * (spacing ?? Spacing) * age / Gap), way));
        }

        trail[trail.Count - 1] = new(player.Position, way);
    }

    /// <summary>Makes their places a line behind the player, which bends to keep out of walls and doorways.</summary>
    public void LineUp()
    {
        Prune();
        var player = game.World.Player;
        var way = player.Character.Facing;
        List<Vec2> places = [player.Position];
        for (var i = 0; i < Count; i++)
        {
            // The best place has room for the rest straight behind it, and the next best for one more anywhere.
            var left = Count - i;
            var options = NextPlaces(places)
                .OrderByDescending(place => IsClear(this[i], places, (place - places[i]) * left))
                .ThenByDescending(place => left == 1 || NextPlaces([.. places, place]).Any());
            places.Add(options.FirstOrDefault(places[i]));
        }

        trail.Clear();
        for (var i = Count; i > 0; i--)
        {
            for (var step = 0; step < Gap; step++)
            {
                var facing = step == 0 ? way : way.Toward(places[i - 1] - places[i]);
                trail.Add(new(Vec2.Lerp(places[i], places[i - 1], (Fixed)step / Gap), facing));
            }
        }

        trail.Add(new(player.Position, way));
    }

    /// <summary>Makes their places where they stand now, so that they don't jump when the player next walks.</summary>
    public void Interpolate()
    {
        Prune();
        trail.Clear();
        for (var i = Count - 1; i >= 0; i--)
        {
            var (from, to) = (this[i].Position, i == 0 ? game.World.Player.Position : this[i - 1].Position);
            for (var step = 0; step < Gap; step++)
            {
                trail.Add(new(Vec2.Lerp(from, to, (Fixed)step / Gap), this[i].Character.Facing.Toward(to - from)));
            }
        }

        trail.Add(new(game.World.Player.Position, game.World.Player.Character.Facing));
    }

    internal void Clear(bool keepsTrail = false)
    {
        line.Clear();
        if (!keepsTrail)
        {
            trail.Clear();
        }
    }

    internal void Update(StageObject player)
    {
        Prune();
        var hasMoved = trail.Count > 0 && trail[trail.Count - 1].Position != player.Position;
        if (hasMoved || trail.Count == 0)
        {
            trail.Add(new(player.Position, player.Character.Facing));
        }

        while (trail.Count > ((Count + 1) * Gap) + 1)
        {
            trail.RemoveAt(0);
        }

        for (var i = 0; i < Count; i++)
        {
            var (follower, (place, facing)) = (this[i].Character, PlaceOf(i));
            ref var data = ref follower.Data;
            if (follower.IsMoving || (data.ReturnSpeed == 0 && (data.IsDetached || !hasMoved)))
            {
                continue;
            }

            var (from, reach) = (follower.Object.Position, data.ReturnSpeed > 0 ? data.ReturnSpeed * game.Stage.Rate : Fixed.MaxValue);
            follower.Object.Position = new(Fixed.Approach(from.X, place.X, reach), Fixed.Approach(from.Y, place.Y, reach));
            follower.Stride(follower.Object.Position - from);
            if (follower.Object.Position == place)
            {
                (data.Facing, data.ReturnSpeed, data.IsDetached) = (facing, 0, false);
            }
        }
    }

    /// <summary>Where the next follower could stand: straight on, to either side or back, and then the same but nearer.</summary>
    private IEnumerable<Vec2> NextPlaces(List<Vec2> places)
    {
        var way = game.World.Player.Character.Facing;
        var onward = way.Toward(places.Count == 1 ? -way.Direction() : places[^1] - places[^2]);
        return
            from reach in (int[])[Spacing, Spacing * 2 / 3]
            from turns in (int[])[0, 3, 1, 2]
            let step = ((Facing)(((int)onward + turns) % 4)).Direction() * reach
            where IsClear(this[places.Count - 1], places, step)
            select places[^1] + step;
    }

    /// <summary>Whether a follower could walk a step from the last of some places, and end clear of them all.</summary>
    private bool IsClear(StageObject follower, List<Vec2> places, Vec2 step)
    {
        var probes = (step.Length * 4 / Spacing).Ceiling();
        var doors = game.World.Inhabitants().FindAll(each => each.Behaviour is Transition);
        var home = follower.Position;
        var goal = places[^1] + step;
        var isClear = Vec2.Max(default, Vec2.Min(goal, game.World.Root.Size)) == goal
            && places.TrueForAll(place => (goal - place).Length >= Spacing / 2);
        for (var probe = 1; probe <= probes && isClear; probe++)
        {
            follower.Position = places[^1] + (step * probe / probes);
            isClear = !game.World.Obstacle(follower, Blockage.Everyone).Exists && !doors.Exists(follower.CollidesWith);
        }

        follower.Position = home;
        return isClear;
    }

    private Footstep PlaceOf(int index) => trail[Math.Max(0, trail.Count - 1 - ((index + 1) * Gap))];

    private void Prune()
    {
        for (var i = Count - 1; i >= 0; i--)
        {
            if (!this[i].IsOnStage)
            {
                line.RemoveAt(i);
            }
        }
    }

    private void SetAll(bool isDetached, Fixed returnSpeed)
    {
        Prune();
        for (var i = 0; i < Count; i++)
        {
            ref var data = ref this[i].Character.Data;
            (data.IsDetached, data.ReturnSpeed) = (isDetached, returnSpeed);
        }
    }

    private record struct Footstep(Vec2 Position, Facing Facing);
}
