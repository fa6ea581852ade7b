using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Dialogue;

/// <summary>Someone who talks.</summary>
public sealed class Speaker
{
    /// <summary>Adds a speaker to a game, under the name that shows above their lines.</summary>
    public Speaker(Rpg game, string name)
    {
        Name = name;
        Id = game.Declare(game.Speakers, name, this);
    }

    /// <summary>Their name.</summary>
    public string Name { get; }

    /// <summary>The sound of their letters.</summary>
    public Symbol Voice { get; init; } = "voice";

    /// <summary>The folder of sprites that holds their portraits.</summary>
    public string Faces { get; init; } = "faces";

    /// <summary>The colour of their name.</summary>
    public Color Color { get; init; } = Palette.Cream;

    internal Symbol Id { get; }
}
