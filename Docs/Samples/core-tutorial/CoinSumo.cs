using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Ring.Out;

public class CoinSumo : Sumo
{
    private readonly Cell<Vec2> coin;

    public CoinSumo() => coin = State.Cell<Vec2>("Coin");

    public Vec2 Coin => coin.Value;

    protected override void Tick(ReadOnlySpan<Pad> inputs)
    {
        base.Tick(inputs);
        foreach (ref var wrestler in Wrestlers)
        {
            if (!wrestler.IsOut && (wrestler.Position - Coin).Length < BodyRadius)
            {
                wrestler.Score++;
                Emit(new(CueKind.Sound, "buy"));
                coin.Value = Angle.FromDegrees(Random.Next(360)).Direction * (RingRadius - 30);
            }
        }
    }
}
