using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Translation;

public class DrawingTests
{
    private static readonly Language Spanish = Po.Of(
        ("One.[wait:30] Two.", "Primero de todo.[wait:30] Dos."),
        ("1\n2\n3\n4\nand the last", "uno dos [color:red]tres cuatro cinco seis siete ocho"),
        ("Hm.{noise}a{/noise}", "{noise}Eh.{/noise}{noise}b{/noise}"),
        ("Press [bind:back].", "Pulsa [bind:back]."),
        ("Page Up", "Re Pág"),
        ("Which?", "¿Cuál?"),
        ("Left", "La de la izquierda"));

    [Test]
    public void A_translation_rests_at_its_own_wait_while_the_original_does()
    {
        var game = new Rehearsal { Language = Spanish }.Begin();
        game.Dialogue.Say("One.[wait:30] Two.");

        game.Run(4);
        var early = Typed(game);
        game.Run(30);

        Assert.That(early, Has.Length.InRange(1, 15));
        Assert.That(Typed(game), Is.EqualTo("Primero de todo."));
        game.RunUntil(() => game.Dialogue.Phase == DialoguePhase.Waiting);
        Assert.That(Typed(game), Is.EqualTo("Primero de todo. Dos."));
    }

    [Test]
    public void A_translation_has_the_originals_pages_with_whole_words_and_its_colour()
    {
        var game = new Rehearsal { Language = Spanish }.Begin();
        game.Dialogue.Say("1\n2\n3\n4\nand the last");

        var first = PageOf(game.Press(Buttons.Cancel)).Text;
        var second = PageOf(game.Press(Buttons.Confirm, Buttons.Cancel)).Text;

        Assert.That(
            (first, second), Is.EqualTo(("uno dos [color:red]tres", "[color:red]cuatro cinco seis siete ocho")));
    }

    [Test]
    public void A_save_from_the_middle_of_a_sentence_goes_on_in_another_language()
    {
        var english = new Rehearsal().Begin();
        english.Dialogue.Say("One.[wait:30] Two.");
        var spanish = new Rehearsal { Language = Spanish };

        SaveFile.Parse(SaveFile.ToBytes(english.Run(20)), "save").LoadInto(spanish);

        Assert.That(Typed(spanish.Run()), Is.EqualTo("Primero de todo."));
        Assert.That(spanish.Run(90).State.Hash(), Is.EqualTo(english.Run(91).State.Hash()));
    }

    [Test]
    public void A_tag_in_a_translation_leaves_no_trace_in_the_state()
    {
        ulong HashIn(Language? language)
        {
            var game = new Rehearsal { Language = language };
            game.TextRules.AddTag("noise", (_, contents) => [.. contents, TextPart.Text($"{game.Random.Next(10)}")]);
            game.Begin().Dialogue.Say("Hm.{noise}a{/noise}");
            Assert.That(Typed(game.Run(30)), Does.Match(language is null ? @"^Hm\.a\d$" : @"^Eh\.\db\d$"));
            return game.State.Hash();
        }

        Assert.That(HashIn(Spanish), Is.EqualTo(HashIn(null)));
    }

    [Test]
    public void Read_text_and_a_locked_choice_outlast_a_change_of_language()
    {
        var game = new Rehearsal();
        var scene = new Reprise.Game.Cutscenes.Cutscene(game, "fork", script => script
            .Say("One.[wait:30] Two.")
            .Ask("Which?", ("Left", _ => { }
        ), ("Right", _ => { }
        ))
            .Do(game.Rollback.Fix)
            .Say("Done."));
        var aid = new ReadingAid();
        game.Begin().Cutscenes.Play(scene);
        void Play(params Buttons[] presses) => Array.ForEach(presses, press =>
        {
            game.Advance(aid.Assist(game, press));
            Enumerable.Range(0, 90).ToList().ForEach(_ => game.Advance(aid.Assist(game, Buttons.None)));
        });

        Play(Buttons.None, Buttons.Confirm, Buttons.Right, Buttons.Confirm);
        game.Language = Spanish;
        Play(Buttons.Back, Buttons.Back);
        Assert.That(Typed(game), Does.StartWith("Primero"));
        aid.SkipsRead = true;
        Play(Buttons.None);

        Assert.That((Typed(game), game.Rollback.LockedAnswer, aid.ReadCount), Is.EqualTo(("¿Cuál?", (int?)1, 3)));
    }

    [Test]
    public void The_history_is_translated_without_markup()
    {
        var game = new Rehearsal { Language = Spanish }.Begin();
        game.Dialogue.Say("One.[wait:30] Two.");

        Assert.That(game.Canvas.TranslatePlain(game.Dialogue.Transcript.Lines[0].Text), Is.EqualTo("Primero de todo. Dos."));
    }

    [Test]
    public void A_key_is_drawn_by_its_name_and_is_no_part_of_the_state()
    {
        var game = new Rehearsal().Begin();
        game.Dialogue.Say("Press [bind:back].");
        var hash = game.Run(60).State.Hash();

        Assert.That(Typed(game), Is.EqualTo("Press Page Up."));
        game.Language = Spanish;
        Assert.That(Typed(game), Is.EqualTo("Pulsa Re Pág."));
        game.KeyNames = new(_ => "[");
        Assert.That((Typed(game), game.State.Hash()), Is.EqualTo(("Pulsa [.", hash)));
    }

    [Test]
    public void A_replay_knows_its_language_and_verifies_without_it()
    {
        var game = new Rehearsal { Language = Spanish }.Begin();
        game.Dialogue.Say("One.[wait:30] Two.");
        var replay = Replay.Parse(Recording.Of(game, new Inputs[130]), "replay");

        var plain = new Rehearsal();
        replay.Open(plain).Seek(replay.LastFrame);

        Assert.That((replay.Language, plain.LanguageCode, plain.Language), Is.EqualTo(("xx", "xx", (Language?)null)));
        Assert.That(plain.State.Hash(), Is.EqualTo(replay.Checks[^1].StateHash));
    }

    [TestCase("", "pt_BR", "pt_BR")]
    [TestCase("es", "", "")]
    [TestCase("", "../../other.po", "")]
    public void A_replay_notes_a_change_of_language(string first, string last, string expected)
    {
        var game = new Rehearsal { LanguageCode = first }.Begin();
        using var bytes = new MemoryStream();
        using var writer = new ReplayWriter(bytes, game);
        game.LanguageCode = last;
        writer.Finish();

        Assert.That(Replay.Parse(bytes.ToArray(), "replay").Language, Is.EqualTo(expected));
    }

    [TestCase("P", "P")]
    [TestCase("P2", "J2")]
    [TestCase("Potion", "Potion")]
    public void A_letter_that_is_joined_to_a_number_is_translated_only_with_one(string text, string expected) =>
        Assert.That(Po.Of(("P{0}", "J{0}")).Translate(text), Is.EqualTo(expected));

    [Test]
    public void A_word_that_is_a_bullet_is_translated_at_the_size_that_hurts()
    {
        var game = new Rehearsal { Language = Spanish }.Begin();
        var audit = new TextAudit(game.Canvas);
        var bullet = game.Scene.Add(game.Battle.Dodging.PlainBullet.Create());
        var label = bullet.AddText("Left").Label;
        bullet.IsActive = false;

        game.Advance(default);

        var drawn = audit.Latest.Single();
        Assert.That(drawn.Markup, Is.EqualTo("La de la izquierda"));
        Assert.That((drawn.BottomRight - drawn.TopLeft).X.Round(), Is.EqualTo((label.Extent * bullet.Scale).X.Round()));
    }

    [Test]
    public void Large_text_is_half_as_large_again_and_the_box_grows_for_it()
    {
        var game = new Rehearsal { UsesLargeText = true }.Begin();
        var audit = new TextAudit(game.Canvas);
        game.Dialogue.Say(string.Join(' ', Enumerable.Repeat("several words", 9)), face: "plain");
        game.Press(Buttons.Cancel);
        audit.Forget();

        game.Advance(default);

        Assert.That(audit.Latest.Select(text => text.Zoom.Y.Round()), Is.EqualTo(new[] { 3 }));
        Assert.That(audit.Latest[0].TopLeft.Y.Round(), Is.LessThan(300));
        audit.Look(game.DrawList);
        Assert.That(audit.Problems, Is.Empty);
    }

    [TestCase(0, "Wide enough to leave", "leaves its box")]
    [TestCase(60, "Wide enough to leave", "can't shrink enough")]
    [TestCase(150, "Wide enough to leave", null)]
    [TestCase(0, "A\nB", "overprints")]
    public void The_audit_finds_what_overflows(int fit, string text, string? problem)
    {
        var picture = new DrawList();
        var canvas = new Canvas(picture);
        var audit = new TextAudit(canvas);
        var style = new Rehearsal().MainText;
        canvas.Fill(default, new(200, 100), Palette.Ink);
        canvas.Text(text, new(10, 10), style with { Fit = new(fit, 0) });
        canvas.Text("C", new(10, 45), style);

        audit.Look(picture);

        Assert.That(audit.Problems, problem is null ? Is.Empty : Has.One.Contains(problem));
    }

    private static Passage PageOf(Rehearsal game) => game.Passages.Of(game.Dialogue.Label, game.Canvas);

    private static string Typed(Rehearsal game) =>
        PageOf(game) is var (text, shown) ? Prose.Of(text.AsSpan(0, shown)) : "";
}
