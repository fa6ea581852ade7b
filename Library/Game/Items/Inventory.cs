using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Translation;

namespace Reprise.Game.Items;

/// <summary>What the party carries, by storage.</summary>
public sealed class Inventory : IBelongings
{
    private const int MaxItems = 1000;

    private readonly Party party;
    private readonly StateList<Symbol>[] storages;

    internal Inventory(FlatState state, Party party)
    {
        this.party = party;
        storages = [.. Enum.GetNames<Storage>().Select(name => state.List<Symbol>($"Party.{name}", MaxItems))];
    }

    int IBelongings.Money => party.Money;

    IReadOnlyList<Wearer> IBelongings.Heroes => [.. Enumerable.Range(0, party.Count).Select(WearerAt)];

    internal StateList<Symbol> AtHand => storages[(int)Storage.Items];

    /// <summary>What is in a storage.</summary>
    public IReadOnlyList<Ability> this[Storage storage] => [.. Enumerable.Range(0, storages[(int)storage].Count).Select(index => At(storage, index))];

    /// <summary>How many items a storage holds.</summary>
    public int CapacityOf(Storage storage) => storage switch { Storage.Items or Storage.Keys => 12, Storage.Pocket => 24, _ => 48 };

    /// <summary>Puts an item in its storage, or in the pocket if the items are full, and says where. With no room it changes nothing.</summary>
    public Storage? Add(Ability item)
    {
        var home = HomeOf(item);
        return Put(home, item) ? home : home == Storage.Items && Put(Storage.Pocket, item) ? Storage.Pocket : null;
    }

    /// <summary>Whether any storage has an item.</summary>
    public bool Has(Ability item) => Enum.GetValues<Storage>().Any(storage => IndexOf(storage, item) >= 0);

    /// <summary>Takes one of an item away, and says whether there was one.</summary>
    public bool Remove(Ability item)
    {
        foreach (var storage in Enum.GetValues<Storage>())
        {
            if (IndexOf(storage, item) is >= 0 and var index)
            {
                RemoveAt(storage, index);
                return true;
            }
        }

        return false;
    }

    /// <summary>What a hero has in a slot: 0 for the weapon, and 1 and 2 for armour.</summary>
    public Item? Equipped(int hero, int slot) => party.Catalogue.Find(party[hero].Gear[slot]) as Item;

    /// <summary>Puts an item in a hero's slot, or empties it, and returns what was there. Their figures follow.</summary>
    public Item? Equip(int hero, int slot, Item? item)
    {
        var old = Equipped(hero, slot);
        var (gained, lost) = (item?.Bonus ?? default, old?.Bonus ?? default);
        ref var member = ref party[hero];
        member.Gear[slot] = item is null ? default : party.Catalogue[item.Id].Id;
        (member.Attack, member.Defence, member.Magic) =
            (member.Attack + gained.Attack - lost.Attack, member.Defence + gained.Defence - lost.Defence, member.Magic + gained.Magic - lost.Magic);
        return old;
    }

    IReadOnlyList<Holding> IBelongings.Holdings(Storage storage) =>
        [.. this[storage].Select(item => new Holding(item.Name, Describe(item), item is Item { Use: not null }, item.Target == TargetKind.Ally))];

    void IBelongings.Use(Storage storage, int index, int hero)
    {
        var item = (Item)At(storage, index);
        if (storage != Storage.Keys)
        {
            RemoveAt(storage, index);
        }

        item.Use?.Invoke(hero);
    }

    void IBelongings.Drop(Storage storage, int index) => RemoveAt(storage, index);

    bool IBelongings.Stow(Storage storage, int index)
    {
        var fits = Put(storage == Storage.Items ? Storage.Pocket : Storage.Items, At(storage, index));
        if (fits)
        {
            RemoveAt(storage, index);
        }

        return fits;
    }

    bool IBelongings.Equip(int hero, int slot, int index)
    {
        var storage = slot == 0 ? Storage.Weapons : Storage.Armour;
        var item = index < 0 ? null : At(storage, index) as Item;
        if (item is not null)
        {
            RemoveAt(storage, index);
        }

        if (Equipped(hero, slot) is { } old && !Put(storage, old))
        {
            return false;
        }

        Equip(hero, slot, item);
        return true;
    }

    /// <summary>An item's description, with what it adds.</summary>
    internal static string Describe(Ability item)
    {
        var (attack, defence, magic) = (item as Item)?.Bonus ?? default;
        static string Note(int bonus, string words) => bonus == 0 ? "" : $" [color:green]{words}[color]";
        return item.Description
            + Note(attack, Tr.Text($"{attack:+0;-0} attack"))
            + Note(defence, Tr.Text($"{defence:+0;-0} defence"))
            + Note(magic, Tr.Text($"{magic:+0;-0} magic"));
    }

    internal static Storage HomeOf(Ability item) => (item as Item)?.Storage ?? Storage.Items;

    internal bool Put(Storage storage, Ability item, bool isForced = false)
    {
        var fits = isForced || storages[(int)storage].Count < CapacityOf(storage);
        if (fits)
        {
            storages[(int)storage].Add(party.Catalogue[item.Id].Id);
        }

        return fits;
    }

    internal void RemoveAt(Storage storage, int index) => storages[(int)storage].RemoveAt(index);

    internal void Clear() => Array.ForEach(storages, storage => storage.Clear());

    private Wearer WearerAt(int index)
    {
        var member = party[index];
        return new(party.HeroAt(index).Title, member.Health, member.MaxHealth, member.Attack, member.Defence, member.Magic, [.. Enumerable.Range(0, Gear.Slots).Select(slot => Equipped(index, slot)?.Name)]);
    }

    private Ability At(Storage storage, int index) => party.Catalogue[storages[(int)storage][index]];

    private int IndexOf(Storage storage, Ability item) => this[storage].ToList().FindIndex(each => each.Id == item.Id);
}

/// <summary>A hero's weapon, and their two pieces of armour.</summary>
[System.Runtime.CompilerServices.InlineArray(Slots)]
internal struct Gear
{
    public const int Slots = 3;

    private Symbol first;
}
