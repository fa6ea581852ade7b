using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>
/// The party game's rules. Each player flies a drone with a wrecking ball, and knocks the others' crates into the
/// harbour. Whoever keeps the most wins the round. The autopilot takes any empty seat, and plays against a lone player.
/// </summary>
internal sealed class WharfWreckers : Simulation<Pad>
{
    public const string Name = "Wharf Wreckers";
    public const int MostCrews = 4;
    public const int WinsNeeded = 3;
    public const int CountdownTicks = 3 * Beat;
    public const int RoundTicks = 30 * TicksPerSecond;
    public const int PauseTicks = 150;
    public const int Beat = 40;

    private readonly Cell<Match> match;
    private readonly Harbour harbour;
    private readonly Drones drones;
    private readonly Collisions collisions;

    public WharfWreckers()
    {
        World = new(State);
        Crews = State.List<Crew>("Crews", MostCrews);
        Effects = State.List<Effect>("Effects");
        match = State.Cell<Match>("Match");
        harbour = new(World);
        drones = new(World);
        collisions = new(this);
        Autopilot = new(World, Crews);
        World.Gravity = new(0, 14);
    }

    public override ContentId Content => new(Name);

    public PhysicsWorld World { get; }

    public StateList<Crew> Crews { get; }

    public StateList<Effect> Effects { get; }

    public Autopilot Autopilot { get; }

    public Phase Phase => match.Value.Phase;

    /// <summary>How long the phase has lasted.</summary>
    public int PhaseTicks => match.Value.PhaseTicks;

    /// <summary>The round, from 0.</summary>
    public int Round => match.Value.Round;

    /// <summary>Who won the latest round, or −1 after a draw.</summary>
    public int Winner => match.Value.Winner;

    public Berth Berth => (Berth)(Round % 3);

    public bool IsPiloted(int seat) => seat >= 0 && seat < Players && (Frame == 0 || Seats.IsTaken(seat));

    public void Play(string sound, Fixed volume, Fixed pitch) =>
        Emit(new(CueKind.Sound, sound) { Volume = volume, Pitch = pitch });

    public void Show(EffectKind kind, Vec2 position, Fixed strength) =>
        Effects.Add(new(position, strength, Frame, kind));

    protected override void OnStart(StartConditions conditions)
    {
        if (Players > MostCrews)
        {
            throw new InputException($"{Name} is for 1 to {MostCrews} players, not {Players}.");
        }

        while (Crews.Count < Math.Max(2, Players))
        {
            Crews.Add(default);
        }

        BuildRound();
    }

    protected override void Tick(ReadOnlySpan<Pad> inputs)
    {
        match.Value.PhaseTicks++;
        match.Value.RoundAge++;
        while (Effects.Count > 0 && Frame - Effects[0].Frame >= Effect.Ticks)
        {
            Effects.RemoveAt(0);
        }

        for (var seat = 0; seat < Crews.Count; seat++)
        {
            Fly(seat);
        }

        MoveScenery();
        World.Step();
        collisions.React();
        Referee();
    }

    protected override void Validate()
    {
        World.Validate();
        var isWhole = Crews.Count == Math.Max(2, Players) && Round >= 0 && Winner >= -1 && Winner < Crews.Count;
        foreach (ref var crew in Crews)
        {
            isWhole &= World.Contains(crew.Drone) && World.Contains(crew.Ball) && World.Contains(crew.Chain);
            isWhole &= (uint)crew.Plan.Target < (uint)Crews.Count;
        }

        foreach (var body in World.Bodies)
        {
            isWhole &= (uint)Part.Of(body).Seat < (uint)Crews.Count;
        }

        if (!isWhole)
        {
            throw new InvalidDataException("the crews don't match the harbour");
        }
    }

    private bool PressedDash(int seat) => Input(seat).Dash && !PreviousInput(seat).Dash;

    private void Fly(int seat)
    {
        ref var crew = ref Crews[seat];
        var pad = new Pad { Reel = true };
        if (IsPiloted(seat) && Phase != Phase.Countdown)
        {
            pad = Input(seat) with { Dash = PressedDash(seat) };
        }
        else if (Phase == Phase.Playing)
        {
            pad = Autopilot.Steer(seat, ref crew.Plan, ref Random);
        }

        if (drones.Fly(ref crew, pad))
        {
            Play("dash", 1, Random.NextFixed(0.9, 1.1));
            Show(EffectKind.Exhaust, World.Get(crew.Drone).Position, 1);
        }
    }

    private void MoveScenery()
    {
        foreach (var body in World.Bodies)
        {
            var part = Part.Of(body);
            if (part.Kind == PartKind.Barge)
            {
                harbour.Rock(body, Crews[part.Seat].Home, match.Value.RoundAge);
            }
            else if (part.Kind == PartKind.Crate && body.Position.Y > Harbour.Height + 1)
            {
                body.Remove();
            }
        }
    }

    private void Referee()
    {
        switch (Phase)
        {
            case Phase.Practice when IsStartPressed():
            case Phase.MatchOver when PhaseTicks > PauseTicks && IsStartPressed():
                foreach (ref var crew in Crews)
                {
                    crew.Wins = 0;
                }

                BeginRound(0);
                break;
            case Phase.Countdown when PhaseTicks == CountdownTicks:
                Play("horn", 1, 1);
                Enter(Phase.Playing);
                break;
            case Phase.Playing when PhaseTicks == RoundTicks || CrewsWithCrates() < 2:
                EndRound();
                break;
            case Phase.Countdown when PhaseTicks % Beat == 1:
            case Phase.Playing when PhaseTicks % TicksPerSecond == 0 && RoundTicks - PhaseTicks <= 5 * TicksPerSecond:
                Play("tick", 1, 1);
                break;
            case Phase.RoundOver when PhaseTicks == PauseTicks:
                BeginRound(Round + 1);
                break;
        }
    }

    private bool IsStartPressed()
    {
        var isPressed = false;
        for (var seat = 0; seat < Players; seat++)
        {
            isPressed |= PressedDash(seat);
        }

        return isPressed;
    }

    private int CrewsWithCrates()
    {
        var count = 0;
        foreach (ref var crew in Crews)
        {
            count += crew.Crates > 0 ? 1 : 0;
        }

        return count;
    }

    private void BeginRound(int round)
    {
        match.Value.Round = round;
        BuildRound();
        Enter(Phase.Countdown);
    }

    private void BuildRound()
    {
        World.Clear();
        Effects.Clear();
        match.Value.RoundAge = 0;
        harbour.Build(Berth, Crews.Count);
        for (var seat = 0; seat < Crews.Count; seat++)
        {
            ref var crew = ref Crews[seat];
            crew = new() { Wins = crew.Wins, Crates = Harbour.CratesEach, Home = Harbour.HomeOf(seat, Crews.Count) };
            drones.Build(ref crew, seat);
        }
    }

    private void EndRound()
    {
        var most = 0;
        var winner = -1;
        for (var seat = 0; seat < Crews.Count; seat++)
        {
            if (Crews[seat].Crates >= most)
            {
                winner = Crews[seat].Crates > most ? seat : -1;
                most = Crews[seat].Crates;
            }
        }

        var isMatchOver = winner >= 0 && ++Crews[winner].Wins == WinsNeeded;
        match.Value.Winner = winner;
        Play(isMatchOver ? "fanfare" : "bell", 1, 1);
        Enter(isMatchOver ? Phase.MatchOver : Phase.RoundOver);
    }

    private void Enter(Phase phase)
    {
        match.Value.Phase = phase;
        match.Value.PhaseTicks = 0;
    }

    private struct Match
    {
        [Outcome]
        public Phase Phase;

        [Outcome]
        public int Round;
        public int PhaseTicks;

        /// <summary>The ticks since the harbour was built.</summary>
        public int RoundAge;
        public int Winner;
    }
}
