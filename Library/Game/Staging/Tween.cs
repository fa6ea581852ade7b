using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

/// <summary>A change to a property that is paid out in increments.</summary>
internal struct Tween(StageObject subject, TweenTarget target, Vec2 value, Easing easing)
{
    private readonly Vec2 change = value - Read(subject, target);
    private Vec2 paid;

    public void Step(StageObject subject, Fixed time)
    {
        if (target == TweenTarget.None)
        {
            return;
        }

        var due = change * easing.Unpinned(time);
        var next = Read(subject, target) + due - paid;
        paid = due;
        switch (target)
        {
            case TweenTarget.Position:
                subject.Position = next;
                break;
            case TweenTarget.Scale:
                subject.Scale = next;
                break;
            case TweenTarget.Size:
                subject.Size = next;
                break;
            case TweenTarget.Rotation:
                subject.Rotation = new(next.X);
                break;
            case TweenTarget.Alpha:
                subject.Alpha = next.X;
                break;
            default:
                subject.Physics = subject.Physics with { Speed = next.X };
                break;
        }
    }

    private static Vec2 Read(StageObject subject, TweenTarget target) => target switch
    {
        TweenTarget.Position => subject.Position,
        TweenTarget.Scale => subject.Scale,
        TweenTarget.Size => subject.Size,
        TweenTarget.Rotation => new(subject.Rotation.Radians, 0),
        TweenTarget.Alpha => new(subject.Alpha, 0),
        _ => new(subject.Physics.Speed, 0),
    };
}
