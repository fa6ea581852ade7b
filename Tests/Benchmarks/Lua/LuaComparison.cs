using System.Diagnostics;
using System.Globalization;
using Lua.Standard;
using Reprise.Core.State;
using Reprise.Lua;

namespace Reprise.Benchmarks.Lua;

/// <summary>Times our VM and its peers in turns, so that a noisy machine slows them alike, and prints medians.</summary>
internal static class LuaComparison
{
    private const int Rounds = 9;
    private static readonly TimeSpan Warmup = TimeSpan.FromSeconds(0.6);

    /// <summary>Makes a function that runs a workload a number of times.</summary>
    private delegate Func<int, (double Checksum, double Seconds)> Runner(string source);

    /// <summary>Against Lua's own interpreter and those for .NET.</summary>
    public static int AgainstInterpreters() => Compare(
        ("lua5.1", Native("lua5.1")),
        ("LuaCSharp", source => Timed(LuaCSharp(source))),
        ("MoonSharp", source => Timed(MoonSharp(source))));

    /// <summary>Against our own interpreter, LuaJIT's, and LuaJIT.</summary>
    public static int AgainstLuaJit() => Compare(
        ("no JIT", source => Timed(Ours(source, usesJit: false))),
        ("luajit -joff", Native("luajit", "-joff")),
        ("luajit", Native("luajit")));

    private static int Compare(params (string Name, Runner Runner)[] peers)
    {
        var ratios = new List<double[]>();
        Console.WriteLine($"{"ns an operation",-20}{"Reprise",10}{string.Concat(peers.Select(peer => $"{peer.Name,14}"))}{"garbage",10}");
        foreach (var (name, count, source) in LuaWorkloads.All)
        {
            var ours = Ours(source, usesJit: true);
            Func<int, (double Checksum, double Seconds)>[] runners = [Timed(ours), .. peers.Select(peer => peer.Runner(source))];
            var times = runners.Select(_ => new List<double>()).ToArray();
            for (var round = 0; round < Rounds; round++)
            {
                var results = runners.Select(run => run(count)).ToArray();
                if (results.Any(result => result.Checksum != results[0].Checksum))
                {
                    Console.Error.WriteLine($"The results of {name} differ: {string.Join(", ", results.Select(result => result.Checksum))}.");
                    return 1;
                }

                Array.ForEach([.. results.Index()], result => times[result.Index].Add(result.Item.Seconds * 1e9 / count));
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            ours(count);
            var garbage = GC.GetAllocatedBytesForCurrentThread() - before;
            var medians = times.Select(samples => samples.Order().ElementAt(Rounds / 2)).ToArray();
            ratios.Add([.. medians[1..].Select(median => medians[0] / median)]);
            Console.WriteLine($"{name,-20}{medians[0],10:F1}{string.Concat(medians[1..].Select(median => $"{median,14:F1}"))}{garbage,8} B");
        }

        var means = peers.Select((_, peer) => Math.Exp(ratios.Average(row => Math.Log(row[peer]))));
        Console.WriteLine($"{"our time / theirs, geometric",-30}{string.Concat(means.Select(mean => $"{mean,14:F2}"))}");
        return 0;
    }

    private static Func<int, double> Ours(string source, bool usesJit)
    {
        var lua = new LuaState(new FlatState(), new() { UsesJit = usesJit });
        var function = lua.Keep(lua.Call(lua.Load(source, "workload")));
        return count => lua.Call(lua.Get(function), count).Number;
    }

    /// <summary>Lets the JIT finish with a VM, and returns a function that times it by the processor's clock, as <c>os.clock</c> does.</summary>
    private static Func<int, (double, double)> Timed(Func<int, double> run)
    {
        for (var started = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(started) < Warmup;)
        {
            run(1000);
        }

        return count =>
        {
            var started = Environment.CpuUsage.TotalTime;
            return (run(count), (Environment.CpuUsage.TotalTime - started).TotalSeconds);
        };
    }

    private static Func<int, double> MoonSharp(string source)
    {
        var script = new MoonSharp.Interpreter.Script();
        var function = script.DoString(source);
        return count => script.Call(function, count).Number;
    }

    private static Func<int, double> LuaCSharp(string source)
    {
        var state = global::Lua.LuaState.Create();
        state.OpenStandardLibraries();
        global::Lua.LuaValue Evaluate(string code) => global::Lua.LuaStateExtensions.DoStringAsync(state, code).AsTask().Result[0];
        state.Environment["run"] = Evaluate(source);
        return count => Evaluate($"return run({count})").Read<double>();
    }

    /// <summary>The script times itself after a run to warm up, which leaves out the start of the process.</summary>
    private static Runner Native(string program, params string[] options) => source => count =>
    {
        var script = $"local run = (function() {source} end)() run(1000) local t = os.clock() local sum = run({count}) print(string.format('%.17g %.17g', sum, os.clock() - t))";
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, [.. options, "-e", script]) { RedirectStandardOutput = true })!;
            var numbers = process.StandardOutput.ReadToEnd().Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).ToArray();
            return (numbers[0], numbers[1]);
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new InvalidOperationException($"The Lua benchmark needs {program} on the path.", error);
        }
    };
}
