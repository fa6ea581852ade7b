using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Viewing;
using Reprise.Game.Content;
using Reprise.Love;
using Reprise.Replays;

namespace Reprise.Frontend.Love;

/// <summary>A LÖVE game as the host sees it. Unlike other games, it chooses its own size, and may change it.</summary>
internal sealed class LoveAdapter(LoveGame game) : GameAdapter(game), IScene
{
    // Kristal, for one, would take a screenshot on each quick load.
    private static readonly Key[] HostKeys =
    [
        .. Enumerable.Range((int)Key.F1, 12).Select(number => (Key)number)
            .Where(key => Device.Keyboard.Defaults.VerbOf(key.ToString()) is not null),
    ];

    private readonly LoveChannels channels = new(game);
    private readonly Buttons[] inputs = new Buttons[Inputs.MaxPlayers];
    private LoveFrontend? started;
    private (bool InBattle, double Health) marked;
    private InputException? drawingError;
    private int? brokenAt;
    private bool isPlayed;
    private bool wantsRewind;

    // A guest has no state, and so no size, until the host has sent it.
    public ScreenShape Shape => game.Players == 0
        ? ScreenShape.OfDrawList
        : new(Fitted(game.WindowSize.Width), Fitted(game.WindowSize.Height), IsPixelArt: false);

    /// <summary>It has the size that the game had when it was first asked for, which the window opens with.</summary>
    public override LoveFrontend Frontend => game.Players == 0 ? Unstarted : started ??= NewFrontend();

    public override Picture Picture => game.Players == 0 ? default : new(null) { Scene = this };

    public override Assets Assets => Unstarted.Assets;

    public override int MusicChannels => LoveChannels.Count;

    public override bool WantsRewind => wantsRewind;

    // A held rewind resimulates from the checkpoint before, and a heap may have tens of megabytes.
    public override TimelineOptions TimelineOptions { get; } =
        new() { RecentFrames = 0, CheckpointInterval = 30, MemoryBudget = 512 << 20, FavorsRecentFrames = true };

    private LoveFrontend Unstarted => field ??= NewFrontend();

    public override MusicState MusicOn(int channel)
    {
        if (channel == 0)
        {
            channels.Update();
        }

        return channels[channel];
    }

    public override string Hints(PlayerControls controls) =>
        controls.Actions?.Hints(controls.InUse, Verb.Settings) ?? "";

    public override InputFrame Sample(ActionReader actions, IReadOnlyList<int> seats)
    {
        isPlayed = true;
        if (drawingError is { } error)
        {
            drawingError = null;
            throw new TickException(game.Frame, new SimulationException(error.Message, error));
        }

        var states = actions.Sample(seats.Count);
        wantsRewind = states[0].IsDown(Frontend.Rewind);
        for (var player = 0; player < seats.Count; player++)
        {
            inputs[player] = Frontend.Read(states[player], game, seats[player]);
        }

        var devices = HostKeys.Aggregate(states[0].KeyboardMouse, (held, key) => held.With(key, isHeld: false));
        if (devices.Pointer is var (x, y))
        {
            var across = x * game.WindowSize.Width / Frontend.Width;
            devices = devices with { Pointer = ((short)across, (short)(y * game.WindowSize.Height / Frontend.Height)) };
        }

        return InputFrame.Of<Buttons>(inputs.AsSpan(0, seats.Count)) with { KeyboardMouse = devices };
    }

    public override MarkKind? NextMark()
    {
        var before = marked;
        marked = (!game.Outcome("battle").IsNil, game.Outcome("health").Number);
        return marked switch
        {
            { InBattle: true } when !before.InBattle => MarkKind.Battle,
            { InBattle: true } when marked.Health < before.Health => MarkKind.Hit,
            _ => null,
        };
    }

    public void Draw(DrawContext context)
    {
        try
        {
            if (brokenAt != game.Frame)
            {
                Frontend.Render(game, game, context);
            }
        }
        catch (InputException error) when (isPlayed)
        {
            // The next sample raises it as a tick's error, which the host shows, with the replay whole.
            drawingError = error;
            brokenAt = game.Frame;
        }
    }

    private static int Fitted(int side) => Math.Clamp(side, 1, GameFrontend.MaxSide);

    private LoveFrontend NewFrontend() => new(game.Package, Shape.Width, Shape.Height);
}
