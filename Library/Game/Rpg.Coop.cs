using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;
using Reprise.Game.Worlds;

namespace Reprise.Game;

// What a game of several players shows and allows.
public abstract partial class Rpg
{
    /// <summary>
    /// The start option that begins a new game at once, as the title's first entry would. Any value will do.
    /// </summary>
    public const string BeginOption = "begin";

    /// <summary>
    /// Whether each player walks their own hero, and can talk, open doors and set off scenes. Such a scene can't count
    /// on where the leader is. The title then offers local co-op. The default, false, has everyone follow the first player.
    /// </summary>
    public bool EachPlayerWalks { get; protected init; }

    /// <summary>
    /// What each of the four players is called, as markup. The host sets them, and they are no part of the state.
    /// </summary>
    public IReadOnlyList<string> PlayerNames { internal get; set; } = ["P1", "P2", "P3", "P4"];

    /// <summary>The one player who looks at this screen, if there is only one. It is no part of the state.</summary>
    public int? Viewer { internal get; set; }

    /// <summary>Whether there are several players, under the rules that tell them apart.</summary>
    internal bool IsCoop => Players > 1 && Editions.Engine >= 2;

    /// <summary>The colour of the player whose turn it is in a battle, and else the first player's.</summary>
    internal Color CursorColor
    {
        get
        {
            var isATurn = Flow.Screen == Screen.Playing && Battle.IsActive && Battle.Menu.Step != CommandStep.Closed;
            return ColorOf(isATurn ? CommanderOf(Battle.Menu.Member) ?? 0 : 0);
        }
    }

    internal PartyWalking Walking => field ??= new(this);

    /// <summary>
    /// A player's colour: with several players that of their hero, if no other has it, and else one of
    /// <see cref="SoulColors"/>.
    /// </summary>
    public Color ColorOf(int player)
    {
        if (!IsCoop || Party.Count < 2 || player >= Party.Count)
        {
            return SoulColors[player];
        }

        var color = HeroColor(player);
        for (var other = 0; other < Math.Min(Players, Party.Count); other++)
        {
            if (other != player && HeroColor(other) == color)
            {
                return SoulColors[player];
            }
        }

        return color;
    }

    /// <summary>The player who commands a hero, or null while that player is away and anyone may.</summary>
    internal int? CommanderOf(int member) => Seats.IsPresent(member % Players) ? member % Players : null;

    // A mod's heroes share one kind, and get their own colours only with their places in a battle.
    private Color HeroColor(int member) =>
        Party.ObjectAt(member).Exists ? Party.LookOf(member).Color : Party.HeroAt(member).Color;
}
