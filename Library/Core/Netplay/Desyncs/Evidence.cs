using Reprise.Core.Files;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay.Desyncs;

/// <summary>One side's account of the first bad frame. A part that it can't give is empty.</summary>
/// <param name="Frame">The frame.</param>
/// <param name="IsExact">False if the state had to be simulated again, and came out differently from the first time.</param>
/// <param name="Save">The state at the frame.</param>
/// <param name="Replay">The game up to it.</param>
internal sealed record Evidence(int Frame, bool IsExact, byte[] Save, byte[] Replay)
{
    public static Evidence Gather(Match match, int frame)
    {
        var simulation = match.Timeline.Simulation;
        var history = match.History;
        if (!history.CanVisit(frame))
        {
            return new(frame, true, [], []);
        }

        try
        {
            (bool IsExact, byte[] Save, ReplayCheck Check) found;
            using (match.Timeline.Visit(frame))
            {
                found = (History.HashOf(simulation.State.Save(), frame) == history.HashAt(frame), SaveFile.ToBytes(simulation), ReplayCheck.Of(simulation));
            }

            return new(frame, found.IsExact, found.Save, history.ReplayTo(found.Check));
        }
        catch (SimulationException)
        {
            return new(frame, false, [], []);
        }
    }

    public static Evidence Read(ref PacketReader reader) => new(reader.Frame(0), reader.Count(1) == 1, reader.Block().ToArray(), reader.Block().ToArray());

    public PacketWriter Write(PacketWriter writer) => writer.Frame(Frame, 0).Number(IsExact ? 1 : 0).Block(Capped(Save)).Block(Capped(Replay));

    private static byte[] Capped(byte[] bytes) => bytes.Length < PeerSave.MaxPackedBytes ? bytes : [];
}
