using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Frontend.Theatre;

/// <summary>The first battle, which explains timing, grazing, tension and rewinding.</summary>
internal sealed class Lesson(Rpg game, string name) : HouseEncounter(game, name)
{
    private const int LastTurn = 4;

    public override string? Hint => Game.Editions.Current < 2 || Battle.Turn > LastTurn ? null : (Battle.Phase, Battle.Turn) switch
    {
        (BattlePhase.Attacking, _) =>
            "[color:yellow]Timing:[color] press [color:yellow][bind:confirm][color] as each bar reaches its box. Dead on hits hardest.",
        (BattlePhase.ActionSelect, 1) =>
            "[color:yellow]FIGHT[color] is all timing. Or [color:yellow]ACT[color] until their mercy is full, and [color:yellow]SPARE[color] them.",
        (BattlePhase.ActionSelect, 2) =>
            "[color:yellow]TP[color] is tension. Grazes, hits and DEFEND build it. Spells and some acts spend it.",
        (BattlePhase.DefendingBegin or BattlePhase.Defending, 1) =>
            "Dodge! Pass close to a bullet to [color:yellow]graze[color] it: that builds [color:yellow]TP[color], and shortens the attack.",
        (BattlePhase.DefendingBegin or BattlePhase.Defending, 2) =>
            "Hit? Hold [color:yellow][bind:back][color] and time runs backwards. Let go, and dodge it this time.",
        (BattlePhase.DefendingBegin or BattlePhase.Defending, 3) =>
            "Hold [color:yellow][bind:cancel][color] to move slowly, for a closer graze.",
        _ => null,
    };
}
