using System.Runtime.InteropServices;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Core.Story;

// Writes the part of the past that the buttons can reach into a save, and reads it back.
public partial class Rollback
{
    // The least distance between the snapshots in a save. It doubles with each, so that their number grows with the logarithm of the past.
    private const int ClosestTicks = 5 * Simulation.TicksPerSecond;

    /// <summary>This may change the state, which the caller restores.</summary>
    internal byte[] Export()
    {
        var moments = new List<Moment>();
        var carried = new List<ulong>();
        var head = Now.Head;
        var latest = Now.Stop;
        var first = Now.First;
        var future = Redo.Legs;
        var pending = Now.Pending;
        foreach (var (stop, ofStep) in past.StepsFrom(future).Select(each => past.MomentsTo(each.Step.End)))
        {
            moments.AddRange(ofStep.Append(past.Moments[stop]));
        }

        var snapshots = ExportSpan(moments, carried);
        if (first != 0 && stops.Find(first) is null)
        {
            Rebuild(first);
        }

        var ticks = 0L;
        var next = 0L;
        var isWhole = first == 0;
        for (var id = head; !isWhole; id = moments[^1].Parent)
        {
            ExportMoment(id, moments, carried);
            isWhole = id == first;
            if (isWhole || (ticks >= next && id != latest && stops.Find(id) is not null))
            {
                snapshots.Add(stops.Find(id)!);
                next = (ticks * 2) + ClosestTicks;
            }

            ticks += moments[^1].Ticks;
        }

        // Resimulated ticks look at the futures that they had then. The redo state is the first exempt value.
        var region = game.State.Regions.ToList().IndexOf(redo);
        var seen = new HashSet<ulong>();
        var steps = carried.Select(values => MemoryMarshal.Read<RedoState>(past.Bytes(IdsIn(values)[1])).Legs)
            .Concat(snapshots.Select(snapshot => MemoryMarshal.Read<RedoState>(snapshot.Region(region).Span).Legs))
                .Append(future)
            .SelectMany(start => past.StepsFrom(start).TakeWhile(each => seen.Add(each.Id)), (_, each) => each.Step)
                .ToList();
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        WriteStructs(writer, moments);
        WriteStructs(writer, steps);
        var exemptIds = carried.SelectMany(values => IdsIn(values).Skip(1).Append(past.Converted.GetValueOrDefault(values, values)));
        var inputIds = moments.Append(pending)
            .Where(moment => moment is { Ticks: > 0, Carried: not 0 })
            .Select(moment => moment.Carried);
        Write(writer, [.. exemptIds.Concat(inputIds).Distinct()], id => WriteBytes(writer, past.Bytes(id)));
        Write(writer, snapshots, snapshot => Write(writer, [.. Enumerable.Range(0, game.State.Regions.Count)], index => WriteBytes(writer, snapshot.Region(index).Span)));
        WriteStructs(writer, [.. carried.Distinct().Where(past.Converted.ContainsKey).Select(id => new Conversion(id, past.Converted[id]))]);
        stops.Recount();
        return bytes.ToArray();
    }

    /// <summary>This changes the state, which the caller restores.</summary>
    /// <param name="bytes">What <see cref="Export"/> gave.</param>
    /// <param name="saved">The save that they are from, whose layout they have.</param>
    /// <param name="blank">The state for whatever that layout lacks.</param>
    /// <param name="adopt">Checks a snapshot, and puts it in place.</param>
    /// <exception cref="InvalidDataException">The bytes are no past.</exception>
    /// <exception cref="MismatchException">They can't be converted.</exception>
    internal void Import(byte[] bytes, SavedState saved, Snapshot blank, Action<Snapshot> adopt)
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

        var moments = Take(Count());
        ReadStructs(moments.Span, past.Moments);
        ReadStructs(Take(Count()).Span, past.RedoSteps);
        for (var left = Count(); left > 0; left--)
        {
            past.AddBytes(Take(Count()).ToArray());
        }

        for (var left = Count(); left > 0; left--)
        {
            if (Count() != saved.RegionCount)
            {
                throw new InvalidDataException("its story's past has other regions");
            }

            var regions = Enumerable.Range(0, saved.RegionCount).Select(_ => Take(Count())).ToList();
            adopt(saved.WithBytes(regions).FitAll(blank));
            stops.Keep(Position, Now.Depth, isRoot: left == 1 || Span.Ticks == 1, Now.First);
        }

        // The first release wrote no conversions.
        var conversions = rest.IsEmpty ? [] : MemoryMarshal.Cast<byte, Conversion>(Take(Count()).Span).ToArray();
        var earlier = conversions.DistinctBy(each => each.From).ToDictionary(each => each.From, each => each.To);
        foreach (var moment in MemoryMarshal.Cast<byte, Moment>(moments.Span))
        {
            if (moment is { Ticks: 0, Carried: not 0 and var values })
            {
                ConvertExempt(values, earlier.GetValueOrDefault(values, values), saved, blank);
            }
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

        if (step != 0 || (Redo.IsOnTrack && Redo.Legs == 0) || (Now.First != 0 && !IsRooted(Now.Head)) || !HasSpan())
        {
            throw new InvalidDataException("its story's past is missing");
        }
    }

    private bool HasSpan()
    {
        var id = Now.Head;
        var ticks = (long)Now.Pending.Ticks;
        while (ticks < Span.Ticks && past.Moments.Contains(id))
        {
            ticks += past.Moments[id].Ticks;
            id = past.Moments[id].Parent;
        }

        return Span.Ticks >= 0 && ticks >= Span.Ticks;
    }

    private void ExportMoment(ulong id, List<Moment> moments, List<ulong> carried)
    {
        var moment = past.Moments[id];
        moments.Add(moment);
        if (moment is { Ticks: 0, Carried: not 0 })
        {
            carried.Add(moment.Carried);
        }
    }

    /// <summary>Lists the moments that a held rewind can reach, and gives snapshots of its latest landmark and its start.</summary>
    private List<Snapshot> ExportSpan(List<Moment> moments, List<ulong> carried)
    {
        var reach = Span;
        var id = Now.Head;
        for (var ticks = Now.Pending.Ticks; ticks < reach.Ticks; ticks += moments[^1].Ticks)
        {
            ExportMoment(id, moments, carried);
            id = moments[^1].Parent;
        }

        List<Snapshot> snapshots = [];
        foreach (var tick in new[] { reach.Landmark, 1 }.Distinct().Where(_ => reach.Ticks > 0))
        {
            RebuildTick(PlanRoute(Span.Ticks - tick), tick);
            snapshots.Add(game.State.Save());
        }

        return snapshots;
    }

    // A moment's id depends on that of its list, so a list that today's layout changes keeps its id and gains another.
    private void ConvertExempt(ulong id, ulong savedId, SavedState saved, Snapshot blank)
    {
        // The moments of a future that was taken back come without their values.
        if (!past.HasBytes(savedId))
        {
            return;
        }

        var theirs = new Queue<ulong>(MemoryMarshal.Cast<byte, ulong>(past.Bytes(savedId)).ToArray());
        if (theirs.Count != 1 + exempt.Count(values => values is not ExemptRegion whole || saved.Find(whole.Region) is not null))
        {
            throw new InvalidDataException("it has other exempt values than this game");
        }

        List<ulong> ours = [theirs.Dequeue()];
        foreach (var values in exempt)
        {
            if (values is not ExemptRegion { Region: var region })
            {
                ours.Add(theirs.Dequeue());
                continue;
            }

            var fresh = blank.Region(game.State.Regions.ToList().IndexOf(region));
            var bytes = saved.Find(region) is null ? fresh : saved.Fit(region, BytesOfSave(theirs.Dequeue()), fresh);
            ours.Add(past.AddBytes(bytes.ToArray()));
        }

        var converted = past.AddBytes(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(ours)).ToArray());
        if (converted != id)
        {
            past.Converted[id] = converted;
        }
    }

    private byte[] BytesOfSave(ulong id) => past.HasBytes(id) ? past.Bytes(id) : throw new InvalidDataException("its story's past is missing");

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

    private static void ReadStructs<T>(ReadOnlySpan<byte> bytes, HashStore<T> store)
        where T : struct
    {
        var items = MemoryMarshal.Cast<byte, T>(bytes);
        Schema.Of<T>().Validate(MemoryMarshal.AsBytes(items), typeof(T).Name);
        foreach (var item in items)
        {
            store.Add(item);
        }
    }

    private readonly record struct Conversion(ulong From, ulong To);
}
