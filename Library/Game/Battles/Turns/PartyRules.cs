using Reprise.Core.Numerics;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The rules of a party's battle: each hero is given a command, and then they all act.</summary>
internal sealed class PartyRules(Rpg game, Hud hud, Backdrop backdrop) : IBattleRules
{
    private const int SlideDistance = 180;

    private Battle Battle => game.Battle;

    public void Reset(Encounter encounter)
    {
    }

    public void AddInterface(StageObject root)
    {
        root.Add(backdrop.Create());
        root.Add(hud.Create());
        game.PlaySound("battle");
    }

    public void BringIn(StageObject root)
    {
        foreach (var child in root.Children)
        {
            if (child.Behaviour is Battler && !Battle.HasLoneWave)
            {
                var place = child.Position;
                child.Position += new Vec2(child.Behaviour is Hero ? -SlideDistance : SlideDistance, 0);
                child.SlideTo(place, Seconds.Tick * Battle.TransitionTicks, Easing.Out(Curve.Cubic));
            }
        }
    }

    public void Update() => Battle.UpdatePhase();

    public void OnEntry(BattlePhase from)
    {
    }

    public void BeginChoosing(BattlePhase from)
    {
        Battle.BeginTurn();
        Battle.Menu.Open(Battle.Encounter.Narration(Battle.Root));
    }

    public void BeginAttack() => Battle.AttackBars.Begin();

    public void BeginDefeat() => Battle.Dodging.End(partyFell: true);

    public void OnDismiss(StageObject enemy, bool spared)
    {
    }
}
