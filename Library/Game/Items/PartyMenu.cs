using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Items;

/// <summary>Which page of the party's menu is open.</summary>
public enum PartyPage
{
    /// <summary>None.</summary>
    Closed,

    /// <summary>Items, Keys, Pocket, Equip and Config.</summary>
    Main,

    /// <summary>What is in one storage.</summary>
    Items,

    /// <summary>What to do with one item.</summary>
    Action,

    /// <summary>Whom to use it on.</summary>
    Target,

    /// <summary>Whose equipment to change.</summary>
    Heroes,

    /// <summary>Which of their slots.</summary>
    Slots,

    /// <summary>What to put there.</summary>
    Gear,
}

/// <summary>The overworld's menu, which Menu opens: using, stowing and dropping items, equipment, and the way to the settings.</summary>
[Translatable]
public sealed class PartyMenu
{
    private const int Use = 0;
    private const int Stow = 1;
    private const int Drop = 2;
    private const int EquipTab = -1;
    private const int ConfigTab = -2;

    private static readonly string[] SlotNames = ["Weapon", "Armour", "Armour"];

    private readonly Rpg game;
    private readonly Cell<PageState> state;
    private readonly Machine<PartyPage, Trigger> machine;
    private readonly Menu tabs;
    private readonly Menu list;
    private readonly Panel panel;

    internal PartyMenu(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<PageState>("PartyMenu");
        machine = game.AddMachine<PartyPage, Trigger>("PartyMenu", () => ref Now.Page);
        (tabs, list, panel) = (new(game, "PartyMenu.Tabs"), new(game, "PartyMenu.List"), new(game, this));
        Belongings = game.Party.Inventory;

        machine.Configure(PartyPage.Closed)
            .OnEntry(Empty)
            .Ignore(Trigger.Close)
            .Permit(Trigger.Open, PartyPage.Main);
        Showing(PartyPage.Main, ShowMain, back: PartyPage.Closed)
            .Permit(Trigger.Choose, PartyPage.Items)
            .Permit(Trigger.Equip, PartyPage.Heroes)
            .PermitReentry(Trigger.Done);
        Showing(PartyPage.Items, ShowItems, back: PartyPage.Main)
            .Permit(Trigger.Choose, PartyPage.Action);
        Showing(PartyPage.Action, ShowActions, back: PartyPage.Items)
            .Permit(Trigger.Choose, PartyPage.Target)
            .Permit(Trigger.Done, PartyPage.Items);
        Showing(PartyPage.Target, () => ShowHeroes($"Use {Chosen.Name} on whom?"), back: PartyPage.Items)
            .Permit(Trigger.Done, PartyPage.Items);
        Showing(PartyPage.Heroes, () => ShowHeroes("Whose equipment?"), back: PartyPage.Main)
            .Permit(Trigger.Choose, PartyPage.Slots);
        Showing(PartyPage.Slots, ShowSlots, back: PartyPage.Heroes)
            .Permit(Trigger.Choose, PartyPage.Gear);
        Showing(PartyPage.Gear, ShowGear, back: PartyPage.Slots)
            .Permit(Trigger.Done, PartyPage.Slots);

        Stateless.StateMachine<PartyPage, Trigger>.StateConfiguration Showing(PartyPage page, Action show, PartyPage back) => machine.Configure(page)
            .OnEntry(ShowParty)
            .OnEntry(show)
            .Permit(Trigger.Back, back)
            .Permit(Trigger.Close, PartyPage.Closed);
    }

    private enum Trigger
    {
        Open,
        Choose,
        Equip,
        Done,
        Back,
        Close,
    }

    /// <summary>Which page is open.</summary>
    public PartyPage Page => Now.Page;

    /// <summary>Whether any is.</summary>
    public bool IsOpen => Page != PartyPage.Closed;

    internal IBelongings Belongings { get; set; }

    private ref PageState Now => ref state.Value;

    private Holding Chosen => Belongings.Holdings(Now.Storage).ElementAtOrDefault(Now.Item);

    /// <summary>Opens it.</summary>
    public void Open()
    {
        if (!IsOpen)
        {
            var root = game.Flow.Scene.Add(panel.Create());
            (root.Layer, Now.Root) = (Layers.Interface, root.Handle);
            game.PlaySound("move");
            machine.Fire(Trigger.Open);
        }
    }

    /// <summary>Closes it.</summary>
    public void Close() => machine.Fire(Trigger.Close);

    internal void Update()
    {
        var menu = Page == PartyPage.Main ? tabs : list;
        if (game.Controls.Consume(Core.Buttons.Menu) || game.Dialogue.IsOpen || game.Cutscenes.IsPlaying)
        {
            Close();
        }
        else if (menu.Update() == MenuPhase.Cancelled)
        {
            machine.Fire(Trigger.Back);
        }
        else if (menu.Phase == MenuPhase.Chosen && Obey(menu[menu.Cursor].Value) is var next && IsOpen)
        {
            machine.Fire(next);
        }
    }

    // An item may start a cutscene, which closes the menu, so this runs outside the machine.
    private Trigger Obey(int value)
    {
        switch (Page)
        {
            case PartyPage.Main when value == ConfigTab:
                Now.Tab = tabs.Cursor;
                game.World.RequestConfig();
                return Trigger.Done;
            case PartyPage.Main:
                (Now.Tab, Now.Storage, Now.Item, Now.Hero) = (tabs.Cursor, (Storage)Math.Max(0, value), 0, 0);
                return value == EquipTab ? Trigger.Equip : Trigger.Choose;
            case PartyPage.Items:
                Now.Item = value;
                return Trigger.Choose;
            case PartyPage.Heroes:
                (Now.Hero, Now.Slot) = (value, 0);
                return Trigger.Choose;
            case PartyPage.Slots:
                Now.Slot = value;
                return Trigger.Choose;
            case PartyPage.Gear:
                game.PlaySound(Belongings.Equip(Now.Hero, Now.Slot, value) ? "equip" : "deny");
                return Trigger.Done;
            case PartyPage.Action when value == Use && Chosen.NeedsHero:
                return Trigger.Choose;
            case PartyPage.Action when value == Stow:
                game.PlaySound(Belongings.Stow(Now.Storage, Now.Item) ? "equip" : "deny");
                return Trigger.Done;
            case PartyPage.Action when value == Drop:
                Belongings.Drop(Now.Storage, Now.Item);
                return Trigger.Done;
            default:
                Belongings.Use(Now.Storage, Now.Item, Page == PartyPage.Target ? value : 0);
                return Trigger.Done;
        }
    }

    private void ShowParty()
    {
        var lines = Belongings.Heroes.Select(hero => $"{Markup.Escape(hero.Name)} [color:{(hero.Health * 4 <= hero.MaxHealth ? "red" : "green")}]{hero.Health}[color]/{hero.MaxHealth}");
        var money = Tr.Plural(Belongings.Money, "[color:yellow]{0}[color] coin", "[color:yellow]{0}[color] coins");
        game.Strings.Set(ref Now.Summary, string.Join("    ", lines.Append(money)));
        list.Clear();
    }

    private void ShowMain() => tabs.Clear()
        .Add("Items", (int)Storage.Items).Add("Keys", (int)Storage.Keys).Add("Pocket", (int)Storage.Pocket).Add("Equip", EquipTab).Add("Config", ConfigTab)
        .Open(columns: 5, cancellable: true, Now.Tab);

    private void ShowItems()
    {
        var holdings = Belongings.Holdings(Now.Storage);
        foreach (var item in holdings)
        {
            list.Add(item.Name, hint: item.Description);
        }

        Offer(holdings.Count == 0 ? "Nothing here." : Tr.Text(
            $"{holdings.Count} of {Belongings.CapacityOf(Now.Storage)}"), columns: 2, Now.Item);
    }

    private void ShowActions()
    {
        var item = Chosen;
        list.Add("Use", Use, item.IsUsable, item.Description);
        if (Now.Storage != Storage.Keys)
        {
            list.Add(Now.Storage == Storage.Items ? "Put in pocket" : "Take out", Stow, hint: item.Description).Add("Drop", Drop, hint: "It will be gone for good.");
        }

        Offer(item.Name);
    }

    private void ShowHeroes(string heading)
    {
        foreach (var hero in Belongings.Heroes)
        {
            list.Add(Markup.Escape(
                hero.Name), hint: Tr.Text($"Health {hero.Health} of {hero.MaxHealth}") + "\n" + Figures(hero));
        }

        Offer(heading, cursor: Now.Hero);
    }

    private void ShowSlots()
    {
        var hero = Belongings.Heroes[Now.Hero];
        foreach (var (slot, name) in SlotNames.Index())
        {
            list.Add($"{name}: {hero.Gear[slot] ?? "[color:grey]" + Tr.Text("nothing")}", hint: Figures(hero));
        }

        Offer(Markup.Escape(hero.Name), cursor: Now.Slot);
    }

    private void ShowGear()
    {
        foreach (var item in Belongings.Holdings(Now.Slot == 0 ? Storage.Weapons : Storage.Armour))
        {
            list.Add(item.Name, hint: item.Description);
        }

        list.Add("Nothing", -1, hint: "Take it off.");
        var name = Markup.Escape(Belongings.Heroes[Now.Hero].Name);
        Offer(Tr.Text(Now.Slot == 0 ? $"{name}'s weapon" : $"{name}'s armour"), columns: 2);
    }

    private static string Figures(Wearer hero) => $"Attack {hero.Attack}   Defence {hero.Defence}   Magic {hero.Magic}";

    private void Offer(string heading, int columns = 1, int cursor = 0)
    {
        game.Strings.Set(ref Now.Heading, heading);
        list.Open(columns, cancellable: true, cursor);
    }

    private void Empty()
    {
        tabs.Clear();
        list.Clear();
        game.Strings.Remove(Now.Summary);
        game.Strings.Remove(Now.Heading);
        game.Stage[Now.Root].Remove();
        Now = default;
    }

    private void Draw(Canvas canvas)
    {
        var box = game.Assets.Sprites["ui/box"][0];
        canvas.NineSlice(box, new(22, 14), new(596, 96), 2);
        var isLarge = canvas.UsesLargeText;
        var small = game.SmallText with { Scale = canvas.TextScale, Fit = new(548, 0) };
        tabs.Draw(canvas, new(70, isLarge ? 26 : 30), new(110, isLarge ? 40 : 30), 1, labelWidth: 86);
        canvas.Text(game.Strings[Now.Summary], new(46, 72), small);
        if (Page != PartyPage.Main)
        {
            canvas.NineSlice(box, new(22, 116), new(596, 350), 2);
            canvas.Text(game.Strings[Now.Heading], new(46, 136), small with { Color = Palette.Brass });
            var cell = new Vec2(list.Columns == 1 ? 540 : 280, isLarge ? 48 : 32);
            list.Draw(canvas, new(74, 164), cell, isLarge ? 4 : 6, labelWidth: cell.X - 36);
            canvas.Fill(new(44, 362), new(552, 2), Palette.Plum);
            var hint = game.MainText with { Scale = canvas.TextScale, Width = 548, Fit = new(0, 88) };
            canvas.Text(list.HintOf(list.Cursor), new(46, 368), hint);
        }
    }

    private struct PageState
    {
        [Outcome]
        public PartyPage Page;
        public Storage Storage;
        public Handle<Node> Root;
        public ArrayHandle<char> Summary;
        public ArrayHandle<char> Heading;
        public int Tab;
        public int Item;
        public int Hero;
        public int Slot;
    }

    private sealed class Panel(Rpg game, PartyMenu menu) : Behaviour(game, "party menu")
    {
        public override void Draw(StageObject self, Canvas canvas)
        {
            if (canvas.IsRecording)
            {
                menu.Draw(canvas);
            }
        }
    }
}
