using Microsoft.Xna.Framework;
using Reprise.Frontend.Hosting;

namespace Ring.Out;

public class CoinFrontend : SumoFrontend
{
    protected override Sumo NewGame() => new CoinSumo();

    protected override void Draw(Sumo game, Sumo previous, DrawContext context)
    {
        base.Draw(game, previous, context);
        context.Sprites.Begin();
        context.Circle(Middle + DrawContext.ToVector(((CoinSumo)game).Coin), 10, Color.Gold);
        context.Sprites.End();
    }
}
