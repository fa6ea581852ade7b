using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>What a hero was told to do on this turn.</summary>
internal struct Command
{
    public CommandKind Kind;

    /// <summary>The item's place in the list, which tells two of a kind apart.</summary>
    public int Slot;
    public Symbol Ability;
    public Handle<Node> Target;

    /// <summary>What giving the command did to the tension, so that taking it back can undo that exactly.</summary>
    public Fixed TensionChange;
    public int Helpers;
    public bool IsDone;

    /// <summary>The acts, spells or items that a command of this kind chooses among.</summary>
    public readonly IReadOnlyList<Ability> Options(Rpg game, int member) => Kind switch
    {
        CommandKind.Act => ((Enemy)game.Stage[Target].Behaviour).ActsOn(game.Stage[Target], game.Party.ObjectAt(member)),
        CommandKind.Magic => game.Party.HeroAt(member).SpellsOf(game.Party.ObjectAt(member)),
        CommandKind.Item => game.Party.HeroAt(member).ItemsOf(game.Party.ObjectAt(member)),
        _ => [],
    };
}

internal enum CommandKind
{
    None,
    Fight,
    Act,
    Magic,
    Item,
    Spare,
    Defend,
    Help,
}
