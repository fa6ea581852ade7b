using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Laughs bounce through the arena, low and high by turns.</summary>
internal sealed class Laughter : HouseWave
{
    private readonly Laugh laugh;
    private readonly Callback send;

    public Laughter(Rpg game)
        : base(game, "laughter")
    {
        ArenaSize = new(190, 130);
        laugh = new(game) { Sprite = "bullets/ha" };
        send = Define(Send);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.5, send);

    private void Send(Call call)
    {
        var height = call.Count % 2 == 0 ? Random.Between(30, 70) : Random.Between(90, 130);
        var ha = Spawn(call.Subject, laugh.Create(new(Corner.X + Room.X + 40, Floor - height)));
        ha.Physics = new() { Velocity = new(-Random.NextFixed(2.5, 3.5), 0), Gravity = 0.3 };
        Expire(ha, 3);
    }

    private sealed class Laugh(Rpg game) : Bullet(game, "laugh")
    {
        public override void Update(StageObject self)
        {
            var arena = Game.Battle.Dodging.Arena;
            if (self.Physics.Velocity is var (across, down) && down > 0 && self.Position.Y > arena.Position.Y + (arena.Size.Y / 2) - 10)
            {
                self.Physics = self.Physics with { Velocity = new(across, -down) };
            }

            base.Update(self);
        }
    }
}
