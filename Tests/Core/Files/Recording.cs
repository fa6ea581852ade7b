using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Tests.Core.Files;

/// <summary>Makes replays in memory.</summary>
internal static class Recording
{
    public static byte[] Of(Simulation game, IEnumerable<Inputs> inputs, bool finish = true)
    {
        var stream = new MemoryStream();
        using (var writer = new ReplayWriter(stream, game))
        {
            foreach (var frame in inputs)
            {
                writer.Record(frame);
                game.Advance(frame, present: false);
            }

            if (finish)
            {
                writer.Finish();
            }
        }

        return stream.ToArray();
    }
}
