using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Game.Flow;

/// <summary>Shows, in a game of several players, who moves and commands whom.</summary>
internal static class PlayerLabels
{
    private const int Height = 18;

    /// <summary>Names the heroes that players can walk.</summary>
    public static void DrawOnMap(Rpg game, Canvas canvas)
    {
        var world = game.World;
        if (game.Players == 1 || !world.IsPlayerFree || !world.Player.IsOnStage || game.Battle.IsActive
            || game.Shopping.IsOpen)
        {
            return;
        }

        var leader = game.CommanderOf(0);
        var suffix = leader == game.Viewer ? " lead" : " leads";
        DrawOver(game, canvas, world.Player, leader, game.Walking.IsOn ? "" : suffix);
        for (var player = 1; player < game.Players && game.Walking.IsOn; player++)
        {
            var hero = game.Walking.HeroOf(player);
            if (hero.IsOnStage && hero.Position != world.Player.Position
                && (game.Seats.IsPresent(player) || player == game.Viewer))
            {
                DrawOver(game, canvas, hero, player, "");
            }
        }
    }

    /// <summary>Names a hero's player over their card in a battle, and says so if it is their turn.</summary>
    public static void DrawOnCard(Rpg game, Canvas canvas, int member, Vec2 bottom, bool isTheirTurn)
    {
        if (game.Players == 1)
        {
            return;
        }

        var player = game.CommanderOf(member);
        var isViewer = player is not null && player == game.Viewer;
        var turn = isViewer ? "r turn" : "'s turn";
        Draw(game, canvas, bottom, player, isTheirTurn ? turn : "", isLit: isTheirTurn
            && (isViewer || game.Viewer is null));
    }

    private static void DrawOver(Rpg game, Canvas canvas, StageObject hero, int? player, string suffix)
    {
        var top = hero.ScreenTransform.Apply(new(hero.Size.X / 2, 0));
        Draw(game, canvas, top - new Vec2(0, 2), player, player is null
            && suffix != "" ? " leads" : suffix, isLit: false);
    }

    private static void Draw(Rpg game, Canvas canvas, Vec2 bottom, int? player, string suffix, bool isLit)
    {
        var name = player switch
        {
            null => "Anyone",
            _ when player == game.Viewer => "You",
            _ => game.PlayerNames[player.Value],
        };
        var color = player is null ? Palette.Grey : game.ColorOf(player.Value);
        var style = game.SmallText with { Color = isLit ? Palette.Ink : color };
        var nameWidth = Lettering.Measure(name, style).X;
        var width = nameWidth + Lettering.Measure(suffix, style).X + 10;
        var left = Fixed.Max(0, Fixed.Min(bottom.X - (width / 2), DrawList.Width - width));
        var corner = new Vec2(left, Fixed.Max(0, bottom.Y - Height)).Floor();
        canvas.Fill(corner, new(width, Height), isLit ? color : Palette.Ink.Faded(0.8));
        canvas.Text(name, corner + new Vec2(6, 2), style);
        canvas.Text(suffix, corner + new Vec2(6 + nameWidth, 2), style);
    }
}
