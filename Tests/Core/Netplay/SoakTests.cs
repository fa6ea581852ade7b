using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Tests.Core.Input;

namespace Reprise.Tests.Core.Netplay;

/// <summary>Seeded matches with everything going wrong at once. REPRISE_MATCHES sets how many.</summary>
internal sealed class SoakTests
{
    private const int LastFrame = 1500;

    private static IEnumerable<int> Seeds => Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("REPRISE_MATCHES"), out var count) ? count : 30);

    // A match of eight takes several times as long.
    private static IEnumerable<int> CrowdSeeds => Seeds.Take((Seeds.Count() + 2) / 3);

    [TestCaseSource(nameof(Seeds))]
    public void Everyone_ends_on_the_hash_of_an_offline_replay(int seed) => Play(seed, isAnalog: false);

    [TestCaseSource(nameof(CrowdSeeds))]
    public void So_do_eight_players_with_sixteen_bytes_of_input_each(int seed) => Play(seed, isAnalog: true);

    private static void Play(int seed, bool isAnalog)
    {
        var random = new Rng((ulong)seed);
        NetworkConditions AnyLine() => new()
        {
            RoundTrip = TimeSpan.FromMilliseconds(random.Between(0, 300)),
            Jitter = TimeSpan.FromMilliseconds(random.Between(0, 30)),
            Loss = random.Between(0, 20) / 100.0,
            Duplication = random.Between(0, 5) / 100.0,
            Reordering = random.Between(0, 5) / 100.0,
        };
        int? AnyDelay() => random.Next(2) == 0 ? null : random.Between(0, 10);

        var seats = isAnalog ? 8 : random.Between(2, 4);
        var options = new NetOptions
        {
            LastFrame = LastFrame,
            StartWith = isAnalog && seed % 2 == 0 ? seats : random.Between(1, seats),
        };
        var table = new Table(
            seats, options, seed: (ulong)seed, newGame: () => isAnalog ? new Arena() : (Simulation)new Chase());
        var troubled = new HashSet<Participant>();
        void Arrive(bool plays, int localPlayers = 1)
        {
            var own = options with { InputDelay = AnyDelay(), PredictionWindow = random.Next(4) == 0 ? random.Between(0, 16) : 8 };
            own = own with
            {
                LocalPlayers = localPlayers,
                StartData =
                    [.. Enumerable.Range(0, localPlayers).Select(player => $"guest {table.All.Count}.{player}")],
            };
            (plays ? table.Join(AnyLine(), own) : table.Watch(AnyLine(), own)).ClockRate = 1 + (random.Between(-10, 10) / 1000.0);
        }

        int AnyCrowd(int most) => isAnalog && random.Next(3) == 0 ? random.Between(1, Math.Min(most, 3)) : 1;
        for (var missing = Math.Max(2, options.StartWith) - 1; missing > 0;)
        {
            var crowd = AnyCrowd(missing);
            Arrive(plays: true, crowd);
            missing -= crowd;
        }

        Arrive(plays: false);
        for (var frame = 100; frame < LastFrame - 400; frame += random.Between(20, 150))
        {
            table.RunTo(frame);
            var guest = table.All[random.Between(1, table.All.Count - 1)];
            switch (random.Next(8))
            {
                case 0 or 1:
                    Arrive(plays: true, AnyCrowd(3));
                    break;
                case 2:
                    Arrive(plays: false);
                    break;
                case 3:
                    guest.Session.Leave();
                    troubled.Add(guest);
                    break;
                case 4:
                    guest.Line.IsPartitioned = true;
                    troubled.Add(guest);
                    break;
                case 5 when !troubled.Contains(guest):
                    guest.Line.IsPartitioned = true;
                    table.Run(random.Between(10, 120));
                    guest.Line.IsPartitioned = false;
                    guest.Line.Conditions = AnyLine();
                    break;
                default:
                    table.All[random.Next(table.All.Count)].Session.InputDelay = AnyDelay();
                    break;
            }
        }

        table.RunToEnd();

        table.AssertAgreement();
        foreach (var one in table.All.Except(troubled).Where(one => one.Session.Ending!.Message != "The game is full."))
        {
            Assert.That(
                (one.Reason, one.Simulation.Frame),
                Is.EqualTo((EndReason.Finished, LastFrame)),
                one.Session.Ending!.Message);
        }

        Assert.That(table.All.Sum(one => one.Session.Dropped(PacketFault.OutOfRange) + one.Session.Dropped(PacketFault.WrongSeat)), Is.Zero);
    }
}
