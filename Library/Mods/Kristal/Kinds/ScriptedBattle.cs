using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Mods.Kristal;

/// <summary>Kristal's <c>Battle</c>, whose scripts have a say at each step.</summary>
internal sealed class ScriptedBattle(Bridge bridge) : Encounter(bridge.Game, "kristal.battle")
{
    internal override bool KeepsWaves => Game.Editions.Engine >= 2 && bridge.Engine("keepsWaves").IsTruthy;

    internal override bool WavesClearUp => Game.Editions.Engine >= 2;

    public override bool IsBusy(StageObject self) => bridge.Engine("isBusy").IsTruthy;

    public override bool OnPhaseDone(StageObject self, BattlePhase next) => bridge.Engine("onPhaseDone", bridge.String(BattleNatives.NameOf(next))).IsTruthy;

    public override void OnStart(StageObject self) => bridge.Engine("onBattleBegun");

    public override string Narration(StageObject self) => bridge.Text(bridge.Engine("narration"));

    public override void OnVictory(StageObject self, int money) => bridge.Engine("onVictory");

    internal override StageObject CreateRoot() => bridge.Views[bridge.Engine("createBattle", Game.Battle.IsRetry)];

    internal override StageObject CreateHero(int index) => bridge.Views[bridge.Engine("createHero", index + 1)];

    internal override StageObject CreateArena(Vec2 position) => bridge.Views[bridge.Engine("createArena", (double)position.X, (double)position.Y)];

    internal override StageObject CreateSoul(Vec2 position) => bridge.Views[bridge.Engine("createSoul", (double)position.X, (double)position.Y)];

    internal override void LaunchWaves(Wave? only) => bridge.Engine("launchWaves");
}
