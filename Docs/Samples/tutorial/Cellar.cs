using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Items;
using Reprise.Game.Worlds;

namespace MyGame;

public static class Cellar
{
    public static void AddTo(Rpg game)
    {
        var voice = new Speaker(game, "Mouse");
        _ = new Actor(game, "mouse", "mouse") { Speaker = voice };
        var cheese = game.Party.DefineItem(Item.Food(game, "Cheese", "Heals 30.", 30));
        var fight = new Encounter(game, "scuffle")
        {
            Enemies = [(new Mouse(game), new(500, 240))],
            Opening = "* The mouse stands its ground.",
        };

        void Share(Script script) => script
            .Do(() => game.Party.Give(cheese))
            .Set("cheese")
            .Say("* You got the cheese.");

        void Haggle(Script script) => script
            .Say(voice, null, "* This cheese is spoken for.")
            .Ask(
                "* What do you do?",
                ("Ask nicely", ask => ask.If(
                    () => game.Flags["quiet"] != 0,
                    thanks => Share(thanks.Say(voice, null, "* You stopped that chewing? Have half.")),
                    refusal => refusal.Say(voice, null, "* Not while that moth keeps me awake."))),
                ("Grab it", grab => Share(grab.Battle(fight))));

        _ = new Cutscene(game, "mouse", script => script.If(
            () => game.Flags["cheese"] == 0,
            Haggle,
            after => after.Say(voice, null, "* Mind the crumbs.")));
    }
}
