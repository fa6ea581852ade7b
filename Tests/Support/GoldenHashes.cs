using Reprise.Core.Files;
using Reprise.Core.State;

namespace Reprise.Tests.Support;

/// <summary>
/// The state hashes that today's layout gives the golden replays, so that every configuration and processor can be held to them.
/// The replays keep the hashes of the build that recorded them, and are never recorded again.
/// </summary>
internal static class GoldenHashes
{
    private static readonly Lock Turn = new();

    /// <summary>Asserts that a run had the listed hashes at its checks, or lists them when regenerating.</summary>
    public static void Check(string name, IEnumerable<ReplayCheck> checks)
    {
        var path = Checkout.PathOf("Tests/Fixtures/Golden/hashes.txt");
        var line = $"{name} {checks.Aggregate(0UL, (sum, check) => Digest.Mix(sum + check.StateHash)):x16}";
        lock (Turn)
        {
            var lines = File.ReadAllLines(path);
            if (Checkout.IsRegenerating)
            {
                lines = [.. lines.Where(other => !other.StartsWith(name + " ", StringComparison.Ordinal)).Append(line).Order(StringComparer.Ordinal)];
                File.WriteAllText(path, string.Join('\n', lines) + "\n");
            }

            Assert.That(lines, Does.Contain(line), "If the state's layout was meant to change, run the golden tests with REPRISE_REGENERATE=1.");
        }
    }
}
