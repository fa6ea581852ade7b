using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Game.Content;

namespace Reprise.Frontend.Hosting;

/// <summary>A game with a <see cref="GameFrontend"/>, as the host sees it.</summary>
internal sealed class FrontendAdapter<TGame, TInput>(GameFrontend<TGame, TInput> frontend, TGame game)
    : GameAdapter(game), IScene, IShowsPhysics
    where TGame : Simulation
    where TInput : struct
{
    private readonly TInput[] inputs = new TInput[InputFrame.MaxPlayers];
    private TGame? previous;
    private double? fraction;
    private (string? Name, int FirstFrame) music;
    private bool reducesFlashing;

    public override GameFrontend Frontend => frontend;

    // A guest has no state to draw until the host has sent it.
    public override Picture Picture => game.Players == 0 ? default : new(null) { Scene = this };

    public override Assets Assets => frontend.Assets;

    public ScreenShape Shape => frontend.Shape;

    public bool ShowsPhysics { get; set; }

    public override int MusicChannels => 1;

    public override MusicState MusicOn(int channel)
    {
        var name = game.Players == 0 ? null : frontend.TrackOf(game);
        if (name != music.Name)
        {
            music = (name, game.Frame);
        }

        var seconds = (double)Math.Max(0, game.Frame - music.FirstFrame) / game.TickRate;
        return name is null ? default : new(Assets.Music[name], seconds);
    }

    public override string Hints(PlayerControls controls) =>
        controls.Actions?.Hints(controls.InUse, frontend.ReadsKeyboard ? Verb.Settings : Verb.Pause) ?? "";

    public override void Apply(Settings settings, string hints) => reducesFlashing = settings.ReduceFlashing;

    public override InputFrame Sample(ActionReader actions, IReadOnlyList<int> seats)
    {
        var states = actions.Sample(seats.Count);
        for (var player = 0; player < seats.Count; player++)
        {
            inputs[player] = frontend.Read(states[player], game, seats[player]);
        }

        return InputFrame.Of<TInput>(inputs.AsSpan(0, seats.Count)) with { KeyboardMouse = states[0].KeyboardMouse };
    }

    public override void Interpolate(Action<Simulation> copyPreviousFrame, double tickFraction)
    {
        previous ??= (TGame)frontend.NewSimulation();
        copyPreviousFrame(previous);
        fraction = tickFraction;
    }

    public override void AfterLoad() => fraction = null;

    public void Draw(DrawContext context)
    {
        var hasPrevious = fraction is not null && previous is { Players: > 0 };
        context.Begin(frontend, hasPrevious ? (float)fraction!.Value : 1, reducesFlashing);
        frontend.Render(game, hasPrevious ? previous! : game, context);
        if (ShowsPhysics)
        {
            context.Device.SetRenderTarget(context.Target);
            frontend.RenderPhysics(game, context);
        }
    }
}
