using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>
/// What differs between a party's battle and a solo one. <see cref="Battle"/> has the machine and the rest.
/// </summary>
internal interface IBattleRules
{
    /// <summary>Gets ready for a new battle.</summary>
    /// <exception cref="Core.SimulationException">The party can't fight under these rules.</exception>
    void Reset(Encounter encounter);

    /// <summary>Adds the backdrop and the interface, before there are any battlers.</summary>
    void AddInterface(StageObject root);

    /// <summary>Brings in the battlers, once they all exist.</summary>
    void BringIn(StageObject root);

    /// <summary>Runs the current phase for a tick.</summary>
    void Update();

    /// <summary>Runs as the machine enters any phase of a battle, before that phase's own action.</summary>
    void OnEntry(BattlePhase from);

    /// <summary>Runs on entering <see cref="BattlePhase.ActionSelect"/>.</summary>
    void BeginChoosing(BattlePhase from);

    /// <summary>Runs on entering <see cref="BattlePhase.Attacking"/>.</summary>
    void BeginAttack();

    /// <summary>Runs on entering <see cref="BattlePhase.Defeat"/>.</summary>
    void BeginDefeat();

    /// <summary>Runs when an enemy leaves the fight.</summary>
    void OnDismiss(StageObject enemy, bool spared);
}
