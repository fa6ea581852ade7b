using System.Runtime.CompilerServices;
using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>Something that is made once for each version of a game's scripts. It gives the one for the state as it is.</summary>
/// <param name="game">The game.</param>
/// <param name="make">Makes it, from the version alone.</param>
internal sealed class Versioned<T>(Rpg game, Func<ScriptVersion, T> make)
    where T : class
{
    // A table of T would ask the trimmer for a constructor that T needn't have.
    private readonly ConditionalWeakTable<ScriptVersion, object> made = [];
    private (ScriptVersion? Version, T? Value) latest;

    public T Current
    {
        get
        {
            var version = game.Editions.Version;
            if (latest.Version != version)
            {
                latest = (version, (T)made.GetValue(version, make.Invoke));
            }

            return latest.Value!;
        }
    }
}

/// <summary>Ties a Lua state to the versions of its game.</summary>
internal static class Versioned
{
    /// <summary>Has a Lua state follow its game through loads and handovers, once all that versions share has been bound.</summary>
    /// <param name="lua">The state.</param>
    /// <param name="game">Its game.</param>
    /// <param name="bind">
    /// Binds what depends on the edition or on the scripts, now and for each further version. Saved heaps refer to bindings
    /// by their order, so a native function or a key that a released edition lacked can be added only here, behind a test
    /// of <see cref="Editions.Engine"/>.
    /// </param>
    public static void Follow(this LuaState lua, Rpg game, Action? bind = null) =>
        game.Editions.Selected += lua.FollowVersions(() => game.Editions.Version, bind);
}
