using Reprise.Core;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Samples;

/// <summary>A game in its second edition. In the first an apple was worth one point, and now it is worth ten.</summary>
public sealed class Orchard : Simulation
{
    private readonly Editions editions;
    private readonly Cell<int> score;

    public Orchard()
    {
        editions = new(this, latest: 2);
        score = State.Cell<int>("Score");
    }

    public int Score => score.Value;

    protected override bool CanHandOver => Held() == Buttons.None;

    protected override void Tick(Inputs inputs)
    {
        if (Held().HasFlag(Buttons.Confirm))
        {
            score.Value += editions.Current >= 2 ? 10 : 1;
        }
    }

    protected override void OnHandover(int formerEdition)
    {
        if (formerEdition < 2)
        {
            score.Value *= 10;
        }
    }
}
