using Microsoft.Xna.Framework.Graphics;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.Timelines;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Playing;
using Reprise.Game.Content;

namespace Reprise.Frontend.Hosting;

/// <summary>
/// What a game gives the desktop host: its controls, its drawing and its sounds.
/// Derive from <see cref="GameFrontend{TGame, TInput}"/>, and pass it to <see cref="Desktop.Run(string[], GameFrontend)"/>.
/// </summary>
public abstract class GameFrontend
{
    /// <summary>The most pixels that a game's picture may have on a side.</summary>
    public const int MaxSide = 8192;

    private readonly Lazy<Assets> embedded;
    private readonly Assets? assets;

    private protected GameFrontend(string title, int width, int height)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(title);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, MaxSide);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(height, MaxSide);
        Title = title;
        Width = width;
        Height = height;
        embedded = new(() => new(AssetFile.In(GetType().Assembly)));
    }

    /// <summary>The window's title. It also names the folder for the player's settings, saves and replays.</summary>
    public string Title { get; }

    /// <summary>The width of the game's picture, in pixels.</summary>
    public int Width { get; }

    /// <summary>The height of the game's picture, in pixels.</summary>
    public int Height { get; }

    /// <summary>
    /// What players can do, and with which keys and buttons by default. Add to it in the constructor.
    /// </summary>
    public ActionMap Actions { get; } = new();

    /// <summary>
    /// The sprites, fonts, sounds and music. A <see cref="CueKind.Sound"/> cue plays the sound of its name.
    /// The default is the resources of the frontend's assembly whose names start with <c>Assets/</c>.
    /// </summary>
    public Assets Assets
    {
        get => assets ?? embedded.Value;
        protected init => assets = value;
    }

    /// <summary>How many play on one machine unless <c>--players</c> says otherwise. The default is 1.</summary>
    public int Players { get; protected init; } = 1;

    /// <summary>
    /// Whether the picture is enlarged only by whole multiples, with hard edges. By default it fills the window.
    /// </summary>
    public bool IsPixelArt { get; protected init; }

    /// <summary>
    /// Whether the game has its own use for every key, Escape too. The host then keeps only its function keys,
    /// and F1 opens its menu. The default is false.
    /// </summary>
    public bool ReadsKeyboard { get; protected init; }

    internal ScreenShape Shape => new(Width, Height, IsPixelArt);

    internal abstract Simulation NewSimulation();

    internal abstract Sound? SoundFor(Cue cue, Simulation game);

    internal abstract void Deliver(CueEvent happened, Simulation game);

    internal abstract Transform? PhysicsViewOf(Simulation game);

    /// <summary>Shows one instance of the game in the host.</summary>
    internal abstract GameAdapter Adapt(Simulation game);
}

/// <summary>
/// The controls, drawing and sounds of a game, which turn it into a desktop program. None of it is state.
/// </summary>
/// <typeparam name="TGame">The game.</typeparam>
/// <typeparam name="TInput">Its input: that of <see cref="Simulation{TInput}"/>, or else <see cref="Buttons"/>.</typeparam>
public abstract class GameFrontend<TGame, TInput> : GameFrontend
    where TGame : Simulation
    where TInput : struct
{
    private GraphicsDevice? loadedOn;

    /// <summary>Makes a frontend with no actions yet.</summary>
    /// <param name="title">The window's title.</param>
    /// <param name="width">The width of the game's picture, in pixels.</param>
    /// <param name="height">Its height.</param>
    protected GameFrontend(string title, int width, int height)
        : base(title, width, height)
    {
    }

    internal sealed override Simulation NewSimulation() => NewGame();

    internal sealed override GameAdapter Adapt(Simulation game)
    {
        var schema = InputSchema.Of<TInput>();
        var fits = game is Simulation<TInput> || (schema.IsButtons && game.InputSchema.IsButtons);
        return fits
            ? new FrontendAdapter<TGame, TInput>(this, (TGame)game)
            : throw new InvalidOperationException($"The input of {game.GetType().Name} is not {typeof(TInput).Name}.");
    }

    internal sealed override Sound? SoundFor(Cue cue, Simulation game) => SoundOf(cue, (TGame)game);

    internal sealed override void Deliver(CueEvent happened, Simulation game) => OnCue(happened, (TGame)game);

    internal sealed override Transform? PhysicsViewOf(Simulation game) => PhysicsView((TGame)game);

    internal TInput Read(ActionState controls, TGame game, int seat) => ReadInput(controls, game, seat);

    internal string? TrackOf(TGame game) => MusicOf(game);

    internal void Render(TGame game, TGame previous, DrawContext context)
    {
        if (loadedOn != context.Device)
        {
            loadedOn = context.Device;
            Load(context);
        }

        Draw(game, previous, context);
    }

    internal void RenderPhysics(TGame game, DrawContext context)
    {
        foreach (var world in PhysicsWorld.In(game.State))
        {
            PhysicsOverlay.Draw(world, PhysicsView(game), context);
        }
    }

    /// <summary>Makes the game. It is called often, and from several threads.</summary>
    protected abstract TGame NewGame();

    /// <summary>
    /// Turns one player's controls into their input. It is called on every drawn frame, and the host merges the
    /// samples.
    /// </summary>
    /// <param name="controls">What that player holds.</param>
    /// <param name="game">
    /// The game, to be read and never changed: aiming at the pointer needs the player's position.
    /// </param>
    /// <param name="seat">The player's seat in the game, from 0.</param>
    protected abstract TInput ReadInput(ActionState controls, TGame game, int seat);

    /// <summary>What a cue of any kind sounds like, or null for nothing. The default is <see cref="Sound.Of"/>.</summary>
    protected virtual Sound? SoundOf(Cue cue, TGame game) => Sound.Of(cue);

    /// <summary>
    /// Runs once for each cue, and again if a rollback cancels it. Start here what only shows, such as sparks.
    /// A seek in the viewer gives no cues.
    /// </summary>
    protected virtual void OnCue(CueEvent happened, TGame game)
    {
    }

    /// <summary>The name of the music that should be looping, or null, the default, for silence.</summary>
    protected virtual string? MusicOf(TGame game) => null;

    /// <summary>
    /// The map from the game's units, such as the physics' metres, to the picture's pixels. With it the studio lays
    /// shapes and contacts over the picture, and finds what is clicked. With null, the default, the shapes are fitted in.
    /// </summary>
    protected virtual Transform? PhysicsView(TGame game) => null;

    /// <summary>
    /// Makes what drawing needs, such as effects and render targets. It runs before the first <see cref="Draw"/>.
    /// </summary>
    protected virtual void Load(DrawContext context)
    {
    }

    /// <summary>
    /// Draws a frame with XNA, into a black render target of the game's size. It must not change the state.
    /// </summary>
    /// <param name="game">The game at its latest tick.</param>
    /// <param name="previous">
    /// The game one tick earlier. For smooth motion, draw <see cref="DrawContext.Fraction"/> of the way from it.
    /// </param>
    /// <param name="context">The graphics device, and helpers.</param>
    protected abstract void Draw(TGame game, TGame previous, DrawContext context);
}
