using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Items;
using Reprise.Game.Staging;
using Reprise.Game.Translation;

namespace Reprise.Game.Shops;

/// <summary>Something that a shop sells.</summary>
/// <param name="Item">What the party gets.</param>
/// <param name="Stock">How many there are in a whole game, or null for no end.</param>
/// <param name="Price">What it costs, if not the item's own price.</param>
public sealed record Ware(Item Item, int? Stock = null, int? Price = null);

/// <summary>Something to ask a shopkeeper about.</summary>
/// <param name="Title">What the menu calls it.</param>
/// <param name="Lines">The answer. A line that starts with <c>[emote:NAME]</c> changes the keeper's picture.</param>
public sealed record Topic(string Title, params string[] Lines)
{
    /// <summary>The topic that takes its place once it has been heard.</summary>
    public Topic? Then { get; init; }

    /// <summary>Runs when it is chosen.</summary>
    public Action? OnChosen { get; init; }
}

/// <summary>One line of a shop's menus. One with no name is an empty slot.</summary>
internal readonly record struct Listing(string Name, string Description = "", int? Price = null, int? Stock = null);

/// <summary>A shop that can be entered. Its object is the root of the shop's screen. Its stock and its topics are kept in flags.</summary>
/// <param name="game">The game that it belongs to.</param>
/// <param name="name">Its id, as <c>--shop</c> and a transition's <c>shop</c> property take it.</param>
public class Shop(Rpg game, string name) : Behaviour(game, name)
{
    [Translatable]
    private static readonly (string Name, ShopPhase Phase)[] Options = [("Buy", ShopPhase.BuyMenu), ("Sell", ShopPhase.SellMenu), ("Talk", ShopPhase.TalkMenu), ("Exit", ShopPhase.Leave)];
    private static readonly Storage[] Storages = [Storage.Items, Storage.Weapons, Storage.Armour, Storage.Pocket];

    [Translatable]
    private static readonly string[] SellOptions = ["Sell items", "Sell weapons", "Sell armour", "Sell pocket"];

    /// <summary>What it sells.</summary>
    public IReadOnlyList<Ware> Wares { get; init; } = [];

    /// <summary>What its keeper will talk about.</summary>
    public IReadOnlyList<Topic> Topics { get; init; } = [];

    /// <summary>What the keeper says, where the plain words won't do.</summary>
    public IReadOnlyDictionary<ShopText, string> Texts { get; init; } = new Dictionary<ShopText, string>();

    /// <summary>The keeper's folder of sprites, with <c>idle</c> and a series for each emote.</summary>
    public string? Keeper { get; init; }

    /// <summary>A series that fills the upper half of the screen at twice its size: 320 by 120 pixels.</summary>
    public Symbol Backdrop { get; init; }

    /// <summary>The music, if any.</summary>
    public Symbol Music { get; init; }

    /// <summary>The sound of the keeper's letters.</summary>
    public Symbol Voice { get; init; } = "voice";

    internal virtual int Money
    {
        get => Game.Party.Money;
        set => Game.Party.Money = value;
    }

    internal virtual Symbol Speech => Voice;

    /// <summary>Whether the keeper steps aside for the description of a ware.</summary>
    internal virtual bool Slides => true;

    private Shopping Shopping => Game.Shopping;

    private Inventory Inventory => Game.Party.Inventory;

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        Shopping.Update();
        base.Update(self);
    }

    /// <summary>Runs as the party comes in. This sets the scene, starts the music, and greets them.</summary>
    public virtual void OnEnter(StageObject self)
    {
        if (!Backdrop.IsNone)
        {
            Show(self.AddSprite(Backdrop), default);
        }

        if (Keeper is not null)
        {
            Shopping.Keeper = Show(self.AddSprite($"{Keeper}/idle", Shopping.Counter), Anchor.Feet);
        }

        if (!Music.IsNone)
        {
            Game.Music.Play(Music);
        }

        Game.Announce(Name);
        Shopping.Greet();
        Shopping.Say(TextFor(ShopText.Welcome));
    }

    /// <summary>Runs when a line asks for an emote. This plays the series of that name.</summary>
    public virtual void OnEmote(StageObject self, string emote)
    {
        if (Shopping.Keeper.Exists)
        {
            Shopping.Keeper.Sprite.Set($"{Keeper}/{emote}").Play(0.25);
        }
    }

    /// <summary>Runs before each change of phase that the player makes, and says whether to make it.</summary>
    public virtual bool OnPhaseDone(StageObject self, ShopPhase next) => true;

    /// <summary>What the keeper says on an occasion.</summary>
    public virtual string TextFor(ShopText occasion) => Texts.GetValueOrDefault(occasion) ?? PlainText(occasion);

    [Translatable]
    internal static string PlainText(ShopText occasion) => occasion switch
    {
        ShopText.Welcome => "* Come in, come in.",
        ShopText.Main => "* Anything else?",
        ShopText.Farewell => "* Mind the step.",
        ShopText.BuyMenu => "Have a look.",
        ShopText.BuyQuestion => "Buy it for %s?",
        ShopText.SellQuestion => "Sell it for %s?",
        ShopText.BuyRefused or ShopText.SellRefused => "As you like.",
        ShopText.Bought or ShopText.Sold => "Thank you.",
        ShopText.BoughtToPocket => "It's in your pocket.",
        ShopText.TooDear => "You can't afford it.",
        ShopText.NoRoom => "You have no room.",
        ShopText.SellMenu or ShopText.Selling => "What have you got?",
        ShopText.EmptyStorage or ShopText.EmptySlot => "Nothing in there.",
        ShopText.Worthless => "I can't use that.",
        ShopText.SoldEverything => "That's the lot.",
        _ => "Ask away.",
    };

    // A script keeps its own wares, topics and inventory, so the machine asks for each.
    internal virtual StageObject CreateRoot() => Create();

    internal virtual string PriceText(int price) => Tr.Text($"{price} c");

    [Translatable]
    internal virtual string Room(int ware) => $"Room for {Inventory.CapacityOf(Wares[ware].Item.Storage) - Inventory[Wares[ware].Item.Storage].Count}";

    internal virtual IReadOnlyList<Listing> Listings(ShopPhase phase) => phase switch
    {
        ShopPhase.MainMenu => [.. Options.Select(option => new Listing(option.Name))],
        ShopPhase.BuyMenu => [.. Wares.Select((ware, index) => new Listing(ware.Item.Name, Inventory.Describe(ware.Item), ware.Price ?? ware.Item.Price, ware.Stock - Game.Flags[SoldFlag(index)]))],
        ShopPhase.SellMenu => [.. SellOptions.Select(option => new Listing(option))],
        ShopPhase.Selling => [.. Inventory[Storages[Shopping.Storage]].Select(item => new Listing(item.Name, Price: item is Item { Price: > 0 } priced ? priced.Price / 2 : null))],
        _ => [.. Topics.Select((first, index) => TopicAt(index) is var topic && ReferenceEquals(topic, first) ? new Listing(topic.Title) : new("[color:yellow]" + topic.Title))],
    };

    internal virtual void ChooseOption(int index) => Shopping.Choose(Options[index].Phase);

    internal virtual void ChooseWare(int index) => Shopping.Buy(index);

    /// <summary>Hands over one of a ware and counts it as sold, and says where it went. With no room it changes nothing.</summary>
    internal virtual Storage? Deliver(int index)
    {
        var home = Inventory.Add(Wares[index].Item);
        Game.Flags[SoldFlag(index)] += home is not null && Wares[index].Stock is not null ? 1 : 0;
        return home;
    }

    internal virtual void ChooseGoods(int index) => Shopping.Sell(index);

    internal virtual void Collect(int index) => Inventory.RemoveAt(Storages[Shopping.Storage], index);

    internal virtual void ChooseTopic(int index)
    {
        var topic = TopicAt(index);
        Game.Flags[TopicFlag(index)] += topic.Then is null ? 0 : 1;
        topic.OnChosen?.Invoke();
        Shopping.Talk(topic.Lines, ShopPhase.TalkMenu);
    }

    /// <summary>Runs once a change of phase is complete.</summary>
    internal virtual void OnPhaseBegun(ShopPhase phase)
    {
        if (phase == ShopPhase.Leave)
        {
            Shopping.Talk([TextFor(ShopText.Farewell)], ShopPhase.Leaving);
        }
    }

    internal virtual void OnDialogueEnd(ShopPhase next) => Shopping.EndDialogue(next);

    internal virtual void OnDark() => Shopping.Close();

    private static StageObject Show(StageObject picture, Anchor origin)
    {
        picture.Origin = origin;
        picture.Scale = new Vec2(2, 2);
        picture.Sprite.Play(0.25);
        return picture;
    }

    private Symbol SoldFlag(int index) => $"{Name}:sold {Wares[index].Item.Name} {Wares.Take(index).Count(ware => ware.Item == Wares[index].Item)}";

    private Symbol TopicFlag(int index) => $"{Name}:heard {Topics[index].Title}";

    private Topic TopicAt(int index) => Enumerable.Range(0, Game.Flags[TopicFlag(index)]).Aggregate(Topics[index], (topic, _) => topic.Then ?? topic);
}
