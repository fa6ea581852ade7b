using System.ComponentModel;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>How a battler stands. Each has a sprite named after it in lower case, and falls back on <c>idle</c>.</summary>
public enum Pose
{
    /// <summary>At rest.</summary>
    Idle,

    /// <summary>Striking, for a moment.</summary>
    Attack,

    /// <summary>Acting, casting or using an item, for a moment.</summary>
    Act,

    /// <summary>Flinching, for a moment.</summary>
    Hurt,

    /// <summary>Braced.</summary>
    Defend,

    /// <summary>Out of health.</summary>
    Down,

    /// <summary>Celebrating.</summary>
    Victory,

    /// <summary>Won over.</summary>
    Spared,
}

/// <summary>A kind of hero or enemy. Its object stands on its position, at twice its sprite's size.</summary>
public abstract class Battler : Behaviour
{
    private const int MomentTicks = 36;

    private readonly Symbol[] poses;

    private protected Battler(Rpg game, string name, string? sprites)
        : base(game, name)
    {
        Use(game.Battle.BattlerData);
        Title = name;
        poses = sprites is null ? [] : [.. Enum.GetNames<Pose>().Select(pose => $"{sprites}/{pose.ToLowerInvariant()}")
            .Select(path => new Symbol(game.Assets.Sprites.Find(path) is null ? $"{sprites}/idle" : path))];
    }

    /// <summary>What the player sees it called. The default is its name.</summary>
    public string Title { get; init; }

    /// <summary>Its health at the start.</summary>
    public int MaxHealth { get; init; } = 100;

    /// <summary>Its attack at the start.</summary>
    public int Attack { get; init; } = 1;

    /// <summary>Its defence at the start.</summary>
    public int Defence { get; init; }

    /// <summary>The sound of its speech.</summary>
    public Symbol Voice { get; init; } = "voice";

    /// <summary>The current battle.</summary>
    protected Battle Battle => Game.Battle;

    /// <summary>Takes a pose. After one that lasts a moment, it goes back to <see cref="RestingPose"/>.</summary>
    public virtual void SetPose(StageObject self, Pose pose) => Strike(self, pose);

    /// <summary>The earlier name of <see cref="SetPose"/>, which calls it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual void Strike(StageObject self, Pose pose)
    {
        ref var data = ref Battle.BattlerData[self];
        var isBrief = pose is Pose.Attack or Pose.Act or Pose.Hurt;
        data.PoseTicks = isBrief ? MomentTicks : 0;
        if (poses.Length > 0)
        {
            var sprite = Stage[data.Sprite].Sprite.Set(poses[(int)pose]);
            sprite.Play(pose == Pose.Attack ? 0.08 : 0.2, loop: pose != Pose.Attack);
            self.Size = sprite.Object.Size;
        }
    }

    /// <summary>Runs before the player gives each turn's commands.</summary>
    public virtual void OnTurnStart(StageObject self)
    {
    }

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        ref var data = ref Battle.BattlerData[self];
        data.PopupTicks = Math.Max(0, data.PopupTicks - 1);
        if (data.PoseTicks > 0 && --data.PoseTicks == 0)
        {
            SetPose(self, RestingPose(self));
        }

        base.Update(self);
    }

    /// <summary>What it says on this turn: <paramref name="line"/> counts from 0, and null ends the speech.</summary>
    public virtual string? Speech(StageObject self, int line) => null;

    internal virtual Symbol VoiceOf(StageObject self) => Voice;

    /// <inheritdoc/>
    protected internal override void OnDestroy(StageObject self) => Game.Strings.Remove(Battle.BattlerData[self].Title);

    /// <summary>The pose to go back to.</summary>
    protected virtual Pose RestingPose(StageObject self) => Pose.Idle;

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        self.Origin = Anchor.Feet;
        self.Scale = new Vec2(2, 2);
        self.Layer = Layers.Battlers;
        Game.Strings.Set(ref Battle.BattlerData[self].Title, Title);
        if (poses.Length > 0)
        {
            var sprite = self.AddSprite(poses[0]);
            sprite.InheritsColor = true;
            Battle.BattlerData[self].Sprite = sprite.Handle;
            SetPose(self, Pose.Idle);
        }
    }
}

internal struct BattlerState
{
    public Handle<Node> Sprite;

    // What the panel shows is state, because drawing may not ask a script for it.
    public ArrayHandle<char> Title;
    public Symbol Icon;
    public Color Color;
    public int PoseTicks;

    // Popups that come close together stack upward, so that none hides another.
    public int PopupTicks;
    public int PopupRow;
}
