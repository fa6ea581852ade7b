using System.Text;
using Reprise.Core.Files;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.State;

namespace Reprise.Core.Netplay.Desyncs;

/// <summary>Where a guest's game first differed from the host's. Both of them get the same report.</summary>
public sealed class DesyncReport
{
    /// <summary>The most fields that a report lists.</summary>
    public const int MaxDifferences = 10_000;

    private const int MaxLineLength = 500;

    private readonly string guest;
    private readonly IReadOnlyList<string> notes;

    internal DesyncReport(int frame, string guest, IReadOnlyList<Difference> differences, IReadOnlyList<string> notes, byte[] hostReplay, byte[] guestReplay)
    {
        this.guest = guest;
        this.notes = notes;
        Frame = frame;
        Differences = differences;
        HostReplay = hostReplay;
        GuestReplay = guestReplay;
    }

    /// <summary>The first frame that differs.</summary>
    public int Frame { get; }

    /// <summary>Its fields that differ, with the host's values first. It is empty if one side's state couldn't be had.</summary>
    public IReadOnlyList<Difference> Differences { get; }

    /// <summary>The host's replay up to that frame, or nothing if it couldn't be had.</summary>
    public ReadOnlyMemory<byte> HostReplay { get; }

    /// <summary>The guest's.</summary>
    public ReadOnlyMemory<byte> GuestReplay { get; }

    /// <summary>The frame and the first field, on one line.</summary>
    public string Summary => Differences switch
    {
        [] => $"{Heading}.",
        [var only] => $"{Heading}: {Line(only)}",
        _ => $"{Heading}: {Line(Differences[0])}, and {Differences.Count - 1} more",
    };

    private string Heading => $"Desync at frame {Frame} (host != {guest})";

    /// <summary>Writes <c>report.txt</c>, <c>host.replay</c> and <c>guest.replay</c> into a folder, which it makes if needed.</summary>
    /// <exception cref="FileFaultException">They can't be written.</exception>
    public void Write(string folder)
    {
        Disk.Write(Path.Join(folder, "report.txt"), Encoding.UTF8.GetBytes(this + "\n"));
        foreach (var (name, replay) in new[] { ("host.replay", HostReplay), ("guest.replay", GuestReplay) })
        {
            if (!replay.IsEmpty)
            {
                Disk.Write(Path.Join(folder, name), replay);
            }
        }
    }

    /// <summary>The frame, and every field on a line of its own.</summary>
    public override string ToString() => string.Join('\n', [Heading, .. notes, .. Differences.Select(difference => $"  {Line(difference)}")]);

    // A field may hold a stranger's text.
    private static string Line(Difference difference) => PacketReader.Printable(difference.ToString(), MaxLineLength);
}
