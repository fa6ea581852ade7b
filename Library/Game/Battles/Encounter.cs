using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A battle that can be started: who is in it, where, and to what music. Its object is the root of the battle.</summary>
/// <param name="game">The game that it belongs to.</param>
/// <param name="name">Its id, as <c>--encounter</c> takes it.</param>
public class Encounter(Rpg game, string name) : Behaviour(game, name)
{
    /// <summary>The enemies, and where their feet go.</summary>
    public IReadOnlyList<(Enemy Enemy, Vec2 Position)> Enemies { get; init; } = [];

    /// <summary>What the narrator says on the first turn.</summary>
    public string Opening { get; init; } = "";

    /// <summary>The music, if any.</summary>
    public Symbol Music { get; init; }

    /// <summary>A sprite that is stretched behind everything, if any.</summary>
    public Symbol Backdrop { get; init; }

    /// <summary>The kind of soul, if not the plain one.</summary>
    public Soul? Soul { get; init; }

    internal virtual IBattleRules Rules => Game.Battle.PartyRules;

    /// <summary>Whether the waves and the arena stay after their phase, until the next waves begin.</summary>
    internal virtual bool KeepsWaves => false;

    /// <summary>Whether each wave removes itself and its bullets as it ends, and may choose not to.</summary>
    internal virtual bool WavesClearUp => false;

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        Game.Battle.Update();
        if (self.IsOnStage)
        {
            base.Update(self);
        }
    }

    /// <summary>Whether something, such as a cutscene, is holding the battle in its phase.</summary>
    public virtual bool IsBusy(StageObject self) => false;

    /// <summary>Runs when a phase is done, and says whether to go on to the next. It may go elsewhere with <see cref="Battle.GoTo"/>.</summary>
    public virtual bool OnPhaseDone(StageObject self, BattlePhase next) => true;

    /// <summary>Where a hero's feet go.</summary>
    public virtual Vec2 HeroPosition(int index) => new(index % 2 == 0 ? 116 : 92, 214 + (((2 * index) + 1 - Game.Party.Count) * 38));

    /// <summary>Runs as the battle begins. This brings in the enemies and starts the music.</summary>
    public virtual void OnStart(StageObject self)
    {
        foreach (var (enemy, position) in Enemies)
        {
            Game.Battle.AddEnemy(enemy, position);
        }

        Game.Music.Stop();
        if (!Music.IsNone)
        {
            Game.Music.Play(Music);
        }
    }

    /// <summary>Runs before the player gives each turn's commands.</summary>
    public virtual void OnTurnStart(StageObject self)
    {
    }

    /// <summary>What the narrator says meanwhile: the opening, and later a remark on a random enemy.</summary>
    public virtual string Narration(StageObject self)
    {
        var enemies = Game.Battle.Enemies;
        if (Game.Battle.Turn == 1 || enemies.Count == 0)
        {
            return Opening;
        }

        var enemy = enemies[Random.Next(enemies.Count)];
        return ((Enemy)enemy.Behaviour).Remark(enemy) ?? Opening;
    }

    /// <summary>Runs when no enemy is left. This tells the player, and the battle ends once the dialogue has.</summary>
    public virtual void OnVictory(StageObject self, int money) =>
        Game.Dialogue.Say(VictoryText.For(money));

    // A script makes its own objects, so each that the battle needs is asked for.
    internal virtual StageObject CreateRoot() => Create();

    internal virtual StageObject CreateHero(int index) => Game.Party.HeroAt(index).Create(HeroPosition(index));

    internal virtual StageObject CreateArena(Vec2 position) => Game.Battle.Dodging.Arenas.Create(position);

    internal virtual StageObject CreateSoul(Vec2 position) => (Soul ?? Game.Battle.Dodging.PlainSoul).Create(position);

    internal virtual void LaunchWaves(Wave? only) => Game.Battle.Dodging.LaunchChosen(only);
}
