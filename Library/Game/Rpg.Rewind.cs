namespace Reprise.Game;

// What surrounds each tick, and the frames of a held rewind, which have none.
public abstract partial class Rpg
{
    /// <inheritdoc/>
    public override IReadOnlyList<string> AssistsUsed => Rollback.Assists.Used;

    internal override void OnTickStarting()
    {
        Rollback.Rewind.BeforeTick();
        Rollback.Assists.Obey();
        Rollback.Feedback.BeforeTick();
        SceneStart.BeforeTick();
    }

    internal override void OnTickEnded()
    {
        SceneStart.AfterTick();
        Rollback.Assists.AfterTick();
        Rollback.Rewind.AfterTick();
        Rollback.Feedback.Draw(canvas);
    }

    internal override void OnStandStill()
    {
        Seats.ReadButtons();
        Rollback.Assists.Obey();
        Rollback.Feedback.CountDown();
        Rollback.Rewind.UpdateExempt();
        DrawFrame();
        Rollback.Feedback.Draw(canvas);
    }
}
