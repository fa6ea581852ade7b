using Reprise.Core.State;
using ZstdSharp;

namespace Reprise.Core.Files;

/// <summary>One exact frame of a game. A game that loads it goes on as if it had never stopped.</summary>
public sealed class SaveFile
{
    /// <summary>The largest state that a save may hold.</summary>
    public const int MaxStateBytes = 1 << 30;

    private readonly SaveMessage message;
    private readonly string path;

    internal SaveFile(SaveMessage message, RecordReader reader, string path)
    {
        this.message = message;
        this.path = path;
        Origin = Origin.From(message.Identity, reader);
        reader.Require(message.Frame is >= 0 and <= Simulation.MaxLoadedFrame, "its frame number is impossible");
    }

    /// <summary>Which game it is for.</summary>
    public Origin Origin { get; }

    /// <summary>The frame that it holds.</summary>
    public int Frame => message.Frame;

    internal long StateBytes => message.Regions?.Sum(region => (long)(uint)region.Length) ?? 0;

    /// <summary>Saves a simulation's current frame. An old file is replaced only once the new one is whole.</summary>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public static void Write(string path, Simulation simulation) => Disk.Write(path, ToBytes(simulation));

    /// <summary>The bytes of a save of a simulation's current frame.</summary>
    public static byte[] ToBytes(Simulation simulation)
    {
        var chain = 0u;
        return [.. FileKind.Save.Preamble(), .. Records.Frame(MessageFor(simulation), ref chain)];
    }

    /// <summary>Reads a save, without yet unpacking its state.</summary>
    /// <exception cref="FileFaultException">It is no save that this release can read.</exception>
    public static SaveFile Read(string path) => Parse(Disk.Read(path, FileKind.MaxBytes), path);

    /// <summary>Reads a save from memory. The name stands for it in messages.</summary>
    /// <exception cref="FileFaultException">It is no save that this release can read.</exception>
    public static SaveFile Parse(ReadOnlyMemory<byte> bytes, string name)
    {
        var reader = new RecordReader(FileKind.Save, bytes, name);
        var save = new SaveFile(reader.Next<SaveMessage>() ?? throw reader.Damage("it is cut short"), reader, name);
        reader.RequireEnd();
        return save;
    }

    /// <summary>Puts a simulation at the saved frame. If that fails, the simulation is as it was.</summary>
    /// <exception cref="FileFaultException">The save is for other content, or its state is impossible.</exception>
    public void LoadInto(Simulation simulation)
    {
        Origin.RequireContent(simulation, path);
        try
        {
            simulation.Adopt(Unpack(simulation.State), Origin.Conditions, Frame, message.StateHash);
        }
        catch (Exception error) when (error is InvalidDataException or ZstdException or SimulationException)
        {
            throw new FileFaultException(path, FileFault.Damaged, $"is damaged: {error.Message}", error);
        }
    }

    internal static SaveMessage MessageFor(Simulation simulation)
    {
        var snapshot = simulation.State.Save();
        using var compressor = new Compressor();
        return new()
        {
            Identity = Origin.MessageFor(simulation),
            Frame = simulation.Frame,
            StateHash = simulation.State.Hash(),
            Regions = [.. simulation.State.Regions.Select((region, index) =>
                new RegionMessage { Name = region.Name, Layout = region.Layout, Length = snapshot.Region(index).Length })],
            State = compressor.Wrap(snapshot.Bytes).ToArray(),
        };
    }

    internal Snapshot Unpack(FlatState state)
    {
        var saved = message.Regions ?? [];
        for (var i = 0; i < Math.Max(saved.Length, state.Regions.Count); i++)
        {
            var (theirs, ours) = (saved.ElementAtOrDefault(i), state.Regions.ElementAtOrDefault(i));
            if (theirs is null || ours is null || theirs.Name != ours.Name || theirs.Layout != ours.Layout)
            {
                throw new FileFaultException(path, FileFault.OtherContent, $"is for another version of this game: the fields of {ours?.Name ?? theirs?.Name} have changed");
            }

            RequireSize(ours.Name, (uint)theirs.Length, ours.MaxBytes);
        }

        var total = saved.Sum(region => (long)region.Length);
        RequireSize("its state", total, MaxStateBytes);

        // A Zstandard block takes at least 4 bytes and gives at most 128 KiB, which bounds what an honest file can hold.
        var packed = message.State ?? [];
        if (total > packed.Length * (long)(1 << 15) || Decompressor.GetDecompressedSize(packed) != (ulong)total)
        {
            throw new InvalidDataException($"it claims {total:N0} bytes of state, which it doesn't hold");
        }

        var snapshot = new Snapshot();
        using var decompressor = new Decompressor();
        return decompressor.Unwrap(packed, snapshot.Shape(state.LayoutHash, [.. saved.Select(region => region.Length)])) == total
            ? snapshot
            : throw new InvalidDataException("its state is cut short");
    }

    private void RequireSize(string what, long claimed, int limit)
    {
        if (claimed > limit)
        {
            throw new FileFaultException(path, FileFault.TooLarge, $"claims {claimed:N0} bytes for {what}, beyond the limit of {limit:N0}");
        }
    }
}
