using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Tests.Core.Netplay;

/// <summary>A game whose state remembers every input, and grows and shrinks.</summary>
internal sealed class Chase : Simulation
{
    public Chase(int ballast = 0)
    {
        Runners = State.List<Runner>("Runners", Inputs.MaxPlayers);
        Trail = State.List<ulong>("Trail");
        Ballast = ballast;
    }

    public StateList<Runner> Runners { get; }

    public StateList<ulong> Trail { get; }

    public ContentId Id { get; init; } = new("Chase");

    /// <summary>Runs inside each tick, to plant a fault.</summary>
    public Action<Chase>? Meddle { get; set; }

    public int GoalDistance { get; init; } = int.MaxValue;

    public override ContentId Content => Id;

    public override bool IsOver => Runners[0].Distance >= GoalDistance;

    private int Ballast { get; }

    protected override void OnStart(StartConditions conditions)
    {
        for (var player = 0; player < Players; player++)
        {
            Runners.Add(default);
        }

        for (var i = 0; i < Ballast; i++)
        {
            Trail.Add(Random.NextBits());
        }

        Emit(new(CueKind.Log, "start"));
    }

    protected override void Tick(Inputs inputs)
    {
        for (var player = 0; player < Runners.Count; player++)
        {
            ref var runner = ref Runners[player];
            runner.Memory = (runner.Memory * 31) + (uint)inputs[player];
            runner.Distance += (inputs[player] & Buttons.Right) != 0 ? 1 : 0;
            runner.Scratch = 0;
            if ((Pressed(player) & Buttons.Confirm) != 0)
            {
                Trail.Add(Random.NextBits());
                Emit(new(CueKind.Sound, "jump"));
            }

            if ((inputs[player] & Buttons.Menu) != 0 && Frame % 30 == 0)
            {
                Emit(new(CueKind.Event, "trophy"));
            }
        }

        if (Trail.Count > Ballast + 20)
        {
            Trail.RemoveAt(Trail.Count - 1);
        }

        Meddle?.Invoke(this);
    }

    internal struct Runner
    {
        public uint Memory;
        public int Distance;
        public int Scratch;
    }
}
