using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A wave's settings. Those of the arena and the soul count only as the wave is made.</summary>
public struct WaveState
{
    /// <summary>How long it lasts. A negative time is until it says that it is finished.</summary>
    public Seconds Duration;

    /// <summary>The arena's width and height, if not 142.</summary>
    public Vec2? ArenaSize;

    /// <summary>The arena's middle, if not (320, 172).</summary>
    public Vec2? ArenaPosition;

    /// <summary>How far the arena is turned.</summary>
    public Angle ArenaRotation;

    /// <summary>Where the soul starts, if not at an offset from the arena's middle.</summary>
    public Vec2? SoulPosition;

    /// <summary>That offset.</summary>
    public Vec2 SoulOffset;

    /// <summary>Whether there is an arena at all.</summary>
    public bool HasArena;

    /// <summary>Set it to end the wave early.</summary>
    public bool IsFinished;

    internal bool HasNoSoul;
    internal ArrayHandle<Vec2> ArenaShape;
}

/// <summary>A kind of enemy attack. Set timers in <see cref="OnStart"/>, and spawn bullets from them.</summary>
public class Wave : Behaviour
{
    /// <summary>Adds a wave to a game, under the id that <c>--wave</c> takes.</summary>
    public Wave(Rpg game, string name)
        : base(game, name) => Use(Dodging.WaveData);

    /// <summary>How long it lasts. The default is 5 s.</summary>
    public Seconds Duration { get; init; } = 5;

    /// <summary>The arena's width and height, if not 142.</summary>
    public Vec2? ArenaSize { get; init; }

    /// <summary>The arena's corners, if it isn't a rectangle.</summary>
    public IReadOnlyList<Vec2> ArenaShape { get; init; } = [];

    /// <summary>The enemies' turn that is under way.</summary>
    protected Dodging Dodging => Game.Battle.Dodging;

    /// <summary>Runs once the arena and the soul exist, half a second before the start.</summary>
    public virtual void OnArenaEnter(StageObject self)
    {
    }

    /// <summary>Runs on the tick of its first update.</summary>
    public virtual void OnStart(StageObject self)
    {
    }

    /// <summary>Whether the waves may end once their time is up.</summary>
    public virtual bool CanEnd(StageObject self) => true;

    /// <summary>Runs as it ends, while its bullets are still there.</summary>
    public virtual void OnEnd(StageObject self, bool partyFell)
    {
    }

    /// <summary>Runs once the arena has closed.</summary>
    public virtual void OnArenaExit(StageObject self)
    {
    }

    /// <summary>One of the enemies that use a wave, at random, or nothing.</summary>
    public StageObject Attacker(StageObject self)
    {
        var enemies = Game.Battle.Enemies;
        var chosen = default(StageObject);
        var seen = 0;
        for (var i = 0; i < enemies.Count; i++)
        {
            chosen = enemies[i].Enemy.Wave == self.Handle && (++seen == 1 || Random.Next(seen) == 0) ? enemies[i] : chosen;
        }

        return chosen;
    }

    /// <summary>Adds a plain bullet with a sprite to the battle.</summary>
    public StageObject Shoot(StageObject self, Symbol sprite, Vec2 position)
    {
        var bullet = Dodging.PlainBullet.Create(position);
        Dodging.PlainBullet.SetSprite(bullet, sprite);
        return Spawn(self, bullet);
    }

    /// <summary>Adds any object to the battle, unless it has a parent, until the waves end. A bullet gets an attacker.</summary>
    public StageObject Spawn(StageObject self, StageObject thing)
    {
        if (thing.Behaviour is Bullet)
        {
            thing.Bullet.Attacker = Attacker(self).Handle;
        }
        else
        {
            Dodging.Own(thing);
        }

        return thing.Parent.Exists ? thing : Game.Battle.Root.Add(thing);
    }

    /// <inheritdoc/>
    protected internal override void OnDestroy(StageObject self) => Stage.Points.Remove(self.Wave.ArenaShape);

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        self.Layer = Layers.Waves;
        self.Wave = new() { Duration = Duration, ArenaSize = ArenaSize, HasArena = true, ArenaShape = Stage.Points.Add([.. ArenaShape]) };
        _ = self.Timer;
    }
}
