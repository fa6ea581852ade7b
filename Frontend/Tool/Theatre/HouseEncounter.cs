using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre;

/// <summary>One of the theatre's battles. It shows a hint at the moment that it applies, and never waits for it to be read.</summary>
internal class HouseEncounter(Rpg game, string name) : Encounter(game, name)
{
    /// <summary>What there is to learn just now, if anything. By default, what a wave has to say.</summary>
    public virtual string? Hint
    {
        get
        {
            foreach (var child in Battle.Root.Children)
            {
                if (child.Behaviour is HouseWave wave && wave.Hint(child) is { } hint)
                {
                    return hint;
                }
            }

            return null;
        }
    }

    protected Battle Battle => Game.Battle;

    public override void Draw(StageObject self, Canvas canvas)
    {
        base.Draw(self, canvas);
        if (canvas.IsRecording && Hint is { } hint)
        {
            var isDodging = Battle.Phase is BattlePhase.DefendingBegin or BattlePhase.Defending;
            Caption.Draw(Game, canvas, hint, isDodging ? Caption.InPanel : Caption.Top);
        }
    }
}
