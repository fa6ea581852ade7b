using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Reprise.Core;
using Reprise.Core.Timelines;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers a simulation with a service collection. Resolve services at start-up, never in a tick.</summary>
public static class CoreServices
{
    /// <summary>
    /// Adds a new simulation for each request, a <c>Func&lt;Simulation&gt;</c> for tools that need several,
    /// and a <c>Func&lt;StartConditions, Timeline&gt;</c> that starts one on a timeline.
    /// </summary>
    public static IServiceCollection AddRepriseSimulation<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] TSimulation>(
        this IServiceCollection services, TimelineOptions? options = null)
        where TSimulation : Simulation
    {
        services.TryAddTransient<TSimulation>();
        return services
            .AddTransient<Simulation>(provider => provider.GetRequiredService<TSimulation>())
            .AddSingleton<Func<Simulation>>(provider => provider.GetRequiredService<TSimulation>)
            .AddSingleton<Func<StartConditions, Timeline>>(provider => conditions =>
            {
                var simulation = provider.GetRequiredService<TSimulation>();
                simulation.Start(conditions);
                return new(simulation, options);
            });
    }
}
