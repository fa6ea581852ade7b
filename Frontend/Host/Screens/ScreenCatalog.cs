using Reprise.Core;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Game;
using Reprise.Game.Flow;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>The screens that a game can ask for by name. A new screen is one more line of <see cref="Create"/>.</summary>
[Translatable]
internal static class ScreenCatalog
{
    /// <summary>Makes a screen, or gives null if this host has none of that name for this game.</summary>
    public static HostScreen? Create(string name, GameHost host)
    {
        var controls = host.Options.Controls;
        var rpg = host.Session.Game.Simulation as Rpg;
        var local = host.Session.IsOnline ? null : host.Local;
        return name switch
        {
            MenuPage.Name => new MenuPage(host),
            HostScreens.Settings => new SettingsPage(
                host.Options,
                local is null ? null : host.NewModsPage,
                new LanguageShelf(host.Session.Game, host.Options.DataFolder).Codes,
                () => new PracticePage(host)),
            HostScreens.Practice => new PracticePage(host),
            HostScreens.Mods when local is not null => host.NewModsPage?.Invoke(),
            HostScreens.Save => local?.Saves.NewSavePage(),
            HostScreens.Load when local is not null => NewLoadPage(local),
            HostScreens.Continue when local is not null => Continue(local),
            HostScreens.History when rpg is not null => new HistoryPage(rpg.Dialogue.Transcript.Lines, host.Overlay, controls),
            HostScreens.Submods when rpg is not null && local is not null => new SubmodsPage(rpg.Submods, controls, local.Saves.ChangeSubmods),
            nameof(CueKind.Host) => local?.Launcher.FormFor(FormPurpose.Host),
            nameof(CueKind.Join) => local?.Launcher.FormFor(FormPurpose.Join),
            nameof(CueKind.Watch) => local?.Launcher.FormFor(FormPurpose.Watch),
            HostScreens.LocalCoop => local?.Launcher.FormFor(FormPurpose.Local),
            HostScreens.Leave => (host.Session as OnlineSession)?.NewLeavePrompt(),
            ChatScreen.Name => (host.Session as OnlineSession)?.NewChatScreen(),
            _ => null,
        };
    }

    /// <summary>What to tell a player who asked for a screen that can't be had, if anything.</summary>
    public static string? Refusal(string name, bool isOnline) => name switch
    {
        HostScreens.Mods when isOnline => "Mods can't be changed in an online game.",
        HostScreens.Mods => "This program has no mod browser.",
        HostScreens.Restart => "Only the first player can restart the scene.",
        HostScreens.Leave => "Only the first player can take everyone back to the title.",
        HostScreens.Load or HostScreens.Continue or HostScreens.Submods or HostScreens.LocalCoop when isOnline =>
            GameHost.NotOnline,
        _ => null,
    };

    // Only a save that can't be loaded needs a screen.
    private static SlotsPage? Continue(LocalGame local)
    {
        var page = local.Saves.Continue();
        local.Continue.Resume();
        return page;
    }

    private static SlotsPage NewLoadPage(LocalGame local)
    {
        var page = local.Saves.NewLoadPage();
        page.ContinueOnline = () =>
        {
            var form = local.Launcher.FormFor(FormPurpose.Host);
            form.Continues = true;
            return form;
        };
        return page;
    }
}
