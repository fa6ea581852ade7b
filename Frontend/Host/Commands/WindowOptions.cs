using System.CommandLine;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Window;

namespace Reprise.Frontend.Commands;

/// <summary>How a command that opens a window shows and sounds.</summary>
internal sealed class WindowOptions
{
    private readonly Option<bool> fullscreen = new("--fullscreen") { Description = "Start on the whole screen." };
    private readonly Option<int?> scale = OptionOf.Number("--scale", 1, Settings.MaxScale, "Open the window at N times 640 by 480. The default is in the settings.");
    private readonly Option<AudioBackEnd> audio = OptionOf.Choice<AudioBackEnd>("--audio", "What plays the audio. The default, auto, is FAudio where it is installed, else XNA.");
    private readonly Option<string?> data;
    private readonly Product product;

    public WindowOptions(Command command, Product product)
    {
        this.product = product;
        data = product.DataOption();
        Array.ForEach<Option>([data, fullscreen, scale, audio], command.Add);
    }

    public string DataFolder(ParseResult call) => call.GetValue(data)!;

    public PlayWindow OpenWindow(ParseResult call)
    {
        var settings = new SettingsFile(DataFolder(call), Terminal.Warn);
        settings.Override(now => now with { Scale = call.GetValue(scale) ?? now.Scale, Fullscreen = call.GetValue(fullscreen) || (now.Fullscreen && call.GetValue(scale) is null) });
        return PlayWindow.Open(product.Title, settings, isScaleExact: call.GetValue(scale) is not null);
    }

    public HostOptions HostOptions(ParseResult call, PlayWindow window) =>
        new(window.Controls, window.Settings, DataFolder(call), window.Renderer.Capture)
        {
            MaxScale = window.MaxScale,
            OpenSpeakers = game => Speakers.Open(call.GetValue(audio), game, window.Settings.Now.Gains),
        };
}
