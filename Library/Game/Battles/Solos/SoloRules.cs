using Reprise.Core;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>
/// The rules of a solo battle. A scripted encounter shows itself and begins its own turns, so it gets less.
/// </summary>
internal sealed class SoloRules(Solo solo) : IBattleRules
{
    private Rpg Game => solo.Game;

    private Battle Battle => Game.Battle;

    private SoloEncounter Encounter => (SoloEncounter)Battle.Encounter;

    public void Reset(Encounter encounter)
    {
        if (Game.Party.Count > 1)
        {
            throw new SimulationException(
                $"The encounter \"{encounter.Name}\" is for one hero, and the party has {Game.Party.Count}.");
        }

        solo.Reset();
    }

    public void AddInterface(StageObject root)
    {
        if (!Encounter.IsScripted)
        {
            root.Add(Battle.Backdrop.Create());
            root.Add(solo.Layout.Create());
            Game.PlaySound("battle");
        }
    }

    public void BringIn(StageObject root)
    {
    }

    public void Update() => solo.Update();

    public void OnEntry(BattlePhase from) => solo.OnEntry(from);

    public void BeginChoosing(BattlePhase from)
    {
        // Coming back to the buttons from a menu begins no turn.
        var isFromMenu = from is BattlePhase.EnemySelect or BattlePhase.ActMenu
            or BattlePhase.ItemMenu or BattlePhase.MercyMenu;
        if (!Encounter.IsScripted && !isFromMenu)
        {
            Battle.BeginTurn();
            solo.Layout.Narrate(Encounter.Narration(Battle.Root));
        }
    }

    public void BeginAttack()
    {
        if (!Encounter.IsScripted && solo.Target.Exists)
        {
            solo.Attack.AimAt(solo.Target);
        }
    }

    public void BeginDefeat()
    {
        if (!Encounter.IsScripted)
        {
            Battle.Dodging.End(partyFell: true);
        }
    }

    public void OnDismiss(StageObject enemy, bool spared) => solo.OnDismiss(enemy, spared);
}
