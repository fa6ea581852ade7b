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
        var footprint = new Footprint();
        foreach (var handle in stage.Tree.Nodes)
        {
            if (stage[handle] is not { IsOnStage: true } self)
            {
                continue;
            }

            stage.Colliders.Place(self.Node, self.ScreenTransform, footprint);
            foreach (var part in footprint.Parts)
            {
                Vec2 Rim(int side) => part.A + (Angle.FromDegrees(side * 360 / CircleSides).Direction * part.B.X);
                for (var side = 0; side < (part.Kind == PartKind.Circle ? CircleSides : 1); side++)
                {
                    canvas.Line(part.Kind == PartKind.Circle ? Rim(side) : part.A, part.Kind == PartKind.Circle ? Rim(side + 1) : part.B, 1.5, color);
                }
            }
        }
    }
}
