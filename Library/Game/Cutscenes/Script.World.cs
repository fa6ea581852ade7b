using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Shops;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Game.Cutscenes;

// The steps that need the overworld.
public sealed partial class Script
{
    private World World => game.World;

    /// <summary>Has someone walk to a marker, and waits for them unless told not to.</summary>
    public Script Walk(Actor who, string marker, Facing? facing = null, Fixed? speed = null, bool wait = true) => Add(new($"walk {who.Name} {marker} {facing} {speed} {wait}")
    {
        Begin = () => Find(who).Character.WalkTo(Marker(marker), speed, facing),
        IsDone = () => !wait || !Find(who).Character.IsMoving,
    });

    /// <summary>Turns someone.</summary>
    public Script Look(Actor who, Facing facing) => Add(new($"look {who.Name} {facing}") { Begin = () => Find(who).Character.Facing = facing });

    /// <summary>Moves the camera to a marker, or with null back to the player, and waits for it.</summary>
    public Script Pan(string? marker, Seconds time) => Add(new($"pan {marker} {time}")
    {
        Begin = marker is null ? () => World.Camera.Return(time, Easing.InOut(Curve.Sine)) : () => World.Camera.PanTo(Marker(marker), time, Easing.InOut(Curve.Sine)),
        IsDone = () => !World.Camera.IsPanning,
    });

    /// <summary>Zooms, and waits for that. The end of the cutscene undoes it.</summary>
    public Script Zoom(Fixed zoom, Seconds time, Vec2? focus = null) =>
        Add(new($"zoom {zoom} {time} {focus}") { Begin = () => World.Camera.ZoomTo(zoom, time, focus), IsDone = () => !World.Camera.IsZooming });

    /// <summary>Has the followers walk back into line, and waits for them.</summary>
    public Script Regroup() => Add(new("regroup")
    {
        Begin = () =>
        {
            if (World.Followers.LinesUp)
            {
                World.Followers.LineUp();
            }
            else
            {
                World.Followers.Align();
            }

            World.Followers.Attach();
        },
        IsDone = () => !World.Followers.AreReturning,
    });

    /// <summary>Fades to another map, and waits until the party is there.</summary>
    public Script GoTo(string map, string marker = "spawn", Facing? facing = null) =>
        Add(new($"go {map} {marker} {facing}") { Begin = () => World.GoTo(map, marker, facing), IsDone = () => World.Phase != WorldPhase.Leaving });

    /// <summary>Enters a shop, and waits until the player has left it.</summary>
    public Script Visit(Shop shop) => Add(new($"visit {shop.Name}")
    {
        Begin = () => (World.Phase == WorldPhase.Off ? game.Shopping.Enter : (Action<Shop>)World.GoTo)(shop),
        IsDone = () => World.Phase != WorldPhase.Leaving && !game.Shopping.IsOpen,
    });

    private Vec2 Marker(string name) => World.Map?.Marker(name) ?? throw new SimulationException($"There is no map to have the marker \"{name}\".");

    private StageObject Find(Actor who) =>
        World.Find(who) is { Exists: true } found ? found : throw new SimulationException($"{World.Map?.Location}: \"{who.Name}\" is not on this map.");
}
