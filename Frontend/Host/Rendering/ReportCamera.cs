using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Window;

namespace Reprise.Frontend.Rendering;

/// <summary>Draws the pictures of a report. It touches graphics only when the first one is wanted.</summary>
internal sealed class ReportCamera(Func<Simulation, GameAdapter> adapt) : ICamera
{
    private Surface? surface;

    public byte[] Shoot(Simulation game)
    {
        try
        {
            if (surface is null)
            {
                Display.Open();
                surface = Surface.Open();
            }

            return surface.Renderer.Capture(adapt(game).Picture).ToPng();
        }
        catch (NoGraphicsException error)
        {
            throw new InputException($"A picture needs a graphics driver, such as Mesa's software one: {error.Message}", error);
        }
    }

    public void Dispose() => surface?.Dispose();
}
