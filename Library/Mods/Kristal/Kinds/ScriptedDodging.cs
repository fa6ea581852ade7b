using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Mods.Kristal;

/// <summary>Kristal's <c>Wave</c>.</summary>
internal sealed class ScriptedWave(Bridge bridge) : Wave(bridge.Game, "kristal.wave")
{
    public override void OnArenaEnter(StageObject self) => bridge.Engine("onArenaEnter", bridge.Views[self]);

    public override void OnStart(StageObject self) => bridge.Method(self, "onStart");

    public override bool CanEnd(StageObject self) => !self.IsOnStage || bridge.Method(self, "canEnd").IsTruthy;

    public override void OnEnd(StageObject self, bool partyFell) => bridge.Engine("endWave", bridge.Views[self], partyFell);

    public override void OnArenaExit(StageObject self) => bridge.Method(self, "onArenaExit");
}

/// <summary>Kristal's <c>Soul</c>, whose picture is a child that scripts can change.</summary>
internal sealed class ScriptedSoul : Soul
{
    private readonly Bridge bridge;

    public ScriptedSoul(Bridge bridge)
        : base(bridge.Game, "kristal.soul") => (this.bridge, Sprite) = (bridge, default);

    public override void Steer(StageObject self) => bridge.Method(self, "doMovement");

    public void SteerDirectly(StageObject self) => base.Steer(self);

    public override void OnCollide(StageObject self, StageObject bullet) => bridge.Method(self, "onCollide", bridge.Views[bullet]);

    public override void OnGraze(StageObject self, StageObject bullet)
    {
        // A soul with no circle for grazing has none at all, or another shape, which its script tests.
        if (Game.Editions.Engine < 2 || self.Soul.GrazeRadius > 0)
        {
            Graze(self, bullet);
        }
    }

    public void Graze(StageObject self, StageObject bullet)
    {
        if (!bridge.Method(bullet, "canGraze").IsTruthy)
        {
            return;
        }

        var wasGrazed = bullet.Bullet.WasGrazed;
        if (Game.Editions.Engine < 2)
        {
            base.OnGraze(self, bullet);
            bridge.Method(self, "onGraze", bridge.Views[bullet], wasGrazed);
            bridge.Method(bullet, "onGraze", !wasGrazed);
            return;
        }

        var ownBonus = bullet.Bullet.TimeBonus;
        bullet.Bullet.GrazeTension = bridge.Method(bullet, "getGrazeTension").Number * Factor(self, "graze_tp_factor");
        bullet.Bullet.TimeBonus = (double)ownBonus * Factor(self, "graze_time_factor");
        base.OnGraze(self, bullet);
        bullet.Bullet.TimeBonus = ownBonus;
        bridge.Method(bullet, "onGraze", !wasGrazed);
        bridge.Method(self, "onGraze", bridge.Views[bullet], wasGrazed);
    }

    internal override void FlyTo(StageObject self, Vec2 target, bool leaving)
    {
        base.FlyTo(self, target, leaving);
        if (bridge.Views[self] is { IsNil: false } table)
        {
            bridge.Engine("onSoulFlight", table, (double)target.X, (double)target.Y, leaving);
        }
    }

    private double Factor(StageObject self, string field) =>
        bridge.Views.Member(bridge.Views[self], bridge.String(field)) is { IsNumber: true } factor ? factor.Number : 1;
}

/// <summary>Kristal's <c>Solid</c>.</summary>
internal sealed class ScriptedSolid(Bridge bridge) : Solid(bridge.Game, "kristal.solid")
{
    public override void OnSquish(StageObject self, StageObject soul) => bridge.Method(soul, "onSquished", bridge.Views[self]);
}
