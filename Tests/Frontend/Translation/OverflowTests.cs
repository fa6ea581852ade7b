using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Dialogue;
using Reprise.Game.Items;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;
using Reprise.Tests.Frontend.Theatre;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Translation;

/// <summary>Draws the bundled game 40% longer, in Spanish, and with no letters, and looks at the pictures.</summary>
public class OverflowTests
{
    private static readonly (string Code, bool IsLarge)[] Looks = [("pseudo", false), ("pseudo", true), ("es", true), ("blank", false)];

    private static readonly (string Option, string Place)[] Places =
    [
        (Rpg.ShopOption, "bar"), (Rpg.MapOption, "foyer"), (Rpg.EncounterOption, "house"),
        (Rpg.EncounterOption, "review"), (Rpg.EncounterOption, "masks"), (Rpg.EncounterOption, "deadline"),
    ];

    [TestCase("pseudo", true)]
    [TestCase("blank", false)]
    public void A_whole_playthrough_fits_and_keeps_its_state(string code, bool isLarge)
    {
        var replay = Replay.Read(GoldenTests.PathOf(Ending.Spare, edition: 2));
        var game = NewGame(code, isLarge);
        var audit = new TextAudit(game.Canvas);
        replay.Start(game);
        foreach (var inputs in replay.InputFrames)
        {
            var isShown = game.Frame % 20 == 0;
            game.Advance(inputs, isShown);
            Look(game, audit, isShown);
        }

        Languages.Check(audit, code, 150);
        Assert.That(game.Digest(), Is.EqualTo(replay.Checks[^1].Digest));
    }

    [Test]
    public void Every_line_fits_the_dialogue_box(
        [ValueSource(nameof(Looks))] (string, bool) look, [Values(null, "house")] string? encounter)
    {
        var (code, isLarge) = look;
        var game = NewGame(code, isLarge);
        var audit = new TextAudit(game.Canvas);
        game.Start(
            new StartConditions().With(encounter is null ? Rpg.MapOption : Rpg.EncounterOption, encounter ?? "foyer"));
        while (encounter is not null && game.Battle.Phase != BattlePhase.ActionSelect)
        {
            game.Advance(game.Dialogue.IsOpen ? Buttons.Menu : default, present: false);
        }

        var own = new StringTemplate();
        own.AddGame(game);
        var speaker = game.Speakers["Wren"];
        var lines = own.Entries.Select(entry => new Format(entry.Key).Fill(["99", "99", "99", "99"]));

        // Only a shop has emotes, and its lines are read there.
        foreach (var line in lines.Where(line => !line.Contains("[emote:", StringComparison.Ordinal)))
        {
            var isNarrated = line.StartsWith('*') || encounter is not null;
            game.Dialogue.Close();
            game.Dialogue.Say(line, isNarrated ? null : speaker, isNarrated ? null : "neutral");
            ReadPages(game, audit);
        }

        Languages.Check(audit, code, 300);
    }

    [Test]
    public void Every_question_fits_with_its_answers([ValueSource(nameof(Looks))] (string, bool) look)
    {
        var (code, isLarge) = look;
        var game = NewGame(code, isLarge);
        var audit = new TextAudit(game.Canvas);
        game.Start(new StartConditions().With(Rpg.MapOption, "foyer"));
        foreach (var step in game.Cutscenes.All.SelectMany(scene => scene.Steps).Where(step => step.Answers.Count > 0))
        {
            game.Dialogue.Close();
            game.Dialogue.Ask(step.Line ?? "?", [.. step.Answers.Select(answer => answer ?? "?")]);
            ReadPages(game, audit);
        }

        Languages.Check(audit, code, 8);
    }

    [Test]
    public void Every_menu_fits(
        [ValueSource(nameof(Looks))] (string, bool) look, [ValueSource(nameof(Places))] (string, string) start)
    {
        var (code, isLarge) = look;
        var (option, place) = start;
        Buttons[] presses =
            [Buttons.Confirm, Buttons.Confirm, Buttons.Cancel, Buttons.Down, Buttons.Down, Buttons.Right];
        var game = NewGame(code, isLarge);
        var audit = new TextAudit(game.Canvas);
        var random = new Rng(1);
        for (var press = 0; press < 600; press++)
        {
            if (press == 0 || game.IsOver || game.Battle.Phase is BattlePhase.DefendingBegin)
            {
                game.Start(new StartConditions { Seed = (ulong)press }.With(option, place));
                game.Party.Money = 500;
                game.Party.Catalogue.OfType<Item>().ToList().ForEach(item => game.Party.Inventory.Add(item));
            }

            var opensMenu = option == Rpg.MapOption && game.World.IsPlayerFree && !game.World.Menu.IsOpen;
            game.Advance(opensMenu ? Buttons.Menu : presses[random.Next(presses.Length)], present: false);
            game.Advance(default);
            Look(game, audit, isShown: true);
        }

        Languages.Check(audit, code, 12);
    }

    // Panels slide in from off the screen, and bullets and popups fly about as they please.
    private static void Look(Rpg game, TextAudit audit, bool isShown)
    {
        if (isShown && game.Battle.Phase is not BattlePhase.Transition)
        {
            audit.Look(game.DrawList, text => !IsFlying(game, text));
        }

        audit.Forget();
    }

    private static bool IsFlying(Rpg game, DrawnText text)
    {
        if (!game.Battle.IsActive)
        {
            // The credits roll on and off the screen.
            return game.Cutscenes.IsPlaying && !game.Dialogue.IsOpen && (text.TopLeft.Y < 0 || text.BottomRight.Y > DrawList.Height);
        }

        if (game.Battle.Dodging.Arena is { Exists: true } arena)
        {
            var offset = ((text.TopLeft + text.BottomRight) / 2) - arena.Position;
            if (Fixed.Abs(offset.X) < (arena.Size.X / 2) + 120 && Fixed.Abs(offset.Y) < (arena.Size.Y / 2) + 50)
            {
                return true;
            }
        }

        foreach (var child in game.Battle.Root.Children)
        {
            if (child.Behaviour is Popups && game.Canvas.Translate(child.Label.Markup.ToString()) == text.Markup)
            {
                return true;
            }
        }

        return false;
    }

    private static void ReadPages(Rpg game, TextAudit audit)
    {
        for (var page = 0; game.Dialogue.IsOpen; page++)
        {
            Assert.That(page, Is.LessThan(50));
            game.Dialogue.Label.Skip();
            game.Advance(default);
            Look(game, audit, isShown: true);
            if (game.Dialogue.IsOpen && game.Dialogue.IsAtEndOfLine)
            {
                return;
            }

            game.Advance(game.Dialogue.Phase == DialoguePhase.Waiting ? Buttons.Confirm : default, present: false);
        }
    }

    private static Marigold NewGame(string code, bool isLarge) =>
        new() { Language = Languages.For(code), UsesLargeText = isLarge };
}
