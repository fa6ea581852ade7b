using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Lua;

namespace Reprise.Samples;

/// <summary>A game whose script can be saved and rolled back in the middle of a wait.</summary>
internal sealed class Fireworks : Simulation, IDisposable
{
    private const string Script = """
        for i = 1, math.huge do
            local spark = Spark.launch(math.random(2, 5))
            Show.wait(30)
            spark.speed = spark.speed / 2
            spark:lift(10)
        end
        """;

    private readonly LuaState lua;
    private readonly Cell<LuaReference> show;

    public Fireworks()
    {
        Sparks = State.Pool<Spark>("Sparks");
        show = State.Cell<LuaReference>("Show");
        lua = new LuaState(State);

        var sparks = lua.Class("Spark", Sparks)
            .Field("height", (ref spark) => ref spark.Height)
            .Field("speed", (ref spark) => ref spark.Speed)
            .Method("lift", (call, self) => call.Return((double)(Sparks[self].Height += call.Number(0))));
        sparks.Statics.Function("launch", call => call.Return(sparks.New(Sparks.Add(new() { Speed = call.Number(0) }))));
        lua.Module("Show").Function("wait", call => call.Step < call.Integer(0) ? call.YieldThen(call.Step + 1) : 0);
    }

    public Pool<Spark> Sparks { get; }

    public void Dispose() => lua.Dispose();

    protected override void OnStart(StartConditions conditions)
    {
        lua.Random = new Rng(conditions.Seed);
        show.Value = lua.Keep(lua.NewCoroutine(lua.Load(Script, "show.lua")));
    }

    protected override void Tick(Inputs inputs)
    {
        lua.SetClock(Frame);
        lua.Resume(lua.Get(show.Value));
        foreach (var spark in Sparks)
        {
            Sparks[spark].Height += Sparks[spark].Speed;
        }
    }

    public struct Spark
    {
        public Fixed Height;
        public Fixed Speed;
    }
}
