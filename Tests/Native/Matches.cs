using System.Diagnostics;
using System.Net;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Native;

/// <summary>Plays online, which sends a save and runs the transport's handshake.</summary>
internal static class Matches
{
    private const int Frames = 120;

    public static void PlayAll(string folder)
    {
        var options = new NetOptions { Password = "sesame", LastFrame = Frames };
        var game = new Layouts();
        game.Start(new() { Players = 2 });
        var listener = UdpTransport.Listen(IPAddress.Loopback, 0);
        using var host = NetSession.Host(game, listener, options);
        using var guest = NetSession.Join(new Layouts(), UdpTransport.Connect(new IPEndPoint(IPAddress.Loopback, listener.Port)), options);
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < TimeSpan.FromMinutes(1) && (host.Phase != NetPhase.Ended || guest.Phase != NetPhase.Ended))
        {
            host.Update(clock.Elapsed, Recorder.ButtonsAt);
            guest.Update(clock.Elapsed, Recorder.ButtonsAt);
            Thread.Sleep(1);
        }

        if (guest.Simulation.Frame != Frames || guest.Simulation.State.Hash() != game.State.Hash())
        {
            throw new InvalidOperationException($"The match ended badly: {host.Ending?.Message} {guest.Ending?.Message}");
        }

        File.WriteAllText(Path.Combine(folder, "match.txt"), $"Both ended at frame {game.Frame}.\n");
    }
}
