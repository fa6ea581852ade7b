using Reprise.Core.Numerics;
using Reprise.Game.Maps;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>A kind of event that is someone: the actor that its <c>actor</c> property names, who walks the <c>path</c> if it has one.</summary>
public class CharacterEvent : MapEvent
{
    /// <summary>Adds a kind of character to a game.</summary>
    public CharacterEvent(Rpg game, string name)
        : base(game, name) => Use(game.World.CharacterData);

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        ref var data = ref self.Character.Data;
        if (!data.Actor.IsNone)
        {
            Act(self);
        }

        var from = self.Position;
        Fly(self, ref data);
        Turn(ref data);
        base.Update(self);
        if (data.IsWalking)
        {
            self.Character.Stride(self.Position - from, data.KeepsFacing);
            (data.IsWalking, data.Facing) = self.IsSliding ? (true, data.Facing) : (false, data.FinalFacing ?? data.Facing);
        }

        (data.Pace, data.Stride) = (data.Stride, 0);

        // A foot that has been lifted is put down again before they stand.
        data.Cycle = data.Pace > 0 ? data.Cycle + (data.Pace * Stage.Rate / 30) + (data.Cycle == 0 ? 1 : 0) : data.Cycle.Floor() % 2 == 1 ? data.Cycle + (Stage.Rate / 7) : 0;
        if (!data.Actor.IsNone && !data.IsPosed && self.Character.Actor is { Walks: true } actor)
        {
            _ = Stage[data.Sprite].Sprite.Set(actor.WalkOf(data.Facing)) with { Frame = data.Cycle.Floor() };
        }
    }

    internal static void Dress(StageObject self, Actor actor)
    {
        ref var data = ref self.Character.Data;
        var picture = self.AddSprite(actor.Walks ? actor.WalkOf(data.Facing) : actor.Idle);
        var footing = actor.Footing ?? new(picture.Size.X, 12);
        (self.Size, self.Origin, self.Scale) = (picture.Size, Anchor.Feet, new(2, 2));
        self.Collider = Collider.Box(new((self.Size.X - footing.X) / 2, self.Size.Y - footing.Y), footing);
        (picture.Position, picture.Origin, picture.InheritsColor) = (Anchor.Feet.On(self.Size), Anchor.Feet, true);
        (data.Actor, data.Sprite) = (actor.Id, picture.Handle);
        self.Character.Pose(null);
    }

    /// <summary>Moves them by their own will, for one tick.</summary>
    protected virtual void Act(StageObject self)
    {
        if (self == World.Player && World.IsPlayerFree)
        {
            Game.Walking.SteerLeader(self);
        }
        else if (Game.Walking.IsOn && World.IsPlayerFree && Game.Walking.PlayerOf(self) is { } player)
        {
            Game.Walking.Steer(self, player);
        }
        else if (World.IsPlayerFree && DataOf(self)?.Properties is { } extras && extras.Text("path") is { } path)
        {
            self.Character.Patrol(World.Map!.Find(LayerRole.Paths, path) ?? throw Fault(self, $"needs the path \"{path}\", and there is none"), extras.Number("speed") ?? 6);
        }
    }

    /// <inheritdoc/>
    protected override void OnLoad(StageObject self, MapObject data)
    {
        var name = data.Properties.Text("actor") ?? "";
        (self.Position, self.Character.Facing) = (data.Centre, Facings.Parse(data.Properties.Text("facing")) ?? Facing.Down);
        Dress(self, World.Actors.Find(name) ?? throw Fault(self, $"needs the actor \"{name}\", and there is none"));
        self.Character.Pose(data.Properties.Text("sprite"));
    }

    private void Fly(StageObject self, ref CharacterState data)
    {
        if (data.JumpTime > 0)
        {
            data.JumpElapsed += Stage.DeltaTime;
            var progress = Fixed.Min(1, data.JumpElapsed / data.JumpTime);
            self.Position = Vec2.Lerp(data.JumpFrom, data.JumpTo, progress) - new Vec2(0, 4 * data.JumpHeight * progress * (1 - progress));
            data.JumpTime = progress == 1 ? default : data.JumpTime;
        }
    }

    private void Turn(ref CharacterState data)
    {
        data.Turned = data.Spin == 0 ? 0 : data.Turned + Stage.Rate;
        if (data.Spin != 0 && data.Turned >= Fixed.Abs(data.Spin))
        {
            (data.Facing, data.Turned) = ((Facing)(((int)data.Facing + data.Spin.Sign) & 3), 0);
        }
    }
}
