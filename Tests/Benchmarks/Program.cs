using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Reprise.Benchmarks;

internal static class Program
{
    private static readonly (string Name, Func<int> Run)[] Suites =
    [
        ("snapshot", Mods.CheckpointBenchmark.Run),
        ("netplay", Netplay.NetplayBenchmark.Run),
        ("tick", Measure<TickBenchmarks>),
        ("bullets", Mods.BulletBenchmark.Run),
        ("scale", Mods.ScaleBenchmark.Run),
        ("pauses", Mods.PauseBenchmark.Run),
        ("verify", VerifyBenchmark.Run),
        ("monkey", MonkeyBenchmark.Run),
        ("replay", ReplayBenchmark.Run),
        ("rollback", RollbackBenchmark.Run),
        ("rewind", RewindBenchmark.Run),
        ("physics", Physics.PhysicsBenchmark.Run),
        ("core", CoreBenchmark.Run),
        ("memory", MemoryBenchmark.Run),
        ("lua", Lua.LuaComparison.AgainstInterpreters),
        ("luajit", Lua.LuaComparison.AgainstLuaJit),
        ("projectiles", Mods.ProjectileBenchmark.Run),
    ];

    /// <summary>Runs the suites that are named, or all of them.</summary>
    private static int Main(string[] args)
    {
        if (args.Except(Suites.Select(suite => suite.Name)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no suite called {unknown}. There are: {string.Join(", ", Suites.Select(suite => suite.Name))}.");
            return 2;
        }

        return Suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)).Max(suite => suite.Run());
    }

    private static int Measure<T>()
    {
        var config = DefaultConfig.Instance
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(15).WithIterationTime(Perfolizer.Horology.TimeInterval.FromMilliseconds(150)))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumn(BenchmarkDotNet.Columns.StatisticColumn.Median);
        return BenchmarkRunner.Run<T>(config).Reports.All(report => report.Success) ? 0 : 1;
    }
}
