using Reprise.Core.State;

namespace Reprise.Game.Cutscenes;

/// <summary>A sequence of steps. Only its position is state, so it can be saved or rolled back at any moment, which an iterator can't.</summary>
public sealed class Cutscene
{
    /// <summary>Adds a cutscene to a game. <paramref name="write"/> runs once, now, to list the steps.</summary>
    public Cutscene(Rpg game, string name, Action<Script> write)
    {
        var script = new Script(game);
        write(script);
        Steps = script.Steps;
        Id = game.Declare(game.Cutscenes.All, name, this, string.Join('\n', Steps.Select(step => step.Description)));
    }

    internal Symbol Id { get; }

    internal IReadOnlyList<Step> Steps { get; }
}

/// <summary>One step. It begins, waits until it is done, and then goes on to the next or to where it jumps.</summary>
internal sealed record Step(string Description)
{
    public Action? Begin { get; init; }

    public Func<bool>? IsDone { get; init; }

    public Func<int?>? Jump { get; init; }
}
