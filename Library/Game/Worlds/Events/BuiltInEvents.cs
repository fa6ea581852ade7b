namespace Reprise.Game.Worlds;

/// <summary>The kinds of event that every game has. Like a game's own, they are made once the game has its world.</summary>
internal sealed class BuiltInEvents
{
    public BuiltInEvents(Rpg game)
    {
        Prop = new(game, "prop");
        Character = new(game, "character");

        // Maps name these, so nothing here needs to keep them.
        _ = new Interactable(game);
        _ = new ScriptArea(game);
        _ = new Transition(game);
        _ = new SavePoint(game);
        _ = new Chest(game);
        _ = new Npc(game);
        _ = new Chaser(game);
    }

    /// <summary>A tile that is placed as an object, and does nothing.</summary>
    public MapEvent Prop { get; }

    /// <summary>Someone who is on no map's list, such as a hero.</summary>
    public CharacterEvent Character { get; }
}
