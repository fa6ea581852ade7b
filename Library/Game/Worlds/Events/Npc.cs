using Reprise.Game.Maps;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>Someone to talk to.</summary>
internal sealed class Npc(Rpg game) : CharacterEvent(game, "npc")
{
    public override bool OnInteract(StageObject self)
    {
        if (DataOf(self)?.Properties.Flag("turn") == true)
        {
            self.Character.LookAt(Game.Walking.NearestTo(self.Position).Position);
        }

        return Perform(self, self.Character.Actor.Speaker);
    }

    public override void OnTalkEnd(StageObject self)
    {
        if (DataOf(self)?.Properties is { } extras && extras.Flag("turn") == true)
        {
            self.Character.Facing = Facings.Parse(extras.Text("facing")) ?? Facing.Down;
        }
    }

    protected override void OnLoad(StageObject self, MapObject data)
    {
        base.OnLoad(self, data);
        IsSolid(self) = data.Properties.Flag("solid") ?? true;
    }
}
