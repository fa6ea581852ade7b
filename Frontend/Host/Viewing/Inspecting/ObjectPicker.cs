using System.Globalization;
using System.Numerics;
using Reprise.Core.Numerics;
using Reprise.Frontend.Playing;
using Reprise.Game;
using Reprise.Game.Staging;
using Reprise.Replays.Searching;

namespace Reprise.Frontend.Viewing.Inspecting;

/// <summary>
/// Finds what is at a point of the picture: an RPG's objects, physics bodies, and in any other game the structs and
/// tables whose X and Y are there.
/// </summary>
internal static class ObjectPicker
{
    private const int MostFound = 12;
    private const int PointReach = 24;
    private const int LargeArea = 200 * 200;

    // A mod's table names its object by one number, which has the slot in this many bits and the stamp above them.
    private const int SlotBits = 21;

    private static readonly string[] NoPlaces = ["size", "scale", "origin", "velocity", "speed", "offset"];

    /// <summary>What is at a point, the likeliest first. The tree is of the frame that the game is at.</summary>
    public static List<PickedObject> At(GameAdapter game, StateTree tree, Vector2 point)
    {
        var found = game.Simulation is Rpg rpg
            ? new CyfPicker(tree, point).Find().Concat(OnStage(rpg, tree, point))
            : Bodies(game, point);
        var picked = found.Take(MostFound).ToList();
        if (picked.Count > 0)
        {
            return picked;
        }

        // The stage and the physics have had their say, and their own positions aren't in the picture's pixels.
        var view = game.Frontend?.PhysicsViewOf(game.Simulation) ?? Transform.Identity;
        var camera = Matrix3x2.Create(ToVector(view.XAxis), ToVector(view.YAxis), ToVector(view.Offset));
        var others = ByPosition(tree, point, camera)
            .Where(each => !each.Path.StartsWith("Stage.", StringComparison.Ordinal));
        return [.. others.Take(MostFound)];
    }

    private static IEnumerable<PickedObject> OnStage(Rpg game, StateTree tree, Vector2 point)
    {
        var drawn = new List<StageObject>();
        Collect(game, game.Stage.Root, drawn);
        drawn.Reverse();

        // A fade or a backdrop lies over or under everything, and is seldom what is meant.
        var hits = drawn.Where(self => Describe(self).Covers(point)).OrderBy(self => Describe(self).Area > LargeArea);
        foreach (var self in hits.Select(OwnerOf).Distinct())
        {
            var picked = Describe(self);
            if (TableOf(self, tree) is { } table)
            {
                yield return picked with { Path = table.Path, Label = $"{picked.Label} (Lua)" };
            }

            yield return picked;
        }
    }

    private static void Collect(Rpg game, StageObject self, List<StageObject> drawn)
    {
        // The map stays on the stage behind a battle or a shop.
        var isCovered = self == game.World.Root && (game.Battle.IsActive || game.Shopping.IsOpen);
        if (!self.IsVisible || isCovered)
        {
            return;
        }

        if (self.Size.X > 0 && self.Size.Y > 0 && self.Alpha > 0)
        {
            drawn.Add(self);
        }

        foreach (var child in self.Children)
        {
            Collect(game, child, drawn);
        }
    }

    // A bullet or a character shows through a sprite that it holds.
    private static StageObject OwnerOf(StageObject self) =>
        self.Behaviour == self.Stage.Game.Sprites && self.Parent is { Exists: true } parent
            && IsOfLikeSize(self, parent)
            ? parent
            : self;

    private static bool IsOfLikeSize(StageObject sprite, StageObject parent) =>
        Describe(parent).Area is > 0 and var area && area <= 4 * Describe(sprite).Area;

    private static StateNode? TableOf(StageObject self, StateTree tree)
    {
        var packed = (((long)self.Handle.Stamp << SlotBits) | (uint)self.Handle.Index)
            .ToString(CultureInfo.InvariantCulture);
        return tree.Nodes.Where(node => node.Value == packed && node.Name == "__node")
            .Select(node => node.Parent!)
            .FirstOrDefault(table => !table.Name.StartsWith("__", StringComparison.Ordinal));
    }

    private static PickedObject Describe(StageObject self)
    {
        var map = self.ScreenTransform;
        Vec2[] corners = [default, new(self.Size.X, 0), self.Size, new(0, self.Size.Y)];
        var outline = Array.ConvertAll(corners, corner => ToVector(map.Apply(corner)));
        var isSprite = self.Behaviour == self.Stage.Game.Sprites && !self.Sprite.Name.IsNone;
        return new(
            $"Stage.Objects[{self.Handle.Index}]", isSprite ? $"{self.Sprite.Name}" : self.Behaviour.Name, outline);
    }

    private static IEnumerable<PickedObject> Bodies(GameAdapter game, Vector2 point)
    {
        if (game.Frontend?.PhysicsViewOf(game.Simulation) is not { } view || view.Determinant == 0)
        {
            return [];
        }

        var at = view.Invert(new(point.X, point.Y));
        var distance = Fixed.Clamp(PickedObject.Slack / view.XAxis.Length, 0.01, 10);
        return BodySearch.Near(game.Simulation, at, distance).Select(found =>
            new PickedObject(found.Path, $"body {found.Body}", [ToVector(view.Apply(found.Body.Position))]));
    }

    private static IEnumerable<PickedObject> ByPosition(StateTree tree, Vector2 point, Matrix3x2 camera)
    {
        var near = new List<(float Distance, PickedObject Found)>();
        foreach (var node in tree.Nodes.Where(node => node.Name is "x" or "X").Select(node => node.Parent!))
        {
            var isPlace = !Array.Exists(NoPlaces, word => node.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
            if (!isPlace || PairIn(node, "x", "y") is not { } place)
            {
                continue;
            }

            var extent = PairIn(node, "width", "height") ?? PairIn(node, "w", "h") ?? Vector2.Zero;
            var corner = Vector2.Transform(place, camera);
            var size = Vector2.TransformNormal(extent, camera);
            var distance = Vector2.Distance(point, Vector2.Clamp(point, corner, corner + Vector2.Max(size, default)));
            var isPart = (node.Name is "Position" or "position" or "pos") && node.Parent != tree.Root;
            var owner = isPart ? node.Parent! : node;
            var outline = size == default ? [corner] : PickedObject.Box(corner, size);
            if (distance <= PointReach)
            {
                // Of boxes that all hold the point, the smallest comes first.
                near.Add((distance + (size.Length() / 20), new(owner.Path, LastWords(owner), outline)));
            }
        }

        return near.OrderBy(each => each.Distance).Select(each => each.Found);
    }

    private static string LastWords(StateNode node) =>
        node.Name.StartsWith('[') ? node.Parent!.Name + node.Name : node.Name;

    private static Vector2? PairIn(StateNode node, string first, string second) =>
        node.Child(first)?.Number is { } x && node.Child(second)?.Number is { } y ? new(x, y) : null;

    private static Vector2 ToVector(Vec2 point) => new((float)(double)point.X, (float)(double)point.Y);
}
