using System.ComponentModel;
using Reprise.Core.Numerics;
using Reprise.Game.Cutscenes;

namespace Reprise.Game.Story;

/// <summary>Cutscene steps for story rollback.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ScriptSteps
{
    /// <summary>Makes this point a stop for Back. A stop is the end of a tick, so the next step waits for one.</summary>
    public static Script Checkpoint(this Script script, Rpg game) => script.Do(game.Rollback.Checkpoint).Wait(Seconds.Tick);
}
