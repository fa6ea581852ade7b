using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;
using Reprise.Game.Shops;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;
using Reprise.Game.Worlds;

namespace Reprise.Game;

/// <summary>A role-playing game. Derive from it, and make its heroes, enemies, waves and cutscenes in the constructor.</summary>
public abstract partial class Rpg : Simulation
{
    /// <summary>The start option that names an encounter to begin in, with no title.</summary>
    public const string EncounterOption = "encounter";

    /// <summary>The start option that names a wave of that encounter, to play alone.</summary>
    public const string WaveOption = "wave";

    /// <summary>The start option that names a map to begin on, with no title.</summary>
    public const string MapOption = "map";

    /// <summary>The start option that names a shop to visit alone.</summary>
    public const string ShopOption = "shop";

    /// <summary>The start option that names a cutscene to play alone, on the first map.</summary>
    public const string CutsceneOption = "cutscene";

    // Saves know the region by this name.
    private const string StartModeRegion = "Outing";

    private readonly string name;
    private readonly Assets assets;
    private readonly Canvas canvas;
    private readonly Cell<StartMode> startMode;

    /// <summary>Makes a game with no content yet.</summary>
    /// <param name="name">Its name in saves and replays.</param>
    /// <param name="assets">Its pictures, fonts and audio.</param>
    protected Rpg(string name, Assets assets)
    {
        this.name = name;
        canvas = new(DrawList);
        this.assets = assets;

        // The editions come before any script heap, whose restore asks which scripts it runs on.
        Editions = new(this);
        Rollback = new(this);
        Persistent = KeptBetweenRuns("Persistent", PersistentOption);
        Saves = new(this);
        Saves.Keep(Rollback.Assists.Region);
        Submods = new(this);
        SceneStart = new(this);

        Seats = new(this);
        Flow = new(this);
        Cutscenes = new(this);
        Flags = new(State);
        Music = new(State, assets.Music);
        Party = new(this);
        Strings = State.Arrays<char>("Strings", 16 * FlatState.DefaultCapacity);
        Typewriters = new(State, "Stage.Texts");
        Stage = new(this);
        Sprites = new(this, "sprite");
        Labels = new(this, "text");
        Rectangles = new(this, "rectangle");
        Effects = new(this);
        Dialogue = new(this);
        Battle = new(this);
        Shopping = new(this);
        World = new(this);
        BuiltInEvents = new(this);
        World.ConfigRequested += () => Flow.Request(HostScreens.Settings);
        startMode = State.Cell<StartMode>(StartModeRegion);
        Saves.EndEngineRegions();

        // What has been made so far is the engine's, and a new release mustn't make old saves another game's.
        Declarations.Clear();
    }

    /// <summary>Raised with its id as a cutscene, a map, an encounter, a wave or a shop starts.</summary>
    public event Action<string>? Labelled;

    // What a run that began outside a battle is for.
    private enum StartMode
    {
        WholeGame,
        FreeRoam,
        SingleScene,
        Over,
    }

    /// <summary>The pictures, fonts and audio.</summary>
    public Assets Assets => assets.FirstEdition is null ? assets : assets.In(Editions.Engine);

    /// <summary>The players, and the buttons of each.</summary>
    public Seats Seats { get; }

    /// <summary>This tick's buttons, from every player at once.</summary>
    public Controls Controls => Seats.Everyone;

    /// <summary>The title, pause and game-over screens, and the scene.</summary>
    public GameFlow Flow { get; }

    /// <summary>The tree of objects.</summary>
    public Stage Stage { get; }

    /// <summary>The cutscene that is playing.</summary>
    public CutscenePlayer Cutscenes { get; }

    /// <summary>The dialogue box.</summary>
    public DialogueBox Dialogue { get; }

    /// <summary>The heroes, and what they carry.</summary>
    public Party Party { get; }

    /// <summary>The current battle, or the latest.</summary>
    public Battle Battle { get; }

    /// <summary>The overworld.</summary>
    public World World { get; }

    /// <summary>The visit to a shop.</summary>
    public Shopping Shopping { get; }

    /// <summary>The story's progress.</summary>
    public Flags Flags { get; }

    /// <summary>What should be playing.</summary>
    public Music Music { get; }

    /// <summary>The picture of the latest tick that was presented.</summary>
    public DrawList DrawList { get; } = new();

    /// <summary>Texts that are part of the state.</summary>
    public ArrayStore<char> Strings { get; }

    /// <summary>Every kind of object.</summary>
    public Registry<Behaviour> Behaviours { get; } = new("kind of object");

    /// <summary>The plain kind of sprite.</summary>
    public SpriteBehaviour Sprites { get; }

    /// <summary>The plain kind of text.</summary>
    public LabelBehaviour Labels { get; }

    /// <summary>The plain kind of filled rectangle.</summary>
    public RectangleBehaviour Rectangles { get; }

    /// <summary>The style of dialogue and menus.</summary>
    public TextStyle MainText => new(Assets.MainFont, Palette.Cream) { Assets = Assets };

    /// <summary>The style of labels and figures.</summary>
    public TextStyle SmallText => MainText with { Font = Assets.SmallFont };

    /// <summary>The colour of each of the four players' souls. Menu cursors take the first.</summary>
    public IReadOnlyList<Color> SoulColors { get; protected init; } = [Color.Hex(0xFF7A45), Color.Hex(0x5FD3FF), Color.Hex(0x9BF06A), Color.Hex(0xF08CE8)];

    /// <summary>The heading of the game-over screen.</summary>
    public string GameOverTitle { get; protected init; } = Tr.Text("GAME OVER");

    /// <summary>The line under that heading.</summary>
    public string GameOverRemark { get; protected init; } = "";

    /// <summary>Whether the encounter, wave, shop or cutscene that the run began in has ended. A whole game never is: it returns to its title.</summary>
    public override bool IsOver => Flow.IsTrialOver || Battle.IsLoneWaveOver || startMode.Value == StartMode.Over;

    internal BuiltInEvents BuiltInEvents { get; }

    internal Registry<Func<Call, bool>> Callbacks { get; } = new("callback");

    internal Registry<Speaker> Speakers { get; } = new("speaker");

    internal Component<Typewriter> Typewriters { get; }

    /// <summary>Plays a sound.</summary>
    /// <exception cref="SimulationException">There is no such sound.</exception>
    public void PlaySound(Symbol sound, Fixed? volume = null, Fixed? pitch = null)
    {
        var clip = Assets.Sounds[sound];
        if (!Cutscenes.IsSkipping)
        {
            Emit(new(CueKind.Sound, clip.Name) { Volume = volume ?? 1, Pitch = pitch ?? 1 });
        }
    }

    internal void Announce(string label) => Labelled?.Invoke(label);

    /// <summary>Announces an encounter or a wave. A mod's share one kind, so its game announces them by their own ids instead.</summary>
    internal virtual void Announce(Behaviour kind) => Announce(kind.Name);

    /// <summary>The buttons that type the rest of a line at once.</summary>
    internal virtual Buttons HurryButtons => Buttons.Confirm | Buttons.Cancel;

    /// <summary>Whether a run with no start options skips the title.</summary>
    internal virtual bool BeginsAtOnce => false;

    /// <summary>Begins a new game on a map, in a shop or in a cutscene.</summary>
    internal virtual void BeginAt(string? map, string? shop, string? cutscene)
    {
        if ((map is null ? World.FirstMap : Resolve(MapOption, map, [.. World.Maps.Names])) is { } first)
        {
            var start = World.Maps[first].Value;
            World.Load(first, start.Find(Maps.LayerRole.Markers, "spawn")?.Centre
                ?? start.Layers.Where(layer => layer.Role == Maps.LayerRole.Markers).SelectMany(layer => layer.Objects).FirstOrDefault()?.Centre ?? (start.Size / 2));
        }

        if (Named<Shop>(ShopOption, shop) is { } store)
        {
            Cutscenes.Stop();
            Shopping.Enter(store);
        }

        if (cutscene is not null)
        {
            Cutscenes.Play(Cutscenes.All[Resolve(CutsceneOption, cutscene, [.. Cutscenes.All.Names.Where(each => each is not ['.', ..])])]);
        }
    }

    internal virtual (Encounter? Encounter, Wave? Wave) ChooseStart(string? encounter, string? wave) =>
        (Named<Encounter>(EncounterOption, encounter), Named<Wave>(WaveOption, wave));

    /// <summary>The name among some that a user means, whatever its letter case.</summary>
    internal string Resolve(string kind, string id, IReadOnlyList<string> names) =>
        names.FirstOrDefault(known => known == id) ?? names.FirstOrDefault(known => known.Equals(id, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{name} has no {kind} called \"{id}\". It has: {string.Join(", ", names)}.");

    internal void ShowTitle()
    {
        ClearWorld();
        OnTitle(Flow.Scene);
    }

    internal void ShowGameOver() => OnGameOver();

    internal void NewGame(bool withStory)
    {
        ClearWorld();
        Party.Clear();
        Flags.Clear();
        OnNewGame(Party);
        if (withStory && startMode.Value is (StartMode.WholeGame or StartMode.Over))
        {
            OnBegin(Flow.Scene);
        }
    }

    /// <summary>Fills the scene behind the title menu, and starts its music.</summary>
    protected virtual void OnTitle(StageObject scene)
    {
    }

    /// <summary>Fills the empty party, and resets anything else that a new game starts without.</summary>
    protected abstract void OnNewGame(Party party);

    /// <summary>Starts the story, usually by playing a cutscene. A run that begins in an encounter skips this.</summary>
    protected abstract void OnBegin(StageObject scene);

    /// <summary>Runs as the game-over screen appears.</summary>
    protected virtual void OnGameOver()
    {
    }

    /// <inheritdoc/>
    protected override void OnStart(StartConditions conditions)
    {
        if (conditions.Options.Keys.Except(PlaceOptions).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"{name} has no start option called \"{unknown}\".");
        }

        Seats.ReadButtons();
        Stage.Start();
        var map = conditions.Options.GetValueOrDefault(MapOption);
        var shop = conditions.Options.GetValueOrDefault(ShopOption);
        var cutscene = conditions.Options.GetValueOrDefault(CutsceneOption);
        var isPlaced = (map ?? shop ?? cutscene) is not null;
        if ((isPlaced && conditions.Options.ContainsKey(EncounterOption)) || (shop is not null && cutscene is not null))
        {
            throw new InputException("A run begins in one encounter, shop or cutscene, or on one map.");
        }

        var (encounter, wave) = ChooseStart(conditions.Options.GetValueOrDefault(EncounterOption), conditions.Options.GetValueOrDefault(WaveOption));
        if (wave is not null && encounter is null)
        {
            throw new InputException($"The wave \"{conditions.Options[WaveOption]}\" needs an encounter to be played in.");
        }

        if (isPlaced)
        {
            startMode.Value = (shop ?? cutscene) is null ? StartMode.FreeRoam : StartMode.SingleScene;
            Flow.Begin();
            BeginAt(map, shop, cutscene);
        }
        else if (encounter is null && (BeginsAtOnce || conditions.Options.ContainsKey(BeginOption)))
        {
            Flow.Begin();
        }
        else
        {
            Flow.Start(encounter, wave);
        }
    }

    /// <inheritdoc/>
    protected override void Tick(Inputs inputs)
    {
        Seats.Read();
        MenuLayout.Clear();
        Flow.Update();
        if (Flow.Screen == Screen.Playing)
        {
            Cutscenes.Hurry();
            World.Watch();
        }

        WatchForEnd();
        Music.Update();
        DrawFrame();
    }

    /// <inheritdoc/>
    protected override void AddToDigest(ref Digest digest)
    {
        Battle.AddToDigest(ref digest);
        World.AddToDigest(ref digest);
    }

    /// <inheritdoc/>
    protected override void Validate() => Stage.Validate();

    private void DrawFrame()
    {
        canvas.Begin(IsPresenting);
        Effects.DrawStage(canvas);
        if (IsPresenting)
        {
            Flow.Draw(canvas);
        }

        Stage.Tree.Sweep();
    }

    private void ClearWorld()
    {
        Shopping.Close();
        World.Clear();
        Dialogue.IsAtTop = false;
    }

    private void WatchForEnd()
    {
        var isDone = startMode.Value == StartMode.SingleScene && !Cutscenes.IsAnyPlaying && !Shopping.IsOpen && !Battle.IsActive && !Dialogue.IsOpen && World.Phase != WorldPhase.Leaving;
        if (startMode.Value != StartMode.WholeGame && (isDone || Flow.Screen is Screen.Title or Screen.GameOver))
        {
            startMode.Value = StartMode.Over;
        }
    }

    private T? Named<T>(string kind, string? id)
        where T : Behaviour => id is null ? null : (T)Behaviours[Resolve(kind, id, [.. Behaviours.OfType<T>().Select(behaviour => behaviour.Name)])];
}
