using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A fight in turns: the party acts, the enemies speak, and the soul dodges their waves.</summary>
public sealed partial class Battle
{
    private readonly Rpg game;
    private readonly Cell<BattleState> state;
    private readonly Machine<BattlePhase, BattleTrigger> machine;
    private readonly StateList<Handle<Node>> lineup;
    private readonly CommandRunner commands;

    internal Battle(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<BattleState>("Battle");
        machine = game.AddMachine<BattlePhase, BattleTrigger>("Battle", () => ref Now.Phase);
        lineup = game.State.List<Handle<Node>>("Battle.Lineup");
        EnemyData = new(game.State, "Battle.Enemies", slot: 1);
        BattlerData = new(game.State, "Battle.Battlers");
        Menu = new(game);
        AttackBars = new(game);
        commands = new(game);
        Speech = new(game);
        var hud = new Hud(game);
        Backdrop = new(game);
        PartyRules = new(game, hud, Backdrop);
        Popups = new(game);
        Dodging = new(game);
        Configure();
    }

    /// <summary>Where it is.</summary>
    public BattlePhase Phase => Now.Phase;

    /// <summary>Whether it has begun and not ended.</summary>
    public bool IsActive => Phase is not (BattlePhase.Off or BattlePhase.Won or BattlePhase.Lost);

    /// <summary>The parent of all that is in it, which is an object of its encounter's kind.</summary>
    public StageObject Root => game.Stage[Now.Root];

    /// <summary>Which encounter it is.</summary>
    public Encounter Encounter => (Encounter)game.Behaviours[Now.Encounter];

    /// <summary>The party's turn, from 1.</summary>
    public int Turn => Now.Turn;

    /// <summary>What spells and some acts cost, from 0 to 100.</summary>
    public Fixed Tension
    {
        get => Now.Tension;
        set => Now.Tension = Fixed.Clamp(value, 0, 100);
    }

    /// <summary>The enemies that are still fighting.</summary>
    public Roster Enemies => new(game.Stage, lineup);

    /// <summary>How many enemies were spared.</summary>
    public int Spared => Now.Spared;

    /// <summary>How many enemies were driven off by force.</summary>
    public int Defeated => Now.Defeated;

    /// <summary>The waves, the arena, the soul and the bullets.</summary>
    public Dodging Dodging { get; }

    /// <summary>Figures and words that jump out of a battler.</summary>
    public Popups Popups { get; }

    /// <summary>How many bullets exist.</summary>
    public int BulletCount => Dodging.Bullets.Pool.Count;

    internal Component<EnemyState> EnemyData { get; }

    internal Component<BattlerState> BattlerData { get; }

    internal CommandMenu Menu { get; }

    internal AttackBars AttackBars { get; }

    internal Speech Speech { get; }

    internal Backdrop Backdrop { get; }

    internal PartyRules PartyRules { get; }

    internal bool IsRetry => Now.IsRetry;

    internal bool IsChangingPhase => machine.IsFiring;

    internal int PhaseTicks => Now.PhaseTicks;

    internal bool HasLoneWave => !Now.LoneWave.IsNone;

    internal bool IsLoneWaveOver => HasLoneWave && Turn > 0;

    private IBattleRules Rules => (game.Behaviours.Find(Now.Encounter) as Encounter)?.Rules ?? PartyRules;

    private Wave? LoneWave => game.Behaviours.Find(Now.LoneWave) as Wave;

    private ref BattleState Now => ref state.Value;

    /// <summary>Begins a battle. With a wave, it jumps straight to dodging that wave alone.</summary>
    /// <exception cref="SimulationException">A battle is under way, or the party is empty.</exception>
    public void Start(Encounter encounter, Wave? wave = null) => Begin(encounter, wave, isRetry: false);

    /// <summary>Brings in an enemy, with its feet at a point.</summary>
    public StageObject AddEnemy(Enemy enemy, Vec2 position) => AddEnemy(enemy.Create(position));

    /// <summary>Brings in an enemy that has been made.</summary>
    public StageObject AddEnemy(StageObject enemy)
    {
        lineup.Add(enemy.Handle);
        return Root.Add(enemy);
    }

    /// <summary>Goes straight to a phase, whatever the arrows say, ending any waves and closing any menu.</summary>
    /// <exception cref="SimulationException">The battle is over, or is in the middle of changing phase.</exception>
    public void GoTo(BattlePhase phase)
    {
        Now.Destination = phase;
        var suspends = phase == BattlePhase.Idle && machine.HasArrow(BattleTrigger.Suspend);
        machine.Fire(suspends ? BattleTrigger.Suspend : BattleTrigger.Jump);
    }

    /// <summary>Hurts a hero, less their defence. One who is down, or no hero at all, passes the blow to one who stands.</summary>
    public void Hurt(int damage, StageObject hero = default)
    {
        var target = hero.Exists && !hero.Member.IsDown ? hero : game.Party.PickStanding();
        if (target.Exists)
        {
            ((Hero)target.Behaviour).Hurt(target, damage);
        }
    }

    /// <summary>Hurts every hero who stands, less their defence.</summary>
    public void HurtAll(int damage)
    {
        for (var i = 0; i < game.Party.Count; i++)
        {
            if (!game.Party[i].IsDown)
            {
                game.Party.HeroAt(i).Hurt(game.Party.ObjectAt(i), damage, hitsAll: true);
            }
        }
    }

    /// <summary>Takes an enemy out of the fight, and says whether it was still in it.</summary>
    internal bool Dismiss(StageObject enemy, bool spared)
    {
        var index = Enemies.IndexOf(enemy);
        if (index >= 0)
        {
            lineup.RemoveAt(index);
            (spared ? ref Now.Spared : ref Now.Defeated)++;
            Now.Money += enemy.Enemy.Money;
            Rules.OnDismiss(enemy, spared);
        }

        return index >= 0;
    }

    internal void LineUp(ReadOnlySpan<StageObject> enemies)
    {
        lineup.Clear();
        foreach (var enemy in enemies)
        {
            lineup.Add(enemy.Handle);
        }
    }

    /// <summary>Counts a turn of an encounter whose script begins them.</summary>
    internal void CountTurn() => Now.Turn++;

    internal void Retry()
    {
        game.Party.Recall();
        Begin(Encounter, LoneWave, isRetry: true);
    }

    internal void Abandon() => machine.Fire(BattleTrigger.Abandon);

    internal void AddToDigest(ref Digest digest) => Dodging.AddToDigest(ref digest);

    private void Begin(Encounter encounter, Wave? wave, bool isRetry)
    {
        if (IsActive || game.Party.Count == 0)
        {
            var reason = IsActive ? "a battle is under way" : "the party is empty";
            throw new SimulationException($"The encounter \"{encounter.Name}\" can't start: {reason}.");
        }

        encounter.Rules.Reset(encounter);
        game.Party.Remember();
        Now = new() { Phase = Phase, Encounter = encounter.Id, LoneWave = wave?.Id ?? default, IsRetry = isRetry };
        game.Announce(encounter);
        machine.Fire(BattleTrigger.Start);
        if (wave is not null)
        {
            Proceed(BattleTrigger.Dodge);
        }
    }

    private struct BattleState
    {
        [Outcome]
        public BattlePhase Phase;

        [Outcome]
        public int Turn;

        [Outcome]
        public Fixed Tension;

        [Outcome]
        public int Spared;

        [Outcome]
        public int Defeated;
        public BattlePhase Destination;
        public int Money;
        public int PhaseTicks;
        public Symbol Encounter;
        public Symbol LoneWave;
        public Handle<Node> Root;
        public bool IsRetry;
    }
}
