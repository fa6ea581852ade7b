using CsCheck;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Replays.Editing;
using Reprise.Tests.Core.Input;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class InputEditorTests
{
    private enum Kind
    {
        Paint,
        Insert,
        Delete,
        Clear,
        Duplicate,
        Paste,
        Undo,
        Redo,
        Seek,
    }

    [Test]
    public void After_any_edits_the_playhead_has_the_state_of_straight_play_and_undo_gives_the_original() =>
        Gen.Select(Gen.Enum<Kind>(), Gen.Int[0, 260], Gen.Int[0, 40], Gen.Int[0, 999]).Array[1, 30].Check(60, steps =>
        {
            var game = Started();
            var columns = InputColumns.Of(game);
            var pads = Enumerable.Range(0, 200).Select(frame => InputFrame.Of(new Pad { Trigger = (byte)frame }));
            var editor = new InputEditor(new(0, pads), game.InputSchema);
            var playhead = new Playhead(game, editor.Inputs, new() { CheckpointInterval = 16 });
            editor.Changed += frame => playhead.Change(editor.Inputs, frame);
            foreach (var (kind, frame, length, choice) in steps)
            {
                Apply(editor, kind, new(frame, frame + length), columns[choice % columns.Count]);
                while (!playhead.Approach(choice % 300, TimeSpan.Zero))
                {
                }

                var straight = Started();
                editor.Inputs.Take(choice % 300).ToList().ForEach(held => straight.Advance(held));
                Assert.That((game.Frame, game.State.Hash()), Is.EqualTo((straight.Frame, straight.State.Hash())));
            }

            Array.ForEach(steps, _ => editor.Undo());
            Assert.That(editor.Inputs, Is.SameAs(editor.Original));
        });

    [Test]
    public void Edits_move_the_frames_after_them()
    {
        var editor = Numbered(5);
        string Triggers() => string.Concat(editor.Inputs.Select(held => held.Get<Pad>(0).Trigger));

        editor.Insert(new(1, 2));
        Assert.That(Triggers(), Is.EqualTo("1002345"));
        editor.Delete(new(2, 3));
        Assert.That(Triggers(), Is.EqualTo("10345"));
        editor.Duplicate(new(2, 3));
        Assert.That(Triggers(), Is.EqualTo("1034345"));
        editor.Copy(new(2, 3));
        editor.Paste(8, inserts: false);
        Assert.That(Triggers(), Is.EqualTo("1034345034"));
        editor.Clear(new(3, 4));
        editor.Truncate(6);
        Assert.That(Triggers(), Is.EqualTo("103004"));
        editor.Delete(new(0, 99));
        Assert.That(Triggers(), Is.EqualTo("0"));
    }

    [Test]
    public void A_drag_is_one_edit_and_dragging_back_takes_paint_off()
    {
        var editor = Numbered(6);
        var trigger = InputColumns.Of(Started()).First(column => column.Name == "Trigger");
        var gesture = new object();
        List<int> changedFrom = [];
        editor.Changed += changedFrom.Add;

        editor.Paint(trigger, new(1, 3), 9, gesture);
        editor.Paint(trigger, new(3, 4), 9, gesture);

        Assert.That(editor.Inputs.Select(trigger.Read), Is.EqualTo([1, 2, 3, 9, 9, 6]));
        Assert.That(changedFrom, Is.EqualTo([1, 1]));
        editor.Undo();
        Assert.That((editor.Inputs == editor.Original, editor.UndoName), Is.EqualTo((true, (string?)null)));
    }

    [Test]
    public void Each_field_of_each_seat_has_a_column_that_writes_it_alone()
    {
        var columns = InputColumns.Of(Started());
        InputFrame Set(InputFrame held, string name, long value) =>
            columns.Single(column => column.Seat == 1 && column.Name == name).Write(held, value);

        var frame = Set(Set(Set(Set(default, "Move.Y", -127), "Weapon", 2), "Confirm", 1), "Fire", 1);

        Assert.That(
            frame,
            Is.EqualTo(
                InputFrame.Of(
                    default,
                    new Pad { Move = new(0, -127), Weapon = Weapon.Sling, Buttons = Buttons.Confirm, Fire = true })));
        Assert.That(
            columns.Where(column => column.Read(frame) != column.Rest)
                .Select(column => column.Format(column.Read(frame))),
            Is.EqualTo(["-127", "1", "1", "Sling"]));
        Assert.That(Set(frame, "Seated", 0).IsTaken(1), Is.False);
    }

    [Test]
    public void Keys_and_the_pointer_get_columns_when_a_run_uses_them()
    {
        var game = new Typist();
        game.Start();
        var columns = InputColumns.Of(game);
        var keys = new KeyboardMouseState { Pointer = (3, 4) }.With(Key.Q);

        InputColumns.ShowUsed(columns, [new() { KeyboardMouse = keys }]);

        Assert.That(
            columns.Where(column => column.IsShown).Select(column => column.Name).TakeLast(3),
            Is.EqualTo(["Key:Q", "Mouse.X", "Mouse.Y"]));
        Assert.That(
            columns.Single(column => column.Name == "Mouse.X").Write(default, 7).KeyboardMouse.Pointer,
            Is.EqualTo(((short)7, (short)0)));
    }

    [TestCase("128", false, null)]
    [TestCase(" -128 ", false, -128.0)]
    [TestCase("1.5", false, null)]
    [TestCase("1,5", true, 1.5)]
    [TestCase("NaN", true, null)]
    public void A_typed_value_must_fit(string text, bool isFixed, double? expected)
    {
        var column = InputColumns.Of(Started()).First(column => column.Name == "Move.X");

        var value = (isFixed ? column with { Kind = ColumnKind.Fixed } : column).Parse(text);

        Assert.That(isFixed && value is { } raw ? (double)Fixed.FromRaw(raw) : (double?)value, Is.EqualTo(expected));
    }

    [Test]
    public void A_seek_with_no_time_goes_only_part_of_the_way()
    {
        var playhead = new Playhead(Started(), new(0, new InputFrame[10_000]), new());

        Assert.That(
            (playhead.Approach(10_000, TimeSpan.Zero), playhead.Frame is > 0 and <= 256), Is.EqualTo((false, true)));
    }

    private static Arena Started()
    {
        var game = new Arena();
        game.Start(new() { Players = 2 });
        return game;
    }

    private static InputEditor Numbered(int frames) =>
        new(
            new(0, Enumerable.Range(1, frames).Select(number => InputFrame.Of(new Pad { Trigger = (byte)number }))),
            InputSchema.Of<Pad>());

    private static void Apply(InputEditor editor, Kind kind, FrameRange range, InputColumn column)
    {
        editor.Copy(new(range.Count, 2 * range.Count));
        Action edit = kind switch
        {
            Kind.Paint => () => editor.Paint(column, range, 1 - column.Rest),
            Kind.Insert => () => editor.Insert(range),
            Kind.Delete => () => editor.Delete(range),
            Kind.Clear => () => editor.Clear(range),
            Kind.Duplicate => () => editor.Duplicate(range),
            Kind.Paste => () => editor.Paste(range.First, inserts: range.Count % 2 == 0),
            Kind.Undo => editor.Undo,
            Kind.Redo => editor.Redo,
            _ => () => editor.Copy(range),
        };
        edit();
    }

    private sealed class Typist : Simulation
    {
        public override bool ReadsKeyboardMouse => true;

        protected override void Tick(Inputs inputs)
        {
        }
    }
}
