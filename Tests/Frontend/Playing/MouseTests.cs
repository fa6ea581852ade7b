using CsCheck;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Replays.Verifying;
using Reprise.Tests.Game.Story;
using Reprise.Tests.Support;

using static Reprise.Core.DeskKey;

namespace Reprise.Tests.Frontend.Playing;

internal sealed class MouseTests
{
    private const byte RightButton = 3;

    [TestCase(640, 480)]
    [TestCase(1920, 1080)]
    public void A_story_is_begun_read_and_answered_with_the_mouse_alone_and_its_replay_verifies(int width, int height)
    {
        using var player = new Player(NewTale) { WindowSize = (width, height) };
        player.Point("Settings");
        Assert.That(player.Game.Flow.EntryAtCursor, Is.EqualTo("Settings"));

        player.Click("Begin").Click(new Vec2(300, 100)).Click(new Vec2(300, 100));
        Assert.That(((Tale)player.Game).Line, Is.EqualTo("?"), "A click beside the answers chooses none.");

        player.Click("third");
        Assert.That(((Tale)player.Game).Line, Is.EqualTo("3"));
        Assert.That(player.VerifyReplays(), Is.EqualTo(new[] { VerdictKind.Passed }));
    }

    [Test]
    public void A_resting_pointer_leaves_the_cursor_to_the_keys()
    {
        using var player = new Player(NewTale);
        player.Point("Begin").Tap(DownArrow).Run(20);

        Assert.That(player.Game.Flow.EntryAtCursor, Is.EqualTo("Host"));
    }

    [Test]
    public void The_settings_are_changed_scrolled_and_left_with_the_mouse()
    {
        using var player = new Player(NewTale);
        var file = player.Host.Options.Settings;
        player.Click("Settings", "Fullscreen").Point("Text speed").Click("←");
        player.Click(new Vec2(352 + (17 * 2) + 6, player.Find("Music").Y));
        Assert.That((file.Now.Fullscreen, file.Now.TextSpeed, file.Now.MusicVolume), Is.EqualTo((true, TextSpeed.Slow, 30)));

        player.Send(new(DeviceEventType.WheelTurned) { Notches = -4 }, 10).Click("Pause when away");
        Assert.That(file.Now.PauseWhenAway, Is.False);

        player.Click(default, RightButton);
        Assert.That(player.Screen, Is.Null);
    }

    [Test]
    public void A_key_is_bound_by_a_click_on_its_cell_and_a_hint_is_a_button()
    {
        using var player = new Player(NewTale);
        player.Click("Settings", "Controls", "Enter").Point("Up").Tap(J);
        Assert.That(player.Host.Options.Settings.Now.Keys[Verb.Confirm], Is.EqualTo(new[] { "Z", "J", "Space" }));

        var hints = player.Texts().Single(text => text.Markup.Contains("CHANGE", StringComparison.Ordinal));
        player.Click(hints.BottomRight - new Vec2(8, 6));
        Assert.That(player.Screen, Is.TypeOf<SettingsPage>());
    }

    [Test]
    public void A_click_on_a_screen_never_reaches_the_menu_under_it()
    {
        using var player = new Player(NewTale);
        var begin = player.Find("Begin");
        player.Click("Load").Click(begin).Click(default, RightButton).Run(20);

        Assert.That((player.Screen, player.Game.Flow.Screen), Is.EqualTo(((HostScreen?)null, Screen.Title)));
    }

    [Test]
    public void A_battle_s_command_and_its_target_are_chosen_by_clicks()
    {
        using var player = new Player(() => new Marigold(), new StartConditions().With(Rpg.EncounterOption, "masks"));
        var menu = player.Run(240).Game.Battle.Menu;
        var act = Enumerable.Range(0, 640).Select(x => new Vec2(x, 310))
            .First(point => player.Game.MenuLayout.At(point) is { } area && menu.Row[area.Index].Value == (int)CommandKind.Act);
        player.Click(act + new Vec2(8, 0)).Click("Tragedy");
        Assert.That(menu.Step, Is.EqualTo(CommandStep.Abilities));

        player.Click(default, RightButton);
        Assert.That((menu.Step, menu.List.Cursor), Is.EqualTo((CommandStep.Enemies, 1)));
    }

    [Test]
    public void Every_item_of_any_menu_is_reached_from_any_other_however_late_the_presses_arrive()
    {
        Gen.Select(Gen.Int[1, 12], Gen.Int[1, 4], Gen.Enum<MenuShape>(), Gen.Int[0, 99], Gen.Int[0, 99], Gen.Int[0, 5]).Check(60, each =>
        {
            var (count, columns, shape, from, to, delay) = each;
            var game = new Grid(count, columns, shape, from % count);
            var mouse = new MenuMouse { InputDelay = delay };
            var pending = new Queue<Buttons>(new Buttons[delay]);
            game.Start(new StartConditions().With(Rpg.BeginOption, "now"));
            game.Advance(Buttons.None);
            mouse.Click(game, game.PlaceOf(to % count));
            for (var tick = 0; tick < 300 && game.Menu.Phase == MenuPhase.Open; tick++)
            {
                pending.Enqueue(mouse.Assist(game, Buttons.None));
                game.Advance(pending.Dequeue());
            }

            Assert.That((game.Menu.Phase, game.Menu.Cursor), Is.EqualTo((MenuPhase.Chosen, to % count)));
        });
    }

    private static Tale NewTale() => new((_, script) => script
        .Say("a")
        .Ask("?", ("first", then => then.Say("1")), ("second", then => then.Say("2")), ("third", then => then.Say("3"))));

    /// <summary>A game that is one menu.</summary>
    private sealed class Grid : Rpg
    {
        private readonly Behaviour panel;
        private readonly Action open;

        public Grid(int count, int columns, MenuShape shape, int cursor)
            : base("Grid", new())
        {
            Menu = new(this, "Grid");
            panel = new Panel(this);
            open = () =>
            {
                for (var i = 0; i < count; i++)
                {
                    Menu.Add($"item {i}");
                }

                Menu.Open(columns, cursor: cursor, shape: shape);
            };
            Canvas.DrawnTexts = [];
        }

        public Menu Menu { get; }

        public Vec2 PlaceOf(int item) => Canvas.DrawnTexts!.FindLast(text => text.Markup == $"item {item}")!.TopLeft + new Vec2(4, 4);

        protected override void OnNewGame(Party party) => open();

        protected override void OnBegin(StageObject scene) => scene.Add(panel.Create());

        private sealed class Panel(Grid grid) : Behaviour(grid, "panel")
        {
            public override void Update(StageObject self) => grid.Menu.Update();

            public override void Draw(StageObject self, Canvas canvas) =>
                grid.Menu.Draw(canvas, new(40, 20), new(600 / grid.Menu.Columns, 36), 12);
        }
    }
}
