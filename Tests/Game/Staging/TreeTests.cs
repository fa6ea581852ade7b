using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Tests.Game.Staging;

public class TreeTests
{
    [Test]
    public void Children_update_by_layer_with_ties_in_their_order()
    {
        var game = new Rehearsal();
        var (a, b, c, inner) = (new Tracer(game, "a"), new Tracer(game, "b"), new Tracer(game, "c"), new Tracer(game, "inner"));
        game.Begin();
        b.AddTo(game.Scene, 20);
        c.AddTo(game.Scene, 20);
        var first = a.AddTo(game.Scene, 10);
        inner.AddTo(first, 5000);
        game.Run();
        first.Layer = 30;
        game.Run();
        first.Layer = 20;
        game.Run();
        first.IsActive = false;
        game.Run();

        Assert.That(string.Join(' ', game.Logged), Is.EqualTo("a inner b c b c a inner b c a inner b c"));
    }

    [Test]
    public void Many_layers_sort_stably()
    {
        var game = new Rehearsal().Begin();
        var made = Enumerable.Range(0, 700).Select(i =>
        {
            var child = game.Scene.Add(game.Stage.Plain.Create());
            child.Layer = i * 7919 % 13;
            return child;
        }).ToList();
        game.Run();
        List<StageObject> sorted = [];
        foreach (var child in game.Scene.Children)
        {
            sorted.Add(child);
        }

        Assert.That(sorted, Is.EqualTo(made.OrderBy(child => child.Layer)));
    }

    [Test]
    public void A_child_added_in_mid_walk_updates_last_in_the_same_tick()
    {
        var game = new Rehearsal();
        var (late, other) = (new Tracer(game, "late"), new Tracer(game, "other"));
        var adder = new Tracer(game, "adder", self => _ = game.Frame == 3 ? late.AddTo(self.Parent, -5) : default);
        adder.AddTo(game.Begin().Scene);
        other.AddTo(game.Scene);

        Assert.That(string.Join(' ', game.Run(2).Logged), Is.EqualTo("adder other late late adder other"));
    }

    [Test]
    public void Removal_ends_updates_at_once_and_is_announced_at_the_next_walk()
    {
        var game = new Rehearsal();
        var (victim, last) = (new Tracer(game, "victim"), new Tracer(game, "last"));
        var target = default(StageObject);
        new Tracer(game, "remover", _ => target.Remove()).AddTo(game.Begin().Scene);
        target = victim.AddTo(game.Scene);
        var grandchild = target.AddSprite("square");
        last.AddTo(game.Scene);

        Assert.That(string.Join(' ', game.Run().Logged), Is.EqualTo("remover last -victim"));
        Assert.That((target.Exists, grandchild.Exists), Is.EqualTo((false, false)));
    }

    [Test]
    public void Moving_to_another_parent_is_no_removal_and_a_kept_object_can_come_back()
    {
        var game = new Rehearsal();
        var kind = new Tracer(game, "t");
        var thing = kind.AddTo(game.Begin().Scene);
        game.Scene.Add(game.Stage.Plain.Create()).Add(thing);
        game.Run();
        thing.IsKept = true;
        thing.Remove();
        game.Run(3).Scene.Add(thing);

        Assert.That(string.Join(' ', game.Run().Logged), Is.EqualTo("t -t t"));
    }

    [Test]
    public void Loops_and_endless_nesting_are_refused()
    {
        var game = new Rehearsal().Begin();
        var deepest = game.Scene;

        Assert.That(() => game.Scene.Add(game.Stage.Root), Throws.TypeOf<SimulationException>().With.Message.Contains("its own children"));
        Assert.That(
            () => Enumerable.Range(0, 1000).ToList().ForEach(_ => deepest = deepest.Add(game.Stage.Plain.Create())),
            Throws.TypeOf<SimulationException>().With.Message.Contains("200 deep"));
    }

    [Test]
    public void A_save_whose_tree_has_a_loop_is_refused()
    {
        var game = new Rehearsal().Begin();
        game.Stage.Root.Node.Parent = game.Scene.Handle;

        Assert.That(
            () => SaveFile.Parse(SaveFile.ToBytes(game), "a.save").LoadInto(new Rehearsal()),
            Throws.TypeOf<FileFaultException>().With.Message.Contains("don't form a tree"));
    }

    [Test]
    public void A_behaviour_that_keeps_state_of_its_own_is_refused_by_name() =>
        Assert.That(() => new Forgetful(new()), Throws.TypeOf<NotSupportedException>().With.Message.StartsWith("Forgetful.Count can change"));

    [Test]
    public void Data_of_another_kind_is_an_error() =>
        Assert.That(() => new Rehearsal().Begin().Scene.Bullet, Throws.TypeOf<SimulationException>().With.Message.Contains("\"object\" has no part in Battle.Bullets"));

    [Test]
    public void What_every_bullet_has_needs_no_padding_cleared() => Assert.That(
        new[] { Schema.Of<Node>(), Schema.Of<Link>(), Schema.Of<Physics>(), Schema.Of<ColliderPart>(), Schema.Of<Animation>(), Schema.Of<BulletState>() }
            .Select(schema => schema.HasPadding),
        Is.All.False);

    private sealed class Forgetful(Rehearsal game) : Behaviour(game, "forgetful")
    {
        public int Count { get; set; }
    }
}
