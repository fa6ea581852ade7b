using System.IO.Hashing;
using Reprise.Core.Files;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>All that must be the same on two machines for them to simulate one game.</summary>
internal sealed record Identity(string Engine, string Build, ulong Layout, ContentId Content, IReadOnlyList<ContentId> Submods)
{
    private const int MaxSubmods = 10_000;
    private const int MaxShown = 10;

    public int TickRate { get; init; }

    public Buttons Unanimous { get; init; }

    /// <summary>A hash of the source code, which tells two builds of one version apart.</summary>
    public ulong Source { get; init; }

    public ulong Hash => XxHash3.HashToUInt64(Write(new()).Written);

    public static Identity Of(Simulation simulation, NetOptions options) =>
        new(Origin.ThisVersion, options.Build, simulation.State.LayoutHash, simulation.Content, options.Submods)
        {
            Unanimous = options.UnanimousButtons,
            TickRate = simulation.TickRate,
            Source = simulation.Build,
        };

    public static Identity Read(ref PacketReader reader)
    {
        var submods = new List<ContentId>();
        var identity = new Identity(reader.Text(), reader.Text(), reader.Bits(), new(reader.Text(), reader.Bits()), submods);
        for (var count = reader.Count(MaxSubmods); count > 0 && reader.IsSound; count--)
        {
            submods.Add(new(reader.Text(), reader.Bits()));
        }

        return identity with { Unanimous = (Buttons)reader.Bits(sizeof(int)), TickRate = reader.Count(Simulation.MaxTickRate), Source = reader.Bits() };
    }

    public PacketWriter Write(PacketWriter writer)
    {
        writer.Text(Engine).Text(Build).Bits(Layout).Text(Content.Name).Bits(Content.Hash).Number(Submods.Count);
        foreach (var submod in Submods)
        {
            writer.Text(submod.Name).Bits(submod.Hash);
        }

        return writer.Bits((ulong)Unanimous, sizeof(int)).Number(TickRate).Bits(Source);
    }

    /// <summary>Says, in a guest's words, how the host's differs.</summary>
    public string Contrast(Identity host)
    {
        var differences = Differences(host).DefaultIfEmpty("The game differs from the host's.").ToList();
        return string.Join(' ', differences.Take(MaxShown)) + (differences.Count > MaxShown ? $" There are {differences.Count - MaxShown} more differences." : "");
    }

    private IEnumerable<string> Differences(Identity host)
    {
        if (Engine != host.Engine)
        {
            yield return $"The build differs: the host has Reprise {host.Engine}, and this is {Engine}.";
        }

        if (Unanimous != host.Unanimous)
        {
            yield return $"The build differs: the host's unanimous buttons are {host.Unanimous}, and these are {Unanimous}.";
        }

        if (Build != host.Build)
        {
            yield return $"The build differs: the host has \"{host.Build}\", and this is \"{Build}\".";
        }

        if (Content != host.Content)
        {
            yield return $"The content differs: the host has {host.Content}, and this is {Content}.";
        }
        else if (Layout != host.Layout)
        {
            yield return "The build differs: the host's state has other fields.";
        }

        if (Source != host.Source && Engine == host.Engine && Content.Name == host.Content.Name)
        {
            yield return $"The build differs: both are Reprise {Engine}, but the host's was made from other source code.";
        }

        if (TickRate != host.TickRate)
        {
            yield return $"The build differs: the host has {host.TickRate} ticks in a second, and this has {TickRate}.";
        }

        var (ours, theirs) = (Submods.ToLookup(submod => submod.Name), host.Submods.ToLookup(submod => submod.Name));
        foreach (var submod in host.Submods.Except(Submods))
        {
            yield return ours.Contains(submod.Name) ? $"The host has another version of the submod \"{submod.Name}\"." : $"The host has the submod \"{submod.Name}\", which is missing here.";
        }

        foreach (var submod in Submods.Where(submod => !theirs.Contains(submod.Name)))
        {
            yield return $"The host lacks the submod \"{submod.Name}\".";
        }

        if (!Submods.SequenceEqual(host.Submods) && Submods.ToHashSet().SetEquals(host.Submods))
        {
            yield return "The host loads the submods in another order.";
        }
    }
}
