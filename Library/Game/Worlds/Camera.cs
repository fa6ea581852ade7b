using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>Which part of the map shows. It follows the player, and stays within the map.</summary>
public sealed class Camera
{
    private static readonly Vec2 HalfScreen = new(DrawList.Width / 2, DrawList.Height / 2);

    private readonly Rpg game;
    private readonly Cell<CameraState> state;

    internal Camera(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<CameraState>("World.Camera");
    }

    /// <summary>The point of the map that is in the middle of the screen.</summary>
    public Vec2 Position
    {
        get => Now.Position;
        set => Now.Position = Clamp(value);
    }

    /// <summary>How far from its target it looks.</summary>
    public ref Vec2 Offset => ref Now.Offset;

    /// <summary>What it follows: the player, unless another object has been given.</summary>
    public StageObject Target
    {
        get => game.Stage[Now.Target] is { IsOnStage: true } chosen ? chosen : game.World.Player;
        set => Now.Target = value.Handle;
    }

    /// <summary>Whether it follows its target.</summary>
    public bool IsAttached
    {
        get => !Now.IsLooseX || !Now.IsLooseY;
        set => (Now.IsLooseX, Now.IsLooseY, Now.Pan) = (!value, !value, value ? default : Now.Pan);
    }

    /// <summary>How much larger everything shows.</summary>
    public Fixed Zoom => Now.Zoom + 1;

    /// <summary>Whether a pan is under way.</summary>
    public bool IsPanning => Now.Pan.IsRunning;

    /// <summary>Whether a zoom is under way.</summary>
    public bool IsZooming => Now.Zooming.IsRunning;

    /// <summary>Where it would be if it were attached.</summary>
    internal Vec2 Goal => Target is { IsOnStage: true } target ? Clamp(target.PointIn(game.World.Root, target.Size / 2) + Offset + game.Walking.CameraShift) : Position;

    internal ref CameraState Now => ref state.Value;

    /// <summary>Lets go of the target, and moves to a point over a time.</summary>
    public void PanTo(Vec2 point, Seconds time, Easing easing = default)
    {
        IsAttached = false;
        (Now.PanFrom, Now.PanTo, Now.Reattaches) = (Position, Clamp(point), false);
        Now.Pan = time > 0 && Now.PanTo != Position ? new(time, easing) : default;
        Position = IsPanning ? Position : point;
    }

    /// <summary>Pans back to the target, and follows it again.</summary>
    public void Return(Seconds time, Easing easing = default)
    {
        PanTo(Goal, time, easing);
        Now.Reattaches = true;
        IsAttached = !IsPanning;
    }

    /// <summary>Zooms in on a point of the screen, or its middle, over a time. A zoom of 1 goes back.</summary>
    public void ZoomTo(Fixed zoom, Seconds time = default, Vec2? focus = null)
    {
        zoom = Fixed.Clamp(zoom, 0.05, 100);
        var slack = HalfScreen * Fixed.Max(0, 1 - (1 / zoom));
        (Now.ZoomFrom, Now.FocusFrom) = (Now.Zoom, Now.Focus);
        (Now.ZoomTo, Now.FocusTo) = (zoom - 1, Vec2.Max(-slack, Vec2.Min(slack, (focus ?? HalfScreen) - HalfScreen)));
        Now.Zooming = time > 0 ? new(time, Easing.InOut(Curve.Sine)) : default;
        (Now.Zoom, Now.Focus) = IsZooming ? (Now.Zoom, Now.Focus) : (Now.ZoomTo, Now.FocusTo);
    }

    /// <summary>Shakes the view by some pixels, less by <paramref name="friction"/> with each swing.</summary>
    public void Shake(Vec2 amount, Fixed? friction = null) => game.World.Root.Shake(amount, friction ?? 1);

    /// <summary>Holds either axis at a place, or with null lets it go. It gets there, and back, at a speed.</summary>
    internal void Hold(Fixed? x, Fixed? y, Fixed speed) => (Now.HeldX, Now.HeldY, Now.CatchUp) = (x, y, speed);

    internal void Reset() => Now = new() { Position = HalfScreen };

    internal void Update()
    {
        if (!game.World.Root.IsOnStage)
        {
            return;
        }

        if (IsZooming)
        {
            var progress = Now.Zooming.Step();
            (Now.Zoom, Now.Focus) = (Fixed.Lerp(Now.ZoomFrom, Now.ZoomTo, progress), Vec2.Lerp(Now.FocusFrom, Now.FocusTo, progress));
        }

        if (IsPanning)
        {
            Position = Vec2.Lerp(Now.PanFrom, Now.Reattaches ? Goal : Now.PanTo, Now.Pan.Step());
            IsAttached = Now.Reattaches && !IsPanning;
        }
        else if (IsAttached)
        {
            var (free, from, reach) = (Goal, Position, Now.CatchUp > 0 ? Now.CatchUp * game.Stage.Rate : Fixed.MaxValue);
            var goal = Clamp(new(Now.IsLooseX ? from.X : Now.HeldX ?? free.X, Now.IsLooseY ? from.Y : Now.HeldY ?? free.Y));
            Position = new(Fixed.Approach(from.X, goal.X, reach), Fixed.Approach(from.Y, goal.Y, reach));
            Now.CatchUp = Position == goal ? 0 : Now.CatchUp;
        }
    }

    /// <summary>Scrolls and scales the map to what the camera sees.</summary>
    internal void Aim()
    {
        var root = game.World.Root;
        var corner = Position + Now.Nudge + Now.Focus - (HalfScreen / Zoom);
        (root.Scale, root.Scroll) = (new(Zoom, Zoom), Zoom == 1 ? corner.Floor() : corner);
    }

    private Vec2 Clamp(Vec2 point) => Now.IsUnbounded || !game.World.Root.Exists ? point : Vec2.Max(HalfScreen, Vec2.Min(game.World.Root.Size - HalfScreen, point));
}

internal struct CameraState
{
    public Vec2 Position;
    public Vec2 Offset;

    // Unlike the offset, this may look past the edge of the map.
    public Vec2 Nudge;
    public Handle<Node> Target;
    public Vec2 PanFrom;
    public Vec2 PanTo;
    public CameraTween Pan;

    // Each is one less than the zoom, so that a state of zeros is an ordinary view.
    public Fixed Zoom;
    public Fixed ZoomFrom;
    public Fixed ZoomTo;
    public Vec2 Focus;
    public Vec2 FocusFrom;
    public Vec2 FocusTo;
    public CameraTween Zooming;
    public Fixed? HeldX;
    public Fixed? HeldY;
    public Fixed CatchUp;
    public bool IsLooseX;
    public bool IsLooseY;
    public bool Reattaches;
    public bool IsUnbounded;
}

/// <summary>The clock of a pan or a zoom.</summary>
internal struct CameraTween(Seconds duration, Easing easing)
{
    private readonly Seconds duration = duration;
    private readonly Easing easing = easing;
    private Seconds elapsed;

    public readonly bool IsRunning => elapsed < duration;

    public Fixed Step()
    {
        elapsed += Seconds.Tick;
        return IsRunning ? easing.At(elapsed / duration) : 1;
    }
}
