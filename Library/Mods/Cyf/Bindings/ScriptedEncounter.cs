using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Cyf;

/// <summary>The one kind of encounter that a mod has. It passes each question of the solo profile to our scripts.</summary>
internal sealed class ScriptedEncounter : SoloEncounter
{
    private readonly Bridge bridge;
    private readonly Monsters monsters;
    private readonly Painter painter;

    public ScriptedEncounter(Bridge bridge)
        : base(new(bridge.Game), "scripted encounter") => (this.bridge, monsters, painter) = (bridge, new(bridge.Game), new(bridge.Lua, bridge.Mod.Pictures));

    internal override bool IsScripted => true;

    internal override Fixed TimeStep => bridge.Read("dt").Number;

    internal override bool AllowsFlight => bridge.Engine("allowsFlight").IsTruthy;

    internal override int Columns => Math.Clamp((int)bridge.Engine("columns").Number, 1, 100);

    internal override int ItemCount => (int)bridge.Engine("itemCount").Number;

    public void AddMonster(int id)
    {
        var monster = Game.Battle.Root.Add(monsters.Create());
        monsters.Ids[monster] = id;
    }

    public StageObject Monster(double id)
    {
        foreach (var child in Game.Battle.Root.Children)
        {
            if (IdOf(child) == id)
            {
                return child;
            }
        }

        throw new LuaException("there is no such monster");
    }

    public LuaValue IdOf(StageObject monster) => monster.Exists && monster.Behaviour == monsters ? monsters.Ids[monster] : LuaValue.Nil;

    // No script may run here, inside the machine's transition. The first tick loads them.
    public override void OnStart(StageObject self) => bridge.Engine("prepare");

    public override bool IsBusy(StageObject self) => bridge.Read("isHeld").IsTruthy;

    public override bool OnPhaseDone(StageObject self, BattlePhase next) => false;

    public override void OnFlee(StageObject self, bool isLucky) => bridge.Engine("onFlee", isLucky);

    public override void Update(StageObject self)
    {
        base.Update(self);
        if (Game.Battle.IsActive)
        {
            bridge.Engine("endFrame");
        }
        else if (Game.Battle.Phase == BattlePhase.Won)
        {
            Game.Music.Stop();
        }
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording)
        {
            painter.Draw(canvas, bridge.Read("view"), Game.Rollback.Rewind.WorldFrame);
        }
    }

    internal override void MoveOn(BattleTrigger trigger) =>
        bridge.Engine("moveOn", bridge.String(Game.Battle.DestinationOf(trigger).ToString()));

    internal override void BeforePhase(StageObject self) => bridge.Engine("beginFrame");

    internal override void UpdatePhase(StageObject self) => bridge.Engine("updatePhase");

    internal override void AfterPhase(StageObject self, bool isAttackOver) => bridge.Engine("afterPhase", isAttackOver);

    internal override void OnCursor() => bridge.Engine("onCursor");

    internal override void OnConfirm() => bridge.Engine("onConfirm");

    internal override void OnPick(StageObject enemy) => bridge.Engine("onPick", IdOf(enemy));

    internal override int ActCount(StageObject enemy) => (int)bridge.Engine("actCount", IdOf(enemy)).Number;

    internal override void Act(StageObject enemy, int index) => bridge.Engine("act", IdOf(enemy), index + 1);

    internal override void UseItem(int index) => bridge.Engine("useItem", index + 1);

    internal override void Spare() => bridge.Engine("spare");

    internal override int DamageTo(StageObject enemy, Fixed multiplier) => (int)bridge.Engine("damageTo", IdOf(enemy), (double)multiplier).Number;

    internal override void BeforeSlash(StageObject enemy) => bridge.Engine("beforeSlash", IdOf(enemy));

    internal override Fixed OnSlash(StageObject enemy) => bridge.Engine("onSlash", IdOf(enemy)).Number;

    internal override void BeforeBlow(StageObject enemy, int damage) => bridge.Engine("beforeBlow", IdOf(enemy), damage);

    internal override void OnBlow(StageObject enemy, int damage) => bridge.Engine("onBlow", IdOf(enemy), damage);

    internal override void OnMiss(StageObject enemy) => bridge.Engine("onMiss", IdOf(enemy));

    /// <summary>A monster's place in the battle. Its figures and its picture are its script's.</summary>
    private sealed class Monsters : Enemy
    {
        public Monsters(Rpg game)
            : base(game, "scripted monster", null) => Ids = AddData<int>();

        public Component<int> Ids { get; }
    }
}
