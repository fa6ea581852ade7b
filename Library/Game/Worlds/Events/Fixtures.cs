using Reprise.Core.Numerics;
using Reprise.Game.Maps;
using Reprise.Game.Shops;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Worlds;

/// <summary>Something to look at.</summary>
internal sealed class Interactable(Rpg game) : MapEvent(game, "interactable")
{
    public override bool OnInteract(StageObject self) => Perform(self);

    public override void OnTalkEnd(StageObject self)
    {
        if (DataOf(self)?.Properties.Flag("once") == true)
        {
            RemoveForGood(self);
        }
    }
}

/// <summary>An area that plays a cutscene when the player steps into it: once, unless told otherwise.</summary>
internal sealed class ScriptArea(Rpg game) : MapEvent(game, "script")
{
    public override void OnEnter(StageObject self)
    {
        var scene = CutsceneOf(self);
        if (!Game.Cutscenes.IsPlaying && Game.Flags[FlagOf(self, "used")] == 0 && scene?.IsOnlyContact != true)
        {
            // A Lua file keeps its own count of visits.
            Game.Flags[FlagOf(self, "used")] = DataOf(self)?.Properties.Flag("once") ?? scene?.OnContact is null ? 1 : 0;
            Perform(self);
        }
    }

    internal override void Touch(StageObject self, Contact contact)
    {
        CutsceneOf(self)?.OnContact?.Invoke(self, contact);
        base.Touch(self, contact);
    }
}

/// <summary>A way to another map, or into a shop.</summary>
internal sealed class Transition(Rpg game) : MapEvent(game, "transition")
{
    public override void OnEnter(StageObject self)
    {
        var extras = DataOf(self)!.Properties;
        if (extras.Text("sound") is { } sound)
        {
            Game.PlaySound(sound);
        }

        World.Leave(new() { Map = extras.Text("map") ?? "", Marker = extras.Text("marker") ?? "", Shop = extras.Text("shop") ?? "", Facing = Facings.Parse(extras.Text("facing")) });
    }

    protected override void OnLoad(StageObject self, MapObject data)
    {
        var (map, shop) = (data.Properties.Text("map"), data.Properties.Text("shop"));
        if ((map is not null || shop is null) && World.Maps.Find(map ?? "") is null)
        {
            throw Fault(self, $"leads to the map \"{map}\", and there is none");
        }

        if (shop is not null && Game.Behaviours.Find(shop) is not Shop)
        {
            throw Fault(self, $"leads to the shop \"{shop}\", and there is none");
        }

        base.OnLoad(self, data);
    }
}

/// <summary>Heals the party, and offers to save.</summary>
internal sealed class SavePoint(Rpg game) : MapEvent(game, "savepoint")
{
    public override bool OnInteract(StageObject self)
    {
        Game.PlaySound("save");
        Perform(self);
        return true;
    }

    public override void OnTalkEnd(StageObject self)
    {
        for (var i = 0; i < Game.Party.Count && DataOf(self)?.Properties.Flag("heals") != false; i++)
        {
            Game.Party[i].Health = Game.Party[i].MaxHealth;
        }

        World.RequestSave();
    }

    protected override void OnLoad(StageObject self, MapObject data) => Furniture.Stand(this, self, data, "world/savepoint").Play(1 / 6.0);
}

/// <summary>Holds an item or money. One that the party has no room for stays in it.</summary>
internal sealed class Chest(Rpg game) : MapEvent(game, "chest")
{
    public override bool OnInteract(StageObject self)
    {
        var (extras, opened) = (DataOf(self)!.Properties, FlagOf(self, "opened"));
        var item = Game.Party.Catalogue.Find(extras.Text("item") ?? "");
        var money = extras.Number("money")?.Round() ?? 0;
        var contents = item is null ? Tr.Plural(money, "{0} coin", "{0} coins") : Markup.Escape(item.Name);
        if (item is null && Game.Editions.Engine == 1)
        {
            contents = $"{money} coins";
        }

        if (Game.Flags[opened] != 0 || (item is null && money == 0))
        {
            Game.Dialogue.Say(Tr.Text("* The chest is empty."));
        }
        else if (item is not null && Game.Party.Inventory.Add(item) is null)
        {
            Game.Dialogue.Say(
                Tr.Text($"* In the chest: [color:yellow]{contents}[color].[wait:5]\n* You have no room for it."));
        }
        else
        {
            (Game.Flags[opened], Game.Party.Money) = (1, Game.Party.Money + money);
            Game.PlaySound("chest");
            Game.Dialogue.Say(Tr.Text($"* You open the chest.[wait:5]\n* You got [color:yellow]{contents}[color]."));
            Perform(self);
            Lift(self);
        }

        return true;
    }

    protected override void OnLoad(StageObject self, MapObject data)
    {
        if (data.Properties.Text("item") is { } name && Game.Party.Catalogue.Find(name) is null)
        {
            throw Fault(self, $"holds the item \"{name}\", and there is none");
        }

        Furniture.Stand(this, self, data, "world/chest");
        Lift(self);
    }

    private void Lift(StageObject self)
    {
        foreach (var picture in self.Children)
        {
            _ = picture.Sprite with { Frame = Game.Flags[FlagOf(self, "opened")] };
        }
    }
}

file static class Furniture
{
    /// <summary>Makes an event a solid picture, round its object's middle, whose lower half is in the way.</summary>
    public static Sprite Stand(MapEvent kind, StageObject self, MapObject data, string series)
    {
        var picture = self.AddSprite(data.Properties.Text("sprite") ?? series);
        (self.Position, self.Size, self.Origin, self.Scale) = (data.Centre, picture.Size, Anchor.Centre, new(2, 2));
        self.Collider = Collider.Box(new(0, self.Size.Y / 2), self.Size * new Vec2(1, 0.5));
        kind.IsSolid(self) = true;
        return picture.Sprite;
    }
}
