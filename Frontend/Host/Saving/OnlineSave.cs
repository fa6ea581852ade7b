using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Game.Flow;
using Reprise.Game.Saving;

namespace Reprise.Frontend.Saving;

/// <summary>An online game can't wait for a screen of slots, so each player gets the confirmed frame in one slot of their own.</summary>
internal static class OnlineSave
{
    /// <summary>Saves if a confirmed cue asks for that, and says what came of it.</summary>
    public static string? Obey(Cue cue, NetSession session, string dataFolder)
    {
        if (cue is not ({ Kind: CueKind.Save } or { Kind: CueKind.Screen, Name: HostScreens.Save }) || session.CaptureConfirmed() is not { } save)
        {
            return null;
        }

        try
        {
            var slots = new SaveFolder(UserData.For(dataFolder, session.Simulation).Folder);
            save.Label = save.Label with { Date = DateTimeOffset.Now };
            Terminal.Error($"Saved to {slots.PathOf(slots.Write(SaveFolder.Online, save))}. Give it to host --load to go on from here.");
            return "Saved for everyone. To go on another day, choose Host and then Continue.";
        }
        catch (FileFaultException error)
        {
            Terminal.Warn(error.Message);
            return $"Not saved: the file {error.Reason}";
        }
    }
}
