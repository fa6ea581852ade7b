using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Game.Flow;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>The pause menu of a game that has none of its own.</summary>
[Translatable]
internal sealed class MenuPage : ChoiceBox
{
    /// <summary>Its name in the <see cref="ScreenCatalog"/>.</summary>
    public const string Name = "menu";

    private readonly GameHost host;

    public MenuPage(GameHost host)
    {
        this.host = host;
        Add("Resume", () => IsClosed = true);
        if (!host.Session.IsOnline)
        {
            AddScreen("Save", HostScreens.Save);
            AddScreen("Load", HostScreens.Load);
            AddScreen("Host a game", nameof(CueKind.Host));
            AddScreen("Join a game", nameof(CueKind.Join));
            AddScreen("Watch a game", nameof(CueKind.Watch));
            AddScreen("Local co-op", HostScreens.LocalCoop);
            AddScreen("Practice", HostScreens.Practice);
        }
        else if (host.Session is OnlineSession online)
        {
            Add("Chat", () => Replace(online.NewChatScreen()));
            if (online.IsFirstPlayer)
            {
                Add("Copy invitation", online.CopyInvitation);
            }
        }

        AddScreen("Settings", HostScreens.Settings);
        Add(host.Session.IsOnline ? "Leave" : "Quit", Quit);
    }

    public override string Title => host.Session.IsOnline ? "The game goes on" : "Paused";

    protected override string Hints =>
        host.Options.Controls.InUse.Line((Verb.Confirm, "CHOOSE"), (Verb.Cancel, "RESUME"));

    private void AddScreen(string label, string screen) => Add(label, () => Next = ScreenCatalog.Create(screen, host));

    private void Replace(HostScreen? screen)
    {
        IsClosed = true;
        Next = screen;
    }

    private void Quit()
    {
        IsClosed = true;
        host.Session.Quit();
    }
}
