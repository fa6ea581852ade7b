using System.Runtime.CompilerServices;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game.Text;

namespace Reprise.Game;

/// <summary>
/// The players. One who has pressed nothing for twenty seconds, or ever, is away: the others command their
/// hero and they get no soul, so that an empty seat or a lost connection holds nobody up.
/// </summary>
public sealed class Seats
{
    private const int PatienceTicks = 20 * Simulation.TicksPerSecond;

    private readonly Simulation game;
    private readonly Controls[] each;
    private readonly Cell<PerPlayer> ticksLeft;
    private readonly Cell<Reading> reading;

    internal Seats(Simulation game)
    {
        this.game = game;
        ticksLeft = game.State.Cell<PerPlayer>("Seats");
        reading = game.State.Cell<Reading>("Reading");
        each = [.. Enumerable.Range(0, Inputs.MaxPlayers).Select(player => new Controls(this, player..(player + 1)))];
        Everyone = new(this, ..);
    }

    /// <summary>How fast text is typed. The first player sets it, with <see cref="Buttons.FastText"/> and its kin.</summary>
    public TextSpeed TextSpeed => reading.Value.TextSpeed;

    internal Controls Everyone { get; }

    internal Buttons[] Held { get; } = new Buttons[Inputs.MaxPlayers];

    internal Buttons[] Untaken { get; } = new Buttons[Inputs.MaxPlayers];

    /// <summary>One player's buttons.</summary>
    public Controls this[int player] => each[player];

    /// <summary>Whether a player is at the controls.</summary>
    public bool IsPresent(int player) => ticksLeft.Value[player] > 0;

    /// <summary>The buttons that command a hero. Heroes are dealt to the players in turn.</summary>
    public Controls OfHero(int member) => IsPresent(member % game.Players) ? each[member % game.Players] : Everyone;

    /// <summary>Takes the buttons from the state. Whatever runs before <see cref="Read"/> would otherwise see those of another tick.</summary>
    internal void ReadButtons()
    {
        for (var player = 0; player < Inputs.MaxPlayers; player++)
        {
            Held[player] = game.Held(player);
            Untaken[player] = game.Pressed(player);
        }
    }

    internal void Read()
    {
        ReadButtons();
        for (var player = 0; player < Inputs.MaxPlayers; player++)
        {
            ref var left = ref ticksLeft.Value[player];
            left = Held[player] != Buttons.None ? PatienceTicks : Math.Max(0, left - 1);
        }

        reading.Value.TextSpeed = (Held[0] & (Buttons.SlowText | Buttons.NormalText | Buttons.FastText | Buttons.InstantText)) switch
        {
            Buttons.SlowText => TextSpeed.Slow,
            Buttons.NormalText => TextSpeed.Normal,
            Buttons.FastText => TextSpeed.Fast,
            Buttons.InstantText => TextSpeed.Instant,
            _ => TextSpeed,
        };
    }

    private struct Reading
    {
        public TextSpeed TextSpeed;
    }

    [InlineArray(Inputs.MaxPlayers)]
    private struct PerPlayer
    {
        private int first;
    }
}
