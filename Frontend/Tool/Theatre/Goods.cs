using Reprise.Game;
using Reprise.Game.Items;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre;

/// <summary>Everything that can be carried.</summary>
internal sealed class Goods
{
    public Goods(Rpg game)
    {
        Toffee = Snack("Toffee", 50, 15, "* The toffee is unwrapped.[wait:8]\n* It is the loudest sound ever made.");
        ChocIce = Snack("Choc Ice", 100, 30, "* The little wooden spoon is in the lid.[wait:8]\n* It tastes mostly of spoon.");
        Gin = Define(new("Large Gin", "For the press") { Price = 20 });
        ThickSkin = Define(new("Thick Skin", "Essential in this business") { Storage = Storage.Armour, Price = 45, Bonus = (0, 3, 0) });
        RealSword = Define(new("Real Sword", "Props would like it back") { Storage = Storage.Weapons, Price = 60, Bonus = (4, 0, 0) });
        ColdTea = Define(new("Cold Tea", "Heals all by 35", ShareTea) { Price = 30 });

        Item Define(Item item) => game.Party.DefineItem(item);

        Item Snack(string name, int health, int price, string remark)
        {
            var food = Item.Food(game, name, $"Heals one by {health}", health);
            return Define(food with { Price = price, Effect = food.Effect + ((_, _) => game.Dialogue.Say(remark)) });
        }

        void ShareTea(StageObject giver, StageObject nobody)
        {
            for (var i = 0; i < game.Party.Count; i++)
            {
                game.Party.HeroAt(i).Heal(game.Party.ObjectAt(i), 35);
            }

            game.Dialogue.Say("* The flask goes round.[wait:8]\n* It was hot, the first time tonight.");
        }
    }

    public Item Toffee { get; }

    public Item ChocIce { get; }

    public Item ColdTea { get; }

    public Item Gin { get; }

    public Item ThickSkin { get; }

    public Item RealSword { get; }
}
