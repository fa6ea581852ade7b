using Reprise.Core.State;

namespace Reprise.Core.Story;

/// <summary>Part of the state that story rollback leaves alone: it is taken out of the present, and put into the past.</summary>
public interface IExempt
{
    /// <summary>Copies the values out, without changing the state.</summary>
    byte[] Take();

    /// <summary>Writes the values back. The result must depend on the state and the bytes alone.</summary>
    /// <exception cref="InvalidDataException">The bytes are from a save, and are not what <see cref="Take"/> gives.</exception>
    void Put(byte[] bytes);
}

/// <summary>A whole region that is exempt.</summary>
internal sealed class ExemptRegion(Region region) : IExempt
{
    public Region Region => region;

    public byte[] Take() => region.ToArray();

    public void Put(byte[] bytes)
    {
        region.Validate(bytes);
        region.Restore(bytes);
    }
}
