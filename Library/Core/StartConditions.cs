using System.Collections.Immutable;

namespace Reprise.Core;

/// <summary>All that a game's first frame depends on, besides its content.</summary>
public sealed record StartConditions
{
    /// <summary>The seed of <see cref="Simulation.Random"/>. The default is 0.</summary>
    public ulong Seed { get; init; }

    /// <summary>How many play, from 1 (the default) to 4, or to 16 in a game with an input of its own.</summary>
    public int Players { get; init; } = 1;

    /// <summary>Settings that the game defines, such as the encounter to start in.</summary>
    public ImmutableSortedDictionary<string, string> Options { get; init; } = ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    /// <summary>The edition of the game's own rules to play by. The default, null, is the latest.</summary>
    public int? Edition { get; init; }

    /// <summary>The edition of Reprise's rules to play by. The default, null, is the latest.</summary>
    public int? EngineEdition { get; init; }

    /// <summary>These conditions with an option set, or removed if the value is null.</summary>
    public StartConditions With(string option, string? value) =>
        this with { Options = value is null ? Options.Remove(option) : Options.SetItem(option, value) };

    /// <summary>
    /// These conditions with what a player brings, such as a name or a loadout. Ticks read it from
    /// <see cref="Input.Seats"/>.
    /// </summary>
    /// <param name="seat">The player's seat, counting from 0.</param>
    /// <param name="data">The text. It is kept as the option <c>player.1</c>, and so on.</param>
    public StartConditions WithStartData(int seat, string? data) => With(StartDataOption(seat), data);

    internal StartConditions OnLatestEditions() => this with { Edition = null, EngineEdition = null };

    internal string StartData(int seat) => Options.GetValueOrDefault(StartDataOption(seat), "");

    private static string StartDataOption(int seat) => $"player.{seat + 1}";
}
