using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>A kind of thing on a map. One is made for each object of an <c>objects</c> layer whose class, or else name, is this kind's.</summary>
public class MapEvent : Behaviour
{
    /// <summary>Adds a kind of event to a game.</summary>
    public MapEvent(Rpg game, string name)
        : base(game, IdOf(name)) => Use(game.World.EventData);

    /// <summary>The overworld.</summary>
    protected World World => Game.World;

    /// <summary>The object of the map that an event was made of, or null.</summary>
    public MapObject? DataOf(StageObject self)
    {
        var (made, layers) = (World.EventData[self], World.Map?.Layers);
        return (uint)(made.Layer - 1) < layers?.Count && layers[made.Layer - 1].Objects is var objects && (uint)made.Index < objects.Count ? objects[made.Index] : null;
    }

    /// <summary>Whether an event stops the player.</summary>
    public ref bool IsSolid(StageObject self) => ref World.EventData[self].IsSolid;

    /// <summary>Runs when the player faces it and presses Confirm, and says whether that did anything.</summary>
    public virtual bool OnInteract(StageObject self) => false;

    /// <summary>Runs when the player steps into one that is not solid.</summary>
    public virtual void OnEnter(StageObject self)
    {
    }

    /// <summary>Runs on each tick that the player is in it.</summary>
    public virtual void OnStay(StageObject self)
    {
    }

    /// <summary>Runs when the player steps out.</summary>
    public virtual void OnLeave(StageObject self)
    {
    }

    /// <summary>Runs when what <see cref="Perform"/> began is over.</summary>
    public virtual void OnTalkEnd(StageObject self)
    {
    }

    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording && DataOf(self) is { Tile: not 0 } data && this is not CharacterEvent)
        {
            using var scope = canvas.Push();
            canvas.Tint *= World.Map!.FollowsTiled
                ? World.Map.Layers[World.EventData[self].Layer - 1].TintOf(data)
                : Color.White;
            Tiles.DrawTile(canvas, World.Map, data.Tile, default, self.Size, Game.Frame, stretches: true);
        }

        base.Draw(self, canvas);
    }

    internal static string IdOf(string name) => "world." + name.ToLowerInvariant();

    internal void Place(int number, int index)
    {
        var layer = World.Map!.Layers[number];
        var data = layer.Objects[index];
        var self = World.Root.Add(Create(data.Position));
        World.EventData[self] = new() { Layer = number + 1, Index = index };
        (self.Size, self.Rotation, self.Layer, self.Parallax, self.Collider) = (data.Size, data.Rotation, layer.Depth, layer.Parallax, data.Collider);
        IsSolid(self) = data.Properties.Flag("solid") ?? false;
        if (Game.Flags[FlagOf(self, "gone")] != 0)
        {
            self.Remove();
            return;
        }

        OnLoad(self, data);
    }

    internal virtual void Touch(StageObject self, Contact contact)
    {
        switch (contact)
        {
            case Contact.Enter:
                OnEnter(self);
                break;
            case Contact.Stay:
                OnStay(self);
                break;
            default:
                OnLeave(self);
                break;
        }
    }

    /// <summary>Runs as its map is entered, once it has the object's place and shape. This shows the series that a <c>sprite</c> property names, at twice its size.</summary>
    protected virtual void OnLoad(StageObject self, MapObject data)
    {
        if (data.Properties.Text("sprite") is { } series)
        {
            var picture = self.AddSprite(series, new(self.Size.X / 2, self.Size.Y));
            (picture.Origin, picture.Scale) = (Anchor.Feet, new(2, 2));
            picture.Sprite.Play((double)(data.Properties.Number("delay") ?? 0.2));
        }
    }

    /// <summary>The name of a flag that belongs to one event of one map.</summary>
    protected Symbol FlagOf(StageObject self, string name) => $"{World.Map?.Name}#{DataOf(self)?.Properties.Text("uid") ?? $"{DataOf(self)?.Id}"}:{name}";

    /// <summary>Removes an event, and keeps it away when its map is entered again.</summary>
    protected void RemoveForGood(StageObject self)
    {
        Game.Flags[FlagOf(self, "gone")] = 1;
        self.Remove();
    }

    /// <summary>Does what the <c>setflag</c>, <c>cutscene</c> and <c>text</c> properties ask, and says whether there was anything.</summary>
    protected bool Perform(StageObject self, Speaker? speaker = null)
    {
        var extras = DataOf(self)?.Properties ?? new([]);
        if (extras.Text("setflag") is { } flag)
        {
            Game.Flags[flag] = extras.Number("setvalue")?.Round() ?? 1;
        }

        var (scene, lines) = (CutsceneOf(self), extras.Lines("text", ++World.EventData[self].Visits));
        if (scene is not null)
        {
            Game.Cutscenes.Play(scene, self);
        }

        foreach (var line in scene is null ? lines : [])
        {
            Game.Dialogue.Say(line, speaker, extras.Text("face"));
        }

        World.AwaitTalk(self);
        return scene is not null || lines.Count > 0;
    }

    /// <summary>An error in an event's properties, which names its map and its object.</summary>
    protected SimulationException Fault(StageObject self, string problem) => new($"{World.Map?.Location}: object {DataOf(self)?.Id} {problem}.");

    private protected Cutscene? CutsceneOf(StageObject self) =>
        DataOf(self)?.Properties.Text("cutscene") is { } name ? Game.Cutscenes.All.Find(name) ?? throw Fault(self, $"needs the cutscene \"{name}\", and there is none") : null;
}

internal struct EventState
{
    // From 1, so that an event that no map made has none.
    public int Layer;
    public int Index;
    public int Visits;
    public bool IsSolid;
}
