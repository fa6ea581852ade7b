using System.Runtime.InteropServices;
using ImGuiNET;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>Dear ImGui's native library, which its package doesn't have for every system.</summary>
internal static class GuiLibrary
{
    /// <summary>Why the panels can't be drawn, or null if they can.</summary>
    public static string? Problem()
    {
        if (NativeLibrary.TryLoad("cimgui", typeof(ImGui).Assembly, null, out _))
        {
            return null;
        }

        var unixFile = OperatingSystem.IsMacOS() ? "libcimgui.dylib" : "libcimgui.so";
        var file = OperatingSystem.IsWindows() ? "cimgui.dll" : unixFile;
        return $"the studio's panels need {file}, which can't be loaded. "
            + $"Put cimgui 1.89.1 (docking) for {RuntimeInformation.RuntimeIdentifier} beside the program";
    }
}
