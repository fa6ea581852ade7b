using Reprise.Game;
using Reprise.Game.Shops;

namespace Reprise.Frontend.Theatre;

/// <summary>The shop. Dot has been ready for the interval since the night began.</summary>
internal sealed class CrushBar : Shop
{
    public CrushBar(Rpg game, Goods goods)
        : base(game, "bar")
    {
        (Keeper, Backdrop, Music, Voice) = ("shop/dot", "shop/bar", "foyer", "voice/dot");
        Wares = [new(goods.Toffee), new(goods.ChocIce), new(goods.ColdTea), new(goods.Gin, Stock: 1), new(goods.ThickSkin, Stock: 1)];
        Topics =
        [
            new("Yourself", "[emote:talk]* Dot, love. I came in to do the interval.", "[emote:idle]* I was a size sixteen when I started waiting.")
            {
                Then = new("The hair", "[emote:talk]* Load-bearing.", "[emote:idle]* Don't ask what."),
            },
            new("The Critic", "[emote:talk]* Him on the stairs? Likes a bit of danger. Go right up close to what he throws.", "[emote:idle]* Or there's gin. There's usually gin."),
            new("The Author", "[emote:talk]* Used to come down for a sherry and read me bits.", "[emote:idle]* Don't tell her it's good, she can't bear it. Just let her hear it."),
        ];
        Texts = new Dictionary<ShopText, string>
        {
            [ShopText.Welcome] = "* Is it the interval?[wait:10]\n* No. Well. You're here now.",
            [ShopText.Main] = "* Same again? It generally is.",
            [ShopText.Farewell] = "* Take your seats, ducks. Or don't.",
            [ShopText.BuyMenu] = "Theatre prices, I'm afraid.",
            [ShopText.BuyQuestion] = "%s, love?",
            [ShopText.Bought] = "Ta, love.",
            [ShopText.TooDear] = "On your wages?",
            [ShopText.SellMenu] = "Lost property, is it?",
            [ShopText.TalkMenu] = "I'm all ears. Was.",
        };
    }
}
