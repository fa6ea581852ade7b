using Reprise.Core;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game;

/// <summary>A role-playing game. Derive from it, and declare the content in the constructor.</summary>
public abstract class Rpg : Simulation
{
    /// <summary>Makes a game with no content yet.</summary>
    protected Rpg(Assets assets)
    {
        Assets = assets;
        Music = new(State, assets);
    }

    /// <summary>The pictures, fonts and audio.</summary>
    public Assets Assets { get; }

    /// <summary>What should be playing.</summary>
    public Music Music { get; }

    /// <summary>The picture of the latest tick that was presented.</summary>
    public DrawList DrawList { get; } = new();

    /// <inheritdoc/>
    protected override void Tick(Inputs inputs) => Music.Update();
}
