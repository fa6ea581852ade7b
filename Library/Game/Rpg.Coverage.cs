using Reprise.Core.Coverage;
using Reprise.Game.Battles;

namespace Reprise.Game;

public abstract partial class Rpg
{
    internal override void ListGoals(CoverageLog log)
    {
        foreach (var map in World.Maps.Names)
        {
            log.Expect(Goal.Maps, map);
        }

        World.Entered += map => log.Reach(Goal.Maps, map.Name);
        if (!log.IsAllScripts)
        {
            ListWavesAndDialogue(log);
        }
    }

    private void ListWavesAndDialogue(CoverageLog log)
    {
        Labelled += label =>
        {
            if (Battle.IsActive)
            {
                log.Reach(Goal.Waves, label);
            }
        };
        foreach (var wave in Behaviours.OfType<Wave>())
        {
            log.Expect(Goal.Waves, wave.Name);
        }

        log.Expect(() =>
            from cutscene in Cutscenes.All
            from step in cutscene.Steps
            where step.Line is not null && CoverageLog.LettersOf(step.Line).Length > 0
            select new Goal(Goal.Dialogue, $"{cutscene.Name}: {step.Line}", log.HasShown(step.Line!)));
    }
}
