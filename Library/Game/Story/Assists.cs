using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Game.Story;

/// <summary>
/// The player's options for practice. The first player chooses them with <see cref="AssistButtons"/>, so a replay holds
/// them. No rewind undoes them.
/// </summary>
public sealed class Assists
{
    /// <summary>The <see cref="Speed"/> of a game that isn't slowed.</summary>
    public const int FullSpeed = 100;

    private readonly Rpg game;
    private readonly Cell<Choices> choices;
    private readonly Cell<int> hits;

    internal Assists(Rpg game, StoryRollback rollback)
    {
        this.game = game;
        choices = rollback.Exempt(game.State.Add(new Cell<Choices>("Rollback.Assists") { IsBookkeeping = true }));
        hits = game.State.Add(new Cell<int>("Rollback.Hits") { IsBookkeeping = true });
    }

    /// <summary>Whether rewinding in battles has no price and no limit, and reaches earlier turns.</summary>
    public bool RewindsFreely => Now.RewindsFreely;

    /// <summary>Whether hits cost no health. A hero that overrides <c>Hurt</c> asks <see cref="Absorb"/>.</summary>
    public bool TakesNoDamage => Now.TakesNoDamage;

    /// <summary>
    /// How fast the host plays battles, in percent: 100, 75, 50 or 25. The ticks are the same at any.
    /// </summary>
    public int Speed => FullSpeed - Math.Clamp(Now.Slowing, 0, 75);

    /// <summary>How many hits have cost no health since the latest wave began.</summary>
    public int Hits => hits.Value;

    /// <summary>The assists that have been on in a battle, or used, by their names on the command line.</summary>
    public IReadOnlyList<string> Used
    {
        get
        {
            (bool IsUsed, string Name)[] all =
            [
                (Now.HasRewoundFreely, "free-rewind"),
                (Now.HasTakenNoDamage, "no-damage"),
                (Now.MostSlowing > 0, $"speed {FullSpeed - Now.MostSlowing}"),
                (Now.HasRetried, "retry"),
            ];
            return [.. all.Where(each => each.IsUsed).Select(each => each.Name)];
        }
    }

    /// <summary>Whether the rules in force have assists and the held rewind.</summary>
    /// <remarks>
    /// A save of the first edition has them too, but a replay of that edition must keep its outcomes.
    /// </remarks>
    public bool AreOffered => game.Editions.Engine >= 2 || game.Editions.IsHandoverPending;

    /// <summary>Whether <see cref="AssistButtons.RetryWave"/> would do something.</summary>
    public bool CanRetryWave => game.Rollback.Rewind.CanJump(Jump.Wave);

    /// <summary>Whether <see cref="AssistButtons.RetryTurn"/> would do something.</summary>
    public bool CanRetryTurn => game.Rollback.Rewind.CanJump(Jump.Turn);

    /// <summary>Where they are, which must outlast a restart for a replay to say what it used.</summary>
    internal Region Region => choices;

    private ref Choices Now => ref choices.Value;

    /// <summary>
    /// The damage that a hit should do to a hero, which is none, and is counted, under <see cref="TakesNoDamage"/>.
    /// </summary>
    public int Absorb(int damage)
    {
        if (!TakesNoDamage || damage <= 0)
        {
            return damage;
        }

        hits.Value++;
        Now.HasTakenNoDamage = true;
        return 0;
    }

    internal void ResetHits() => hits.Value = 0;

    internal void NoteRetry() => Now.HasRetried = true;

    internal void NoteFreeRewind() => Now.HasRewoundFreely = true;

    internal void Obey()
    {
        var chord = game.Held(0) & AssistButtons.All;
        if (chord == Buttons.None || !AreOffered || game.Rollback.IsRollingForward)
        {
            return;
        }

        switch (chord)
        {
            case AssistButtons.FreeRewindOn or AssistButtons.FreeRewindOff:
                Now.RewindsFreely = chord == AssistButtons.FreeRewindOn;
                break;
            case AssistButtons.NoDamageOn or AssistButtons.NoDamageOff:
                Now.TakesNoDamage = chord == AssistButtons.NoDamageOn;
                break;
            default:
                Now.Slowing = FullSpeed - SpeedOf(chord);
                break;
        }
    }

    internal void AfterTick()
    {
        if (game.Battle.IsActive)
        {
            Now.HasRewoundFreely |= Now.RewindsFreely;
            Now.HasTakenNoDamage |= Now.TakesNoDamage;
            Now.MostSlowing = Math.Max(Now.MostSlowing, Now.Slowing);
        }
    }

    private int SpeedOf(Buttons chord) => chord switch
    {
        AssistButtons.Speed100 => FullSpeed,
        AssistButtons.Speed75 => 75,
        AssistButtons.Speed50 => 50,
        AssistButtons.Speed25 => 25,
        _ => Speed,
    };

    // The speed is kept as the percent that it lacks, so that a blank state is at full speed.
    private struct Choices
    {
        public int Slowing;
        public int MostSlowing;
        public bool RewindsFreely;
        public bool TakesNoDamage;
        public bool HasRewoundFreely;
        public bool HasTakenNoDamage;
        public bool HasRetried;
    }
}
