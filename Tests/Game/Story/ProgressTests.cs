using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Submodding;
using Reprise.Game.Worlds;
using Reprise.Tests.Game.Worlds;

namespace Reprise.Tests.Game.Story;

public class ProgressTests
{
    [Test]
    public void A_changed_game_puts_the_party_back_on_its_map_as_it_was_before_the_battle()
    {
        var old = new Guest(id: "hall");
        old.Hold(1).World.Load("yard", new Vec2(130, 150), Facing.Left);
        (old.Game.Flags["guest"], old.Game.Party.Money, old.Game.Party[1].Health) = (3, 12, 9);
        old.Game.Party.Inventory.Add(old.Game.Tea);
        old.Game.Party.Inventory.Equip(0, 0, old.Game.Poker);
        old.Game.Battle.Start((Encounter)old.Game.Behaviours["rat"]);
        old.Hold(5).Game.Party[1].Health = -4;

        var yard = File.ReadAllText(Support.Checkout.PathOf("Docs/Samples/inn/maps/yard.tmj"));
        var game = Guest.New(("maps/yard.tmj", "{ \"class\": \"changed\"," + yard.TrimStart()[1..]));
        var report = SaveFile.Capture(old.Game).Resume(game);
        game.Advance(Buttons.None);

        Assert.That((report.IsExact, game.Battle.IsActive, game.World.IsPlayerFree), Is.EqualTo((false, false, true)));
        Assert.That((game.World.Map?.Name, game.World.Player.Position, game.World.Player.Character.Facing), Is.EqualTo(("yard", new Vec2(130, 150), Facing.Left)));
        Assert.That((game.Flags["guest"], game.Party.Money, game.Party[1].Health, game.Party.Inventory.Has(game.Tea), game.Party.Inventory.Equipped(0, 0)), Is.EqualTo((3, 12, 9, true, game.Poker)));
    }

    [Test]
    public void A_Lua_cutscene_of_a_CSharp_game_has_exempt_and_persistent_values()
    {
        var guest = new Guest("cutscene", "probe", ("cutscenes/probe.lua", """
            function onBegin()
                local memory, plain = Rollback.exempt({ n = 0 }), 0
                say("a")
                memory.n, plain, Persistent.n = memory.n + 1, plain + 1, (Persistent.n or 0) + 1
                print(memory.n .. plain .. Persistent.n, (pcall(function() Persistent.t = {} end)))
                say("b")
            end
            """));
        guest.Hold(30).Press(Buttons.Confirm).Hold(30).Press(Buttons.Back).Hold(30).Press(Buttons.Forward);

        Assert.That((string.Join(' ', guest.Logged), guest.Game.Persistent.Number("n")), Is.EqualTo(("111\tfalse 212\tfalse", 2)));
    }

    [Test]
    public void An_item_that_is_gone_is_left_out_and_a_submod_in_CSharp_updates_the_rest()
    {
        static Tale Release(int minor) => new((game, script) =>
        {
            game.Submods.Add(new Submod(new("A", "Tax", new(1, minor, 0)) { Updates = [(new(1, 1, 0), new(1, 2, 0)), (new(1, 2, 0), new(1, 3, 0))] }) { Update = game.Log });
            var item = minor == 0 ? game.Party.DefineItem(Reprise.Game.Items.Item.Food(game, "Scone", "", 1)) : null;
            script.If(() => item is not null, give => give.Do(() => game.Party.Inventory.Add(item!))).Say("a");
        });

        var game = Release(2);
        game.Load(SaveFile.ToBytes(Release(0).Begin()));

        Assert.That((string.Join(' ', game.Logged), game.Party.Items.Count), Is.EqualTo(("1.2.0", 0)));
        Assert.That(game.Warned.Single(), Does.Contain("that this version of the game lacks"));
    }
}
