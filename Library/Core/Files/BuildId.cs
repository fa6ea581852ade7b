using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using Reprise.Core.State;

namespace Reprise.Core.Files;

/// <summary>
/// Tells builds apart by their source, which Reprise.Core.targets hashes into a resource of each assembly. The compiled
/// bytes wouldn't do: Debug, Release and ahead-of-time builds of one source simulate alike, on every platform.
/// </summary>
internal static class BuildId
{
    private const string Resource = "Reprise.SourceHashes";

    private static readonly ConcurrentDictionary<Assembly, ulong> Known = new();

    /// <summary>The id of the assemblies that declare a game, its regions, and whatever else it names.</summary>
    public static ulong Of(Simulation simulation, IEnumerable<Assembly> others)
    {
        var assemblies = new HashSet<Assembly>(others);
        for (var type = simulation.GetType(); type is not null; type = type.BaseType)
        {
            assemblies.Add(type.Assembly);
        }

        assemblies.UnionWith(simulation.State.Regions.Select(region => region.GetType().Assembly));

        // A sum doesn't depend on the order.
        return assemblies.Aggregate(0UL, (sum, assembly) => sum + Known.GetOrAdd(assembly, Read));
    }

    // The resource has a number on each line, in whatever order the system listed the files.
    private static ulong Read(Assembly assembly)
    {
        using var stream = assembly.IsDynamic ? null : assembly.GetManifestResourceStream(Resource);
        using var reader = new StreamReader(stream ?? Stream.Null);
        var sum = 0UL;
        while (reader.ReadLine() is { } line)
        {
            sum += Digest.Mix((ulong)long.Parse(line, CultureInfo.InvariantCulture));
        }

        return sum;
    }
}
