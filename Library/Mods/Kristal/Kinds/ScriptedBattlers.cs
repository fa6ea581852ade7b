using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>Kristal's <c>PartyBattler</c>.</summary>
internal sealed class ScriptedHero(Bridge bridge) : Hero(bridge.Game, "kristal.hero", null)
{
    public override void SetPose(StageObject self, Pose pose)
    {
        base.SetPose(self, pose);
        bridge.Engine("strike", bridge.Views[self], bridge.String(pose.ToString().ToLowerInvariant()));
    }

    public override void Heal(StageObject self, int amount) => bridge.Method(self, "heal", amount);

    public override void OnTurnStart(StageObject self)
    {
        if (Game.Editions.Engine < 2)
        {
            base.OnTurnStart(self);
            return;
        }

        // The scripts have already healed those who may be healed.
        SetPose(self, RestingPose(self));
        bridge.Engine("onHeroTurn", bridge.Views[self]);
    }

    public void HealDirectly(StageObject self, int amount) => base.Heal(self, amount);

    public override string? Speech(StageObject self, int line) => bridge.Speech(self, line);

    public override IReadOnlyList<Ability> SpellsOf(StageObject self) => bridge.Options("SPELL", self);

    internal override IReadOnlyList<Ability> ItemsOf(StageObject self) => bridge.Options("ITEM", self);

    internal override bool HasAct(StageObject self) => bridge.Engine("hasAct", bridge.Views[self]).IsTruthy;

    internal override Symbol VoiceOf(StageObject self) => bridge.Text(bridge.Engine("voiceOf", bridge.Views[self]));
}

/// <summary>Kristal's <c>EnemyBattler</c>.</summary>
internal sealed class ScriptedEnemy(Bridge bridge) : Enemy(bridge.Game, "kristal.enemy", null)
{
    public override IReadOnlyList<Ability> ActsOn(StageObject self, StageObject hero) => bridge.Options("ACT", hero, self);

    public override bool CanSpare(StageObject self) => bridge.Method(self, "canSpare").IsTruthy;

    public override void TakeBlow(StageObject self, StageObject hero, int points) => bridge.Engine("takeBlow", bridge.Views[self], bridge.Views[hero], points);

    public override void OnMercy(StageObject self, StageObject hero) => bridge.Engine("offerMercy", bridge.Views[self], bridge.Views[hero]);

    public override string? Speech(StageObject self, int line) => bridge.Speech(self, line);

    internal override string TitleOf(StageObject self) => bridge.Text(bridge.Engine("titleOf", bridge.Views[self]));

    internal override Symbol VoiceOf(StageObject self) => bridge.Text(bridge.Engine("voiceOf", bridge.Views[self]));
}

/// <summary>What both kinds of battler ask their scripts.</summary>
internal static class ScriptedBattlers
{
    public static string? Speech(this Bridge bridge, StageObject self, int line) =>
        bridge.Engine("speech", bridge.Views[self], line + 1) is { IsNil: false } markup ? bridge.Text(markup) : null;

    /// <summary>A menu's abilities. Their effects are good until the next menu is asked for.</summary>
    public static List<Ability> Options(this Bridge bridge, string kind, StageObject hero, StageObject enemy = default) =>
        [.. bridge.Items(bridge.Engine("options", bridge.String(kind), bridge.Views[hero], bridge.Views[enemy])).Select((option, index) =>
        {
            LuaValue Field(string name) => bridge.Lua.Get(option, name);
            return new Ability(
                bridge.Text(Field("name")),
                bridge.Text(Field("description")),
                (user, target) => bridge.Engine("perform", bridge.String(kind), index + 1, bridge.Views[user], bridge.Views[target]))
            {
                Cost = Field("cost").Number,
                Helpers = (int)Field("helpers").Number,
                IsUsable = !Field("unusable").IsTruthy,
                Target = bridge.Text(Field("target")) switch { "ally" => TargetKind.Ally, "enemy" => TargetKind.Enemy, _ => TargetKind.None },
            };
        })];
}
