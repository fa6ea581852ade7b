using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Cyf;

/// <summary>How scripts drive the battle and its solo profile. Their y runs upward.</summary>
internal sealed class BattleNatives
{
    private readonly Bridge bridge;
    private readonly Battle battle;
    private readonly Solo solo;
    private readonly Cell<Dodger> dodger;

    public BattleNatives(Bridge bridge)
    {
        (this.bridge, battle, solo) = (bridge, bridge.Game.Battle, bridge.Encounter.Solo);
        dodger = bridge.Game.State.Cell<Dodger>("Battle.Dodger");
        Drive("goTo", call => battle.GoTo(call.Enum<BattlePhase>(0)));
        Drive("countTurn", _ => battle.CountTurn());
        Drive("noteFlight", _ => solo.NoteFlight());
        Drive("notePlayer", call =>
        {
            (bridge.Game.Party[0].Health, bridge.Game.Party[0].MaxHealth, solo.Experience) = (call.Integer(0), call.Integer(1), call.Integer(2));
            dodger.Value = new() { X = call.Integer(3), Y = call.Integer(4), Bullets = call.Integer(5) };
        });
        bridge.Ask("levelOf", call => Levels.Of(call.Integer(0)));
        bridge.Bind("level", call => call.Integer(0) is var level ? call.Return(Levels.MaxHealth(level), Levels.Attack(level), Levels.Defence(level), Levels.Experience(level)) : 0);
        BindMenus();
        BindBox();
        BindMonsters();
    }

    // A script goes on running after it has ended the battle.
    private void Drive(string name, Action<LuaCall> action) => bridge.Do(name, call =>
    {
        if (battle.IsActive)
        {
            action(call);
        }
    });

    private void BindMenus()
    {
        bridge.Ask("chosenButton", _ => (int)solo.Button + 1);
        bridge.Do("chooseButton", call => solo.Button = (SoloButton)((call.Integer(0) - 1) & 3));
        bridge.Do("disableButton", call => solo.Disable((SoloButton)((call.Integer(0) - 1) & 3), call[1].IsTruthy));
        bridge.Ask("target", _ => bridge.Encounter.IdOf(solo.Target));
        bridge.Bind("list", call => solo.List is var list ? call.Return(solo.Cursor, list.Rows, list.Columns, solo.Purpose == SoloButton.Fight) : 0);
    }

    private void BindBox()
    {
        bridge.Bind("box", call => solo.Box is var box
            ? call.Return([(double)box.Foot.X, Up(box.Foot), (double)box.Size.X, (double)box.Size.Y, (double)box.WantedFoot.X, Up(box.WantedFoot), (double)box.WantedSize.X, (double)box.WantedSize.Y])
            : 0);
        bridge.Do("resizeBox", call => solo.Box.Size = (solo.Box.WantedSize = new(call.Number(0), call.Number(1))) is var size && call[2].IsTruthy ? size : solo.Box.Size);
        bridge.Do("moveBox", call => solo.Box.Foot = (solo.Box.WantedFoot = new(call.Number(0), DrawList.Height - call.Number(1))) is var foot && call[2].IsTruthy ? foot : solo.Box.Foot);

        static double Up(Vec2 place) => (double)(DrawList.Height - place.Y);
    }

    private void BindMonsters()
    {
        Drive("addMonster", call => bridge.Encounter.AddMonster(call.Integer(0)));
        Drive("lineUp", call => battle.LineUp([.. bridge.Pairs(call.Checked(0, LuaType.Table)).Select(id => bridge.Encounter.Monster(id.Value.Number))]));
        Drive("dismiss", call => battle.Dismiss(Monster(call), call[1].IsTruthy));
        Drive("noteMonster", call => Monster(call).Enemy.Health = call.Integer(1));
        Drive("aimAt", call => solo.Attack.AimAt(Monster(call)));
        Drive("force", call => solo.Attack.Force(Monster(call), call[1].IsNil ? null : call.Integer(1)));
        Drive("redirect", call => solo.Attack.Redirect(Monster(call)));
        bridge.Bind("aim", call => call.Return((double)solo.Attack.Offset, solo.Attack.IsStopped, (double)solo.Attack.Multiplier));
        bridge.Ask("damage", call => solo.Attack.Damage(call.Integer(0), call.Integer(1), call.Number(2)));
    }

    private StageObject Monster(LuaCall call) => bridge.Encounter.Monster(call.Number(0));

    /// <summary>What a replay's digest sees of the dodging, which scripts keep.</summary>
    private struct Dodger
    {
        [Outcome]
        public int X;

        [Outcome]
        public int Y;

        [Outcome]
        public int Bullets;
    }
}
