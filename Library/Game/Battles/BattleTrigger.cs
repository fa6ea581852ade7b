namespace Reprise.Game.Battles;

/// <summary>What moves a battle from one phase to another.</summary>
internal enum BattleTrigger
{
    Start,
    Done,
    Dodge,
    Strike,

    /// <summary>Content goes straight to any phase. The rules never do.</summary>
    Jump,
    NoEnemyLeft,
    PartyDown,
    Abandon,

    /// <summary>Content takes over, until it jumps to another phase.</summary>
    Suspend,

    // Only a solo battle fires those that follow.
    SkipIntro,
    FightOrAct,
    Item,
    Mercy,
    Act,
    Back,
    Perform,
    Flee,
    EndTurn,
}
