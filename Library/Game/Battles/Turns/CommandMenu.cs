using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

internal enum CommandStep
{
    Closed,
    Commands,
    Abilities,
    Enemies,
    Allies,
}

/// <summary>Asks the player for each standing hero's command. Nothing is spent for good until all have one.</summary>
internal sealed class CommandMenu : ITextFrame
{
    private const int NarrationHeight = 102;

    private readonly Rpg game;
    private readonly Cell<MenuState> state;
    private readonly Machine<CommandStep, Trigger> machine;

    public CommandMenu(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<MenuState>("Battle.Menu");
        machine = game.AddMachine<CommandStep, Trigger>("Battle.Menu", () => ref Now.Step);
        Row = new(game, "Battle.Menu.Row");
        List = new(game, "Battle.Menu.List");

        machine.Configure(CommandStep.Closed)
            .OnEntry(Empty)
            .Ignore(Trigger.Close)
            .Permit(Trigger.AskCommand, CommandStep.Commands);
        machine.Configure(CommandStep.Commands)
            .OnEntry(ShowCommands)
            .PermitReentry(Trigger.AskCommand)
            .Permit(Trigger.AskAbility, CommandStep.Abilities)
            .Permit(Trigger.AskEnemy, CommandStep.Enemies)
            .Permit(Trigger.Close, CommandStep.Closed);
        machine.Configure(CommandStep.Abilities)
            .OnEntry(ShowAbilities)
            .Permit(Trigger.AskCommand, CommandStep.Commands)
            .Permit(Trigger.AskEnemy, CommandStep.Enemies)
            .Permit(Trigger.AskAlly, CommandStep.Allies)
            .Permit(Trigger.Close, CommandStep.Closed);
        machine.Configure(CommandStep.Enemies)
            .OnEntry(ShowEnemies)
            .Permit(Trigger.AskCommand, CommandStep.Commands)
            .Permit(Trigger.AskAbility, CommandStep.Abilities)
            .Permit(Trigger.Close, CommandStep.Closed);
        machine.Configure(CommandStep.Allies)
            .OnEntry(ShowAllies)
            .Permit(Trigger.AskCommand, CommandStep.Commands)
            .Permit(Trigger.AskAbility, CommandStep.Abilities)
            .Permit(Trigger.Close, CommandStep.Closed);
    }

    private enum Trigger
    {
        AskCommand,
        AskAbility,
        AskEnemy,
        AskAlly,
        Close,
    }

    /// <summary>The current hero's commands.</summary>
    public Menu Row { get; }

    /// <summary>The abilities or the targets.</summary>
    public Menu List { get; }

    public CommandStep Step => Now.Step;

    public int Member => Now.Member;

    public StageObject Narration => game.Stage[Now.Narration];

    private ref MenuState Now => ref state.Value;

    private Battle Battle => game.Battle;

    public int RoomFor(Label label) => label.Object.Handle == Now.Narration ? NarrationHeight : 0;

    public void Open(string narration)
    {
        var text = Battle.Root.AddText("", new(30, 376));
        text.Scale = new(2, 2);
        text.Size = new(290, 0);
        text.Color = Palette.Cream;
        text.Layer = Layers.Interface + 1;
        Now.Narration = text.Label.Type(narration, "voice").Object.Handle;
        TurnTo(Standing(-1, 1));
    }

    public void Close() => machine.Fire(Trigger.Close);

    /// <summary>Takes this tick's buttons, and says whether every hero has a command.</summary>
    public bool Update()
    {
        if (Step == CommandStep.Closed || game.Dialogue.IsOpen)
        {
            return Step == CommandStep.Closed;
        }

        var menu = Step == CommandStep.Commands ? Row : List;
        switch (menu.Update(game.Seats.OfHero(Member)))
        {
            case MenuPhase.Chosen:
                Choose(menu[menu.Cursor].Value);
                break;
            case MenuPhase.Cancelled:
                GoBack();
                break;
        }

        return Step == CommandStep.Closed;
    }

    /// <summary>Shows the narration only while nothing else is in the panel.</summary>
    public void YieldPanel()
    {
        if (Narration is { Exists: true } text)
        {
            text.IsVisible = Step == CommandStep.Commands && !game.Dialogue.IsOpen;
            if (!text.IsVisible)
            {
                text.Label.Skip();
            }
        }
    }

    private void Choose(int value)
    {
        ref var draft = ref Now.Draft;
        Trigger? next;
        switch (Step)
        {
            case CommandStep.Commands:
                draft = new() { Kind = (CommandKind)value };
                next = draft.Kind is CommandKind.Magic or CommandKind.Item ? Trigger.AskAbility : draft.Kind == CommandKind.Defend ? null : Trigger.AskEnemy;
                draft.TensionChange = draft.Kind == CommandKind.Defend ? Formulas.DefendTension : 0;
                break;
            case CommandStep.Abilities:
                var ability = draft.Options(game, Member)[value];
                draft.Ability = ability.Id;
                draft.Slot = value;
                draft.TensionChange = -ability.Cost;
                draft.Helpers = ability.Helpers & ~(1 << Member);
                next = draft.Kind == CommandKind.Act || ability.Target == TargetKind.None ? null : ability.Target == TargetKind.Ally ? Trigger.AskAlly : Trigger.AskEnemy;
                break;
            default:
                draft.Target = (Step == CommandStep.Allies ? game.Party.ObjectAt(value) : Battle.Enemies[value]).Handle;
                next = draft.Kind == CommandKind.Act ? Trigger.AskAbility : null;
                break;
        }

        if (next is { } trigger)
        {
            machine.Fire(trigger);
            return;
        }

        var before = Battle.Tension;
        Battle.Tension += draft.TensionChange;
        Assign(Member, draft with { TensionChange = Battle.Tension - before });
        TurnTo(Standing(Member, 1));
    }

    private void GoBack()
    {
        if (Step != CommandStep.Commands)
        {
            machine.Fire((Step, Now.Draft.Kind) switch
            {
                (CommandStep.Abilities, CommandKind.Act) => Trigger.AskEnemy,
                (not CommandStep.Abilities, CommandKind.Magic or CommandKind.Item) => Trigger.AskAbility,
                _ => Trigger.AskCommand,
            });
            return;
        }

        var previous = Standing(Member, -1) ?? Member;
        var undone = game.Party[previous].Command;
        Battle.Tension -= undone.TensionChange;
        Assign(previous, default);
        TurnTo(previous, undone.Kind);
    }

    private void Assign(int member, Command command)
    {
        for (var other = 0; other < game.Party.Count; other++)
        {
            if ((((game.Party[member].Command.Helpers | command.Helpers) >> other) & 1) != 0)
            {
                game.Party[other].Command = new() { Kind = command.Helpers == 0 ? CommandKind.None : CommandKind.Help };
            }
        }

        game.Party[member].Command = command;
        game.Party.HeroAt(member).SetPose(game.Party.ObjectAt(member), command.Kind == CommandKind.Defend ? Pose.Defend : Pose.Idle);
    }

    private void TurnTo(int? member, CommandKind cursor = CommandKind.None)
    {
        Now.Member = member ?? 0;
        Now.Draft = new() { Kind = cursor };
        machine.Fire(member is null ? Trigger.Close : Trigger.AskCommand);
    }

    private int? Standing(int from, int direction)
    {
        for (var i = from + direction; i >= 0 && i < game.Party.Count; i += direction)
        {
            if (!game.Party[i].IsDown && game.Party[i].Command.Kind != CommandKind.Help)
            {
                return i;
            }
        }

        return null;
    }

    private void ShowCommands()
    {
        var hero = game.Party.HeroAt(Member);
        var self = game.Party.ObjectAt(Member);
        var cursor = 0;
        List.Clear();
        Row.Clear();
        for (var kind = CommandKind.Fight; kind <= CommandKind.Defend; kind++)
        {
            if ((kind != CommandKind.Act || hero.HasAct(self)) && (kind != CommandKind.Magic || hero.SpellsOf(self).Count > 0))
            {
                cursor = kind == Now.Draft.Kind ? Row.Count : cursor;
                Row.Add(NameOf(kind), (int)kind, kind != CommandKind.Item || hero.ItemsOf(self).Count > 0);
            }
        }

        Row.Open(Row.Count, cancellable: Standing(Member, -1) is not null, cursor);
    }

    private void ShowAbilities()
    {
        List.Clear();
        foreach (var (slot, ability) in Now.Draft.Options(game, Member).Index())
        {
            var cost = ability.Cost > 0 ? "\n[color:d9952f]" + Tr.Text($"{ability.Cost.Round()}% tension") : "";
            List.Add(ability.Name, enabled: ability.IsUsable && ability.Cost <= Battle.Tension && !IsPromised(slot) && AreFree(ability.Helpers), hint: ability.Description + cost);
        }

        List.Open(columns: 2, cancellable: true, Now.Draft.Slot);
    }

    private bool AreFree(int helpers) => Enumerable.Range(0, game.Party.Count)
        .All(other => other == Member || ((helpers >> other) & 1) == 0 || game.Party[other] is { IsDown: false, Command.Kind: CommandKind.None });

    private bool IsPromised(int slot) => Now.Draft.Kind == CommandKind.Item
        && Enumerable.Range(0, Member).Any(other => game.Party[other].Command is { Kind: CommandKind.Item } command && command.Slot == slot);

    private void ShowEnemies()
    {
        List.Clear();
        for (var i = 0; i < Battle.Enemies.Count; i++)
        {
            var enemy = Battle.Enemies[i];
            var kind = (Enemy)Battle.Enemies[i].Behaviour;
            var tired = enemy.Enemy.IsTired ? "[color:blue]" + Tr.Text("TIRED") : "";
            List.Add(kind.TitleOf(enemy), hint: kind.CanSpare(enemy) ? "[color:yellow]" + Tr.Text("CAN SPARE") : tired);
        }

        List.Open(cancellable: true, cursor: Battle.Enemies.IndexOf(game.Stage[Now.Draft.Target]));
    }

    private void ShowAllies()
    {
        List.Clear();
        for (var i = 0; i < game.Party.Count; i++)
        {
            List.Add(game.Strings[game.Party.LookOf(i).Title]);
        }

        List.Open(cancellable: true);
    }

    private void Empty()
    {
        Row.Clear();
        List.Clear();
        Narration.Remove();
        Now = default;
    }

    [Translatable]
    private static string NameOf(CommandKind kind) => kind switch
    {
        CommandKind.Fight => "FIGHT",
        CommandKind.Act => "ACT",
        CommandKind.Magic => "MAGIC",
        CommandKind.Item => "ITEM",
        CommandKind.Spare => "SPARE",
        CommandKind.Defend => "DEFEND",
        CommandKind.Help => "HELP",
        _ => "",
    };

    private struct MenuState
    {
        [Outcome]
        public CommandStep Step;

        [Outcome]
        public int Member;
        public Command Draft;
        public Handle<Node> Narration;
    }
}
