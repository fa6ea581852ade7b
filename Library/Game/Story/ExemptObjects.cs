using System.Buffers;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Story;

/// <summary>
/// The objects that a held rewind leaves alone. The stage goes back as a whole, so what they are like is copied out of
/// the present into exempt regions, and from there onto the same objects in the past.
/// </summary>
internal sealed class ExemptObjects
{
    private const int MaxBytes = 64 << 20;
    private const int MaxCount = FlatState.DefaultCapacity;

    private readonly Rpg game;
    private readonly StateList<Member> members;
    private readonly StateList<Copy> copies;
    private readonly Blob data;
    private readonly Blob scriptData;
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly Dictionary<Handle<Node>, int> places = [];

    public ExemptObjects(Rpg game, StoryRollback rollback)
    {
        this.game = game;
        var state = game.State;
        members = state.Add(new StateList<Member>("Rollback.Objects", MaxCount) { IsBookkeeping = true });
        copies = rollback.Exempt(state.Add(new StateList<Copy>("Rollback.Copies", MaxCount) { IsBookkeeping = true }));
        data = rollback.Exempt(state.Add(new Blob("Rollback.Copies.Data", MaxBytes)));
        scriptData = rollback.Exempt(state.Add(new Blob("Rollback.Copies.Scripts", MaxBytes)));
    }

    /// <summary>The objects that are a script's own tables, if the game has such scripts.</summary>
    public IExemptScriptObjects? Scripts { get; set; }

    public void Add(StageObject thing, bool keepsMoving)
    {
        var member = new Member { Object = thing.Handle, KeepsMoving = keepsMoving };
        if (IndexOf(thing) is >= 0 and var index)
        {
            members[index] = member;
        }
        else
        {
            members.Add(member);
        }
    }

    public bool Contains(StageObject thing) => IndexOf(thing) >= 0;

    public void Clear()
    {
        members.Clear();
        Scripts?.Clear();
    }

    public void DropRemoved()
    {
        var kept = 0;
        for (var i = 0; i < members.Count; i++)
        {
            if (game.Stage[members[i].Object].Exists)
            {
                members[kept++] = members[i];
            }
        }

        members.Resize(kept);
    }

    /// <summary>Copies the objects out of the present.</summary>
    public void Take()
    {
        copies.Clear();
        buffer.ResetWrittenCount();
        foreach (var member in members)
        {
            if (game.Stage[member.Object] is { IsOnStage: true } thing)
            {
                copies.Add(CopyOf(thing));
            }
        }

        data.Bytes = buffer.WrittenSpan;
        scriptData.Bytes = Scripts?.Take() ?? [];
    }

    /// <summary>Makes the past's objects like their copies, and removes those that have none.</summary>
    public void Put()
    {
        places.Clear();
        for (var i = 0; i < copies.Count; i++)
        {
            places[copies[i].Object] = i;
        }

        foreach (var member in members)
        {
            var thing = game.Stage[member.Object];
            if (thing.Exists && places.TryGetValue(member.Object, out var index))
            {
                Apply(copies[index], thing);
            }
            else
            {
                thing.Remove();
            }
        }

        Scripts?.Put(scriptData.Bytes);
    }

    public void Update()
    {
        for (var i = 0; i < members.Count; i++)
        {
            var thing = game.Stage[members[i].Object];
            if (!members[i].KeepsMoving || !thing.IsOnStage || !thing.IsActive)
            {
                continue;
            }

            if (game.Stage.Tree.OverridesOf(thing) is { } overrides)
            {
                overrides.Update(thing);
            }
            else
            {
                thing.Behaviour.Update(thing);
            }
        }
    }

    private int IndexOf(StageObject thing)
    {
        var index = members.Count - 1;
        while (index >= 0 && members[index].Object != thing.Handle)
        {
            index--;
        }

        return index;
    }

    private Copy CopyOf(StageObject thing)
    {
        var start = buffer.WrittenCount;
        foreach (var component in thing.Behaviour.Components)
        {
            buffer.Write(component.PlainBytes(thing.Node));
        }

        return new()
        {
            Object = thing.Handle,
            Position = thing.Position,
            Size = thing.Size,
            Scale = thing.Scale,
            Rotation = thing.Rotation,
            Alpha = thing.Alpha,
            Color = thing.Color,
            Physics = thing.Physics,
            DataStart = start,
            IsActive = thing.IsActive,
            IsVisible = thing.IsVisible,
            IsCollidable = thing.IsCollidable,
        };
    }

    private void Apply(in Copy copy, StageObject thing)
    {
        thing.Position = copy.Position;
        thing.Size = copy.Size;
        thing.Scale = copy.Scale;
        thing.Rotation = copy.Rotation;
        thing.Alpha = copy.Alpha;
        thing.Color = copy.Color;
        thing.IsActive = copy.IsActive;
        thing.IsVisible = copy.IsVisible;
        thing.IsCollidable = copy.IsCollidable;
        if (thing.Physics != copy.Physics)
        {
            thing.Physics = copy.Physics;
        }

        var rest = data.Bytes[Math.Clamp(copy.DataStart, 0, data.Bytes.Length)..];
        foreach (var component in thing.Behaviour.Components)
        {
            var target = component.PlainBytes(thing.Node);
            if (rest.Length < target.Length)
            {
                throw new InvalidDataException("an exempt object's data is cut short");
            }

            rest[..target.Length].CopyTo(target);
            rest = rest[target.Length..];
        }
    }

    private struct Member
    {
        public Handle<Node> Object;
        public bool KeepsMoving;
    }

    private struct Copy
    {
        public Vec2 Position;
        public Vec2 Size;
        public Vec2 Scale;
        public Angle Rotation;
        public Fixed Alpha;
        public Physics Physics;
        public Handle<Node> Object;
        public Color Color;
        public int DataStart;
        public bool IsActive;
        public bool IsVisible;
        public bool IsCollidable;
    }
}

/// <summary>A script's part of the objects that a held rewind leaves alone.</summary>
internal interface IExemptScriptObjects
{
    /// <summary>Copies their values out, without changing the state.</summary>
    byte[] Take();

    /// <exception cref="InvalidDataException">The bytes are not what <see cref="Take"/> gives.</exception>
    void Put(ReadOnlySpan<byte> bytes);

    /// <summary>Lets them all go, as a wave ends.</summary>
    void Clear();
}
