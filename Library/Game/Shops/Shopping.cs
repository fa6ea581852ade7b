using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Menus;
using Reprise.Game.Staging;

namespace Reprise.Game.Shops;

/// <summary>A visit to a shop: its menus, and the rules of buying and selling.</summary>
public sealed partial class Shopping
{
    private const int LeavingTicks = 30;

    // A short list is filled out to this many rows, with Exit below them.
    private const int Rows = 4;
    private const int Exit = -1;

    private readonly Rpg game;
    private readonly Cell<VisitState> state;
    private readonly Machine<ShopPhase, Trigger> machine;
    private readonly StateList<ArrayHandle<char>> lines;
    private readonly Menu options;
    private readonly Menu list;
    private readonly Screen screen;

    internal Shopping(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<VisitState>("Shop");
        machine = game.AddMachine<ShopPhase, Trigger>("Shop", () => ref Now.Phase);
        lines = game.State.List<ArrayHandle<char>>("Shop.Lines");
        options = new(game, "Shop.Options");
        list = new(game, "Shop.List");
        screen = new(game, this);

        machine.Configure(ShopPhase.Closed)
            .OnEntry(TearDown)
            .Ignore(Trigger.Close)
            .Permit(Trigger.Enter, ShopPhase.Idle);
        Open(ShopPhase.Idle, _ => { })
            .Permit(Trigger.Greet, ShopPhase.MainMenu);
        Open(ShopPhase.MainMenu, _ => ShowOptions())
            .Permit(Trigger.Buy, ShopPhase.BuyMenu)
            .Permit(Trigger.Sell, ShopPhase.SellMenu)
            .Permit(Trigger.Talk, ShopPhase.TalkMenu)
            .Permit(Trigger.Exit, ShopPhase.Leave);
        Open(ShopPhase.BuyMenu, from => ShowList(ShopText.BuyMenu, from == ShopPhase.BuyConfirm ? Now.Row : 0))
            .Permit(Trigger.Choose, ShopPhase.BuyConfirm)
            .Permit(Trigger.Back, ShopPhase.MainMenu);
        Open(ShopPhase.BuyConfirm, _ => ShowQuestion(ShopText.BuyQuestion, ShopPhase.BuyMenu))
            .Permit(Trigger.Back, ShopPhase.BuyMenu);
        Open(ShopPhase.SellMenu, _ => ShowList(ShopText.SellMenu, Storage))
            .Permit(Trigger.Choose, ShopPhase.Selling)
            .Permit(Trigger.Back, ShopPhase.MainMenu);
        Open(ShopPhase.Selling, from => ShowList(ShopText.Selling, from == ShopPhase.SellConfirm ? Now.Row : 0))
            .Permit(Trigger.Choose, ShopPhase.SellConfirm)
            .Permit(Trigger.Back, ShopPhase.SellMenu);
        Open(ShopPhase.SellConfirm, _ => ShowQuestion(ShopText.SellQuestion, ShopPhase.Selling))
            .Permit(Trigger.Back, ShopPhase.Selling)
            .Permit(Trigger.Emptied, ShopPhase.SellMenu);
        Open(ShopPhase.TalkMenu, from => ShowList(ShopText.TalkMenu, from == ShopPhase.Dialogue ? Now.Row : 0))
            .Permit(Trigger.Speak, ShopPhase.Dialogue)
            .Permit(Trigger.Back, ShopPhase.MainMenu);
        Open(ShopPhase.Dialogue, _ => { })
            .Permit(Trigger.Talk, ShopPhase.TalkMenu)
            .Permit(Trigger.Back, ShopPhase.MainMenu)
            .Permit(Trigger.Exit, ShopPhase.Leaving);
        Open(ShopPhase.Leave, _ => { })
            .Permit(Trigger.Speak, ShopPhase.Dialogue);
        Open(ShopPhase.Leaving, _ => FadeOut());

        Stateless.StateMachine<ShopPhase, Trigger>.StateConfiguration Open(ShopPhase phase, Action<ShopPhase> enter) => machine.Configure(phase)
            .OnEntry(move =>
            {
                Wipe();
                enter(move.Source);
            })
            .PermitDynamic(Trigger.Jump, () => Now.Destination)
            .Permit(Trigger.Close, ShopPhase.Closed);
    }

    private enum Trigger
    {
        Enter,
        Buy,
        Sell,
        Talk,
        Exit,
        Choose,
        Back,
        Emptied,
        Greet,
        Speak,

        /// <summary>Content goes straight to any phase. The rules never do.</summary>
        Jump,
        Close,
    }

    /// <summary>Where the visit is.</summary>
    public ShopPhase Phase => Now.Phase;

    /// <summary>Whether the party is in a shop.</summary>
    public bool IsOpen => Phase != ShopPhase.Closed;

    /// <summary>Which shop that is.</summary>
    public Shop Shop => (Shop)Root.Behaviour;

    /// <summary>The parent of all that is on its screen.</summary>
    public StageObject Root => game.Stage[Now.Root];

    /// <summary>Which of the shop's storages is being sold from.</summary>
    internal ref int Storage => ref Now.Storage;

    private bool IsStorageEmpty => Shop.Listings(ShopPhase.Selling).All(slot => slot.Name.Length == 0);

    private ref VisitState Now => ref state.Value;

    /// <summary>Enters a shop at once, in place of any other.</summary>
    public void Enter(Shop shop)
    {
        Close();
        var root = game.Stage.Root.Add(shop.CreateRoot());
        (root.Layer, Now.Root) = (Layers.Interface, root.Handle);
        SetUp(root);
        game.Flow.SetScene(visible: false, active: false);
        machine.Fire(Trigger.Enter);
        shop.OnEnter(root);
    }

    /// <summary>Goes straight to a phase, whatever the arrows say.</summary>
    public void GoTo(ShopPhase phase)
    {
        Now.Destination = phase;
        Fire(phase == ShopPhase.Closed ? Trigger.Close : Trigger.Jump);
    }

    /// <summary>Has the keeper say some lines, and then goes to a phase.</summary>
    public void Talk(IEnumerable<string> markups, ShopPhase then = ShopPhase.MainMenu)
    {
        if (Phase != ShopPhase.Dialogue)
        {
            Follow(Trigger.Speak);
        }

        ClearLines();
        foreach (var line in markups)
        {
            lines.Add(game.Strings.Add(line));
        }

        Now.AfterTalk = then;
        NextLine();
    }

    /// <summary>Leaves at once.</summary>
    public void Close() => machine.Fire(Trigger.Close);

    internal void Greet() => Follow(Trigger.Greet);

    /// <summary>Goes on from the keeper's last line to the phase that <see cref="Talk"/> was given.</summary>
    internal void EndDialogue(ShopPhase next)
    {
        Trigger? trigger = next switch
        {
            ShopPhase.TalkMenu => Trigger.Talk,
            ShopPhase.MainMenu => Trigger.Back,
            ShopPhase.Leaving => Trigger.Exit,
            _ => null,
        };
        if (trigger is { } arrow && Phase == ShopPhase.Dialogue)
        {
            Follow(arrow);
        }
        else
        {
            GoTo(next);
        }
    }

    internal void Choose(ShopPhase phase) => Proceed(phase switch
    {
        ShopPhase.BuyMenu => Trigger.Buy,
        ShopPhase.SellMenu => Trigger.Sell,
        ShopPhase.TalkMenu => Trigger.Talk,
        _ => Trigger.Exit,
    });

    /// <summary>The money is taken only once the item has been handed over, so a refusal changes nothing.</summary>
    internal void Buy(int index)
    {
        var ware = Shop.Listings(ShopPhase.BuyMenu)[index];
        var outcome = ware switch
        {
            { Stock: <= 0 } => ShopText.BuyRefused,
            _ when ware.Price > Shop.Money => ShopText.TooDear,
            _ => Deliver(index),
        };
        if (outcome is ShopText.Bought or ShopText.BoughtToPocket)
        {
            Shop.Money -= ware.Price ?? 0;
            game.PlaySound("buy");
        }

        if (Phase == ShopPhase.BuyMenu)
        {
            ShowList(outcome, Now.Row);
        }
    }

    internal void Sell(int index)
    {
        if (Shop.Listings(ShopPhase.Selling).ElementAtOrDefault(index).Price is { } price && (long)Shop.Money + price <= int.MaxValue)
        {
            Shop.Collect(index);
            Shop.Money += price;
            game.PlaySound("buy");
        }
    }

    internal void Update()
    {
        SlideKeeper();
        var menu = Phase is ShopPhase.MainMenu or ShopPhase.BuyConfirm or ShopPhase.SellConfirm ? options : list;
        if (Phase == ShopPhase.Dialogue)
        {
            Listen();
        }
        else if (Phase == ShopPhase.Leaving && ++Now.Ticks >= LeavingTicks)
        {
            Shop.OnDark();
        }
        else if (menu.Phase == MenuPhase.Open && menu.Update() != MenuPhase.Open)
        {
            var phase = Phase;
            HandleChoice(menu.Phase == MenuPhase.Chosen ? menu[menu.Cursor].Value : Exit);

            // A choice that led nowhere leaves the menu as it was.
            if (menu.Phase is MenuPhase.Chosen or MenuPhase.Cancelled && Phase == phase)
            {
                menu.Resume();
            }
        }
    }

    private ShopText Deliver(int index) => Shop.Deliver(index) switch
    {
        null => ShopText.NoRoom,
        Items.Storage.Pocket => ShopText.BoughtToPocket,
        _ => ShopText.Bought,
    };

    private void HandleChoice(int choice)
    {
        Now.Row = Phase is ShopPhase.BuyMenu or ShopPhase.Selling or ShopPhase.TalkMenu ? list.Cursor : Now.Row;
        Storage = Phase == ShopPhase.SellMenu ? list.Cursor : Storage;
        switch (Phase)
        {
            case ShopPhase.MainMenu:
                Now.Option = choice;
                Shop.ChooseOption(choice);
                break;
            case ShopPhase.BuyConfirm or ShopPhase.SellConfirm when choice == Exit:
                var refusal = Phase == ShopPhase.BuyConfirm ? ShopText.BuyRefused : ShopText.SellRefused;
                Proceed(Trigger.Back);
                Remark(refusal);
                break;
            case ShopPhase.BuyConfirm:
                Proceed(Trigger.Back);
                (IsOpen ? Shop : null)?.ChooseWare(Now.Row);
                break;
            case ShopPhase.SellConfirm:
                Shop.ChooseGoods(Now.Row);
                if (Phase == ShopPhase.SellConfirm)
                {
                    var isEmpty = IsStorageEmpty;
                    Proceed(isEmpty ? Trigger.Emptied : Trigger.Back);
                    Remark(isEmpty ? ShopText.SoldEverything : ShopText.Sold);
                }

                break;
            case var _ when choice == Exit:
                Proceed(Trigger.Back);
                break;
            case ShopPhase.TalkMenu:
                Shop.ChooseTopic(choice);
                break;
            case ShopPhase.SellMenu when IsStorageEmpty:
                Remark(ShopText.EmptyStorage);
                break;
            case ShopPhase.Selling when Shop.Listings(Phase).ElementAtOrDefault(choice) is { Price: null } unwanted:
                Remark(string.IsNullOrEmpty(unwanted.Name) ? ShopText.EmptySlot : ShopText.Worthless);
                break;
            default:
                Proceed(Trigger.Choose);
                break;
        }
    }

    private void Proceed(Trigger trigger)
    {
        var phase = Phase;
        if (Shop.OnPhaseDone(Root, machine.DestinationOf(trigger)) && Phase == phase)
        {
            Fire(trigger);
        }
    }

    /// <summary>Takes an arrow that the player has no say in. Content may have jumped to a phase that lacks it.</summary>
    private void Follow(Trigger trigger)
    {
        Now.Destination = machine.UsualDestinationOf(trigger);
        Fire(machine.HasArrow(trigger) ? trigger : Trigger.Jump);
    }

    // What a shop does on entering a phase may be to leave it, which an entry action can't.
    private void Fire(Trigger trigger)
    {
        machine.Fire(trigger);
        (IsOpen ? Shop : null)?.OnPhaseBegun(Phase);
    }

    private void Listen()
    {
        var controls = game.Controls;
        var text = Speech.Label;
        var hurries = controls.IsHeld(Buttons.Menu) && game.Frame % 3 == 0;
        if (text.IsTyping && (controls.Consume(game.HurryButtons) || hurries))
        {
            text.Skip();
        }
        else if (!text.IsTyping && Now.AfterTalk != ShopPhase.Closed && (controls.Consume(Buttons.Confirm) || hurries || text.AdvancesItself))
        {
            NextLine();
        }
    }

    private void NextLine()
    {
        if (lines.Count == 0)
        {
            var next = Now.AfterTalk;
            Now.AfterTalk = ShopPhase.Closed;
            Shop.OnDialogueEnd(next);
            return;
        }

        var line = game.Strings[lines[0]].ToString();
        game.Strings.Remove(lines[0]);
        lines.RemoveAt(0);
        Say(line);
    }

    private void ClearLines()
    {
        foreach (var line in lines)
        {
            game.Strings.Remove(line);
        }

        lines.Clear();
    }

    private void FadeOut()
    {
        Now.Ticks = 0;
        game.Flow.Fader.FadeTo(1, Seconds.Tick * LeavingTicks);
        game.Music.FadeTo(0, Seconds.Tick * LeavingTicks);
    }

    private void TearDown()
    {
        options.Clear();
        list.Clear();
        ClearLines();
        game.Strings.Remove(Now.Purse);
        Root.Remove();
        Now = default;
        if (game.Flow.Scene.Exists)
        {
            game.Flow.SetScene(visible: true, active: true);
            game.Flow.Fader.FadeTo(0, 0.25);
        }
    }

    private struct VisitState
    {
        [Outcome]
        public ShopPhase Phase;
        public ShopPhase Destination;
        public ShopPhase AfterTalk;
        public int Option;
        public int Row;
        public int Storage;
        public int Ticks;
        public Handle<Node> Root;
        public Handle<Node> Keeper;
        public Handle<Node> Speech;
        public Handle<Node> Aside;
        public ArrayHandle<char> Purse;
        public bool Slides;
    }
}
