using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Items;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A hero's figures, which last from battle to battle.</summary>
public struct Member
{
    /// <summary>Which hero this is.</summary>
    [Outcome]
    public Symbol Hero;

    /// <summary>At 0 or less the hero is down.</summary>
    [Outcome]
    public int Health;

    /// <summary>The most health that healing gives.</summary>
    public int MaxHealth;

    /// <summary>The strength of their blows.</summary>
    public int Attack;

    /// <summary>What is taken off the blows that they get.</summary>
    public int Defence;

    /// <summary>The strength of their spells.</summary>
    public int Magic;

    internal Gear Gear;
    internal Handle<Node> Object;
    internal Command Command;

    /// <summary>Whether they are out of the fight until healed.</summary>
    public readonly bool IsDown => Health <= 0;

    /// <summary>Whether they chose to defend on this turn.</summary>
    public readonly bool IsDefending => Command.Kind == CommandKind.Defend;
}

/// <summary>The heroes, their items and their money.</summary>
public sealed class Party
{
    /// <summary>The most heroes that a party can have.</summary>
    public const int MaxSize = 3;

    private readonly Rpg game;
    private readonly StateList<Member> membersBeforeBattle;
    private readonly StateList<Symbol> itemsBeforeBattle;
    private readonly Cell<Purse> purse;

    internal Party(Rpg game)
    {
        this.game = game;
        Members = game.State.List<Member>("Battle.Party", MaxSize);
        Inventory = new(game.State, this);
        purse = game.State.Cell<Purse>("Party");
        membersBeforeBattle = game.State.List<Member>("Retry.Party", MaxSize);
        itemsBeforeBattle = game.State.List<Symbol>("Retry.Items");
    }

    /// <summary>How many heroes it has.</summary>
    public int Count => Members.Count;

    /// <summary>Its money.</summary>
    public ref int Money => ref purse.Value.Money;

    /// <summary>All that it carries.</summary>
    public Inventory Inventory { get; }

    /// <summary>The items that it has at hand.</summary>
    public IReadOnlyList<Ability> Items => Inventory[Storage.Items];

    internal Registry<Ability> Catalogue { get; } = new("item");

    internal StateList<Member> Members { get; }

    internal bool IsDown => Standing == 0;

    private int Standing
    {
        get
        {
            var count = 0;
            foreach (ref var member in Members)
            {
                count += member.IsDown ? 0 : 1;
            }

            return count;
        }
    }

    /// <summary>A hero's figures, to read or change in place.</summary>
    public ref Member this[int index] => ref Members[index];

    /// <summary>The kind of a hero.</summary>
    public Hero HeroAt(int index) => (Hero)game.Behaviours[Members[index].Hero];

    /// <summary>A hero's object in the current battle.</summary>
    public StageObject ObjectAt(int index) => game.Stage[Members[index].Object];

    /// <summary>Adds a hero at full health, outside a battle.</summary>
    public void Add(Hero hero) => Members.Add(game.Battle.IsActive
        ? throw new SimulationException($"\"{hero.Name}\" can't join the party during a battle.")
        : new Member { Hero = hero.Id, Health = hero.MaxHealth, MaxHealth = hero.MaxHealth, Attack = hero.Attack, Defence = hero.Defence, Magic = hero.Magic });

    /// <summary>Makes an ability an item of this game, while the game is being constructed.</summary>
    public Ability DefineItem(Ability item) => DefineItem<Ability>(item);

    /// <inheritdoc cref="DefineItem(Ability)"/>
    public T DefineItem<T>(T item)
        where T : Ability => (T)Catalogue[game.Declare(Catalogue, item.Name, item)];

    /// <summary>Gives the party an item that <see cref="DefineItem(Ability)"/> has seen, even if it has no room.</summary>
    public void Give(Ability item) => _ = Inventory.Add(item) is not null || Inventory.Put(Inventory.HomeOf(item), item, isForced: true);

    /// <summary>Takes one of an item away, and says whether there was one.</summary>
    public bool Take(Ability item) => Inventory.Remove(item);

    internal ref BattlerState LookOf(int index) => ref game.Battle.BattlerData[ObjectAt(index)];

    internal int IndexOf(StageObject hero)
    {
        for (var i = 0; i < Count; i++)
        {
            if (Members[i].Object == hero.Handle)
            {
                return i;
            }
        }

        throw new SimulationException($"{hero} is no hero of this battle.");
    }

    /// <summary>A random hero who stands, or nothing.</summary>
    internal StageObject PickStanding()
    {
        var pick = IsDown ? -1 : game.Random.Next(Standing);
        foreach (ref var member in Members)
        {
            if (!member.IsDown && pick-- == 0)
            {
                return game.Stage[member.Object];
            }
        }

        return default;
    }

    internal void SetPose(Pose pose)
    {
        for (var i = 0; i < Count; i++)
        {
            HeroAt(i).SetPose(ObjectAt(i), Members[i].IsDown ? Pose.Down : pose);
        }
    }

    internal void Clear()
    {
        Members.Clear();
        Inventory.Clear();
        Money = 0;
    }

    internal void Remember()
    {
        Copy(Members, membersBeforeBattle);
        Copy(Inventory.AtHand, itemsBeforeBattle);
    }

    internal void Recall()
    {
        Copy(membersBeforeBattle, Members);
        Copy(itemsBeforeBattle, Inventory.AtHand);
    }

    private static void Copy<T>(StateList<T> from, StateList<T> to)
        where T : struct
    {
        to.Clear();
        foreach (ref var item in from)
        {
            to.Add(item);
        }
    }

    private struct Purse
    {
        [Outcome]
        public int Money;
    }
}
