using Reprise.Core;
using Reprise.Core.State;
using Reprise.Core.Story;
using Reprise.Game.Battles;
using Reprise.Game.Flow;

namespace Reprise.Game.Story;

/// <summary>How a choice looks once it is fixed. Either way, Confirm goes on with the old answer.</summary>
public enum LockedStyle
{
    /// <summary>The cursor is on the old answer, and the others are grey.</summary>
    OneChoice,

    /// <summary>There is no cursor: the old answer is marked, and the others are grey.</summary>
    NoChoice,
}

/// <summary>An RPG's story rollback. Each line and each choice is a stop, and battles and the title block it.</summary>
public sealed class StoryRollback : Rollback
{
    private const Buttons Walking = Buttons.Left | Buttons.Right | Buttons.Up | Buttons.Down | Buttons.Menu;

    private readonly Rpg game;
    private readonly Cell<Rules> rules;
    private readonly Cell<int> turn;
    private readonly StateText refusal;

    internal StoryRollback(Rpg game)
        : base(game)
    {
        this.game = game;
        rules = Exempt(game.State.Cell<Rules>("Rollback.Rules"));
        turn = game.State.Cell<int>("Rollback.Turn");
        refusal = new(game.State, "Rollback.Refusal");
        Feedback = new(game, this);
        Assists = new(game, this);
        Rewind = new(game, this);
    }

    /// <summary>Time running backwards in a wave, while Back is held.</summary>
    public Rewind Rewind { get; }

    /// <summary>The options that the player has chosen for practice.</summary>
    public Assists Assists { get; }

    /// <summary>
    /// Refuses Back, Forward and the held rewind, and is what the player is then told. Null lets them work. Set in a
    /// wave, it lasts until that ends.
    /// </summary>
    public string? Refusal
    {
        get => IsRefused ? refusal.Value.ToString() : null;
        set
        {
            refusal.Value = value;
            Rewind.NoteRefusal();
        }
    }

    /// <summary>
    /// Whether Back works in and across battles, where each turn and each line is then a stop. The default is false.
    /// </summary>
    public ref bool AllowsBattles => ref rules.Value.AllowsBattles;

    /// <summary>How a fixed choice looks.</summary>
    public ref LockedStyle LockedStyle => ref rules.Value.LockedStyle;

    internal RewindFeedback Feedback { get; }

    internal bool IsRefused => !refusal.Value.IsEmpty;

    internal bool IsBlockedByBattle => !AllowsBattles && (game.Battle.IsActive || game.Battle.Phase == BattlePhase.Lost);

    /// <inheritdoc/>
    protected override bool IsAllowed =>
        game.Flow.Screen is Screen.Playing or Screen.GameOver && !IsBlockedByBattle && !IsRefused;

    /// <summary>Why Back, or Forward, would do nothing now, in words for the player.</summary>
    internal string WhyNot(bool isForward)
    {
        if (game.Flow.Screen == Screen.Paused)
        {
            return Refusals.Paused;
        }

        if (Refusal is { } reason)
        {
            return reason;
        }

        if (!IsEnabled)
        {
            return Refusals.SwitchedOff;
        }

        if (isForward)
        {
            return Refusals.NoFuture;
        }

        return IsBlockedByBattle ? Rewind.Obstacle(isNewPress: true) ?? Refusals.NoPast : Refusals.NoPast;
    }

    internal override Steering SteerRewind(Buttons held, Buttons pressed, Buttons first) =>
        Rewind.Steer(held, pressed, first);

    internal override void OnCarried() => Rewind.OnCarried();

    internal override void OnBegin() => Rewind.Forget();

    /// <summary>
    /// Runs before each tick of play. A player who walks off has left the future that Forward would play.
    /// </summary>
    internal void NoteButtons()
    {
        if (!IsRollingForward && !game.Dialogue.IsOpen && game.Controls.IsHeld(Walking))
        {
            Diverge();
        }
    }

    /// <summary>Runs after each tick of play.</summary>
    internal void NoteBattle()
    {
        (var before, turn.Value) = (turn.Value, game.Battle.IsActive ? game.Battle.Turn + 1 : 0);
        if (IsBlockedByBattle)
        {
            Block();
        }
        else if (turn.Value > before && game.Battle.Turn > 0)
        {
            Checkpoint();
        }
    }

    private struct Rules
    {
        public LockedStyle LockedStyle;
        public bool AllowsBattles;
    }
}
