using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>How a character stands to an area on this tick.</summary>
internal enum Contact
{
    Enter,
    Stay,
    Leave,
}

/// <summary>Who is touching which event, and which one the player reaches for.</summary>
internal sealed class Contacts(Rpg game)
{
    private readonly StateList<Pair> touching = game.State.List<Pair>("World.Contacts");

    // Scratch: what events do when they are told may change who is on the stage.
    private readonly List<StageObject> characters = [];
    private readonly List<Pair> found = [];

    /// <summary>A box made a hair smaller, because on a map two boxes must overlap to touch, as in Kristal.</summary>
    public static Collider Inset(Collider shape)
    {
        var hair = Vec2.One / 4096;
        return shape.PartCount == 1 && shape.PartAt(0) is { Kind: PartKind.Box } box ? Collider.Box(box.A + hair, box.B - box.A - (hair * 2)) : shape;
    }

    public void Clear() => touching.Clear();

    public void Update(WorldRoot rules, StageObject root)
    {
        characters.Clear();
        found.Clear();
        foreach (var child in root.Children)
        {
            if (child.Behaviour is CharacterEvent)
            {
                characters.Add(child);
            }
        }

        foreach (var area in root.Children)
        {
            for (var i = 0; i < characters.Count && (i > 0 || (area.Behaviour is not Wall && rules.Senses(area))); i++)
            {
                if (area != characters[i] && characters[i].IsCollidable && rules.Meets(area, characters[i]))
                {
                    found.Add(new(area.Handle, characters[i].Handle));
                }
            }
        }

        for (var i = touching.Count - 1; i >= 0; i--)
        {
            if (i < touching.Count && touching[i] is var pair && !found.Contains(pair))
            {
                touching.RemoveAt(i);
                Tell(rules, pair, Contact.Leave);
            }
        }

        foreach (var pair in found)
        {
            Tell(rules, pair, Contact.Stay);
            if (!IsTouching(pair))
            {
                touching.Add(pair);
                Tell(rules, pair, Contact.Enter);
            }
        }
    }

    /// <summary>Offers the player's touch to what is in front of them, nearest first, and says whether anything took it.</summary>
    public static bool Interact(WorldRoot rules, Character player)
    {
        var self = player.Object;
        if (self.Collider is not { IsNone: false } feet)
        {
            return false;
        }

        var (low, high) = (feet.PartAt(0).A, feet.PartAt(0).B);
        var middle = (low + high) / 2;
        (low, high) = player.Facing switch
        {
            Facing.Left => (low - new Vec2(13, 0), high with { X = middle.X }),
            Facing.Right => (low with { X = middle.X }, high + new Vec2(13, 0)),
            Facing.Up => (low - new Vec2(0, 19), high with { Y = middle.Y }),
            _ => (low with { Y = middle.Y }, high + new Vec2(0, 14)),
        };

        var reached = new List<StageObject>();
        foreach (var child in self.Parent.Children)
        {
            if (child != self && rules.Meets(child, self, Collider.Box(low, high - low)))
            {
                reached.Add(child);
            }
        }

        return reached.OrderBy(each => (each.Centre - self.Position).Length).Any(rules.Interact);
    }

    private bool IsTouching(Pair pair)
    {
        foreach (var each in touching)
        {
            if (each == pair)
            {
                return true;
            }
        }

        return false;
    }

    private void Tell(WorldRoot rules, Pair pair, Contact contact)
    {
        if (game.Stage[pair.Area] is { IsOnStage: true } area && game.Stage[pair.Who] is { IsOnStage: true } who)
        {
            rules.Touch(area, who, contact);
        }
    }

    private record struct Pair(Handle<Node> Area, Handle<Node> Who);
}
