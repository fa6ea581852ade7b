using Microsoft.Extensions.DependencyInjection;
using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Timelines;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Machines;

public class MachineTests
{
    private enum Event
    {
        Poke,
        Smoke,
    }

    [Test]
    public void Restoring_moves_a_machine_without_running_its_actions()
    {
        var (swarm, machine) = Build();
        var entries = 0;
        machine.Configure(Swarm.Mood.Cross).OnEntry(() => entries++);
        machine.Fire(Event.Poke);
        var cross = swarm.State.Save();
        machine.Fire(Event.Smoke);
        swarm.State.Restore(cross);

        Assert.That((machine.State, entries), Is.EqualTo((Swarm.Mood.Cross, 1)));
    }

    [Test]
    public void Firing_from_an_action_is_an_error_that_leaves_nothing_queued()
    {
        var (_, machine) = Build();
        machine.Configure(Swarm.Mood.Cross).OnEntry(() => machine.Fire(Event.Smoke));

        Assert.That(() => machine.Fire(Event.Poke), Throws.TypeOf<SimulationException>().With.Message.Contains("Smoke from inside an action of Poke"));
        machine.Fire(Event.Smoke);
        Assert.That(() => machine.Fire(Event.Smoke), Throws.TypeOf<SimulationException>().With.Message.EqualTo("Temper can't take Smoke while it is in Calm."));
    }

    [Test]
    public void The_diagram_has_every_arrow() =>
        Assert.That(Build().Machine.Diagram(), Is.EqualTo("stateDiagram-v2\n    [*] --> Calm\n    Calm --> Cross: Poke [awake]\n    Cross --> Calm: Smoke"));

    [Test]
    public void Services_give_a_fresh_game_each_time()
    {
        using var services = new ServiceCollection().AddRepriseSimulation<Swarm>().BuildServiceProvider(validateScopes: true);
        var make = services.GetRequiredService<Func<Simulation>>();
        var timeline = services.GetRequiredService<Func<StartConditions, Timeline>>()(new() { Seed = 4 });
        timeline.Advance(Buttons.Confirm);

        Assert.That(new[] { make(), make() }, Is.Unique);
        Assert.That(timeline.Simulation.State.Hash(), Is.EqualTo(Swarm.After([Buttons.Confirm], seed: 4).State.Hash()));
    }

    private static (Swarm Swarm, Machine<Swarm.Mood, Event> Machine) Build()
    {
        var swarm = new Swarm();
        var machine = swarm.AddMachine<Swarm.Mood, Event>("Temper", () => ref swarm.Hive.Value.Mood);
        machine.Configure(Swarm.Mood.Calm).PermitIf(Event.Poke, Swarm.Mood.Cross, () => true, "awake");
        machine.Configure(Swarm.Mood.Cross).Permit(Event.Smoke, Swarm.Mood.Calm);
        return (swarm, machine);
    }
}
