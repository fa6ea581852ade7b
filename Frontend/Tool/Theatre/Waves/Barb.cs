using Reprise.Frontend.Theatre.Enemies;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>One of the Critic's bullets. He notices those who dare to come close to it.</summary>
internal class Barb(Rpg game, string name) : Bullet(game, name)
{
    public override void OnGraze(StageObject self, bool isFirst)
    {
        if (isFirst && Stage[self.Bullet.Attacker] is { Exists: true, Behaviour: Critic critic } attacker)
        {
            critic.NoteRisk(attacker);
        }
    }
}
