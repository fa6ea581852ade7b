using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>Shows colliders, for tools.</summary>
public static class ColliderOutlines
{
    private const int CircleSides = 24;

    /// <summary>Outlines the collider of each object on the stage, as collision sees it. This changes no state.</summary>
    public static void DrawColliders(this Stage stage, Canvas canvas, Color color)
    {
        var placed = new TransformedCollider();
        foreach (var handle in stage.Tree.Nodes)
        {
            if (stage[handle] is not { IsOnStage: true } self || IsCovered(self))
            {
                continue;
            }

            stage.Colliders.Place(self.Node, self.ScreenTransform, placed);
            foreach (var part in placed.Parts)
            {
                Draw(canvas, part, color);
            }
        }
    }

    // The map stays on the stage behind a battle or a shop.
    private static bool IsCovered(StageObject self)
    {
        var game = self.Stage.Game;
        if (!game.Battle.IsActive && !game.Shopping.IsOpen)
        {
            return false;
        }

        while (self.Exists && self != game.World.Root)
        {
            self = self.Parent;
        }

        return self.Exists;
    }

    private static void Draw(Canvas canvas, ColliderPart part, Color color)
    {
        if (part.Kind != PartKind.Circle)
        {
            canvas.Line(part.A, part.B, 1.5, color);
            return;
        }

        Vec2 Rim(int side) => part.A + (Angle.FromDegrees(side * 360 / CircleSides).Direction * part.B.X);
        for (var side = 0; side < CircleSides; side++)
        {
            canvas.Line(Rim(side), Rim(side + 1), 1.5, color);
        }
    }
}
