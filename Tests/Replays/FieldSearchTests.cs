using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.State;
using Reprise.Replays.Searching;

namespace Reprise.Tests.Replays;

public class FieldSearchTests
{
    private static readonly FieldQuery Lit = new("lamp.IsLit");

    [Test]
    public void A_change_that_the_next_tick_undoes_is_found() =>
        Assert.That(Search("..Z...Z.").Changes(Lit).SelectMany(changes => changes).Select(change => (change.Frame, change.After)),
            Is.EqualTo([(3, "True"), (4, "False"), (7, "True"), (8, "False")]));

    [TestCase(0, null, 3)]
    [TestCase(3, null, 4)]
    [TestCase(4, 3, 7)]
    [TestCase(6, 4, 7)]
    [TestCase(8, 7, null)]
    [TestCase(null, 8, 3)]
    public void Previous_and_next_leave_the_frame_that_they_start_from(int? frame, int? previous, int? next)
    {
        var search = Search("..Z...Z.");

        Assert.That(search.Previous(Lit, frame).Select(change => (int?)change.Frame).FirstOrDefault(), Is.EqualTo(previous));
        Assert.That(search.Next(Lit, frame).Select(change => (int?)change.Frame).FirstOrDefault(), Is.EqualTo(next));
    }

    [Test]
    public void An_item_that_comes_is_a_change_from_nothing() =>
        Assert.That(Search(".Z.Z").Next(new("Marks[*]"), 2), Is.EqualTo([new FieldChange(4, "Marks[1]", null, "4")]));

    [TestCase("Marks.Count >= 2", 0, 4)]
    [TestCase("Marks[*] > 2", 0, 4)]
    [TestCase("Lamp.IsLit == true", 3, 4)]
    [TestCase("Marks[1] != absent", 0, 4)]
    [TestCase("Marks[0] != 2", 0, null)]
    public void A_condition_first_holds(string condition, int from, int? frame) =>
        Assert.That(Search(".Z.Z").Next(FieldQuery.Parse(condition), from).Select(found => (int?)found.Frame).FirstOrDefault(), Is.EqualTo(frame));

    [Test]
    public void A_run_that_fails_is_searched_up_to_its_error()
    {
        var search = Search("Z.X.Z");

        Assert.That(search.Changes(Lit).Count(), Is.EqualTo(2));
        Assert.That(search.Error!.Frame, Is.EqualTo(3));
    }

    private static FieldSearch Search(string presses)
    {
        var inputs = presses.Select(press => (InputFrame)(press switch { 'Z' => Buttons.Confirm, 'X' => Buttons.Cancel, _ => Buttons.None }));
        return new(new("test", game => game.Start(), [.. inputs]), () => new Blinker());
    }

    private sealed class Blinker : Simulation
    {
        private readonly Cell<Lamp> lamp;
        private readonly StateList<int> marks;

        public Blinker()
        {
            lamp = State.Cell<Lamp>("Lamp");
            marks = State.List<int>("Marks");
        }

        protected override void Tick(Inputs inputs)
        {
            lamp.Value.IsLit = inputs.Player1 == Buttons.Cancel ? throw new SimulationException("blown") : inputs.Player1 == Buttons.Confirm;
            if (lamp.Value.IsLit)
            {
                marks.Add(Frame);
            }
        }

        private record struct Lamp(bool IsLit);
    }
}
