using System.Numerics;
using System.Runtime.InteropServices;
using ImGuiNET;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>The studio's colours and letters. Colours are packed as ImGui has them, with red lowest.</summary>
internal static class Theme
{
    public const float TextHeight = 15;

    public static readonly uint Backdrop = Rgb(0x101216);
    public static readonly uint Panel = Rgb(0x1B1E24);
    public static readonly uint Bar = Rgb(0x22262E);
    public static readonly uint Field = Rgb(0x13151A);
    public static readonly uint Raised = Rgb(0x303642);
    public static readonly uint Hover = Rgb(0x3E4655);
    public static readonly uint Line = Rgb(0x2C313B);
    public static readonly uint Text = Rgb(0xDCE0E8);
    public static readonly uint Dim = Rgb(0x939BAA);
    public static readonly uint Faint = Rgb(0x596170);
    public static readonly uint Accent = Rgb(0x58A6FF);
    public static readonly uint Selection = Rgb(0x24436B);
    public static readonly uint Changed = Rgb(0xF4C750);
    public static readonly uint Red = Rgb(0xF2675F);
    public static readonly uint Green = Rgb(0x62CE8E);
    public static readonly uint Purple = Rgb(0xC792F5);
    public static readonly uint Orange = Rgb(0xF59B54);

    private static readonly uint[] Seats = [Orange, Accent, Green, Purple];

    // Latin, Greek, Cyrillic and punctuation. ImGui keeps the address until it has built its atlas.
    private static readonly ushort[] Letters = Pinned([0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2027, 0x2190, 0x2193, 0]);

    private static readonly string[] SystemFonts =
    [
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.Windows), "Fonts", "segoeui.ttf"),
        "/System/Library/Fonts/Supplemental/Arial.ttf",
        "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
        "/usr/share/fonts/TTF/DejaVuSans.ttf",
        "/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf",
        "/usr/share/fonts/liberation-sans/LiberationSans-Regular.ttf",
    ];

    /// <summary>Several players have the colours that games give them by default.</summary>
    public static uint OfSeat(int seat, int players) => players == 1 ? Accent : Seats[seat % Seats.Length];

    public static uint OfMark(MarkKind kind) => kind switch
    {
        MarkKind.Battle => Orange,
        MarkKind.Hit => Red,
        MarkKind.Choice => Accent,
        MarkKind.Bookmark => Green,
        _ => Purple,
    };

    public static uint Faded(uint color, float alpha) => (color & 0x00FFFFFF) | ((uint)(alpha * 255) << 24);

    /// <summary>Sets up the current context, for a display with some pixels to each unit.</summary>
    public static void Apply(int density)
    {
        AddFont(density);
        var style = ImGui.GetStyle();
        style.WindowPadding = new(10, 8);
        style.FramePadding = new(8, 4.5f);
        style.ItemSpacing = new(8, 7);
        style.WindowMinSize = Vector2.One;
        style.WindowBorderSize = 0;
        style.FrameRounding = 4;
        style.GrabRounding = 3;
        style.PopupRounding = 5;
        Set(Panel, ImGuiCol.WindowBg);
        Set(Bar, ImGuiCol.PopupBg, ImGuiCol.MenuBarBg);
        Set(Field, ImGuiCol.FrameBg, ImGuiCol.FrameBgHovered, ImGuiCol.FrameBgActive, ImGuiCol.ScrollbarBg);
        Set(Raised, ImGuiCol.Button, ImGuiCol.Header, ImGuiCol.TitleBg, ImGuiCol.TitleBgActive, ImGuiCol.Separator);
        Set(Hover, ImGuiCol.ButtonHovered, ImGuiCol.Border);
        Set(Selection, ImGuiCol.ButtonActive, ImGuiCol.HeaderHovered, ImGuiCol.HeaderActive, ImGuiCol.TextSelectedBg);
        Set(Accent, ImGuiCol.CheckMark, ImGuiCol.SliderGrab, ImGuiCol.SliderGrabActive);
        Set(Text, ImGuiCol.Text);
        Set(Dim, ImGuiCol.TextDisabled);
        Set(Faded(Backdrop, 0.7f), ImGuiCol.ModalWindowDimBg);
    }

    private static void Set(uint color, params ImGuiCol[] uses)
    {
        foreach (var use in uses)
        {
            ImGui.GetStyle().Colors[(int)use] = ImGui.ColorConvertU32ToFloat4(color);
        }
    }

    // Reprise ships no outline font. Where the system has none of these, ImGui's own bitmap font serves.
    private static unsafe void AddFont(int density)
    {
        var io = ImGui.GetIO();
        if (ReadSystemFont() is not { } font)
        {
            io.Fonts.AddFontDefault();
            return;
        }

        // The atlas frees this copy.
        var copy = ImGui.MemAlloc((uint)font.Length);
        Marshal.Copy(font, 0, copy, font.Length);
        var config = new ImFontConfigPtr(ImGuiNative.ImFontConfig_ImFontConfig());
        config.RasterizerMultiply = 1.15f;
        io.Fonts.AddFontFromMemoryTTF(
            copy, font.Length, TextHeight * density, config, Marshal.UnsafeAddrOfPinnedArrayElement(Letters, 0));
        io.FontGlobalScale = 1f / density;
        config.Destroy();
    }

    private static byte[]? ReadSystemFont()
    {
        try
        {
            var path = Array.Find(SystemFonts, font => Path.IsPathRooted(font) && File.Exists(font));
            var bytes = path is null ? null : File.ReadAllBytes(path);
            return bytes is [0, 1, 0, 0, ..] ? bytes : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static ushort[] Pinned(ReadOnlySpan<ushort> values)
    {
        var pinned = GC.AllocateArray<ushort>(values.Length, pinned: true);
        values.CopyTo(pinned);
        return pinned;
    }

    private static uint Rgb(uint hex) => 0xFF000000 | ((hex & 0xFF) << 16) | (hex & 0xFF00) | (hex >> 16);
}
