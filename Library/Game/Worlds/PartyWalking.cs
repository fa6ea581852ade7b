using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>
/// Lets each player walk their own hero. A hero leaves the line when its player steers it, and goes back when that
/// player is away or left behind. All stay within one screen.
/// </summary>
internal sealed class PartyWalking(Rpg game)
{
    /// <summary>Faster than anyone runs.</summary>
    private const int CatchUpSpeed = 14;

    private const Buttons Directions = Buttons.Left | Buttons.Right | Buttons.Up | Buttons.Down;

    private static readonly Vec2 MaxSpread = new(560, 360);

    public bool IsOn => game.EachPlayerWalks && game.IsCoop;

    /// <summary>How far from the leader the camera must look to have everyone in view.</summary>
    public Vec2 CameraShift
    {
        get
        {
            if (!IsOn || game.Cutscenes.HoldsPlayer)
            {
                return default;
            }

            var (low, high) = Bounds();
            return ((low + high) / 2) - World.Player.Position;
        }
    }

    /// <summary>
    /// The buttons that walk the leader. Those of players with their own heroes never do, even if the first is away.
    /// </summary>
    public Controls LeadersControls => IsOn ? game.Seats[0] : game.Seats.OfHero(0);

    private World World => game.World;

    /// <summary>The hero of a player after the first, or nothing.</summary>
    public StageObject HeroOf(int player) =>
        player < game.Party.Count && player <= World.Followers.Count ? World.Followers[player - 1] : default;

    /// <summary>Whether a character has left the line under its player's steering.</summary>
    public bool IsLoose(StageObject who) => IsOn && PlayerOf(who) is not null && IsMarked(who);

    /// <summary>The player after the first whose hero a character is, or null.</summary>
    public int? PlayerOf(StageObject who)
    {
        for (var player = 1; player < game.Players; player++)
        {
            if (HeroOf(player) == who)
            {
                return player;
            }
        }

        return null;
    }

    /// <summary>Has the camera glide, since its goal jumps when a hero leaves the line or rejoins it.</summary>
    public void SmoothCamera()
    {
        if (IsOn && World.Camera.Now.CatchUp == 0)
        {
            World.Camera.Now.CatchUp = CatchUpSpeed;
        }
    }

    public void SteerLeader(StageObject leader)
    {
        if (!IsOn)
        {
            World.Steering.Steer(leader.Character, Steering.WalkSpeed);
            return;
        }

        var from = leader.Position;
        var spread = Spread();
        World.Steering.Steer(leader.Character, Steering.WalkSpeed);
        for (var player = 1; player < game.Players && HasStrayed(spread); player++)
        {
            if (HeroOf(player) is { IsOnStage: true } hero && IsMarked(hero) && !game.Seats[player].IsHeld(Directions))
            {
                Recall(hero);
            }
        }

        Restrain(leader, from, spread);
    }

    public void Steer(StageObject hero, int player)
    {
        ref var data = ref hero.Character.Data;
        var controls = game.Seats[player];
        if (!IsMarked(hero))
        {
            // A scene may have left the hero inside a wall, where it could take no step.
            var canLeave = data.ReturnSpeed == 0 && !hero.Character.IsMoving && controls.IsHeld(Directions);
            if (!canLeave || World.Obstacle(hero, Blockage.Everyone).Exists)
            {
                data.Progress = 0;
                return;
            }

            data.IsDetached = true;
            data.Progress = 1;
        }

        if (!game.Seats.IsPresent(player) || World.Obstacle(hero, Blockage.Everyone).Exists)
        {
            Recall(hero);
            return;
        }

        var from = hero.Position;
        var spread = Spread();
        var runTicks = data.Progress.Floor() - 1;
        World.Steering.Steer(hero.Character, controls, ref runTicks, Steering.WalkSpeed);
        data.Progress = runTicks + 1;

        // A leader whose player is away is brought along, so that an empty chair holds nobody up.
        if (HasStrayed(spread) && !game.Seats.IsPresent(0))
        {
            World.Player.Position = from;
            World.Followers.Align(hero.Character.Facing, spacing: 0);
        }

        Restrain(hero, from, spread);
    }

    /// <summary>
    /// Offers each press of Confirm to what is in front of that player's hero, and says whether anything took one.
    /// </summary>
    public bool Interact()
    {
        for (var player = 0; player < game.Players; player++)
        {
            var hero = player > 0 && HeroOf(player) is { IsOnStage: true } own && IsMarked(own) ? own : World.Player;
            if (game.Seats[player].IsPressed(Buttons.Confirm) && Contacts.Interact(World.Rules, hero.Character))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The leader, or a hero who has left the line and is nearer to a point.</summary>
    public StageObject NearestTo(Vec2 point)
    {
        var nearest = World.Player;
        for (var player = 1; player < game.Players && IsOn; player++)
        {
            var hero = HeroOf(player);
            if (hero.IsOnStage && IsMarked(hero) && (hero.Position - point).Length < (nearest.Position - point).Length)
            {
                nearest = hero;
            }
        }

        return nearest;
    }

    // A hero never patrols, so its progress along a path is free to hold one more than the ticks that it has run.
    private static bool IsMarked(StageObject hero)
    {
        ref var data = ref hero.Character.Data;
        return data.Progress > 0 && data.IsDetached && data.ReturnSpeed == 0;
    }

    private static void Recall(StageObject hero)
    {
        hero.Character.Data.Progress = 0;
        hero.Character.Data.ReturnSpeed = CatchUpSpeed;
    }

    private void Restrain(StageObject who, Vec2 from, Vec2 spreadBefore)
    {
        if (HasStrayed(spreadBefore))
        {
            who.Position = from;
            who.Character.Data.Stride = 0;
        }
    }

    private bool HasStrayed(Vec2 spreadBefore)
    {
        var limit = Vec2.Max(MaxSpread, spreadBefore);
        return Vec2.Max(Spread(), limit) != limit;
    }

    private Vec2 Spread()
    {
        var (low, high) = Bounds();
        return high - low;
    }

    private (Vec2 Low, Vec2 High) Bounds()
    {
        var low = World.Player.Position;
        var high = low;
        for (var player = 1; player < game.Players; player++)
        {
            if (HeroOf(player) is { IsOnStage: true } hero && IsMarked(hero))
            {
                low = Vec2.Min(low, hero.Position);
                high = Vec2.Max(high, hero.Position);
            }
        }

        return (low, high);
    }
}
