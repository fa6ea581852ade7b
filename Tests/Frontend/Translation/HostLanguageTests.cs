using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Flow;
using Reprise.Game.Translation;
using Reprise.Tests.Frontend.Playing;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Translation;

internal sealed class HostLanguageTests
{
    private static readonly string[] Screens =
    [
        .. typeof(HostScreens).GetFields().Select(
            field => (string)field.GetRawConstantValue()!).Where(name => name != HostScreens.Continue),
        MenuPage.Name, nameof(CueKind.Host), nameof(CueKind.Join), nameof(CueKind.Watch),
    ];

    [TestCase("pseudo", false)]
    [TestCase("pseudo", true)]
    [TestCase("es", true)]
    [TestCase("blank", false)]
    public void Every_screen_of_the_host_fits(string code, bool isLarge)
    {
        using var player = new Player(() => new Marigold());
        var host = player.Host;
        Choose(host, code, isLarge);
        var audit = new TextAudit(host.Overlay.Canvas);
        var gameAudit = new TextAudit(player.Game.Canvas);
        void Tap(params DeskKey[] keys) => Array.ForEach(keys, key =>
        {
            player.Tap(key);
            audit.Look(host.Overlay.Picture);
            gameAudit.Look(player.Game.DrawList);
        });

        // The title, a few lines for the history, a save, and the pause menu.
        Tap(DeskKey.F10, DeskKey.Z);
        player.Run(60);
        Tap([.. Enumerable.Repeat(DeskKey.Z, 6), DeskKey.F5, DeskKey.L, DeskKey.L, DeskKey.Escape]);
        foreach (var name in Screens)
        {
            host.Screens.Clear();
            host.Open(name);
            Tap([.. Enumerable.Repeat(DeskKey.DownArrow, 20)]);
        }

        host.Screens.Clear();
        host.Open(HostScreens.Settings);
        Tap([DeskKey.Z, .. Enumerable.Repeat(DeskKey.DownArrow, 24), DeskKey.Z]);
        var controls = host.Options.Controls;
        HostScreen[] others = [new PauseNotice(
            controls), new Countdown(controls), new ErrorPage("7", controls, isWatching: true, () => { })];
        foreach (var screen in others)
        {
            host.Screens.Clear();
            host.Screens.Push(screen);
            Tap(DeskKey.F10);
        }

        // Every message may be a toast.
        host.Screens.Clear();
        var own = new StringTemplate();
        LanguageShelf.AddReprise(own);
        foreach (var message in own.Entries.Where(entry => !entry.Key.Contains('[', StringComparison.Ordinal)))
        {
            host.Overlay.Clear();
            audit.Forget();
            host.Toasts.Show(new Format(message.Key).Fill(["99", "99", "99", "99"]));
            host.Toasts.Draw(host.Overlay);
            audit.Look(host.Overlay.Picture);
        }

        Languages.Check(gameAudit, code, 10);
        Languages.Check(audit, code, 200, "English", "Español", "blank", "Reprise");
    }

    [Test]
    public void The_settings_choose_a_language_at_once_and_the_replay_notes_it()
    {
        using var player = new Player(() => new Marigold());
        player.Tap(DeskKey.F1);
        while (!player.Texts().Exists(text => text.Markup.StartsWith("A .po file", StringComparison.Ordinal)))
        {
            player.Tap(DeskKey.UpArrow);
        }

        player.Tap(DeskKey.RightArrow).Find("Idioma");
        player.Tap(DeskKey.X).Find("Ajustes");

        Assert.That(new SettingsFile(player.Host.Options.DataFolder, Assert.Fail).Now.Language, Is.EqualTo("es"));
        Assert.That(player.VerifyReplays(), Is.All.EqualTo(Reprise.Replays.Verifying.VerdictKind.Passed));
        Assert.That(
            Replay.Read(Path.Join(player.Host.Options.DataFolder, "replays/played.replay")).Language, Is.EqualTo("es"));
    }

    [Test]
    public void A_players_file_wins_and_a_regional_one_falls_back_on_its_language()
    {
        using var player = new Player(() => new Marigold());
        Write(player.Host, "es_MX.po", "msgid \"Settings\"\nmsgstr \"Configuración\"");

        player.Host.Options.Settings.Now = new() { Language = "es-mx" };
        player.Tap(DeskKey.F1).Find("Configuración");

        Assert.That(player.Texts().Select(text => text.Markup), Does.Contain("Volumen"));
    }

    [TestCase("fr", "fr.po: line 2: the text has no closing quote. The game goes on in English.")]
    [TestCase("xx", "There is no language called \"xx\". There is: en, es, fr. The game goes on in English.")]
    public void A_bad_language_is_named_and_the_game_goes_on_in_English(string code, string toast)
    {
        using var player = new Player(() => new Marigold());
        Write(player.Host, "fr.po", "msgid \"Settings\"\nmsgstr \"Réglages");

        player.Host.Options.Settings.Now = new() { Language = code };
        player.Run(2).Find("Settings");

        Assert.That(player.Host.Toasts.Text, Does.EndWith(toast));
    }

    [Test]
    public void A_line_names_the_key_that_is_bound_now()
    {
        using var player = new Player(() => new Marigold());
        Assert.That(player.Game.Canvas.Translate("[bind:back]"), Is.EqualTo("Page Up"));

        File.WriteAllText(player.Host.Options.Settings.Location, """{ "keys": { "back": ["F7"] } }""");
        player.Host.Options.Controls.Keys = new SettingsFile(player.Host.Options.DataFolder, Assert.Fail).Now.Keys;
        player.Run(1);

        Assert.That(player.Game.Canvas.Translate("[bind:back]"), Is.EqualTo("F7"));
    }

    [TestCase("pseudo", true)]
    [TestCase("blank", false)]
    public void Peers_in_two_languages_agree_and_their_screens_fit(string code, bool isLarge)
    {
        using var scratch = new Scratch();
        var network = new SimulatedNetwork();
        using var line = network.Connect(new() { RoundTrip = TimeSpan.FromMilliseconds(80) });
        var (hosted, joined) = (new Marigold(), new Marigold());
        hosted.Start(new StartConditions { Players = 3 }.With(Rpg.BeginOption, "now"));
        using var hosting = new Connection(NetSession.Host(hosted, network.Host), "1", _ => scratch.PathOf("host"));
        using var joining = new Connection(NetSession.Join(joined, line), "2", _ => scratch.PathOf("guest"));
        using var host = HostOf(hosting, hosted);
        using var guest = HostOf(joining, joined);
        Choose(guest, code, isLarge);
        var audit = new TextAudit(guest.Overlay.Canvas);
        void Hold(int ticks, Buttons onHost = Buttons.None)
        {
            for (var tick = 0; tick < ticks; tick++)
            {
                network.Advance(TimeSpan.FromSeconds(1.0 / 60));
                host.Tick(tick % 20 < 10 ? onHost : Buttons.None);
                guest.Tick(default);
                audit.Look(guest.Overlay.Picture);
            }
        }

        Hold(60);
        Hold(400, Buttons.Confirm);
        Hold(40, Buttons.Back);
        Assert.That((joining.Session.Phase, joined.Language?.Code, hosted.Language), Is.EqualTo(
            (NetPhase.Playing, code, (Language?)null)));
        Assert.That(joined.Dialogue.Transcript.Lines, Has.Count.GreaterThan(2));
        line.IsPartitioned = true;
        Hold(900);

        Languages.Check(audit, code, 12);

        GameHost HostOf(Connection connection, Rpg game)
        {
            var adapter = new RpgAdapter(game);
            return new(Hosts.Options(scratch.Folder), adapter, owner => new OnlineSession(connection, adapter, owner));
        }
    }

    private static void Write(GameHost host, string name, string text)
    {
        var folder = Directory.CreateDirectory(Path.Join(host.Options.DataFolder, "languages"));
        File.WriteAllText(Path.Join(folder.FullName, name), text);
    }

    private static void Choose(GameHost host, string code, bool isLarge)
    {
        if (code == "blank")
        {
            Write(host, "blank.po", TextAudit.BlankedFile(Languages.Template));
        }

        host.Options.Settings.Now = new() { Language = code, LargeText = isLarge };
    }
}
