using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Timelines;

namespace Reprise.Samples;

public record struct Mitten(Stick Move, Stick Aim, bool Throw, sbyte Wheel);

public readonly record struct Hit(int Thrower, int Victim);

public sealed class Snowfight : Simulation<Mitten>
{
    private readonly StateMap<int, Vec2> places;

    public Snowfight() => places = State.Map<int, Vec2>("Places");

    public override int TickRate => 120;

    public Vec2 PlaceOf(int seat) => places.GetValueOrDefault(seat);

    protected override void Tick(ReadOnlySpan<Mitten> inputs)
    {
        for (var seat = 0; seat < Players; seat++)
        {
            if (Seats.HasJoined(seat))
            {
                places[seat] = new(100 * seat, 0);
                Emit(new(CueKind.Log, $"{Seats.StartData(seat)} is here."));
            }

            if (!Seats.IsTaken(seat))
            {
                places.Remove(seat);
                continue;
            }

            places[seat] += inputs[seat].Move.Value * 200 * TickSeconds;
            if (inputs[seat].Throw && !PreviousInput(seat).Throw)
            {
                Throw(seat, places[seat] + (inputs[seat].Aim.Value * 100));
            }
        }
    }

    protected override Mitten Predict(Mitten last, int ticksAhead) => last with { Wheel = 0 };

    protected override Mitten Merge(Mitten earlier, Mitten latest, Mitten lastTick) =>
        base.Merge(earlier, latest, lastTick) with { Wheel = (sbyte)(earlier.Wheel + latest.Wheel) };

    private void Throw(int thrower, Vec2 target)
    {
        foreach (var (victim, place) in places)
        {
            if (victim != thrower && (place - target).Length < 20)
            {
                Emit(new Cue(CueKind.Event, "hit") { Position = place }.WithPayload(new Hit(thrower, victim)));
            }
        }
    }
}

/// <summary>A host's loop for one machine, with no window library: the caller reads devices and draws.</summary>
public sealed class SnowfightLoop
{
    private readonly Snowfight game = new();
    private readonly Snowfight previous = new();
    private readonly Timeline timeline;
    private readonly InputSampler sampler;
    private readonly FixedStep clock;

    public SnowfightLoop()
    {
        game.Start(new StartConditions { Players = 2 }.WithStartData(0, "Ada").WithStartData(1, "Bo"));
        timeline = new(game);
        sampler = new(game);
        clock = new(game.TickRate);
    }

    public List<CueEvent> Cues { get; } = [];

    public static NetSession JoinAsTwo(ITransport transport)
    {
        var options = new NetOptions { LocalPlayers = 2, StartData = ["Cy", "Di"] };
        return NetSession.Join(new Snowfight(), transport, options);
    }

    public static Vec2 OnlineFrame(NetSession session, Snowfight previous, TimeSpan now, Mitten first, Mitten second)
    {
        session.Update(now, [first, second]);
        session.CopyPreviousFrameTo(previous);
        var game = (Snowfight)session.Simulation;
        var seat = session.Seat ?? 0;
        return Vec2.Lerp(previous.PlaceOf(seat), game.PlaceOf(seat), session.TickFraction);
    }

    /// <summary>Runs one drawn frame, and gives where to draw the first player.</summary>
    public Vec2 Frame(TimeSpan elapsed, Mitten first, Mitten second)
    {
        sampler.Add(InputFrame.Of(first, second));
        for (var due = clock.Advance(elapsed); due > 0; due--)
        {
            timeline.Advance(sampler.Next());
            Cues.AddRange(timeline.Cues);
        }

        timeline.CopyPreviousFrameTo(previous);
        return Vec2.Lerp(previous.PlaceOf(0), game.PlaceOf(0), clock.Fraction);
    }
}
