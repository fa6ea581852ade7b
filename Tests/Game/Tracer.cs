using Reprise.Game.Staging;

namespace Reprise.Tests.Game;

/// <summary>A kind of object that logs what happens to it, and runs a test's code.</summary>
internal sealed class Tracer(Rehearsal game, string name, Action<StageObject>? onUpdate = null) : Behaviour(game, name)
{
    public Callback Callback(string id, Func<Call, bool> body) => Define(body, id);

    public Callback Logs(string id) => Define(_ => game.Log($"{id}@{Game.Frame - 2}"), id);

    public StageObject AddTo(StageObject parent, int layer = 0)
    {
        var self = Create();
        self.Layer = layer;
        return parent.Add(self);
    }

    public override void Update(StageObject self)
    {
        game.Log(Name);
        base.Update(self);
        onUpdate?.Invoke(self);
    }

    public override void OnRemove(StageObject self, StageObject parent) => game.Log($"-{Name}");
}
