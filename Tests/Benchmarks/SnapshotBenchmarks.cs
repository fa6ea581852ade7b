using BenchmarkDotNet.Attributes;
using Reprise.Core.State;

namespace Reprise.Benchmarks;

/// <summary>Saving and restoring a battle, against a plain copy of as many bytes.</summary>
public class SnapshotBenchmarks
{
    private FlatState state = new();
    private Snapshot snapshot = new();
    private byte[] source = [];
    private byte[] target = [];

    [Params(0, 100, 1000, 10_000)]
    public int ExtraBullets { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        state = Scenes.Wave(ExtraBullets).State;
        snapshot = state.Save();
        (source, target) = (snapshot.Bytes.ToArray(), new byte[snapshot.Length]);
        Console.WriteLine($"// {snapshot.Length} live bytes");
    }

    [Benchmark(Baseline = true)]
    public void PlainCopy() => source.AsSpan().CopyTo(target);

    [Benchmark]
    public void Save() => state.Save(snapshot);

    [Benchmark]
    public void Restore() => state.Restore(snapshot);
}
