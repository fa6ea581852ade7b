using Reprise.Core.State;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Game.Cutscenes;

/// <summary>A sequence of steps. Only its position is state, so it can be saved or rolled back at any moment, which an iterator can't.</summary>
public sealed class Cutscene
{
    /// <summary>Adds a cutscene to a game. <paramref name="write"/> runs once, now, to list the steps.</summary>
    public Cutscene(Rpg game, string name, Action<Script> write)
    {
        var script = new Script(game, name);
        write(script);
        script.CheckJumps();
        (Name, Steps) = (name, script.Steps);
        Id = game.Declare(game.Cutscenes.All, name, this, string.Join('\n', Steps.Select(step => step.Description)));
    }

    /// <summary>Runs when it ends or is stopped, and is told whether the player skipped any of it.</summary>
    public Action<bool>? OnEnd { get; init; }

    /// <summary>Whether the player can walk while it plays.</summary>
    public bool LetsPlayerMove { get; init; }

    internal string Name { get; }

    internal Symbol Id { get; }

    /// <summary>Whether skipping ends it where it is, and doesn't hurry through it.</summary>
    internal bool IsCutShortBySkip { get; init; }

    /// <summary>Whether it has nothing to play, and only listens to <see cref="OnContact"/>.</summary>
    internal bool IsOnlyContact { get; init; }

    /// <summary>Told how the player stands to a script area that names it.</summary>
    internal Action<StageObject, Contact>? OnContact { get; init; }

    internal IReadOnlyList<Step> Steps { get; }
}

/// <summary>One step. It begins, waits until it is done, and then goes on to the next or to where it jumps.</summary>
internal sealed record Step(string Description)
{
    /// <summary>What it says, if that is known at start-up.</summary>
    public string? Line { get; init; }

    /// <summary>The answers that it offers, as far as they are known at start-up.</summary>
    public IReadOnlyList<string?> Answers { get; init; } = [];

    public Action? Begin { get; init; }

    public Func<bool>? IsDone { get; init; }

    public Func<int?>? Jump { get; init; }
}
