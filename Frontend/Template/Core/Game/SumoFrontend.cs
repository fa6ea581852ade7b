using Microsoft.Xna.Framework;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Hosting;

namespace Ring.Out;

/// <summary>The controls, the sounds and the drawing. It reads the state, and may use floats, since no tick sees them.</summary>
public class SumoFrontend : GameFrontend<Sumo, Pad>
{
    protected static readonly Vector2 Middle = new(480, 300);

    private static readonly Color Night = new(24, 20, 37);
    private static readonly Color Clay = new(74, 58, 66);
    private static readonly Color[] Colors = [new(255, 122, 69), new(95, 211, 255), Color.LightGreen, Color.Violet];

    private readonly StickAction move;
    private readonly ButtonAction dash;

    public SumoFrontend()
        : base("GAME_TITLE", width: 960, height: 540)
    {
        move = Actions.AddStick("Move", PadStick.Left, keys: ["W A S D", "Up Left Down Right"]);
        dash = Actions.AddButton("Dash", pad: "A RT", keys: ["Space", "Enter"]);
        Players = 2;
    }

    protected override Sumo NewGame() => new();

    protected override Pad ReadInput(ActionState controls, Sumo game, int seat) =>
        new(controls.Stick(move), controls.IsDown(dash));

    protected override Sound? SoundOf(Cue cue, Sumo game)
    {
        var pan = DrawContext.ToVector(cue.Position ?? default).X / Middle.X;
        return Sound.Of(cue) is { } sound ? sound with { Pan = pan } : null;
    }

    // With this, a click in the replay studio finds a wrestler.
    protected override Transform? PhysicsView(Sumo game) => Transform.Identity.Translate(new(Middle.X, Middle.Y));

    protected override void Draw(Sumo game, Sumo previous, DrawContext context)
    {
        context.Device.Clear(Night);
        context.Sprites.Begin();
        context.Circle(Middle, Sumo.RingRadius + 8, Color.Wheat);
        context.Circle(Middle, Sumo.RingRadius, Clay);
        for (var seat = 0; seat < game.Players; seat++)
        {
            var wrestler = game.Wrestlers[seat];
            var color = Colors[seat % Colors.Length];

            // A new round puts everyone back at once, and that is no motion to smooth.
            var before = previous.IsResting && !game.IsResting ? wrestler : previous.Wrestlers[seat];
            DrawWrestler(context, wrestler, Middle + context.Lerp(before.Position, wrestler.Position), color);
            context.Text($"P{seat + 1}  {wrestler.Score}", new(40, 100 + (seat * 44)), color, scale: 3);
        }

        if (game.IsResting)
        {
            context.Text("RING OUT!", Middle - new Vector2(0, 120), Color.Wheat, scale: 5, align: 0.5f);
        }

        context.Sprites.End();
    }

    private static void DrawWrestler(DrawContext context, Wrestler wrestler, Vector2 at, Color color)
    {
        var opacity = wrestler.IsOut ? 0.3f : 1;
        var velocity = DrawContext.ToVector(wrestler.Velocity);
        var charge = 1 - ((float)wrestler.DashCooldown / Sumo.DashCooldownTicks);
        context.Circle(at - (velocity * 3), Sumo.BodyRadius, color * opacity * 0.25f);
        context.Circle(at, Sumo.BodyRadius, color * opacity);
        context.Circle(at, 12 * charge, Color.White * opacity * charge);
    }
}
