using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>
/// Lets a script stand in for an object's behaviour. A script's classes are made at run time, so they can't each
/// be a behaviour: the stage asks this about every object that is marked, and it falls back on the behaviour.
/// </summary>
internal interface IOverrides
{
    void Update(StageObject self);

    void Draw(StageObject self, Canvas canvas);

    /// <summary>Whether <see cref="Update"/> would only run the behaviour's. A yes stands until <see cref="DispatchCache.Forget"/>.</summary>
    bool LeavesUpdate(StageObject self) => false;

    /// <summary>Whether <see cref="Draw"/> would only run the behaviour's. A yes stands until <see cref="DispatchCache.Forget"/>.</summary>
    bool LeavesDraw(StageObject self) => false;

    /// <summary>Says in which slots the objects are that will be updated next. It may change speed and nothing else.</summary>
    void Expect(ReadOnlySpan<int> slots)
    {
    }

    void OnAdd(StageObject self, StageObject parent);

    void OnRemove(StageObject self, StageObject parent);

    /// <summary>Runs when a text that is being typed reaches <c>[call:N]</c>.</summary>
    void OnTextCall(int number);
}
