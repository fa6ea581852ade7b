using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>The pause menu of a game that has none of its own.</summary>
internal sealed class MenuPage : HostScreen
{
    /// <summary>Its name in the <see cref="ScreenCatalog"/>.</summary>
    public const string Name = "menu";

    private const int RowHeight = 34;

    private readonly GameHost host;
    private readonly List<(string Label, Action Choose)> rows = [];
    private int cursor;

    public MenuPage(GameHost host)
    {
        this.host = host;
        rows.Add(("Resume", () => IsClosed = true));
        if (!host.Session.IsOnline)
        {
            AddScreen("Save", HostScreens.Save);
            AddScreen("Load", HostScreens.Load);
            AddScreen("Host a game", nameof(CueKind.Host));
            AddScreen("Join a game", nameof(CueKind.Join));
            AddScreen("Watch a game", nameof(CueKind.Watch));
            AddScreen("Local co-op", HostScreens.LocalCoop);
        }
        else if (host.Session is OnlineSession online)
        {
            rows.Add(("Chat", () => Replace(online.NewChatScreen())));
            if (online.IsFirstPlayer)
            {
                rows.Add(("Copy invitation", online.CopyInvitation));
            }
        }

        AddScreen("Settings", HostScreens.Settings);
        rows.Add((host.Session.IsOnline ? "Leave" : "Quit", Quit));
    }

    public override void Update(Buttons pressed)
    {
        var step = Axis(pressed, Buttons.Up, Buttons.Down);
        Sound = null;
        if ((pressed & Leave) != 0)
        {
            Sound = "cancel";
            IsClosed = true;
        }
        else if (pressed.HasFlag(Buttons.Confirm))
        {
            Sound = "select";
            rows[cursor].Choose();
        }
        else if (step != 0)
        {
            Sound = "move";
            cursor = (cursor + step + rows.Count) % rows.Count;
        }
    }

    public override void Draw(Overlay overlay)
    {
        var title = host.Session.IsOnline ? "The game goes on" : "Paused";
        var hints = host.Options.Controls.InUse.Line((Verb.Confirm, "CHOOSE"), (Verb.Cancel, "RESUME"));
        var top = overlay.Box(title, Palette.Gold, rows.Count * RowHeight, hints);
        foreach (var (index, row) in rows.Index())
        {
            var color = index == cursor ? Palette.Gold : Palette.Cream;
            overlay.Canvas.Text(row.Label, new(244, top + (index * RowHeight)), overlay.Main with { Color = color });
        }

        overlay.Cursor(new(216, top + (cursor * RowHeight) + 6));
    }

    private void AddScreen(string label, string screen) => rows.Add((label, () => Next = ScreenCatalog.Create(screen, host)));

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
