using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Items;
using Reprise.Game.Maps;
using Reprise.Game.Shops;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>What the overworld is doing.</summary>
public enum WorldPhase
{
    /// <summary>There is no map.</summary>
    Off,

    /// <summary>The party is on a map.</summary>
    Roaming,

    /// <summary>The screen is going dark, on the way to another map or to a shop.</summary>
    Leaving,
}

/// <summary>The overworld: the current map, those who are on it, and the camera.</summary>
public sealed partial class World
{
    private const int FadeTicks = 15;

    // The press that ends a talk mustn't begin it again.
    private const int RestTicks = 10;

    private readonly Rpg game;
    private readonly Cell<WorldState> state;
    private readonly Machine<WorldPhase, Trigger> machine;
    private readonly Contacts contacts;
    private readonly Func<Handle<Node>, int> depthOf;

    internal World(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<WorldState>("World");
        machine = game.AddMachine<WorldPhase, Trigger>("World", () => ref Now.Phase);
        EventData = new(game.State, "World.Events");
        CharacterData = new(game.State, "World.Characters", slot: 1);
        contacts = new(game);
        Steering = new(game);
        Camera = new(game);
        Followers = new(game);
        Menu = new(game);
        Tiles = new(game);
        plainRoot = new(game, "world");
        walls = [.. Enum.GetValues<Blockage>().Select(barrier => new Wall(game, barrier))];
        depthOf = handle => game.Stage[handle] is var child && child.Behaviour is Wall ? 0
            : (child.Transform.Apply(new(child.Size.X / 2, child.Size.Y)).Y.Floor() * 2) + (handle == Now.Player ? 1 : 0);

        machine.Configure(WorldPhase.Off)
            .OnEntry(() => Now = default)
            .PermitReentry(Trigger.Clear)
            .Permit(Trigger.Arrive, WorldPhase.Roaming);
        machine.Configure(WorldPhase.Roaming)
            .Ignore(Trigger.Arrive)
            .Permit(Trigger.Leave, WorldPhase.Leaving)
            .Permit(Trigger.Clear, WorldPhase.Off);
        machine.Configure(WorldPhase.Leaving)
            .OnEntry(() => game.Flow.Fader.FadeTo(1, Seconds.Tick * FadeTicks))
            .OnExit(() => Now.DarkTicks = 0)
            .Ignore(Trigger.Leave)
            .Permit(Trigger.Arrive, WorldPhase.Roaming)
            .Permit(Trigger.Clear, WorldPhase.Off);
    }

    /// <summary>Raised once a map has been filled and the party is on it.</summary>
    public event Action<Map>? Entered;

    /// <summary>Raised when the player has used a save point.</summary>
    public event Action? SaveRequested;

    /// <summary>Raised when the player chooses Config in the menu.</summary>
    public event Action? ConfigRequested;

    private enum Trigger
    {
        Arrive,
        Leave,
        Clear,
    }

    /// <summary>What it is doing.</summary>
    public WorldPhase Phase => Now.Phase;

    /// <summary>The parent of all that is on the map.</summary>
    public StageObject Root => game.Stage[Now.Root];

    /// <summary>The leader of the party.</summary>
    public StageObject Player
    {
        get => game.Stage[Now.Player];
        internal set => Now.Player = value.Handle;
    }

    /// <summary>The rest of the party.</summary>
    public Followers Followers { get; }

    /// <summary>Which part of the map shows.</summary>
    public Camera Camera { get; }

    /// <summary>The menu of items and equipment.</summary>
    public PartyMenu Menu { get; }

    /// <summary>Everyone who can appear on a map.</summary>
    public Registry<Actor> Actors { get; } = new("actor");

    /// <summary>Whether the player is held still. The end of a cutscene clears it.</summary>
    public ref bool IsLocked => ref Now.IsLocked;

    /// <summary>Whether the player can walk: there is no lock, cutscene, dialogue, menu or change of map.</summary>
    public bool IsPlayerFree => Phase == WorldPhase.Roaming && !IsLocked && !Menu.IsOpen && !game.Dialogue.IsOpen && !game.Cutscenes.HoldsPlayer;

    internal Component<EventState> EventData { get; }

    internal Component<CharacterState> CharacterData { get; }

    internal Steering Steering { get; }

    internal WorldRoot Rules => Root.Exists ? (WorldRoot)Root.Behaviour : plainRoot;

    private ref WorldState Now => ref state.Value;

    /// <summary>Fades out, loads a map, and fades in.</summary>
    public void GoTo(Symbol map, Symbol marker = default, Facing? facing = null) => Leave(new() { Map = map, Marker = marker, Facing = facing });

    /// <summary>Fades out, and enters a shop.</summary>
    public void GoTo(Shop shop) => Leave(new() { Shop = shop.Id });

    /// <summary>The first character on the map who is an actor, or nothing.</summary>
    public StageObject Find(Actor actor) => Inhabitants().FirstOrDefault(each => each.Behaviour is CharacterEvent && each.Character.Data.Actor == actor.Id);

    /// <summary>The first event that was made of an object with a name, or nothing.</summary>
    public StageObject Find(string name) => Inhabitants().FirstOrDefault(each => each.Behaviour is MapEvent kind && kind.DataOf(each)?.Name == name);

    /// <summary>Puts a character on the map, with their feet at a point.</summary>
    public StageObject Spawn(Actor actor, Vec2 position)
    {
        var self = Root.Add(game.BuiltInEvents.Character.Create(position));
        self.Layer = Map?.PartyDepth ?? 1;
        CharacterEvent.Dress(self, actor);
        return self;
    }

    internal void FadeIn()
    {
        game.Flow.Fader.Alpha = 1;
        game.Flow.Fader.FadeTo(0, Seconds.Tick * FadeTicks);
    }

    internal void RequestSave()
    {
        game.Flow.Request(Flow.HostScreens.Save);
        SaveRequested?.Invoke();
    }

    internal void RequestConfig() => ConfigRequested?.Invoke();

    internal void Clear()
    {
        Menu.Close();
        machine.Fire(Trigger.Clear);
        Followers.Clear();
        contacts.Clear();
        Camera.Reset();
    }

    internal void Leave(Destination destination)
    {
        Now.Destination = Phase == WorldPhase.Leaving ? Now.Destination : destination;
        machine.Fire(Trigger.Leave);
    }

    internal void Arrive()
    {
        var goal = Now.Destination;
        if (!goal.Map.IsNone)
        {
            Load(goal.Map, goal.Marker, goal.Facing);
        }

        if (!goal.Shop.IsNone)
        {
            Player.Character.Facing = goal.Facing ?? Player.Character.Facing;
            game.Shopping.Enter((Shop)game.Behaviours[goal.Shop]);
        }
    }

    /// <summary>Tells an event when the talk that it has begun is over.</summary>
    internal void AwaitTalk(StageObject self) => Now.Talker = self.Handle;

    internal void BeginUpdate()
    {
        if (Phase == WorldPhase.Leaving && ++Now.DarkTicks > FadeTicks)
        {
            machine.Fire(Trigger.Arrive);
            FadeIn();
            Rules.OnDark();
        }

        if (!Now.Talker.IsNone && !game.Dialogue.IsOpen && !game.Cutscenes.IsPlaying)
        {
            (var talker, Now.Talker) = (game.Stage[Now.Talker], default);
            (talker.Exists ? (MapEvent)talker.Behaviour : null)?.OnTalkEnd(talker);
        }

        TakeButtons();
        if (Phase == WorldPhase.Roaming && !Menu.IsOpen && Root.IsOnStage)
        {
            contacts.Update(Rules, Root);
        }
    }

    /// <summary>Runs once everything on the map has moved, and the camera after it.</summary>
    internal void EndUpdate()
    {
        if (!Root.IsOnStage)
        {
            return;
        }

        if (Player.IsOnStage)
        {
            Followers.Update(Player);
        }

        Camera.Aim();
        if (Player.IsOnStage && !game.Dialogue.IsOpen)
        {
            game.Dialogue.IsAtTop = Player.ScreenPosition.Y > 330;
        }

        game.Stage.Tree.SortByDepth(Root, depthOf);
    }

    /// <summary>Notices the end of a battle or of a visit to a shop, during which the overworld stands still.</summary>
    internal void Watch()
    {
        var isAway = game.Battle.IsActive || game.Battle.Phase == BattlePhase.Lost || game.Shopping.IsOpen;
        (var wasAway, Now.IsAway) = (Now.IsAway, isAway && Phase != WorldPhase.Off);
        if (wasAway && !isAway)
        {
            Rules.OnReturn();
        }
    }

    /// <summary>Something solid that an object touches, or nothing.</summary>
    internal StageObject Obstacle(StageObject mover, Blockage barrier) =>
        Obstacle(Contacts.Inset(mover.Collider), mover.ScreenTransform, barrier, mover, Rules.HasColliderModes);

    /// <summary>Something solid that a shape on the map touches, or nothing.</summary>
    internal StageObject Obstacle(Collider shape, Blockage barrier, StageObject except) => Obstacle(shape, Root.ScreenTransform, barrier, except);

    internal bool Interact() => Player.IsOnStage && (game.Walking.IsOn ? game.Walking.Interact() : Contacts.Interact(Rules, Player.Character));

    internal List<StageObject> Inhabitants()
    {
        var all = new List<StageObject>();
        if (Root.Exists)
        {
            foreach (var child in Root.Children)
            {
                all.Add(child);
            }
        }

        return all;
    }

    internal void AddToDigest(ref Digest digest)
    {
        if (Player.IsOnStage)
        {
            digest.Add("World.Player.X", Player.Position.X.Round());
            digest.Add("World.Player.Y", Player.Position.Y.Round());
        }
    }

    private StageObject Obstacle(Collider shape, in Transform toScreen, Blockage barrier, StageObject except,
        bool asksRules = false)
    {
        var rules = Rules;
        foreach (var child in Root.Children)
        {
            var blocks = child.Behaviour is Wall wall ? wall.Stops == Blockage.Everyone || wall.Stops == barrier : child != except && rules.IsSolid(child);
            if (blocks && (asksRules ? rules.Meets(child, except) : child.CollidesWith(shape, toScreen)))
            {
                return child;
            }
        }

        return default;
    }

    private void TakeButtons()
    {
        if (Menu.IsOpen)
        {
            Menu.Update();
            return;
        }

        var isFree = Player.IsOnStage && !game.Battle.IsActive && !game.Shopping.IsOpen && Rules.IsPlayerFree;
        Now.Rest -= isFree && Now.Rest > 0 ? 1 : 0;
        if (isFree && Now.Rest == 0 && game.Controls.IsPressed(Buttons.Confirm) && Interact())
        {
            Now.Rest = RestTicks;
            game.Controls.Consume(Buttons.Confirm);
        }
        else if (isFree && game.Controls.IsPressed(Buttons.Menu) && Rules.OpenMenu())
        {
            game.Controls.Consume(Buttons.Menu);
        }
    }

    internal struct Destination
    {
        public Symbol Map;
        public Symbol Marker;
        public Symbol Shop;
        public Facing? Facing;
    }

    private struct WorldState
    {
        [Outcome]
        public WorldPhase Phase;

        [Outcome]
        public Symbol Map;
        public Handle<Node> Root;
        public Handle<Node> Player;
        public Handle<Node> Talker;
        public Destination Destination;
        public int DarkTicks;
        public int Rest;
        public bool IsLocked;
        public bool IsAway;
    }
}
