using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Replays;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class InputTextTests
{
    private const string Sample = "# frames, then buttons\n2\n1,Confirm\n1,Left,Up\n2,R,Z|L        # player 1 | player 2\n";

    private static readonly Inputs[] Meant =
    [
        default, default, Buttons.Confirm, Buttons.Left | Buttons.Up,
        new(Buttons.Right | Buttons.Confirm, Buttons.Left), new(Buttons.Right | Buttons.Confirm, Buttons.Left),
    ];

    [Test]
    public void A_text_too_long_to_keep_unfolded_means_the_same([Values(255, 256, 257, 513, 2000)] int lines)
    {
        string[] words = ["", ",Left", ",Z|R", ",Up,X  # why"];
        var held = words.Select(word => InputText.Parse("1" + word).Inputs.Single()).ToArray();
        var body = string.Concat(Enumerable.Range(0, lines).Select(i => $"{1 + (i % 3)}{words[i % 4]}\r\n{(i % 50 == 0 ? "\n" : "")}"));
        var once = Enumerable.Range(0, lines).SelectMany(i => Enumerable.Repeat(held[i % 4], 1 + (i % 3))).ToList();

        var parsed = InputText.Parse($"{body}assert Frame = 1\nrepeat 2\n{body}end\n{body}");

        Assert.That(parsed.Inputs.SequenceEqual([.. once, .. once, .. once, .. once]));
        Assert.That((parsed.Frames, parsed.Players), Is.EqualTo((4 * once.Count, 2)));
        Assert.That(parsed.Assertions.Single().Tick, Is.EqualTo(once.Count));
    }

    [TestCase(Sample)]
    [TestCase("2\r\n1,CONFIRM\r\n\r\n1,left,uP\r\n2,r,z|l")]
    [TestCase("2\r1,Z\r1,L,U\r2,R,Z|L\r")]
    [TestCase("2\u20281,Z\u00851,L,U\u20292,R,Z|L\u001A")]
    [TestCase("  02 \n\t1 ,\u00A0Z\n1 L U\n2 , R , Z | L ")]
    [TestCase("2;;\n;;\n\"1\";\"Z\";\n\uFEFF1;L;U;U\n2;R;Z|L")]
    public void However_it_is_typed_it_means_the_same(string text)
    {
        var parsed = InputText.Parse(text);

        Assert.That(parsed.Inputs, Is.EqualTo(Meant));
        Assert.That((parsed.Frames, parsed.Players), Is.EqualTo((6, 2)));
    }

    [Test]
    public void However_it_is_encoded_it_means_the_same([Values("utf-8", "utf-16", "utf-16BE", "latin1")] string name, [Values] bool marked)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(name);
        var path = scratch.Write("in.txt", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Sample + "# café")]);

        Assert.That(InputText.Read(path).Inputs, Is.EqualTo(Meant));
    }

    [TestCase("D", Buttons.Down)]
    [TestCase("X", Buttons.Cancel)]
    [TestCase("C", Buttons.Menu)]
    [TestCase("back,forward", Buttons.Back | Buttons.Forward)]
    [TestCase("Skip,Pause", Buttons.Skip | Buttons.Pause)]
    public void Every_button_has_a_name(string names, Buttons buttons) =>
        Assert.That(InputText.Parse($"1,{names}").Inputs.Single().Player1, Is.EqualTo(buttons));

    [Test]
    public void Empty_seats_count()
    {
        var parsed = InputText.Parse("1|||D\n1,|U");

        Assert.That(parsed.Inputs, Is.EqualTo(new Inputs[] { new(0, 0, 0, Buttons.Down), new(0, Buttons.Up) }));
        Assert.That(parsed.Players, Is.EqualTo(4));
    }

    [TestCase("1,Jump", "unknown button \"Jump\"")]
    [TestCase("1,None", "unknown button \"None\"")]
    [TestCase("1,000", "unknown button \"000\"")]
    [TestCase("1,\u001B[2J", "unknown button \"?[2J\"")]
    [TestCase("Left", "bad count \"Left\"")]
    [TestCase("|Left", "bad count \"|\"")]
    [TestCase("0,Left", "bad count \"0\"")]
    [TestCase("-3", "bad count \"-3\"")]
    [TestCase("1.5", "bad count \"1.5\"")]
    [TestCase("99999999999999999999", "bad count")]
    [TestCase("21600000", "the inputs last longer than the limit")]
    [TestCase("1,L|L|L|L|L", "there are seats for more than 4")]
    public void An_error_names_the_file_the_line_and_the_cause(string line, string cause) => Assert.That(
        () => InputText.Parse($"# note\r\n\r\n5\r\n{line}\r\n", "moves.txt"),
        Throws.TypeOf<InputException>().With.Message.StartsWith($"moves.txt: line 4: {cause}"));

    [Test]
    public void A_hundred_hours_take_no_room()
    {
        InputText.Parse("1,Z");
        var before = GC.GetAllocatedBytesForCurrentThread();
        var parsed = InputText.Parse($"{Replay.MaxFrames},Z");

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(100_000));
        Assert.That(parsed.Frames, Is.EqualTo(Replay.MaxFrames));
    }
}
