namespace Reprise.Core.Story;

/// <summary>
/// The exempt values, for the moment that it takes to show another tick. Regions go through one buffer that is used
/// again, and unchecked, since their bytes have never left the process.
/// </summary>
internal sealed class ExemptCopy
{
    private readonly List<ReadOnlyMemory<byte>> parts = [];
    private byte[] buffer = new byte[1024];

    public void Take(List<IExempt> exempt)
    {
        parts.Clear();
        var used = 0;
        foreach (var values in exempt)
        {
            if (values is not ExemptRegion { Region: var region })
            {
                parts.Add(values.Take());
                continue;
            }

            var length = region.CopyTo(buffer.AsSpan(used));
            if (used + length > buffer.Length)
            {
                // The parts so far keep the old buffer.
                buffer = new byte[2 * (used + length)];
                region.CopyTo(buffer.AsSpan(used));
            }

            parts.Add(buffer.AsMemory(used, length));
            used += length;
        }
    }

    public void Put(List<IExempt> exempt)
    {
        for (var i = 0; i < exempt.Count; i++)
        {
            if (exempt[i] is ExemptRegion { Region: var region })
            {
                region.Restore(parts[i].Span);
            }
            else
            {
                exempt[i].Put(parts[i].ToArray());
            }
        }
    }
}
