using System.Buffers.Binary;
using Reprise.Core.State;

namespace Reprise.Core.Upgrades;

/// <summary>Puts a saved region's bytes into today's layout, matching fields by name.</summary>
internal sealed class RegionConverter(Migrations migrations)
{
    private readonly List<string> dropped = [];

    /// <summary>The fields that held something, and that the game no longer has.</summary>
    public IEnumerable<string> Dropped => dropped.Distinct();

    /// <summary>Notes a saved region that the game no longer has.</summary>
    /// <exception cref="MismatchException">The rest can't do without it.</exception>
    public void Drop(SavedRegion saved)
    {
        if (SavedLayout.Parse(saved.Layout) is null)
        {
            throw new MismatchException($"it no longer has {saved.Name}");
        }

        if (saved.Bytes.Span.ContainsAnyExcept((byte)0))
        {
            dropped.Add(saved.Name);
        }
    }

    /// <param name="saved">What the save has for the region, if anything.</param>
    /// <param name="region">Today's region.</param>
    /// <param name="fresh">The bytes for whatever the save lacks.</param>
    /// <exception cref="MismatchException">It can't be converted.</exception>
    public ReadOnlyMemory<byte> Convert(SavedRegion? saved, Region region, ReadOnlyMemory<byte> fresh)
    {
        if (saved is null)
        {
            return region is StructRegion or Blob ? fresh : throw new MismatchException($"it has gained {region.Name}");
        }

        if (saved.Layout == region.CurrentLayout)
        {
            return saved.Bytes;
        }

        if (region is not StructRegion ours || SavedLayout.Parse(saved.Layout) is not { } layout || layout.Kind != ours.Kind())
        {
            throw new MismatchException($"the shape of {region.Name} has changed");
        }

        return ConvertStructs(saved, layout, ours, fresh);
    }

    private byte[] ConvertStructs(SavedRegion saved, SavedLayout layout, StructRegion region, ReadOnlyMemory<byte> fresh)
    {
        var (start, count) = layout.ItemsIn(saved.Bytes.Length);
        if (count > region.Capacity)
        {
            throw new MismatchException($"{region.Name} now holds fewer than its {count} items");
        }

        var schema = region.Schema;
        var result = new byte[start + (count * schema.Size)];
        var unconverted = layout.Kind == "cell" && count == 1 ? fresh : saved.Bytes[..start];
        unconverted.CopyTo(result);
        Span<byte> bits = stackalloc byte[sizeof(long)];
        foreach (var old in layout.Fields)
        {
            var path = migrations.Renamed(saved.Name + old.Path);
            var field = schema.Fields.FirstOrDefault(each => region.Name + each.Path == path) ?? schema.Fields.FirstOrDefault(each => each.Path == old.Path);
            for (var i = 0; i < count; i++)
            {
                var value = old.Read(saved.Bytes.Span[(start + (i * layout.Size))..]);
                if (field is not null)
                {
                    var converted = old.As(field, value)
                        ?? throw new MismatchException($"{saved.Name}{old.Path} has changed from {old.Type} to {field.Type.Name}, which can't hold its value");
                    BinaryPrimitives.WriteInt64LittleEndian(bits, converted);
                    bits[..field.Size].CopyTo(result.AsSpan(start + (i * schema.Size) + field.Offset));
                }
                else if (value != 0)
                {
                    dropped.Add(saved.Name + old.Path);
                    break;
                }
            }
        }

        return result;
    }
}
