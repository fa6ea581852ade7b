using Reprise.Core;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Tests.Game.Battles;

/// <summary>Sets up a battle between three heroes and some posts, with one wave that a test writes.</summary>
internal static class Bout
{
    public static Rehearsal With(Action<Wave, StageObject>? onStart = null, int posts = 1, int players = 1, bool waveAlone = false)
    {
        var game = new Rehearsal();
        var wave = new Drill(game, onStart);
        var post = new Enemy(game, "Post", "post")
        {
            MaxHealth = 300,
            Attack = 4,
            Money = 7,
            SparePoints = 10,
            Waves = [wave],
            Lines = ["Hm."],
            Acts = [new("Hug", "", (_, self) => ((Enemy)self.Behaviour).AddMercy(self, 100))],
        };
        Ability zap = new("Zap", "", (_, enemy) => post.Hurt(enemy, 1000, default)) { Cost = 10, Target = TargetKind.Enemy };
        game.Heroes.AddRange(Enumerable.Range(0, 3).Select(i => new Hero(game, $"h{i}", "post") { MaxHealth = 120, Attack = 10, Defence = 2, CanAct = i == 0, Spells = i == 0 ? [] : [zap] }));
        game.Pockets.Add(game.Party.DefineItem(new("Bun", "", (_, hero) => ((Hero)hero.Behaviour).Heal(hero, 30)) { Target = TargetKind.Ally }));
        _ = new Encounter(game, "bout") { Enemies = [.. Enumerable.Range(0, posts).Select(i => (post, new Reprise.Core.Numerics.Vec2(540, 200 + (i * 80))))] };
        game.Begin("bout", waveAlone ? "drill" : null, players);
        return game.Until(waveAlone ? BattlePhase.Defending : BattlePhase.ActionSelect);
    }

    public static Rehearsal Until(this Rehearsal game, BattlePhase phase, Inputs inputs = default)
    {
        game.RunUntil(() => game.Battle.Phase == phase, inputs);
        return game;
    }

    /// <summary>Moves along the row of commands, and confirms that and then the first of each list that follows.</summary>
    public static Rehearsal Command(this Rehearsal game, CommandKind kind, int lists = 0)
    {
        var row = game.Battle.Menu.Row;
        while (row[row.Cursor].Value != (int)kind)
        {
            game.Press(Buttons.Right);
        }

        return game.Press([.. Enumerable.Repeat<Inputs>(Buttons.Confirm, 1 + lists)]);
    }

    private sealed class Drill(Rehearsal game, Action<Wave, StageObject>? onStart) : Wave(game, "drill")
    {
        public override void OnArenaEnter(StageObject self) => game.Log("enter");

        public override void OnStart(StageObject self) => onStart?.Invoke(this, self);

        public override void OnEnd(StageObject self, bool partyFell) => game.Log($"end {game.Battle.BulletCount}");

        public override void OnArenaExit(StageObject self) => game.Log($"exit {game.Battle.BulletCount}");
    }
}
