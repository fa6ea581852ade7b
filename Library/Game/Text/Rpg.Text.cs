using Reprise.Game.Text;

namespace Reprise.Game;

// What the game's texts may say.
public abstract partial class Rpg
{
    /// <summary>The game's own tags and functions for its texts.</summary>
    public TextRules TextRules => field ??= new(this);

    internal MissingLetters MissingLetters => field ??= new(this);
}
