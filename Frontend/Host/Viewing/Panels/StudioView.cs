using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ImGuiNET;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Viewing.Gui;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>
/// Draws the whole studio with ImGui. The panels keep only what is on the screen, such as where they have scrolled to.
/// </summary>
internal sealed class StudioView : IDisposable
{
    private static nint clipboard;

    private readonly Studio studio;
    private readonly StudioKeys keys;
    private readonly GraphicsDevice device;
    private readonly int density;
    private readonly nint context;
    private readonly GuiRenderer renderer;
    private readonly StudioLayout layout = new();
    private readonly MenuBar menu;
    private readonly Dialogs dialogs;
    private readonly StatusBar status;
    private readonly BrowserPanel browser;
    private readonly GamePanel game;
    private SessionPanels? panels;

    /// <param name="studio">What is shown.</param>
    /// <param name="keys">Its keys.</param>
    /// <param name="device">The window's device.</param>
    /// <param name="density">How many pixels make one of the panels' units.</param>
    public unsafe StudioView(Studio studio, StudioKeys keys, GraphicsDevice device, int density)
    {
        this.studio = studio;
        this.keys = keys;
        this.device = device;
        this.density = density;
        context = ImGui.CreateContext();
        var io = ImGui.GetIO();
        io.NativePtr->IniFilename = null;
        io.ConfigInputTrickleEventQueue = false;
        io.ConfigMacOSXBehaviors = false;
        io.GetClipboardTextFn = (nint)(delegate* unmanaged[Cdecl]<nint, nint>)&ReadClipboard;
        io.SetClipboardTextFn = (nint)(delegate* unmanaged[Cdecl]<nint, nint, void>)&WriteClipboard;
        Theme.Apply(density);
        renderer = new(device);
        Input = new(studio, keys, density);
        menu = new(studio, keys, Input);
        dialogs = new(studio, Input);
        status = new(studio);
        browser = new(studio, Input, renderer, device);
        game = new(studio, Input, renderer, device, density);
    }

    public GuiInput Input { get; }

    /// <summary>Draws a frame, and does what the mouse asks in it.</summary>
    public void Draw(TimeSpan elapsed)
    {
        const float FrameSeconds = 1f / 60;
        var io = ImGui.GetIO();
        var buffer = device.PresentationParameters;
        io.DisplaySize = new Vector2(buffer.BackBufferWidth, buffer.BackBufferHeight) / density;
        io.DeltaTime = Input.IsBehind ? FrameSeconds : Math.Max(FrameSeconds / 16, (float)elapsed.TotalSeconds);
        ImGui.NewFrame();

        // The menu may make a request too, which the next frame takes.
        var request = keys.Request;
        keys.Request = PanelRequest.None;
        layout.Arrange(io.DisplaySize, studio.ShowsInputs, studio.ShowsSide, studio.Session?.Pins.Count ?? 0);
        menu.Draw();
        if (studio is { IsBrowsing: false, Session: { } session })
        {
            DrawSession(session, request);
        }
        else
        {
            Widgets.Panel("browser", layout.Body, Theme.Panel, () => browser.Draw(layout.Body));
        }

        Widgets.Panel("status", layout.Status, Theme.Bar, () => status.Draw(layout.Status));
        dialogs.Draw(request);
        Input.IsCaptured = io.WantTextInput || ImGui.IsPopupOpen("", ImGuiPopupFlags.AnyPopup);
        ImGui.Render();
        renderer.Draw(ImGui.GetDrawData(), density);
    }

    public void Dispose()
    {
        game.Dispose();
        browser.Dispose();
        renderer.Dispose();
        ImGui.DestroyContext(context);
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static nint ReadClipboard(nint unused)
    {
        // ImGui reads the text after this has returned, and doesn't free it.
        Marshal.FreeCoTaskMem(clipboard);
        clipboard = Marshal.StringToCoTaskMemUTF8(Sdl.Current.ReadClipboard().Trim());
        return clipboard;
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void WriteClipboard(nint unused, nint text) =>
        Sdl.Current.WriteClipboard(Marshal.PtrToStringUTF8(text) ?? "");

    /// <summary>Lets the line between two panels be dragged, and gives where to if it is.</summary>
    private static float? Splitter(string id, Area line)
    {
        Widgets.Hotspot(id, line);
        if (ImGui.IsItemHovered() || ImGui.IsItemActive())
        {
            Paint.Fill(line, Theme.Accent);
        }

        return ImGui.IsItemActive() && ImGui.IsMouseDragging(ImGuiMouseButton.Left) ? ImGui.GetMousePos().X : null;
    }

    private void DrawSession(ReplaySession session, PanelRequest request)
    {
        const float Grip = 3;
        if (panels?.Session != session)
        {
            panels = new(
                session,
                new(studio, session, Input),
                new(session, Input),
                new(studio, session, Input),
                new(session, Input));
        }

        layout.FitInputs(InputGrid.WidthFor(session.Columns) + Grip);
        Widgets.Panel("toolbar", layout.Toolbar, Theme.Bar, () => panels.Toolbar.Draw(layout.Toolbar, request));
        Widgets.Panel("inputs", layout.Inputs, Theme.Panel, () =>
        {
            var dragged = Splitter("edge", layout.Inputs.RightPart(Grip));
            layout.DraggedInputsWidth = dragged ?? layout.DraggedInputsWidth;
            panels.Inputs.Draw(layout.Inputs.Without(right: Grip));
        });
        Widgets.Panel("side", layout.Side, Theme.Panel, () =>
        {
            var dragged = Splitter("edge", layout.Side.LeftPart(Grip));
            layout.SideWidth = (layout.Side.Right - dragged) ?? layout.SideWidth;
            panels.Side.Draw(layout.Side.Without(left: Grip), request);
        });
        Widgets.Panel("timeline", layout.Timeline, Theme.Panel, () => panels.Timeline.Draw(layout.Timeline));
        Widgets.Panel("game", layout.Game, Theme.Backdrop, () => game.Draw(layout.Game, session));
    }

    private sealed record SessionPanels(
        ReplaySession Session, Toolbar Toolbar, InputPanel Inputs, SidePanel Side, TimelinePanel Timeline);
}
