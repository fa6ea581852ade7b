using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Reprise.Core.Timelines;
using Reprise.Game;
using Reprise.Game.Content;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers a role-playing game with a service collection.</summary>
public static class GameServices
{
    /// <summary>
    /// Adds what <c>AddRepriseSimulation</c> does, the game as an <see cref="Rpg"/>, and unless some are registered,
    /// the <see cref="Assets"/> embedded in the game's assembly, which all its instances share.
    /// </summary>
    public static IServiceCollection AddRepriseGame<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] TGame>(
        this IServiceCollection services, TimelineOptions? options = null)
        where TGame : Rpg
    {
        services.TryAddSingleton(_ => new Assets(AssetFile.In(typeof(TGame).Assembly)));
        return services.AddRepriseSimulation<TGame>(options).AddTransient<Rpg>(provider => provider.GetRequiredService<TGame>());
    }
}
