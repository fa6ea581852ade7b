using System.IO.Hashing;
using System.Text;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Love.Audio;
using Reprise.Love.Data;
using Reprise.Love.Files;
using Reprise.Love.Fonts;
using Reprise.Love.Graphics;
using Reprise.Love.Images;
using Reprise.Love.Input;
using Reprise.Love.Numbers;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love;

/// <summary>
/// A LÖVE 11 game as a simulation. One tick is one turn of its main loop. All that it can observe is in the state, and
/// so is its picture, as drawing commands.
/// </summary>
public sealed class LoveGame : Simulation, IDisposable
{
    // Loading is one call, and the larger games take some seconds over it.
    private const long Budget = 4_000_000_000;
    private const int MaxMemory = 1 << 30;

    private readonly LovePackage package;
    private readonly LuaState lua;
    private readonly Cell<Status> status;
    private readonly NativeTable natives;
    private readonly Recorder recorder;
    private readonly AudioNatives audio;
    private readonly InputNatives input = new();
    private readonly LuaValue outcome;

    /// <summary>Makes a game that has not started.</summary>
    public LoveGame(LovePackage package)
    {
        this.package = package;
        var editions = new Editions(this);
        status = State.Cell<Status>("Love");
        lua = new(State, new()
        {
            Dialect = LuaDialect.LuaJit,
            Scripts = new GameScripts(package, editions),
            Print = Print,
            Budget = Budget,
            MaxMemory = MaxMemory,
        });
        var store = new ObjectStore(lua);
        var files = new SaveDirectory(lua);
        Cache = new(package.Files);
        natives = new(store, Cache);
        recorder = new(store, Warn);
        audio = new(store);
        outcome = store.NewRoot(0);
        Keep(files);

        // Saved heaps refer to native functions and pinned values by their order, so what was released stays as it is.
        natives.Add("written", files.Table);
        natives.Add("outcome", outcome);
        DefineHost();
        ObjectNatives.Define(natives);
        FileNatives.Define(natives);
        DataNatives.Define(natives);
        new RandomNatives(store).Define(natives);
        new TransformNatives(store).Define(natives);
        new StateNatives(store, recorder).Define(natives);
        new DrawNatives(store, recorder).Define(natives);
        new ImageNatives(store, Cache).Define(natives);
        new FontNatives(store, Cache).Define(natives);
        audio.Define(natives);
        input.Define(natives);
        editions.Selected += lua.FollowVersions(() => editions.Version);
    }

    /// <inheritdoc/>
    public override ContentId Content => package.Content;

    /// <inheritdoc/>
    public override bool IsOver => status.Value.IsOver;

    /// <inheritdoc/>
    public override bool ReadsKeyboardMouse => true;

    /// <summary>The size of the game's window, which pointer positions are measured in.</summary>
    public (int Width, int Height) WindowSize => (status.Value.Width, status.Value.Height);

    internal LovePackage Package => package;

    internal ContentCache Cache { get; }

    /// <summary>The picture on the screen, if the game has presented one.</summary>
    internal Resource? Picture => recorder.Presented;

    internal List<Voice> Voices => audio.Voices();

    internal override string HandoverNotice => "It goes on with the scripts that it was saved with";

    /// <summary>
    /// Never, because a LÖVE game has no quiet moment that we know of. A save stays on the scripts that it carries.
    /// </summary>
    protected override bool CanHandOver => false;

    /// <summary>Frees the heap now, instead of when the game is collected.</summary>
    public void Dispose() => lua.Dispose();

    /// <summary>What the launcher has noted under a name, such as the current map.</summary>
    internal LuaValue Outcome(string name) => lua.Get(outcome, name);

    /// <inheritdoc/>
    protected override void OnStart(StartConditions conditions)
    {
        foreach (var warning in package.Warnings)
        {
            Warn(warning);
        }

        var options = lua.NewTable();
        foreach (var (name, value) in conditions.Options)
        {
            lua.Set(options, name, lua.NewString(value));
        }

        var seed = (double)((conditions.Seed ^ (conditions.Seed >> 32)) & uint.MaxValue);
        var boot = lua.LoadFile(BuiltIn.Folder + "boot.lua");
        input.Update(default);
        status.Value.Tick = lua.Keep(Call(boot, natives.Value, options, seed, package.HasLauncher));
    }

    /// <inheritdoc/>
    protected override string? IncompatibilityReason(SavedState saved, StartConditions conditions) => null;

    /// <summary>
    /// Starts the game again. Its durable progress is the files that it has written, which it reads by itself.
    /// </summary>
    protected override bool OnResume(SavedState saved)
    {
        OnStart(ConditionsOfPlay);
        return true;
    }

    /// <inheritdoc/>
    protected override void Tick(Inputs inputs)
    {
        input.Update(inputs);
        Call(lua.Get(status.Value.Tick));
    }

    /// <inheritdoc/>
    protected override void AddToDigest(ref Digest digest)
    {
        if (!package.HasLauncher)
        {
            digest.Add(Symbol.Of("printed"), (long)status.Value.Printed);
            digest.Add(Symbol.Of("drawn"), (long)recorder.State.Presented);
        }

        for (var key = LuaValue.Nil; lua.Next(outcome, ref key, out var value);)
        {
            var number = value.IsNumber ? long.CreateSaturating(value.Number) : (long)Symbol.Of(lua.TextOf(value)).Hash;
            digest.Add(Symbol.Of(lua.TextOf(key)), number);
        }
    }

    private LuaValue Call(LuaValue function, params ReadOnlySpan<LuaValue> arguments)
    {
        try
        {
            return lua.Call(function, arguments);
        }
        catch (LuaException error) when (error.InnerException is InputException refusal)
        {
            throw new InputException(refusal.Message, refusal);
        }
        catch (LuaException error)
        {
            var cause = error.InnerException as SimulationException;
            throw cause ?? new($"{error.Message}\n{error.Traceback}".TrimEnd(), error);
        }
        finally
        {
            recorder.Flush();
        }
    }

    private void DefineHost()
    {
        // These two throw what no pcall can catch.
        natives.Add("fail", call => throw new SimulationException(call.Text(0)));
        natives.Add("refuseStart", call => throw new InputException(call.Text(0)));
        natives.Add("newEnvironment", call => call.Return(lua.NewEnvironment()));
        natives.Add("warn", call =>
        {
            Warn(call.Text(0));
            return 0;
        });
        natives.Add("finish", call =>
        {
            status.Value.IsOver = true;
            return 0;
        });
        natives.Add("quit", call =>
        {
            Emit(new(CueKind.Quit));
            return 0;
        });
        natives.Add("setClock", call =>
        {
            lua.SetClock(call.Integer(0), (long)call.Number(1));
            return 0;
        });
        natives.Add("setWindowSize", call =>
        {
            status.Value.Width = call.Integer(0);
            status.Value.Height = call.Integer(1);
            return 0;
        });
    }

    private void Print(ReadOnlySpan<byte> line)
    {
        status.Value.Printed = XxHash3.HashToUInt64(line, (long)status.Value.Printed);
        Emit(new(CueKind.Log, Encoding.UTF8.GetString(line)));
    }

    private void Warn(string message) => Emit(new(CueKind.Warning, message));

    private struct Status
    {
        /// <summary>The Lua function that runs a tick.</summary>
        public LuaReference Tick;

        /// <summary>The hash of all that has been printed. It holds addresses, if the game printed any.</summary>
        public ulong Printed;

        [Outcome]
        public bool IsOver;
        public int Width;
        public int Height;
    }
}
