using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>
/// A kind of object: the class in Kristal's sense, with the code and none of the state. One instance serves
/// every object of the kind, so its methods take the object. Make each one while the game is being constructed.
/// </summary>
public class Behaviour
{
    private Component[] components = [];

    /// <summary>Adds a kind of object to a game, under a name that saves will use.</summary>
    /// <exception cref="NotSupportedException">The class has a field that could change, which no snapshot would see.</exception>
    public Behaviour(Rpg game, string name)
    {
        RefuseHiddenState(GetType());
        Game = game;
        Name = name;
        Id = game.Declare(game.Behaviours, name, this);
        var (updater, drawer) = (new Action<StageObject>(Update).Method.DeclaringType, new Action<StageObject, Canvas>(Draw).Method.DeclaringType);
        UpdateKind = updater == typeof(Behaviour) ? UpdateKind.Object
            : updater == typeof(SpriteBehaviour) ? UpdateKind.Sprite
            : updater == typeof(Battles.Bullet) ? UpdateKind.Bullet
            : UpdateKind.Custom;
        DrawsOnlyChildren = drawer == typeof(Behaviour);
        DrawsSprite = drawer == typeof(SpriteBehaviour);
        DrawsPassively = DrawsOnlyChildren || DrawsSprite || drawer == typeof(RectangleBehaviour);
    }

    /// <summary>The game that it belongs to.</summary>
    public Rpg Game { get; }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>Its name, as the state holds it.</summary>
    public Symbol Id { get; }

    /// <summary>The game's stage.</summary>
    protected Stage Stage => Game.Stage;

    /// <summary>The game's random generator.</summary>
    protected ref Rng Random => ref Game.Random;

    internal ReadOnlySpan<Component> Components => components;

    internal UpdateKind UpdateKind { get; }

    /// <summary>Whether its <see cref="Draw"/> is one of the engine's that change no state.</summary>
    internal bool DrawsPassively { get; }

    internal bool DrawsOnlyChildren { get; }

    internal bool DrawsSprite { get; }

    /// <summary>Makes an object of this kind. Unless it gets a parent or is kept, it is freed when the tick ends.</summary>
    public StageObject Create(Vec2 position = default)
    {
        var self = Stage.Tree.Create(this, position);
        OnCreate(self);
        return self;
    }

    /// <summary>Runs once each tick. This does physics, then graphics, then the children.</summary>
    public virtual void Update(StageObject self)
    {
        self.Stage.Step(self);
        self.Stage.UpdateChildren(self);
    }

    /// <summary>Runs once each tick, in the object's own space and colour. This draws the children.</summary>
    public virtual void Draw(StageObject self, Canvas canvas) => self.Stage.DrawChildren(self, canvas);

    /// <summary>Runs as soon as the object is added to a parent.</summary>
    public virtual void OnAdd(StageObject self, StageObject parent)
    {
    }

    /// <summary>Runs when the parent next walks its children after the object was removed.</summary>
    public virtual void OnRemove(StageObject self, StageObject parent)
    {
    }

    internal bool Has(Component component) => component.Slot < components.Length && components[component.Slot] == component;

    internal void Use(Component component) => components = [.. components, component];

    /// <summary>Runs just before the object is freed, to free the arrays that its data points to.</summary>
    protected internal virtual void OnDestroy(StageObject self)
    {
    }

    /// <summary>Gives a new object its first values.</summary>
    protected virtual void OnCreate(StageObject self)
    {
    }

    /// <summary>Gives each object of this kind a struct. A kind and its bases can have three, of which the engine uses up to two.</summary>
    protected Component<T> AddData<T>()
        where T : struct
    {
        if (components.Length == DataSlots.Length)
        {
            throw new NotSupportedException($"\"{Name}\" has more than {DataSlots.Length} structs of data. Merge some of them.");
        }

        var component = new Component<T>(Game.State, $"{Name}.{typeof(T).Name}", components.Length);
        Use(component);
        return component;
    }

    /// <summary>Turns a method into a callback. Saves know it by the method's name.</summary>
    protected Callback Define(Action<Call> method, [CallerArgumentExpression(nameof(method))] string name = "") => Define(
        call =>
        {
            method(call);
            return true;
        },
        name);

    /// <summary>Turns a method into a callback that stops its timer by returning false.</summary>
    protected Callback Define(Func<Call, bool> method, [CallerArgumentExpression(nameof(method))] string name = "") =>
        new(Game.Declare(Game.Callbacks, $"{Name}.{name}", method));

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "It only refuses mistakes, which any build before publishing has shown.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The same.")]
    private static void RefuseHiddenState(Type? type)
    {
        for (; type != typeof(Behaviour) && type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly))
            {
                // The compiler keeps a primary constructor's parameter in a field called <name>P, which can't be readonly.
                if (!field.IsInitOnly && !field.Name.EndsWith(">P", StringComparison.Ordinal))
                {
                    var name = field.Name.Replace("k__BackingField", "", StringComparison.Ordinal).Trim('<', '>');
                    throw new NotSupportedException($"{type.Name}.{name} can change, and a rollback wouldn't restore it. Make it readonly, or move it to AddData.");
                }
            }
        }
    }
}
