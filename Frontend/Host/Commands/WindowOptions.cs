using System.CommandLine;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Window;

namespace Reprise.Frontend.Commands;

/// <summary>How a command that opens a window shows and sounds.</summary>
internal sealed class WindowOptions
{
    private readonly Option<bool> fullscreen = new("--fullscreen") { Description = "Start on the whole screen." };
    private readonly Option<int?> scale = OptionOf.Number("--scale", 1, Settings.MaxScale, "Open the window at N times the game's size. The default is in the settings.");
    private readonly Option<AudioBackEnd> audio = OptionOf.Choice<AudioBackEnd>("--audio", "What plays the audio. The default, auto, is FAudio where it is installed, else XNA.");
    private readonly Option<int?> fps = OptionOf.Number("--fps", 15, 1000, "Draw at most N frames a second, with no vertical sync. The default follows the display.");
    private readonly Option<string?> language = LanguageOption();
    private readonly Option<string?> data;
    private readonly Product product;

    public WindowOptions(Command command, Product product)
    {
        this.product = product;
        data = product.DataOption();
        Array.ForEach<Option>([data, fullscreen, scale, fps, audio, language], command.Add);
    }

    public static Option<string?> LanguageOption() =>
        OptionOf.Text(
            "--language", "CODE", "Show text in a language such as es or en, in that of a .po file, or as pseudo.");

    /// <summary>The language that the call names, if it does.</summary>
    public string? Language(ParseResult call) => call.GetValue(language);

    public string DataFolder(ParseResult call) => call.GetValue(data)!;

    public PlayWindow OpenWindow(ParseResult call, GameAdapter game)
    {
        var settings = new SettingsFile(DataFolder(call), Terminal.Warn);
        settings.Override(now => now with { Scale = call.GetValue(scale) ?? now.Scale, Fullscreen = call.GetValue(fullscreen) || (now.Fullscreen && call.GetValue(scale) is null) });
        settings.Override(now => now with { Language = Language(call) ?? now.Language });
        var plan = new WindowPlan(game.Frontend?.Title ?? product.Title, game.Frontend?.Shape ?? ScreenShape.OfDrawList)
        {
            IsScaleExact = call.GetValue(scale) is not null,
            FramesPerSecond = call.GetValue(fps),
        };
        return PlayWindow.Open(plan, settings);
    }

    /// <summary>Opens the studio's window, for a game or for the browser. The player's settings don't size it.</summary>
    public StudioWindow OpenStudio(ParseResult call, GameAdapter? game)
    {
        var plan = new WindowPlan(product.Title, game?.Frontend?.Shape ?? ScreenShape.OfDrawList)
        {
            FramesPerSecond = call.GetValue(fps),
        };
        return StudioWindow.Open(plan, call.GetValue(scale) ?? 1, call.GetValue(fullscreen));
    }

    public Speakers? OpenSpeakers(ParseResult call, GameAdapter game, Settings settings) =>
        Speakers.Open(call.GetValue(audio), game, settings.Gains);

    public HostOptions HostOptions(ParseResult call, PlayWindow window) =>
        new(window.Controls, window.Settings, DataFolder(call), window.Renderer.Capture)
        {
            MaxScale = window.MaxScale,
            CopyText = Sdl.Current.WriteClipboard,
            Shape = window.Shape,
            OpenSpeakers = game => OpenSpeakers(call, game, window.Settings.Now),
        };
}
