using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Timelines;

namespace Reprise.Replays.Running;

/// <summary>Plays a game with no window, as fast as it goes.</summary>
public sealed class HeadlessRun
{
    private readonly Simulation simulation;
    private readonly RunOptions options;

    // Only the sync test looks back. Without it, a run of any length keeps no log and no checkpoint.
    private Timeline? timeline;

    private HeadlessRun(Simulation simulation, RunOptions options) => (this.simulation, this.options) = (simulation, options);

    /// <summary>Starts or loads a game, and runs it until its frames are used up or it is over.</summary>
    /// <exception cref="InputException">A file can't be used, or the game can't start that way. Paths are checked before the first tick.</exception>
    /// <exception cref="TickException">The game raised an error.</exception>
    /// <exception cref="DesyncException">The sync test failed.</exception>
    public static RunResult Play(Simulation simulation, RunOptions options) => new HeadlessRun(simulation, options).Play();

    private RunResult Play()
    {
        var frames = options.Frames ?? options.Inputs?.Frames ?? options.Recorded?.InputFrames.Count ?? RunOptions.DefaultFrames;
        ArgumentOutOfRangeException.ThrowIfNegative(frames);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(frames, Replay.MaxFrames);
        CheckOutputs();
        var data = options.DataFolder is null ? null : UserData.For(options.DataFolder, simulation, options.Warn);
        Begin(data?.Read(simulation) ?? []);

        // Drawing the first run of a tick and not the second also catches state that depends on being seen.
        timeline = options.SyncTestDepth == 0 ? null : new(simulation, new() { SyncTestDepth = options.SyncTestDepth, MemoryBudget = 0 });
        var meter = options.Stats ? new TickMeter(simulation.State) : null;
        using var recording = options.RecordPath is null ? null : ReplayWriter.Create(options.RecordPath, simulation);
        using var inputs = (options.Inputs?.InputFrames ?? options.Recorded?.InputFrames ?? []).GetEnumerator();
        using var assertions = (options.Inputs?.Assertions ?? []).GetEnumerator();
        var isPending = assertions.MoveNext();
        void AssertUpTo(int tick)
        {
            for (; isPending && assertions.Current.Tick <= tick; isPending = assertions.MoveNext())
            {
                assertions.Current.Assertion.Check(simulation);
            }
        }

        for (var tick = 0; tick < frames && !simulation.IsOver; tick++)
        {
            AssertUpTo(tick);
            var held = inputs.MoveNext() ? inputs.Current : default;
            recording?.Record(held);
            Tick(held, meter);
        }

        recording?.Finish();

        // A game that is over stays as it ended, so the later assertions are about that.
        AssertUpTo(simulation.IsOver ? int.MaxValue : frames);
        if (isPending)
        {
            options.Warn?.Invoke($"{assertions.Current.Assertion.Place}: the run stopped before this assertion.");
        }

        if (options.SavePath is not null)
        {
            var save = SaveFile.Capture(simulation);
            save.Warnings.ToList().ForEach(warning => options.Warn?.Invoke(warning));
            save.Write(options.SavePath);
        }

        data?.Write(simulation);

        return new(simulation.Frame, simulation.State.Hash(), meter?.Stats);
    }

    private void CheckOutputs()
    {
        if (options.SavePath is not null)
        {
            // A save may replace the save that was loaded, and not a replay that served as one.
            var replay = options.LoadPath is { } path && ReplayFile.TryRead(path) is not null ? path : options.Recorded?.Name;
            OutputPath.Check(options.SavePath, options.Inputs?.Name, replay, options.RecordPath);
        }

        if (options.RecordPath is not null)
        {
            OutputPath.Check(options.RecordPath, options.Inputs?.Name, options.Recorded?.Name, options.LoadPath);
        }
    }

    private void Begin(IReadOnlyList<KeyValuePair<string, string>> kept)
    {
        if (options.Recorded is { } recorded)
        {
            recorded.Start(simulation);
            Log(simulation.Cues);
            return;
        }

        var seats = options.Inputs?.Players ?? 1;
        if ((options.LoadPath ?? options.Inputs?.LoadPath) is { } save)
        {
            var report = ReplayFile.ReadAsSave(save, simulation).Resume(simulation, kept);
            if (report.Notice is not null)
            {
                options.Warn?.Invoke($"{save}: {report.Notice}.");
            }

            Log(simulation.Cues);
            if (seats > simulation.Players)
            {
                throw new InputException($"{options.Inputs?.Name}: has seats for {seats} players, but {save} is a game for {simulation.Players}");
            }

            return;
        }

        try
        {
            var (given, written) = (options.Conditions, options.Inputs?.Conditions ?? new());
            simulation.Start(new()
            {
                Seed = given.Seed == 0 ? written.Seed : given.Seed,
                Edition = given.Edition ?? written.Edition,
                EngineEdition = given.EngineEdition ?? written.EngineEdition,
                Players = Math.Max(seats, given.Players),
                Options = written.Options.RemoveRange(given.Options.IsEmpty ? [] : written.Options.Keys.Except(simulation.KeptData.Select(each => each.Name))).SetItems(given.Options).SetItems(kept),
            });
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new TickException(0, error);
        }
        finally
        {
            Log(simulation.Cues);
        }
    }

    private void Tick(InputFrame held, TickMeter? meter)
    {
        var frame = simulation.Frame + 1;
        try
        {
            meter?.BeforeTick();
            if (timeline is null)
            {
                simulation.Advance(held, present: false);
            }
            else
            {
                timeline.Advance(held);
            }

            meter?.AfterTick();
        }
        catch (Exception error) when (error is not DesyncException)
        {
            throw new TickException(simulation.Frame, error);
        }
        finally
        {
            // What a failing tick logged is often the clue. A sync test that stopped on an older frame has nothing new.
            Log(simulation.Frame == frame ? simulation.Cues : []);
        }
    }

    private void Log(ReadOnlySpan<Cue> cues)
    {
        foreach (var cue in cues)
        {
            if (cue.Kind == CueKind.Log)
            {
                options.Log.WriteLine(cue.Name);
            }
            else if (cue.Kind == CueKind.Warning)
            {
                options.Warn?.Invoke(cue.Name);
            }
        }
    }
}
