using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Tests.Replays;

/// <summary>A game that adds up its inputs and logs each Confirm, with faults that a test can switch on.</summary>
internal sealed class Tally : Simulation
{
    private readonly Cell<Score> score;
    private int hidden;

    public Tally(bool withExtraState = false)
    {
        score = State.Cell<Score>("Score");
        _ = withExtraState ? State.Cell<Spare>("Spare") : null;
    }

    public int EndsAt { get; init; } = int.MaxValue;

    public int ThrowsAt { get; init; }

    public int MiscountsAt { get; init; }

    public int ScribblesAt { get; init; }

    public bool HidesState { get; init; }

    public ulong Edition { get; init; }

    public override ContentId Content => new("Tally", Edition);

    public override bool IsOver => Frame >= EndsAt;

    protected override void OnStart(StartConditions conditions) => Emit(new(CueKind.Log, "start"));

    protected override void Tick(Inputs inputs)
    {
        if (Pressed().HasFlag(Buttons.Confirm))
        {
            Emit(new(CueKind.Log, $"confirm {Frame}"));
        }

        if (Frame == ThrowsAt)
        {
            throw new InvalidOperationException("the <trap> door");
        }

        score.Value.Total = (score.Value.Total * 3) + (int)inputs.Player1 + (7 * (int)inputs.Player2) + (Frame == MiscountsAt ? 1 : 0);
        score.Value.Scratch += (Frame == ScribblesAt ? 1 : 0) + (HidesState ? hidden++ : 0);
    }

    private struct Score
    {
        [Outcome]
        public int Total;
        public int Scratch;
    }

    private record struct Spare(int Unused);
}
