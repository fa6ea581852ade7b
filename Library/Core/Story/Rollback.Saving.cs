using System.Runtime.InteropServices;
using Reprise.Core.State;

namespace Reprise.Core.Story;

// Writes the part of the past that the buttons can reach into a save, and reads it back.
public partial class Rollback
{
    // The least distance between the snapshots in a save. It doubles with each, so that their number grows with the logarithm of the past.
    private const int ClosestTicks = 5 * Simulation.TicksPerSecond;

    /// <summary>This may change the state, which the caller restores.</summary>
    internal byte[] Export()
    {
        var (moments, snapshots, carried) = (new List<Moment>(), new List<ulong>(), new List<ulong>());
        var (head, latest, first, future) = (Now.Head, Now.Stop, Now.First, Redo.Legs);
        var pending = Now.Pending;
        foreach (var (stop, ofStep) in past.StepsFrom(future).Select(each => past.MomentsTo(each.Step.End)))
        {
            moments.AddRange(ofStep.Append(past.Moments[stop]));
        }

        if (first != 0 && stops.Find(first) is null)
        {
            Rebuild(first);
        }

        var (ticks, next) = (0L, 0L);
        for (var id = head; first != 0 && snapshots.LastOrDefault() != first; id = moments[^1].Parent)
        {
            moments.Add(past.Moments[id]);
            carried.AddRange(moments[^1] is { Ticks: 0, Carried: not 0 and var values } ? [values] : []);
            if (id == first || (ticks >= next && id != latest && stops.Find(id) is not null))
            {
                snapshots.Add(id);
                next = (ticks * 2) + ClosestTicks;
            }

            ticks += moments[^1].Ticks;
        }

        // Resimulated ticks look at the futures that they had then. The redo state is the first exempt value.
        var (region, seen) = (game.State.Regions.ToList().IndexOf(redo), new HashSet<ulong>());
        var steps = carried.Select(values => MemoryMarshal.Read<RedoState>(past.Bytes(IdsIn(values)[1])).Legs)
            .Concat(snapshots.Select(id => MemoryMarshal.Read<RedoState>(stops.Find(id)!.Region(region).Span).Legs)).Append(future)
            .SelectMany(start => past.StepsFrom(start).TakeWhile(each => seen.Add(each.Id)), (_, each) => each.Step).ToList();
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        WriteStructs(writer, moments);
        WriteStructs(writer, steps);
        var exemptIds = carried.SelectMany(values => IdsIn(values).Skip(1).Append(values));
        var inputIds = moments.Append(pending).Where(moment => moment is { Ticks: > 0, Carried: not 0 }).Select(moment => moment.Carried);
        Write(writer, [.. exemptIds.Concat(inputIds).Distinct()], id => WriteBytes(writer, past.Bytes(id)));
        Write(writer, snapshots, id => Write(writer, [.. Enumerable.Range(0, game.State.Regions.Count)], index => WriteBytes(writer, stops.Find(id)!.Region(index).Span)));
        stops.Recount();
        return bytes.ToArray();
    }

    /// <summary>This changes the state, which the caller restores.</summary>
    /// <param name="bytes">What <see cref="Export"/> gave.</param>
    /// <param name="adopt">Checks a snapshot, and puts it in place.</param>
    /// <exception cref="InvalidDataException">The bytes are no past.</exception>
    internal void Import(byte[] bytes, Action<Snapshot> adopt)
    {
        ReadOnlyMemory<byte> rest = bytes;
        int Count() => rest.Length >= sizeof(int) && MemoryMarshal.Read<int>(Take(sizeof(int)).Span) is >= 0 and var count && count <= rest.Length
            ? count
            : throw new InvalidDataException("its story's past is cut short");
        ReadOnlyMemory<byte> Take(int length)
        {
            var taken = rest[..length];
            rest = rest[length..];
            return taken;
        }

        ReadStructs(Take(Count()).Span, past.Moments);
        ReadStructs(Take(Count()).Span, past.RedoSteps);
        for (var left = Count(); left > 0; left--)
        {
            past.AddBytes(Take(Count()).ToArray());
        }

        for (var left = Count(); left > 0; left--)
        {
            var regions = Count() == game.State.Regions.Count ? game.State.Regions.Select(_ => Take(Count())).ToList() : throw new InvalidDataException("its story's past has other regions");
            adopt(Copies.Join(game.State.LayoutHash, regions));
            stops.Keep(Now.Head, Now.Depth, isRoot: left == 1, Now.First);
        }
    }

    /// <exception cref="InvalidDataException">The state points to a past that isn't here.</exception>
    internal void RequirePast()
    {
        var step = Redo.Legs;
        while (past.RedoSteps.Contains(step) && past.Moments.Contains(past.RedoSteps[step].End))
        {
            step = past.RedoSteps[step].Rest;
        }

        if (step != 0 || (Redo.IsOnTrack && Redo.Legs == 0) || (Now.First != 0 && !IsRooted(Now.Head)))
        {
            throw new InvalidDataException("its story's past is missing");
        }
    }

    private static void Write<T>(BinaryWriter writer, List<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        items.ForEach(write);
    }

    private static void WriteBytes(BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static void WriteStructs<T>(BinaryWriter writer, List<T> items)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items));
        Schema.Of<T>().ClearPadding(bytes);
        WriteBytes(writer, bytes);
    }

    private static void ReadStructs<T>(ReadOnlySpan<byte> bytes, Past.HashStore<T> store)
        where T : struct
    {
        var items = MemoryMarshal.Cast<byte, T>(bytes);
        Schema.Of<T>().Validate(MemoryMarshal.AsBytes(items), typeof(T).Name);
        foreach (var item in items)
        {
            store.Add(item);
        }
    }
}
