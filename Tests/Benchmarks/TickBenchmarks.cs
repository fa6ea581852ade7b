using BenchmarkDotNet.Attributes;
using Reprise.Game;

namespace Reprise.Benchmarks;

/// <summary>A tick in the middle of a wave, as it is resimulated and as it is shown.</summary>
public class TickBenchmarks
{
    private Rpg? game;

    [Params(0, 1000, 10_000)]
    public int ExtraBullets { get; set; }

    [GlobalSetup]
    public void SetUp() => game = Scenes.Wave(ExtraBullets);

    [Benchmark(Baseline = true)]
    public void Unseen() => game!.Advance(default, present: false);

    [Benchmark]
    public void Drawn() => game!.Advance(default);
}
